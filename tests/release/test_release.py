"""What was written against version 0.1.0, or stored by it, still works.

index-1.xz is its index of floor-plans.tve, results-1.jsonl its run of the starter suite, and options.txt lists the
options of its commands.
"""
import json
import lzma
import re
import shutil
from pathlib import Path

import graphmatch
import pytest

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "instances/examples"


@pytest.fixture
def run(shell, build, tmp_path):
    return lambda arguments: shell(f"'{build}/graphmatch' {arguments}", tmp_path)


def test_a_program_builds_and_gives_the_same_answers(shell, build, tmp_path):
    shell(f"cmake --install '{build}' --prefix installed\n"
          f"cmake -S '{HERE}' -B . -DCMAKE_PREFIX_PATH=$PWD/installed; cmake --build .; ./program", tmp_path)


def test_each_option_is_still_there(run):
    for line in (HERE / "options.txt").read_text().splitlines():
        command, options = line.split(":")
        assert set(options.split()) <= set(re.findall(r"^  (--[\w-]+)", run(f"{command} --help"), re.M)), command


def test_each_python_name_is_still_there():
    names = ["Edit", "Index", "Match", "QueryResult", "Result", "__version__", "ged", "iso", "iter_iso", "iter_sub",
             "mcs", "query", "sim", "sub", "weighted"]
    assert [name for name in names if not hasattr(graphmatch, name)] == []


def test_an_index_of_format_1_opens_whole(run, tmp_path):
    (tmp_path / "stored").write_bytes(lzma.decompress((HERE / "index-1.xz").read_bytes()))
    for name in ("floor-plans.tve", "kitchen-corner.csv"):
        shutil.copy(EXAMPLES / name, tmp_path)
    run("index stored --check")
    assert len(run("index stored --list").splitlines()) == 12

    def matches(collection, question):
        return [match["graph"] for match in json.loads(run(f"query {collection} {question} --json"))["matches"]]
    assert matches("stored", "kitchen-corner.csv --containing") == ["floor-plan-3", "floor-plan-7"]
    (tmp_path / "first.tve").write_text("t" + (EXAMPLES / "floor-plans.tve").read_text().split("\nt")[1] + "\n")
    for kind in ("--equal", "--contained-in", "--nearest 3"):
        assert matches("stored", f"first.tve {kind}") == matches("floor-plans.tve", f"first.tve {kind}") != []
    run("index stored kitchen-corner.csv")
    assert len(matches("stored", "kitchen-corner.csv --containing")) == 3


def test_benchmark_results_of_format_1_open_whole(run):
    report = json.loads(run(f"bench report '{HERE}/results-1.jsonl' --json"))
    assert (report["runs"], report["missing"]) == (24, 0)
    scores = report["overall"]["solvers"]["graphmatch"]
    assert scores["solved"] == 24 and scores["par2"] == pytest.approx(0.0180262)
