"""Builds the extension module with CMake. CMAKE_ARGS in the environment adds to its arguments."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class CMakeBuild(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp).resolve()
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), "-DGRAPHMATCH_PYTHON=ON",
                        f"-DPython_EXECUTABLE={sys.executable}", *shlex.split(os.environ.get("CMAKE_ARGS", ""))],
                       check=True)
        subprocess.run(["cmake", "--build", str(folder), "--target", "graphmatch_python", "graphmatch_modules",
                        "--parallel", str(os.cpu_count() or 1)], check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "graphmatch" / module.name, module)
        for optional in ("minizinc", "modules"):
            if (folder / optional).exists():
                shutil.copytree(folder / optional, module.parent / optional, dirs_exist_ok=True)


setup(version=re.findall(r"project\(graphmatch VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("graphmatch._core", [])], cmdclass={"build_ext": CMakeBuild})
