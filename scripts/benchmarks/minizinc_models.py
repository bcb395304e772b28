#!/usr/bin/python3
"""Times three MiniZinc models with side constraints: under graphmatch, and decomposed under Gecode.

Usage: minizinc_models.py BUILD SECONDS PATTERN TARGET [PATTERN TARGET]..., where the graphs are undirected LAD files.
"""
from __future__ import annotations

import json
import math
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

COMMON = """include "graphmatch.mzn"; include "table.mzn";
int: n; int: m; array[int, 1..2] of int: pattern; array[int, 1..2] of int: target;
array[1..m] of int: label; array[1..m] of int: weight;
array[1..n] of var 1..m: image;
constraint subgraph_isomorphism(unlabelled(n), pattern, unlabelled(m), target, false, image);
"""
# Labels run from 1 to 4 and weights from 0 to 99, so each model asks for a little more than a random mapping gives.
MODELS = {
    "cardinality": "constraint sum(x in image)(label[x] = 1) <= n div 5;",
    "sum": "constraint sum(x in image)(weight[x]) <= 45 * n;",
    "table": """array[int, 1..2] of int: fine =
  array2d(1..14, 1..2, [[p, q][i] | p, q in 1..4 where p * q != 2, i in 1..2]);
constraint forall(e in index_set_1of2(pattern))(table([label[image[pattern[e, i]]] | i in 1..2], fine));""",
}


def read_lad(path: Path) -> tuple[int, list[tuple[int, int]]]:
    numbers = map(int, path.read_text().split())
    size = next(numbers)
    arcs = [(u + 1, next(numbers) + 1) for u in range(size) for _ in range(next(numbers))]
    return size, sorted({(min(arc), max(arc)) for arc in arcs})


def data_of(first: str, second: str) -> str:
    (n, pattern), (m, target) = read_lad(Path(first)), read_lad(Path(second))
    rng = random.Random(1)
    return json.dumps({"n": n, "m": m, "pattern": pattern, "target": target,
                       "label": [rng.randint(1, 4) for _ in range(m)],
                       "weight": [rng.randrange(100) for _ in range(m)]})


def gecode_with_its_globals(ours: Path, scratch: Path) -> Path:
    """As Debian configures it, Gecode would get decompositions of table and all_different too, and be much slower."""
    shutil.copytree(ours / "native", scratch / "gecode-globals")
    shutil.copytree(ours / "library", scratch / "gecode-globals", dirs_exist_ok=True)
    (scratch / "stock.msc").write_text(json.dumps({
        "id": "stock", "name": "stock", "version": "1", "mznlib": "gecode-globals", "stdFlags": ["-t"],
        "executable": shutil.which("fzn-gecode")}))
    return scratch / "stock.msc"


def solve(solver: Path, limit: float, scratch: Path) -> tuple[bool | None, float]:
    """The answer if there is one in time, and the wall time of the whole run. No answer counts as twice the limit."""
    start = time.perf_counter()
    printed = subprocess.run(["minizinc", "--solver", str(solver), "--time-limit", str(round(1000 * limit)),
                              "model.mzn", "data.json"], cwd=scratch, capture_output=True, text=True).stdout
    seconds = time.perf_counter() - start
    answer = True if "-----" in printed else False if "UNSATISFIABLE" in printed else None
    return (None, 2 * limit) if answer is None or seconds > limit else (answer, seconds)


def main(build: str, limit: str, *graphs: str) -> None:
    ours = Path(build).resolve() / "minizinc"
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        solvers = ours / "graphmatch.msc", gecode_with_its_globals(ours, scratch)
        for model, constraint in MODELS.items():
            (scratch / "model.mzn").write_text(COMMON + constraint)
            runs = []
            for first, second in zip(graphs[::2], graphs[1::2]):
                (scratch / "data.json").write_text(data_of(first, second))
                runs.append([solve(solver, float(limit), scratch) for solver in solvers])
                assert {answer for answer, _ in runs[-1]} != {True, False}, f"the solvers disagree on {first}"
                print(model, *(f"{answer} {seconds:.2f} s" for answer, seconds in runs[-1]), first, sep="\t")
            solved = [sum(answer is not None for answer, _ in column) for column in zip(*runs)]
            means = [math.prod(seconds for _, seconds in column) ** (1 / len(runs)) for column in zip(*runs)]
            print(f"{model}: graphmatch solves {solved[0]} in {means[0]:.2f} s,",
                  f"Gecode {solved[1]} in {means[1]:.2f} s: {means[1] / means[0]:.1f}x", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
