"""Each way of installing that docs/installing.md gives is followed outside the checkout, and then does the main job."""
import os
import re
import shutil

import pytest

PAGE = "docs/installing.md"
GRAPHS = "graphmatch/instances/examples"
TRY_PYTHON = ("venv/bin/python -c 'import graphmatch, networkx as nx, pathlib;"
              "print(graphmatch.ged(nx.path_graph(4), nx.cycle_graph(4)).objective,"
              "pathlib.Path(graphmatch.__file__).with_name(\"py.typed\").exists(), graphmatch.__file__)'")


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
            "CMAKE_CXX_COMPILER_LAUNCHER": str(home / "graphmatch/tests/packaging/reuse-objects"),
            "PIP_NO_INDEX": "1", "PIP_NO_CACHE_DIR": "1", "PYTHONPATH": "", "PATH": "/usr/bin:" + os.environ["PATH"]}
    return lambda script, folder=home: shell(script, folder, HOME=str(home), **fast)


@pytest.fixture(scope="module")
def block(blocks):
    def find(language, words):
        [text] = [text for text in blocks(PAGE, language) if words in text]
        return text
    return find


def check_examples(run, programs):
    assert run(f"{programs}/first_match {GRAPHS}/petersen.lad").startswith("satisfiable\nmiddle -> ")
    assert run(f"{programs}/placement {GRAPHS}/pentagon.csv {GRAPHS}/petersen.lad").startswith("rent 15 on")
    assert run(f"{programs}/custom_brancher {GRAPHS}/pentagon.csv {GRAPHS}/petersen.lad") == "images: 9 7 5 8 6\n"
    pair = f"{GRAPHS}/pentagon.csv {GRAPHS}/petersen.lad"
    assert run(f"{programs}/cheapest_repair {pair}").startswith("15 edits with images {0, ")
    assert run(f"{programs}/filters {pair}").startswith("refinement: {0, {1,4..5}, {2..3,6..9}, ")
    assert run(f"{programs}/own_strategy {pair}").startswith("mine: 5 vertices, optimal\nastar: 5 vertices, optimal\n")


def test_install_and_find_package(run, home, build, block):
    (home / "graphmatch/build").symlink_to(build)  # the tests' own build stands in for the first step
    run(block("bash", "--install"), home / "graphmatch")
    (home / "graphmatch/build").unlink()
    assert "120 mappings" in run(f".local/bin/graphmatch sub {GRAPHS}/pentagon.csv {GRAPHS}/petersen.lad --count")
    assert (home / ".local/share/man/man1/graphmatch.1").exists()
    assert (home / ".local/share/bash-completion/completions/graphmatch").exists()
    models = f"{GRAPHS}/conditions"
    assert "objective: 155" in run(f".local/bin/graphmatch sub {models}/triangle.csv {models}/advice.json "
                                   f"--constraints {models}/crew.mzn")
    assert "cost 17" in run("MZN_SOLVER_PATH=$HOME/.local/share/minizinc/solvers "
                            f"minizinc --solver graphmatch {models}/ring.mzn")
    run(block("bash", "CMAKE_PREFIX_PATH"))
    check_examples(run, "examples-build")


def test_debian_package(run, home, build, block):
    (home / "packing").mkdir()
    (home / "packing/build").symlink_to(build)
    run(block("bash", "cpack"), home / "packing")
    depends = run("dpkg-deb --field packing/graphmatch_*.deb Depends")
    assert {"libgecode49", "libgecode-dev", "libc6"} <= set(re.findall(r"lib[\w+-]+", depends))
    run("apt-get install --simulate ./packing/graphmatch_*.deb; dpkg-deb --extract packing/graphmatch_*.deb unpacked")
    assert "yes" in run(f"unpacked/usr/bin/graphmatch sub {GRAPHS}/pentagon.csv {GRAPHS}/petersen.lad")
    assert (home / "unpacked/usr/include/graphmatch/search/sub.hpp").exists()


@pytest.mark.parametrize("route", ["find_package", "add_subdirectory", "FetchContent"])
def test_in_a_cmake_project(route, run, home, build, block):
    project = home / route
    project.mkdir()
    (project / "graphmatch").symlink_to(home / "graphmatch")
    shutil.copy(home / "graphmatch/examples/first_match.cpp", project / "main.cpp")
    (project / "CMakeLists.txt").write_text("cmake_minimum_required(VERSION 3.25)\nproject(mine CXX)\n" +
                                            block("cmake", route) + block("cmake", "add_executable"))
    run(f"cmake --install '{build}' --prefix installed" if route == "find_package" else "true", project)
    run("cmake -B build -DCMAKE_PREFIX_PATH=$PWD/installed; cmake --build build", project)
    assert run(f"{route}/build/mine {GRAPHS}/petersen.lad").startswith("satisfiable\n")


@pytest.mark.parametrize("source", ["install --no-build-isolation ./", "git+file"])
def test_pip(source, run, home, block):
    run("rm -rf venv\n" + block("bash", "-m venv") + block("bash", source))
    assert run(TRY_PYTHON).startswith(f"1.0 True {home}/venv/")
