"""Every command and code sample in the README, the docs and the help is run, and what it prints is compared.

A block marked `output` shows all that the sample before it prints, and one marked `stderr` its warnings or its error.
In both, "..." stands for any text. Blocks marked `bash` and `cmake` install or build the project, and are run by
the packaging tests.
"""
import os
import re
import shlex
import sys
from pathlib import Path

import graphmatch
import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["README.md", "CONTRIBUTING.md", *sorted(f"docs/{page.name}" for page in (ROOT / "docs").glob("*.md"))]
LANGUAGES = {"sh", "python", "cpp", "c++", "text", "json", "csv", "bash", "cmake", "output", "stderr"}
SEPARATOR = "-- next sample --"
# An incomplete search exits with 3, which must not end its block.
COMMAND = '#!/bin/sh\n{} "$@"\nstatus=$?\n[ $status = 3 ] || exit $status\n'


def samples(page, language):
    """Each sample's code, and what the page shows of it by kind of block."""
    found = []
    for kind, text in re.findall(r"^```([\w+]+)\n(.*?)^```", (ROOT / page).read_text(), re.S | re.M):
        if kind in ("output", "stderr"):
            assert found[-1][0] in ("sh", "python", "cpp") and kind not in found[-1][2], f"{page}: no sample for {text}"
            found[-1][2][kind] = text
        else:
            found.append((kind, text, {}))
    return [(code, shown) for kind, code, shown in found if kind == language]


def agrees(shown, printed):
    def trimmed(text):
        return "\n".join(line.rstrip() for line in text.strip().splitlines())
    return re.fullmatch(".*".join(map(re.escape, trimmed(shown).split("..."))), trimmed(printed), re.S) is not None


def compare(code, shown, **printed):
    for kind, text in shown.items():
        assert agrees(text, printed[kind]), f"{code}\nThe page shows:\n{text}\nIt printed:\n{printed[kind]}"


def compare_all(found, printed):
    for (code, shown), output in zip(found, printed.split(SEPARATOR + "\n"), strict=True):
        compare(code, shown, output=output)


def test_output_must_agree_but_for_the_dots():
    assert agrees("a = 1\n...\nin ... s\n", "a = 1\nb\nc\nin 0.2 s\n")
    assert not agrees("a = 1\n", "a = 12\n") and not agrees("a\n", "a\nb\n") and not agrees("a.c", "abc")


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
                                MZN_SOLVER_PATH=str(build / "minizinc"), GRAPHMATCH_MODULE_DIR=str(build / "modules"))


@pytest.mark.parametrize("page", PAGES)
def test_commands_and_python(page, run_in_tree, tmp_path):
    errors = tmp_path / "stderr"
    for code, shown in samples(page, "sh"):
        if "stderr" in shown:
            output = run_in_tree(f"(\n{code}) 2> {shlex.quote(str(errors))} || true")
            compare(code, shown, output=output, stderr=errors.read_text())
        else:
            compare(code, shown, output=run_in_tree(code))
    if python := samples(page, "python"):
        program = f"print({SEPARATOR!r})\n".join(code for code, _ in python)
        compare_all(python, run_in_tree(shlex.join([sys.executable, "-c", program])))


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere_and_no_block_is_passed_over(page):
    text = (ROOT / page).read_text()
    assert set(re.findall(r"^```([\w+]+)", text, re.M)) <= LANGUAGES
    assert page == "docs/installing.md" or not re.search(r"^```(bash|cmake)", text, re.M)
    after_a_sample = re.findall(r"^```(?:sh|python|cpp)\n(?:(?!```).*\n)*```\s+```(\w+)", text, re.M)
    assert "text" not in after_a_sample, "output must be marked as such"
    prose = re.sub(r"^```.*?^```|`[^`]*`", "code", text, flags=re.S | re.M)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists(), file
        headings = re.findall(r"^#+ (.*)", target.read_text(), re.M) if anchor else []
        anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
        assert not anchor or anchor in anchors, f"{file}#{anchor}"


def test_cpp_samples(run_in_tree, build, tmp_path):
    """Each sample is the body of a function, after its own includes, and may take two graphs as given."""
    found = [sample for page in PAGES for sample in samples(page, "cpp")]
    includes = {line for code, _ in found for line in code.splitlines() if line.startswith("#include")}
    bodies = f'std::cout << "{SEPARATOR}\\n";\n'.join(
        "{\n" + re.sub(r"^#include.*", "", code, flags=re.M) + "}\n" for code, _ in found)
    given = 'const auto first = graphmatch::read_graph("instances/examples/tripod.json"), second = first;\n'
    (tmp_path / "samples.cpp").write_text("\n".join(sorted(includes)) + "\nint main() {\n" + given + bodies + "}\n")
    libraries = os.environ["GRAPHMATCH_LIBRARIES"].split(":")
    program = str(tmp_path / "samples")
    run_in_tree(shlex.join(["c++", "-std=c++20", f"-I{build}/include", program + ".cpp", *libraries, "-o", program]))
    compare_all(found, run_in_tree(shlex.quote(program)))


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


def test_the_reference_has_the_public_names_and_their_comments(run_in_tree, tmp_path):
    run_in_tree(f"scripts/reference {shlex.quote(str(tmp_path))}")
    cpp = (tmp_path / "cpp/namespacegraphmatch.html").read_text()
    assert "solve_sub" in cpp and "Looks for the pattern in the target." in cpp
    assert not list((tmp_path / "cpp").glob("*internal*"))
    python = (tmp_path / "python/index.html").read_text()
    for name in set(graphmatch.__all__) - {"__version__"}:
        assert name in python
    assert graphmatch.sub.__doc__ in python


def test_the_readme_picture_is_what_the_command_draws(run_in_tree):
    drawn = run_in_tree("graphmatch sim instances/examples/beams-two-walls.csv instances/examples/beams-one-wall.csv "
                        "--draw beams.svg > /dev/null; cat beams.svg")
    texts = re.compile(r">([^<]+)</text>")
    assert sorted(texts.findall(drawn)) == sorted(texts.findall((ROOT / "docs/beams.svg").read_text()))
