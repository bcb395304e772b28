"""Each way of installing that docs/installing.md gives is followed outside the checkout, and then does the main job."""
import fnmatch
import json
import os
import re
import shutil
import tarfile
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGE = "docs/installing.md"
GRAPHS = "graphmatch/instances/examples"
PAIR = f"{GRAPHS}/pentagon.csv {GRAPHS}/petersen.lad"
CREW = f"{GRAPHS}/conditions/triangle.csv {GRAPHS}/conditions/advice.json --constraints {GRAPHS}/conditions/crew.mzn"
OF_C_AND_CPP = {"libc.so.6", "libm.so.6", "libpthread.so.0", "libstdc++.so.6", "libgcc_s.so.1", "ld-linux-x86-64.so.2"}


@pytest.fixture(scope="module")
def home(tmp_path_factory, copy_tree, shell):
    """A home folder with a clone of the project in it."""
    folder = tmp_path_factory.mktemp("home")
    shell("git init -q -b main; git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm Copy",
          copy_tree(folder / "graphmatch"))
    return folder


@pytest.fixture(scope="module")
def run(home, shell):
    fast = {"CMAKE_BUILD_TYPE": "None", "CXXFLAGS": "-O0 -DNDEBUG", "CMAKE_BUILD_PARALLEL_LEVEL": str(os.cpu_count()),
            "CMAKE_CXX_COMPILER_LAUNCHER": str(home / "graphmatch/tests/packaging/reuse-objects")}
    offline = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": "/usr/share/python-wheels", "PIP_NO_CACHE_DIR": "1",
               "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
    return lambda script, folder=home: shell(script, folder, HOME=str(home), PYTHONPATH="", PATH="/usr/bin:/bin",
                                             **fast, **offline)


@pytest.fixture(scope="module")
def block(blocks):
    def find(language, words):
        [text] = [text for text in blocks(PAGE, language) if words in text]
        return text
    return find


@pytest.fixture(scope="module")
def installed(run, home, block):
    assert "yes" in run(block("bash", "scripts/run"), home / "graphmatch")
    return home / ".local"


@pytest.fixture(scope="module")
def modules(build):
    """The shared objects of the optional modules: NAME, and maybe NAME_PART."""
    return sorted(module.stem for module in (build / "modules").glob("*.so"))


def test_the_command_installs_after_its_first_run(run, installed, modules):
    assert "120 mappings" in run(f".local/bin/graphmatch sub {PAIR} --count")
    for file in ("share/man/man1/graphmatch.1", "share/bash-completion/completions/graphmatch",
                 "share/doc/graphmatch/bench/speed/peers.json", *(f"lib/graphmatch/modules/{m}.so" for m in modules)):
        assert (installed / file).exists()
    assert "objective: 155" in run(f".local/bin/graphmatch sub {CREW}")
    assert "cost 17" in run("MZN_SOLVER_PATH=$HOME/.local/share/minizinc/solvers "
                            f"minizinc --solver graphmatch {GRAPHS}/conditions/ring.mzn")


def test_the_examples_build_against_the_installed_library(run, installed, block):
    run(block("bash", "CMAKE_PREFIX_PATH"))
    assert run(f"examples-build/first_match {GRAPHS}/petersen.lad").startswith("satisfiable\nmiddle -> ")
    assert run(f"examples-build/placement {PAIR}").startswith("rent 15 on")
    assert run(f"examples-build/custom_brancher {PAIR}") == "images: 9 7 5 8 6\n"
    # The pentagon lacks five of the vertices and ten of the edges.
    assert run(f"examples-build/cheapest_repair {PAIR}").startswith("15 edits with images {0, ")
    assert run(f"examples-build/filters {PAIR}").startswith("refinement: {0, {1,4..5}, {2..3,6..9}, ")
    assert run(f"examples-build/own_strategy {PAIR}").startswith("mine: 5 vertices, optimal\n"
                                                                 "astar: 5 vertices, optimal\n")


@pytest.mark.parametrize("route", ["find_package", "add_subdirectory", "FetchContent"])
def test_in_a_cmake_project(route, run, home, block, request):
    if route == "find_package":
        request.getfixturevalue("installed")
    project = home / route
    project.mkdir()
    (project / "graphmatch").symlink_to(home / "graphmatch")
    shutil.copy(home / "graphmatch/examples/first_match.cpp", project / "main.cpp")
    (project / "CMakeLists.txt").write_text("cmake_minimum_required(VERSION 3.25)\nproject(mine CXX)\n" +
                                            block("cmake", route) + block("cmake", "add_executable"))
    run("cmake -B build -DCMAKE_PREFIX_PATH=$HOME/.local; cmake --build build", project)
    assert run(f"{route}/build/mine {GRAPHS}/petersen.lad").startswith("satisfiable\n")


def test_debian_packages(run, home, installed, modules, block):
    run(block("bash", "cpack"), home / "graphmatch")
    debs = {deb.name.split("_")[0]: deb for deb in (home / "graphmatch").glob("*.deb")}
    optional = {f"graphmatch-{name}" for name in ["minizinc", *modules] if "_" not in name}
    assert debs.keys() == {"graphmatch"} | optional
    run("apt-get install --simulate ./graphmatch/*.deb")

    def listed(package, field):
        return set(re.findall(r"(?:^|, )([\w.+-]+)", run(f"dpkg-deb --field {debs[package]} {field}")))
    assert listed("graphmatch", "Suggests") == optional
    assert all({"graphmatch", "libc6"} <= listed(package, "Depends") for package in optional)
    assert {"minizinc", "libgecodeflatzinc49"} <= listed("graphmatch-minizinc", "Depends")
    depends = listed("graphmatch", "Depends")
    assert "libgecode49" in depends and not re.search("flatzinc|rdkit|occt|assimp", " ".join(depends))

    run(f"dpkg-deb --extract {debs['graphmatch']} root")
    [targets] = (home / "root").rglob("graphmatch-targets.cmake")
    linked = set(re.findall(r"/usr/lib/[\w/+-]+\.so", targets.read_text()))
    assert {line.split(":")[0] for line in run(f"dpkg-query --search {' '.join(linked)}").splitlines()} == \
        {package for package in depends if package.endswith("-dev")}
    assert "yes" in run(f"root/usr/bin/graphmatch sub {PAIR}")
    assert "graphmatch-minizinc" in run(f"! root/usr/bin/graphmatch sub {CREW} 2>&1")
    assert "graphmatch-meshes" in run("echo OFF > mesh.off; ! root/usr/bin/graphmatch info mesh.off 2>&1")
    assert not (home / "root/usr/lib/graphmatch").exists()

    for package in optional:
        run(f"dpkg-deb --extract {debs[package]} root")
    assert "objective: 155" in run(f"root/usr/bin/graphmatch sub {CREW}")
    assert sorted(module.stem for module in (home / "root/usr/lib/graphmatch").glob("modules/*")) == modules


@pytest.fixture(scope="module")
def empty_environment(run, block):
    run(block("bash", "-m venv venv"))


@pytest.fixture
def pip_install(run, home, block, empty_environment):
    """Installs by a block of the page, and checks that the package works on the libraries that it brought."""
    def install(words):
        run("rm -rf venv/lib/*/site-packages/graphmatch*\n" + block("bash", words))
        report = json.loads(run(f"cd /; ~/venv/bin/python -I ~/graphmatch/tests/packaging/use_package.py ~/{GRAPHS}"))
        assert (report["sub"], report["dot"], report["index"], report["order"]) == (120, 120, 2, 120)
        [package] = (home / "venv").glob("lib/*/site-packages/graphmatch")
        loaded = [Path(path) for path in report["libraries"]]
        assert any(path.parent == package / "libraries" for path in loaded)
        assert [path for path in loaded if package not in path.parents and
                not re.match(r"lib(m|pthread|stdc\+\+|gcc_s)\.so", path.name)] == []
        assert (package / "py.typed").exists()
        return package
    return install


@pytest.fixture(scope="module")
def dist(run, home, block):
    """The wheel is built from the source distribution."""
    run(block("bash", "-m build"))
    return home / "dist"


def test_wheel(run, dist, pip_install, installed):
    [wheel] = dist.glob("graphmatch-*-manylinux_*.whl")
    package = pip_install(".whl")
    binaries = [name for name in zipfile.ZipFile(wheel).namelist() if ".so" in name]
    needed = set(re.findall(r"NEEDED.*\[(.+)\]", run("readelf --dynamic " + " ".join(binaries), package.parent)))
    bundled = {Path(name).name for name in binaries}
    assert needed & bundled and needed - bundled <= OF_C_AND_CPP
    notices = {file.stem for file in (package / "licences").glob("*.txt")}
    assert {"libgecode49", "libnauty2", "libgmp10", "zlib1g", "pybind11-dev"} <= notices
    assert (package / "licences/LGPL-3").exists()
    # The wheel has no optional module, and takes those of the command.
    assert run(f"PATH=~/.local/bin:$PATH venv/bin/python -c '{crew_in_python()}'") == "155.0\n"


def crew_in_python():
    pattern, target, _, model = CREW.split()
    return f'import graphmatch; print(graphmatch.sub("{pattern}", "{target}", constraints="{model}").objective)'


def test_source_distribution(run, home, dist, pip_install):
    with tarfile.open(*dist.glob("*.tar.gz")) as archive:
        packed = {name.partition("/")[2] for name in archive.getnames()}
    assert {name for name in run("git ls-files", home / "graphmatch").splitlines() if name[0] != "."} <= packed
    pip_install(".tar.gz")


def test_pip_from_a_git_url(pip_install):
    pip_install("git+file")


def test_pip_from_the_clone_and_then_with_modules(run, home, block, pip_install, modules):
    pip_install("pip install ./graphmatch")
    run(block("bash", "GRAPHMATCH_WITH_MODULES"))
    assert run(f"full/bin/python -c '{crew_in_python()}'") == "155.0\n"
    assert run("full/bin/python -c 'import graphmatch, networkx as nx;"
               "print(graphmatch.ged(nx.path_graph(4), nx.cycle_graph(4)).objective)'") == "1.0\n"
    [package] = (home / "full").glob("lib/*/site-packages/graphmatch")
    assert sorted(module.stem for module in package.glob("modules/*.so")) == modules
    assert not (package / "libraries").exists()


def test_each_library_is_on_the_page_of_licences():
    named = re.findall(r"`([\w.*+-]+)`", (ROOT / "docs/licences.md").read_text())
    needed = set(re.findall(r"[\w.+-]+-dev\b", (ROOT / "scripts/packages").read_text())) - {"dpkg-dev"}
    assert len(needed) > 10
    assert {package for package in needed if not any(fnmatch.fnmatch(package, name) for name in named)} == set()
