"""Every command and code sample in the README, the docs and the help is run.

Blocks marked `bash` and `cmake` install or build the project, and are run by the packaging tests.
"""
import os
import re
import shlex
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["README.md", "CONTRIBUTING.md", *sorted(f"docs/{page.name}" for page in (ROOT / "docs").glob("*.md"))]
LANGUAGES = {"sh", "python", "cpp", "c++", "text", "json", "csv", "bash", "cmake"}
# An incomplete search exits with 3, which must not end its block.
COMMAND = '#!/bin/sh\n{} "$@"\nstatus=$?\n[ $status = 3 ] || exit $status\n'


@pytest.fixture
def run_in_tree(tmp_path, build, copy_tree, shell):
    tree = copy_tree(tmp_path / "tree")
    (tmp_path / "bin").mkdir()
    (tree / "build").mkdir()
    # scripts/run would build the project again, and scripts/test is what runs this test.
    for path in (tmp_path / "bin/graphmatch", tree / "build/graphmatch", tree / "scripts/run"):
        path.write_text(COMMAND.format(shlex.quote(str(build / "graphmatch"))))
        path.chmod(0o755)
    (tree / "scripts/test").write_text("#!/bin/sh\n")
    return lambda script: shell("set -o pipefail\n" + script, tree, PATH=f"{tmp_path / 'bin'}:{os.environ['PATH']}",
                                MZN_SOLVER_PATH=str(build / "minizinc"))


@pytest.mark.parametrize("page", PAGES)
def test_commands_and_python(page, blocks, run_in_tree):
    for block in blocks(page, "sh"):
        run_in_tree(block)
    if python := blocks(page, "python"):
        run_in_tree(shlex.join([sys.executable, "-c", "".join(python)]))


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere_and_no_block_is_passed_over(page):
    text = (ROOT / page).read_text()
    assert set(re.findall(r"^```([\w+]+)", text, re.M)) <= LANGUAGES
    assert page == "docs/installing.md" or not re.search(r"^```(bash|cmake)", text, re.M)
    for target in re.findall(r"\w\]\((?!https?:|#)([^)#]+)", text):
        assert (ROOT / page).parent.joinpath(target).exists(), target


def test_cpp_samples(blocks, run_in_tree, build, tmp_path):
    """Each sample is the body of a function, after its own includes, and may take two graphs as given."""
    samples = [block for page in PAGES for block in blocks(page, "cpp")]
    includes = {line for sample in samples for line in sample.splitlines() if line.startswith("#include")}
    bodies = "".join("{\n" + re.sub(r"^#include.*", "", sample, flags=re.M) + "}\n" for sample in samples)
    given = 'const auto first = graphmatch::read_graph("instances/examples/tripod.json"), second = first;\n'
    (tmp_path / "samples.cpp").write_text("\n".join(sorted(includes)) + "\nint main() {\n" + given + bodies + "}\n")
    libraries = os.environ["GRAPHMATCH_LIBRARIES"].split(":")
    program = str(tmp_path / "samples")
    run_in_tree(shlex.join(["c++", "-std=c++20", f"-I{build}/include", program + ".cpp", *libraries, "-o", program]))
    assert run_in_tree(shlex.quote(program))


def test_the_files_that_contributors_are_shown_compile(blocks, run_in_tree, build, tmp_path):
    files = [block for block in blocks("CONTRIBUTING.md", re.escape("c++")) if block.startswith("#include")]
    assert len(files) == 2
    (tmp_path / "files.cpp").write_text("".join(files))
    run_in_tree(shlex.join(["c++", "-std=c++20", "-fsyntax-only", f"-I{build}/include", f"{tmp_path}/files.cpp"]))


def test_each_command_has_examples_that_run(run_in_tree):
    commands = re.findall(r"^  ([a-z]+(?: [a-z]+)?)  ", run_in_tree("graphmatch --help"), re.M)
    assert {"sub", "bench run"} < set(commands)
    for command in commands:
        examples = run_in_tree(f"graphmatch {command} --help").partition("Examples:\n")[2]
        assert f"graphmatch {command}" in examples
        run_in_tree(examples)


def test_manual_page_and_completion(run_in_tree):
    manual = run_in_tree("graphmatch manual > page.1; LC_ALL=C man --warnings -l page.1 2> faults; test ! -s faults")
    assert "graphmatch sub PATTERN TARGET" in manual and "--max-distance" in manual

    def completions(*words):
        return run_in_tree(f"source <(graphmatch completion); COMP_WORDS=(graphmatch {shlex.join(words)})\n"
                           f'COMP_CWORD={len(words)}; set +e; _graphmatch; echo "${{COMPREPLY[@]}}"').split()
    assert completions("su") == ["sub"]
    assert completions("bench", "ru") == ["run"]
    assert completions("sub", "a.csv", "--ind") == ["--induced"]
    assert completions("sub", "--search", "ul") == ["ullmann"]
    assert completions("sub", "") == []


def test_the_readme_picture_is_what_the_command_draws(run_in_tree):
    drawn = run_in_tree("graphmatch sim instances/examples/beams-two-walls.csv instances/examples/beams-one-wall.csv "
                        "--draw beams.svg > /dev/null; cat beams.svg")
    texts = re.compile(r">([^<]+)</text>")
    assert sorted(texts.findall(drawn)) == sorted(texts.findall((ROOT / "docs/beams.svg").read_text()))
