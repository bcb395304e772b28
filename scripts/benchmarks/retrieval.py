#!/usr/bin/python3
"""Measures `query` and `index`: retrieval.py thesis|recall|molecules|scale GRAPHMATCH FOLDER [GRAPHS].

Files are made in FOLDER, and used again if they are there. `molecules` needs python3-rdkit and rdkit-data.
"""
from __future__ import annotations

import importlib
import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

RDKIT_DATA = Path("/usr/share/RDKit/Data")
NCI = RDKIT_DATA / "NCI/first_5K.smi"
FRAGMENTS = ["c1ccccc1", "c1ccncc1", "c1ccc2ccccc2c1", "C1CCCCC1", "C(=O)O", "C(=O)N", "NS(=O)(=O)c1ccccc1",
             "Clc1ccccc1Cl", "C1COCCN1", "N=Nc1ccccc1", "FC(F)F", "c1ccc2ncccc2c1"]
EITHER_WAY = ["--containing", "--contained-in"]
THESIS_QUERIES = {"1": ["--features", "7", "--seed", "1"], "2": ["--features", "6", "--seed", "2"]}


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: bytes

    @property
    def report(self) -> Any:
        return json.loads(self.output)


def run(*words: str | Path) -> Run:
    start = time.perf_counter()
    with subprocess.Popen([COMMAND, *words], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        output = process.stdout.read() if process.stdout else b""
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {' '.join(map(str, words))}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024, output)


def median_run(repeats: int, *words: str | Path) -> Run:
    return sorted((run(*words) for _ in range(repeats)), key=lambda one: one.seconds)[repeats // 2]


def parts(name: str, *options: str) -> Path:
    path = FOLDER / f"{name}.tve"
    if not path.exists():
        run("generate", "part", path, *options)
    return path


def index_of(collection: Path) -> Path:
    index = collection.with_suffix(".gmi")
    if not index.exists():
        built = run("index", index, collection, "--json")
        print(f"{index.name}: built in {built.seconds:.2f} s with {built.megabytes:.0f} MB, "
              f"{built.report['bytes'] / 1e6:.1f} MB on disk, tree depth {built.report['tree']['depth']}")
    return index


def thesis() -> None:
    collection = parts("parts-10002", "--count", "10002")
    for name, options in THESIS_QUERIES.items():
        for source in (index_of(collection), collection):
            done = median_run(9, "query", source, parts(f"query-{name}", *options), *EITHER_WAY, "--json")
            print(f"query {name} on {source.name}: {len(done.report['matches'])} matches of "
                  f"{done.report['stats']['candidates']} candidates, {done.seconds * 1e3:.1f} ms")


def recall() -> None:
    """Descent finds a match only where there is one, so only the true matches are searched."""
    for name, options in THESIS_QUERIES.items():
        query, true = parts(f"query-{name}", *options), FOLDER / f"true-{name}.tve"
        collection = parts("parts-10002", "--count", "10002")
        true.write_bytes(run("query", collection, query, *EITHER_WAY, "--to", "tve").output)
        for restarts in ("1000", "100", "10", "0"):
            report = run("query", true, query, "--measure", "mismatch", "--max-distance", "0", "--restarts", restarts,
                         "--json").report
            found, actual = len(report["matches"]), report["stats"]["graphs"]
            print(f"query {name}, {restarts} restarts: {found} of {actual}, {100 * found / actual:.2f}%")


def pattern_sets() -> dict[str, list[str]]:
    def rows(name: str) -> list[str]:
        return [line for line in (RDKIT_DATA / name).read_text().splitlines() if line.strip() and line[0] != "#"]
    return {"fragments": FRAGMENTS,
            "functional groups": [line.split("\t")[2] for line in rows("FragmentDescriptors.csv")],
            "Lewis's filters": [line.split()[0] for line in rows("SmartsLib/RLewis_smarts.txt")],
            "PAINS": [line.split('"')[1] for line in rows("Pains/wehi_pains.csv")]}


def molecules() -> None:
    """RDKit is timed on a library in memory and patterns that are parsed already; we are timed as a whole process."""
    chem = importlib.import_module("rdkit.Chem")
    libraries = importlib.import_module("rdkit.Chem.rdSubstructLibrary")
    importlib.import_module("rdkit.RDLogger").DisableLog("rdApp.*")
    collection = FOLDER / NCI.name
    collection.write_bytes(NCI.read_bytes())
    index = index_of(collection)
    start = time.perf_counter()
    library = libraries.SubstructLibrary(libraries.MolHolder(), libraries.PatternHolder())
    for line in NCI.read_text().splitlines():
        if molecule := chem.MolFromSmiles(line.split()[0]):
            library.AddMol(molecule)
    print(f"{len(library)} molecules; RDKit read them and built its library in {time.perf_counter() - start:.2f} s")
    for name, texts in pattern_sets().items():
        batch = FOLDER / "batch.smarts"
        batch.write_text("\n".join(texts) + "\n")
        patterns = [chem.MolFromSmarts(text) for text in texts]
        times = []
        for _ in range(3 if len(texts) < 50 else 1):
            start = time.perf_counter()
            theirs = [library.GetMatches(one, useChirality=False, numThreads=1, maxResults=len(library))
                      for one in patterns]
            times.append(time.perf_counter() - start)
        indexed = median_run(3, "query", index, batch, "--containing", "--json")
        plain = run("query", collection, batch, "--containing", "--json")
        agreed = min(sum(sorted(their) == [match["position"] for match in json.loads(line)["matches"]]
                         for their, line in zip(theirs, ours.output.splitlines())) for ours in (indexed, plain))
        print(f"{name}: {len(texts)} patterns, {agreed} with RDKit's matches, {sum(map(len, theirs))} matches; "
              f"RDKit {statistics.median(times) * 1e3:.0f} ms, index {indexed.seconds * 1e3:.0f} ms, "
              f"SMILES file {plain.seconds * 1e3:.0f} ms")


def scale() -> None:
    count = sys.argv[4]
    index = index_of(parts(f"parts-{count}", "--count", count))
    query = parts("query-large", "--features", "14", "--seed", "3")
    for question in (["--containing"], ["--containing", "--induced"], ["--equal"], ["--max-distance", "3"]):
        done = median_run(3, "query", index, query, *question, "--json")
        print(f"{count} graphs, {' '.join(question)}: {len(done.report['matches'])} matches of "
              f"{done.report['stats']['candidates']} candidates, {done.seconds * 1e3:.0f} ms, {done.megabytes:.0f} MB")


if __name__ == "__main__":
    EXPERIMENTS = {"thesis": thesis, "recall": recall, "molecules": molecules, "scale": scale}
    if len(sys.argv) < 4 or sys.argv[1] not in EXPERIMENTS:
        sys.exit(__doc__)
    COMMAND, FOLDER = sys.argv[2], Path(sys.argv[3])
    FOLDER.mkdir(parents=True, exist_ok=True)
    EXPERIMENTS[sys.argv[1]]()
