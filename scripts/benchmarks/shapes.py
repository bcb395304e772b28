#!/usr/bin/env python3
"""Measures how well `query --measure expansion` retrieves labelled meshes, beside the D2 shape distribution.

The folder has a subfolder of OFF files of triangles for each class, as the Labeled PSB data set has. Each mesh is the
query once, and the others are ranked.
"""
from __future__ import annotations

import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.float64]


def by_expansion(command: str, folder: Path, names: list[str], scratch: Path) -> Table:
    graphs, query = scratch / "graphs.jsonl", scratch / "query.json"
    start = time.monotonic()
    subprocess.run([command, "derive", "reeb", folder, graphs], check=True)
    derived = time.monotonic()
    places = {name: place for place, name in enumerate(names)}
    distances = np.zeros((len(names), len(names)))
    for line in graphs.read_text().splitlines():
        query.write_text(line)
        report = subprocess.check_output([command, "query", graphs, query, "--max-distance", "1", "--measure",
                                          "expansion", "--json"])
        row = distances[places[json.loads(line)["graph"]["name"]]]
        for match in json.loads(report)["matches"]:
            row[places[match["graph"]]] = match["distance"]
    print(f"{(derived - start) / len(names):.3f} s a Reeb graph, "
          f"{(time.monotonic() - derived) / len(names):.3f} s a query")
    return distances


def shape_distribution(file: Path, samples: int = 100_000, bins: int = 64) -> Table:
    """The histogram of the distances between random points of the surface, in units of their mean."""
    _, point_count, _, _, text = file.read_text().split(maxsplit=4)
    numbers = np.fromstring(text, sep=" ")
    points, faces = np.split(numbers, [3 * int(point_count)])
    a, b, c = points.reshape(-1, 3)[faces.reshape(-1, 4)[:, 1:].astype(int).T]
    areas = np.linalg.norm(np.cross(b - a, c - a), axis=1)
    random = np.random.default_rng(1)
    chosen = np.repeat(np.arange(len(areas)), random.multinomial(samples, areas / areas.sum()))
    u, v = np.sqrt(random.random((samples, 1))), random.random((samples, 1))
    spots = (1 - u) * a[chosen] + u * (1 - v) * b[chosen] + u * v * c[chosen]
    lengths = np.linalg.norm(spots - spots[random.permutation(samples)], axis=1)
    return np.asarray(np.histogram(np.minimum(lengths / lengths.mean(), 3), bins, (0, 3))[0] / samples)


def report(title: str, distances: Table, classes: list[str]) -> None:
    labels = np.array(classes)
    np.fill_diagonal(distances, np.inf)
    hits = (labels[np.argsort(distances, kind="stable")] == labels[:, None])[:, :-1]
    found, wanted = hits.cumsum(axis=1), hits.sum(axis=1)
    first_tier = found[np.arange(len(labels)), wanted - 1] / wanted
    precision = (found / np.arange(1, len(labels)) * hits).sum(axis=1) / wanted
    print(f"{title}: nearest neighbour {hits[:, 0].mean():.1%}, first tier {first_tier.mean():.1%}, "
          f"mean average precision {precision.mean():.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="the graphmatch executable")
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    files = sorted(arguments.folder.glob("*/*.off"))
    with tempfile.TemporaryDirectory() as scratch:
        tables = {"expansion": by_expansion(arguments.command, arguments.folder, [file.stem for file in files],
                                            Path(scratch))}
    histograms = np.array([shape_distribution(file) for file in files])
    tables["D2"] = np.array([np.abs(histograms - row).sum(axis=1) for row in histograms])
    # The defaults were chosen on the meshes with even numbers.
    odd = [place for place, file in enumerate(files) if file.stem[-1] in "13579"]
    for title, places in ("all", list(range(len(files)))), ("odd", odd):
        for measure, distances in tables.items():
            report(f"{measure}, {title} {len(places)}", distances[np.ix_(places, places)],
                   [files[place].parent.name for place in places])


if __name__ == "__main__":
    main()
