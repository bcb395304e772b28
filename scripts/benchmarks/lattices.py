#!/usr/bin/env python3
"""Prints how long `graphmatch sub` takes on questions about lattices, under `auto` and `dfs`, as a Markdown table."""
from __future__ import annotations

import argparse
import json
import random
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

Edges = list[tuple[int, int]]


def path(size: int) -> Edges:
    return [(v, v + 1) for v in range(size - 1)]


def cycle(size: int) -> Edges:
    return [*path(size), (size - 1, 0)]


def copies(count: int, piece: Edges) -> Edges:
    size = 1 + max(max(u, v) for u, v in piece)
    return [(u + k * size, v + k * size) for k in range(count) for u, v in piece]


def grid(rows: int, columns: int) -> Edges:
    size = rows * columns
    return [(v, v + 1) for v in range(size) if (v + 1) % columns] + [(v, v + columns) for v in range(size - columns)]


def questions() -> Iterator[tuple[str, Edges, Edges, list[str]]]:
    yield "A cycle of 101 in a 25 by 40 grid", cycle(101), grid(25, 40), []
    mutilated = [edge for edge in grid(10, 10) if 0 not in edge and 99 not in edge]
    yield "49 edges in a 10 by 10 grid less two opposite corners", copies(49, path(2)), mutilated, []
    paths = copies(45, path(3))
    yield "45 paths of 3 in a 9 by 15 grid", paths, grid(9, 15), []
    yield "The same, with one vertex pinned", paths, grid(9, 15), ["--pin", "1=67"]
    yield "300 paths of 3 in a 30 by 30 grid", copies(300, path(3)), grid(30, 30), []
    yield "64 stars of 4 in a 16 by 16 grid", copies(64, [(0, 1), (0, 2), (0, 3)]), grid(16, 16), []
    yield "50 squares in a 15 by 15 grid", copies(50, cycle(4)), grid(15, 15), []
    yield "A cycle of 400 in a 20 by 20 grid", cycle(400), grid(20, 20), []


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solver", default="build/graphmatch")
    parser.add_argument("--time-limit", default="2")
    arguments = parser.parse_args()
    random.seed(1)
    print("| question | `auto` | `dfs` |\n| --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, "pattern.csv"), Path(folder, "target.csv")]
        for title, pattern, target, options in questions():
            for edges, file in zip((pattern, target), files):
                file.write_text("".join(f"{u},{v}\n" for u, v in random.sample(edges, len(edges))))
            cells = [title]
            for search in ("auto", "dfs"):
                command = [arguments.solver, "sub", *map(str, files), *options, "--search", search, "--json",
                           "--time-limit", arguments.time_limit]
                report = json.loads(subprocess.run(command, check=False, stdout=subprocess.PIPE).stdout)
                answer = {"satisfiable": "yes", "unsatisfiable": "no"}.get(report["status"])
                cells.append(f"{answer}, {1000 * report['stats']['seconds']:.0f} ms" if answer else "no answer")
            print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
