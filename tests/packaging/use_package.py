"""use_package.py EXAMPLES: uses the installed package, and prints its answers and the libraries that it loaded."""
import json
import re
import sys
import tempfile
from pathlib import Path


def libraries():
    return set(re.findall(r" (/.*\.so.*)$", Path("/proc/self/maps").read_text(), re.M))


def main(examples, scratch):
    before = libraries()
    import graphmatch
    ring, petersen = scratch / "ring.dot", examples / "petersen.lad"
    ring.write_text("graph { a -- b -- c -- d -- e -- a }")
    index = graphmatch.Index(scratch / "index")
    index.add(examples / "floor-plans.tve")
    report = {"sub": graphmatch.sub(examples / "pentagon.csv", petersen, count=True).count,
              "dot": graphmatch.sub(ring, petersen, count=True).count,
              "index": len(graphmatch.query(index, examples / "kitchen-corner.csv").matches),
              "order": graphmatch.automorphisms(petersen).order}
    report["libraries"] = sorted(path for path in libraries() - before if "lib-dynload" not in path)
    print(json.dumps(report))


with tempfile.TemporaryDirectory() as folder:
    main(Path(sys.argv[1]), Path(folder))
