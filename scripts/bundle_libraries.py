"""bundle_libraries.py MODULE: makes an extension module independent of all libraries but C's and C++'s own.

The others are copied into libraries/ beside it, and Debian's copyright file of each into licences/.
"""
from __future__ import annotations

import hashlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

FROM_THE_SYSTEM = re.compile(r"(libc|libm|libdl|librt|libpthread|libstdc\+\+|libgcc_s|ld-linux.*)\.so")
# The module opens these by name when it first needs them, if it has the code that does.
OPENED_LATER = ("libcgraph.so.6", "libccd.so.2")
# Their code is compiled into the module.
HEADERS = ("boost/version.hpp", "eigen3/Eigen/Core", "nlohmann/json.hpp", "pybind11/pybind11.h")
COMMON_LICENCES = Path("/usr/share/common-licenses")


def output(*words: str | Path) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def needed_by(binary: Path) -> dict[str, Path]:
    """The libraries that it loads, directly or not, by the names under which it asks for them."""
    found = re.findall(r"^\s*(\S+) => (.+?)(?: \(0x\w+\))?$", output("ldd", binary), re.M)
    if missing := [name for name, path in found if path == "not found"]:
        sys.exit(f"{binary} needs {', '.join(missing)}, which cannot be found")
    return {name: Path(path) for name, path in found if not FROM_THE_SYSTEM.match(name)}


def libraries_of(module: Path) -> dict[str, Path]:
    libraries, contents = needed_by(module), module.read_bytes()
    for name in OPENED_LATER:
        if name.encode() in contents:
            path = Path(output("c++", f"-print-file-name={name}").strip())
            if not path.is_absolute():
                sys.exit(f"{name} is not installed; `scripts/packages build` installs it")
            libraries |= {name: path} | needed_by(path)
    return libraries


def bundled_name(name: str, library: Path) -> str:
    """A process has one library of each name, so a copy of zlib, say, must not pass for the one that Python needs.

    Gecode keeps its names because the MiniZinc module, which may come from the system, must share the same Gecode.
    """
    if name in OPENED_LATER or name.startswith("libgecode"):
        return name
    return name.replace(".so", f"-{hashlib.sha256(library.read_bytes()).hexdigest()[:8]}.so", 1)


def relink(binary: Path, new_names: dict[str, str], search_path: str) -> None:
    # One change a call: some versions of patchelf spoil a file when they make several.
    for name in output("patchelf", "--print-needed", binary).split():
        if new_names.get(name, name) != name:
            output("patchelf", "--replace-needed", name, new_names[name], binary)
    output("patchelf", "--set-rpath", search_path, binary)


def packages_of(files: list[Path]) -> list[str]:
    # Debian records some files of /usr/lib under /lib.
    spellings = [{str(file.resolve()), str(file.resolve()).removeprefix("/usr")} for file in files]
    listing = subprocess.run(["dpkg-query", "--search", *set().union(*spellings)], capture_output=True, text=True)
    owners = {path: package for package, path in re.findall(r"^([^\s:]+)\S*: (/.+)$", listing.stdout, re.M)}
    for file, paths in zip(files, spellings):
        if not paths & owners.keys():
            sys.exit(f"{file} is not from a Debian package, so its licence is unknown and it cannot be bundled; "
                     "set GRAPHMATCH_WITH_MODULES=1 to use it where it is")
    return sorted(set(owners.values()))


def copy_licences(packages: list[str], folder: Path) -> None:
    folder.mkdir()
    for package in packages:
        notice = Path(shutil.copy(Path("/usr/share/doc", package, "copyright"), folder / f"{package}.txt"))
        for name in re.findall(rf"{COMMON_LICENCES}/([\w.-]*\w)", notice.read_text(errors="replace")):
            if (COMMON_LICENCES / name).exists():
                shutil.copy(COMMON_LICENCES / name, folder)
    sources = output("dpkg-query", "-W", "-f", "${Package}: ${source:Package}=${source:Version}\n", *packages)
    (folder / "SOURCES").write_text(f"Each bundled Debian package, and its source for `apt-get source`.\n\n{sources}")


def bundle(module: Path) -> None:
    libraries = libraries_of(module)
    headers = [header for header in map(Path("/usr/include").joinpath, HEADERS) if header.exists()]
    copy_licences(packages_of([*libraries.values(), *headers]), module.with_name("licences"))
    new_names = {name: bundled_name(name, library) for name, library in libraries.items()}
    folder = module.with_name("libraries")
    folder.mkdir()
    for name, library in libraries.items():
        copy = Path(shutil.copyfile(library, folder / new_names[name]))
        output("patchelf", "--set-soname", copy.name, copy)
        relink(copy, new_names, "$ORIGIN")
    output("strip", "--strip-unneeded", module)
    relink(module, new_names, "$ORIGIN/libraries")


if __name__ == "__main__":
    bundle(Path(sys.argv[1]))
