"""The command `census` beside igraph."""
import json
import random
import subprocess
from pathlib import Path

import igraph
import pytest


@pytest.mark.parametrize("directed, size", [(False, 3), (False, 4), (False, 5), (True, 3), (True, 4)])
def test_census_agrees_with_igraph(build: Path, directed: bool, size: int) -> None:
    rng = random.Random(size)
    # Squaring makes hubs.
    pairs = [(int(60 * rng.random() ** 2), int(60 * rng.random() ** 2)) for _ in range(400)]
    graph = igraph.Graph(pairs, directed=directed).simplify()
    text = "".join(f"{u}{'>' if directed else ','}{v}\n" for u, v in pairs)
    command = [str(build / "graphmatch"), "census", "-", "--format", "csv", "--size", str(size), "--json"]
    census = json.loads(subprocess.run(command, input=text, text=True, capture_output=True, check=True).stdout)
    found = {igraph.Graph(pattern["edges"], directed=directed).isoclass(): int(pattern["count"])
             for pattern in census["patterns"]}
    # igraph gives NaN, which is not at least 0, for patterns that are not connected.
    assert found == {number: count for number, count in enumerate(graph.motifs_randesu(size)) if count >= 0}
