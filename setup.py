"""Builds the extension module with CMake. CMAKE_ARGS in the environment adds to its arguments.

A wheel carries the libraries that it needs. With GRAPHMATCH_WITH_MODULES=1 it carries the optional modules instead,
and takes all libraries from the system.
"""
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
WITH_MODULES = os.environ.get("GRAPHMATCH_WITH_MODULES", "") not in ("", "0")
# The licences of the libraries come from Debian's packages.
BUNDLES = not WITH_MODULES and all(map(shutil.which, ("patchelf", "dpkg-query")))


class CMakeBuild(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp).resolve()
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), "-DGRAPHMATCH_PYTHON=ON",
                        f"-DGRAPHMATCH_MODULES={WITH_MODULES}", f"-DGRAPHMATCH_MINIZINC={WITH_MODULES}",
                        f"-DPython_EXECUTABLE={sys.executable}", *shlex.split(os.environ.get("CMAKE_ARGS", ""))],
                       check=True)
        subprocess.run(["cmake", "--build", str(folder), "--target", "graphmatch_python", "graphmatch_modules",
                        "--parallel", str(os.cpu_count() or 1)], check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "graphmatch" / module.name, module)
        for of_an_earlier_build in ("minizinc", "modules", "libraries", "licences"):
            shutil.rmtree(module.parent / of_an_earlier_build, ignore_errors=True)
        if WITH_MODULES:
            for optional in ("minizinc", "modules"):
                shutil.copytree(folder / optional, module.parent / optional)
        elif "bdist_wheel" in self.distribution.commands:
            self.bundle(module)

    def bundle(self, module: Path) -> None:
        if BUNDLES:
            subprocess.run([sys.executable, str(ROOT / "scripts/bundle_libraries.py"), str(module)], check=True)
        else:
            self.warn("without patchelf and dpkg-query the wheel needs this system's libraries")


def portable_platform() -> str:
    return f"manylinux_{platform.libc_ver()[1].replace('.', '_')}_{platform.machine()}"


setup(version=re.findall(r"project\(graphmatch VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("graphmatch._core", [])], cmdclass={"build_ext": CMakeBuild},
      options={"bdist_wheel": {"plat_name": portable_platform()}} if BUNDLES else {})
