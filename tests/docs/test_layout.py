"""The tree is laid out as docs/architecture.md says."""
import graphlib
import re
from collections import Counter, defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAYERS = re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs/architecture.md").read_text(), re.M)
LIBRARY = LAYERS[:LAYERS.index("cli")]
PUBLIC = sorted(str(header.relative_to(ROOT)) for layer in LIBRARY for header in (ROOT / layer).glob("*.hpp"))
RELEASED = (ROOT / "tests/release/headers.txt").read_text().split()
NEED_GECODE = {"model/variables.hpp", "model/constraints.hpp", "search/modelling.hpp"}
MOST_FILES_IN_A_FOLDER = 20


def includes(path):
    return re.findall(r'#include [<"](.+)[>"]', path.read_text())


def own_includes(path):
    return [Path(name).relative_to("graphmatch") for name in includes(path) if re.match(r"graphmatch/\w+/", name)]


def is_forward(path):
    """A released header whose contents have moved only includes them, and nothing of ours includes it."""
    return str(path.relative_to(ROOT)) in RELEASED and "namespace" not in path.read_text()


def sources(layers):
    return [source for layer in layers for source in (ROOT / layer).rglob("*.[ch]pp")]


def test_a_folder_includes_only_those_above_it():
    assert LAYERS[0] == "support" and "cli" in LAYERS
    for depth, layer in enumerate(LAYERS):
        for source in sources([layer]):
            assert '#include "' not in source.read_text(), source
            for used in own_includes(source):
                assert used.parts[0] in LAYERS[:depth + 1] or is_forward(source), source
                assert not is_forward(ROOT / used) or str(used) in NEED_GECODE, source


def test_subfolders_include_each_other_without_a_cycle():
    """Each folder's subfolders are compared among themselves, at every depth."""
    needs = defaultdict(set)
    for source in sources(LAYERS):
        own = source.relative_to(ROOT).parent.parts
        for used in own_includes(source):
            other = used.parent.parts
            depth = next((i + 1 for i, pair in enumerate(zip(own, other)) if pair[0] != pair[1]), 0)
            if depth > 1:
                needs["/".join(own[:depth])].add("/".join(other[:depth]))
    assert "search/engines" in needs["search/sub"]
    graphlib.TopologicalSorter(needs).prepare()


def test_no_folder_holds_more_than_a_glance_takes_in():
    counts = Counter(source.parent for source in sources(LAYERS + ["tests"]))
    assert {folder: count for folder, count in counts.items() if count > MOST_FILES_IN_A_FOLDER} == {}


def test_the_headers_at_the_top_of_a_folder_are_the_public_ones():
    assert set(RELEASED) <= set(PUBLIC)
    opens = re.compile(r"^namespace graphmatch \{\n(?!namespace internal|(class|struct) \w+;\n\})", re.M)
    for header in sources(LIBRARY):
        if header.suffix == ".hpp" and opens.search(header.read_text()):
            assert str(header.relative_to(ROOT)) in PUBLIC


def test_public_headers_need_no_others_and_only_modelling_needs_gecode():
    for header in PUBLIC:
        own = {str(used) for used in own_includes(ROOT / header)}
        assert own <= set(PUBLIC), header
        foreign = [name for name in includes(ROOT / header) if "/" in name and not name.startswith("graphmatch/")]
        assert header in NEED_GECODE or not (foreign or own & NEED_GECODE), header
