#!/usr/bin/python3
"""Compares `graphmatch mcs` with RDKit's FindMCS on molecules from Debian's rdkit-data.

Both get the same question: the most bonds of a connected common subgraph, with equal elements and bond orders, under
each choice of ring options. Both are timed in one call on RDKit's molecules in memory, or with --solver the whole
command is timed, from SMILES. Needs python3-rdkit, rdkit-data and PYTHONPATH=build/python.
Exits with 1 if the two prove different answers.
"""
from __future__ import annotations

import argparse
import importlib
import json
import random
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# RDKit has no type information.
Chem = importlib.import_module("rdkit.Chem")
FMCS = importlib.import_module("rdkit.Chem.rdFMCS")

DATA = Path("/usr/share/RDKit")
SETS = [DATA / "Data/NCI/first_5K.smi", DATA / "Contrib/fraggle/data/ChEMBL_11265_actives.smi",
        DATA / "Contrib/FreeWilson/data/CHEMBL2321810.smi"]
RING_OPTIONS: list[list[str]] = [[], ["--ring-matches-ring"], ["--complete-rings"],
                                 ["--ring-matches-ring", "--complete-rings"]]


@dataclass
class Answer:
    bonds: int
    proved: bool
    seconds: float


def molecules(path: Path, least_atoms: int) -> list[str]:
    texts = (line.split()[0] for line in path.read_text().splitlines() if line.strip())
    large = (text for text in texts if sum(map(str.isalpha, text)) >= least_atoms)
    return [text for text in large if (parsed := Chem.MolFromSmiles(text)) and parsed.GetNumAtoms() >= least_atoms]


def ask_rdkit(texts: list[str], rings: list[str], options: Any) -> Answer:
    parsed = [Chem.MolFromSmiles(text) for text in texts]
    start = time.perf_counter()
    found = FMCS.FindMCS(parsed, timeout=options.time_limit, threshold=options.threshold,
                         bondCompare=FMCS.BondCompare.CompareOrderExact,
                         ringMatchesRingOnly="--ring-matches-ring" in rings,
                         completeRingsOnly="--complete-rings" in rings)
    return Answer(found.numBonds, not found.canceled, time.perf_counter() - start)


def ask_graphmatch(texts: list[str], rings: list[str], options: Any) -> Answer:
    if options.solver:
        return ask_command(texts, rings, options)
    core_of = importlib.import_module("graphmatch").common_core
    parsed = [Chem.MolFromSmiles(text) for text in texts]
    start = time.perf_counter()
    core = core_of(parsed, time_limit=options.time_limit, threshold=options.threshold, node_label="label",
                   ring_matches_ring="--ring-matches-ring" in rings, complete_rings="--complete-rings" in rings)
    return Answer(len(core.edges), core.status == "optimal", time.perf_counter() - start)


def ask_command(texts: list[str], rings: list[str], options: Any) -> Answer:
    command = [options.solver, "mcs", "--edges", "--connected", "--vertex-label", "label", "--json", *rings,
               "--time-limit", str(options.time_limit), *(f"smiles:{text}" for text in texts)]
    if len(texts) > 2:
        command += ["--threshold", str(options.threshold)]
    start = time.perf_counter()
    report = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)
    return Answer(report["objective"], report["status"] == "optimal", time.perf_counter() - start)


def print_row(rings: list[str], answers: list[tuple[Answer, Answer]], agreed: int, slow_seconds: float) -> None:
    slow = [their.seconds / our.seconds for their, our in answers if their.seconds >= slow_seconds]
    cells = [" ".join(rings) or "none", str(len(answers)), str(agreed)]
    for side in (0, 1):
        times = [1000 * both[side].seconds for both in answers]
        cells += [str(sum(both[side].proved for both in answers)), f"{statistics.median(times):.1f}",
                  f"{max(times):.0f}"]
    cells += [str(len(slow)), f"{statistics.geometric_mean(slow):.1f}" if slow else ""]
    print("|", " | ".join(cells), "|", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solver", help="the command, such as build/graphmatch")
    parser.add_argument("--pairs", type=int, default=100, help="random questions from each of three sets")
    parser.add_argument("--molecules", type=int, default=2, help="in each question; more than 2 ask for a core")
    parser.add_argument("--threshold", type=float, default=1.0)
    parser.add_argument("--least-atoms", type=int, default=20)
    parser.add_argument("--time-limit", type=int, default=2)
    parser.add_argument("--slow", type=float, default=0.1, help="a question is slow if RDKit needs so many seconds")
    options = parser.parse_args()
    importlib.import_module("rdkit.RDLogger").DisableLog("rdApp.*")

    draw = random.Random(1)
    pools = [molecules(path, options.least_atoms) for path in SETS]
    questions = [draw.sample(pool, options.molecules) for pool in pools for _ in range(options.pairs)]
    print("| ring options | questions | agreed | RDKit proved | median ms | worst ms | graphmatch proved | median ms | "
          "worst ms | slow | speed-up on those |\n" + "| --- " * 11 + "|")
    disagreements = 0
    for rings in RING_OPTIONS:
        answers = [(ask_rdkit(texts, rings, options), ask_graphmatch(texts, rings, options)) for texts in questions]
        agreed = 0
        for texts, (their, our) in zip(questions, answers):
            agreed += their.proved and our.proved and their.bonds == our.bonds
            if their.proved and our.proved and their.bonds != our.bonds:
                disagreements += 1
                print(f"RDKit {their.bonds}, graphmatch {our.bonds}:", *rings, *texts, file=sys.stderr)
        print_row(rings, answers, agreed, options.slow)
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
