"""graphmatch as a MiniZinc solver. The oracle is the same model, decomposed, under Gecode."""
import random
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DECISIONS = ["subgraph_isomorphism", "induced_subgraph_isomorphism", "graph_isomorphism"]
OPTIMA = {"common_subgraph": "maximize", "graph_edit_cost": "minimize", "weighted_matching": "minimize",
          "graph_similarity": "maximize"}
COMPLETE = "=========="


@pytest.fixture
def minizinc(build, tmp_path):
    def run(model, *flags, decomposed=False):
        (tmp_path / "model.mzn").write_text('include "graphmatch.mzn";\n' + model)
        solver = ["gecode", "-I", ROOT / "minizinc/library"] if decomposed else [build / "minizinc/graphmatch.msc"]
        return subprocess.run(["minizinc", "--solver", *solver, *flags, tmp_path / "model.mzn"], text=True,
                              capture_output=True)
    return run


def lines(done):
    assert done.returncode == 0, done.stderr
    return [line for line in done.stdout.splitlines() if line != "----------"]


def written(labels, edges):
    return f"{labels}, array2d(1..{len(edges)}, 1..3, {[cell for edge in edges for cell in edge]})"


def random_graphs(name, directed):
    """The first is an induced part of the second, so that there are solutions. Only directed ones have many labels."""
    rng = random.Random(name)
    size = {"graph_similarity": 3, "subgraph_isomorphism": 6, "induced_subgraph_isomorphism": 6}.get(name, 4)
    first_size = size if name in ("graph_isomorphism", "weighted_matching") else size * 3 // 4
    choices = [0, 0, 0, 1, 2] if directed or name == "weighted_matching" else [0]

    def graph(n):
        return ([rng.choice(choices) for _ in range(n)],
                [(u, v, rng.choice(choices)) for u in range(1, n + 1) for v in range(1 if directed else u + 1, n + 1)
                 if rng.random() < (0.2 if u == v else 0.6)])
    labels, edges = graph(size)
    part = labels[:first_size], [edge for edge in edges if max(edge[:2]) <= first_size]
    first = part if name in DECISIONS else graph(first_size)
    return f"{written(*first)}, {written(labels, edges)}, {str(directed).lower()}", first_size, size


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("name", DECISIONS)
def test_all_solutions_by_our_search_and_by_our_propagator(minizinc, name, directed):
    graphs, rows, columns = random_graphs(name, directed)
    model = (f"array[1..{rows}] of var 0..{columns + 1}: x; var 0..2: slack; constraint {name}({graphs}, x);"
             'constraint (x[1] + x[2] + slack) mod 3 != 0; output ["\\(x) \\(slack)\\n"];')
    expected = sorted(lines(minizinc(model, "-a", decomposed=True)))
    assert len(expected) > 1
    assert sorted(lines(minizinc(model, "-a"))) == expected
    in_order = "solve :: int_search(x ++ [slack], input_order, indomain_min) satisfy;"
    assert lines(minizinc(model + in_order, "-a")) == [line for line in expected if line != COMPLETE] + [COMPLETE]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("name", OPTIMA)
def test_each_mapping_has_its_value_and_the_search_finds_the_best(minizinc, name, directed):
    graphs, rows, columns = random_graphs(name, directed)
    model = (f"array[1..{rows}, 1..{columns}] of var bool: x; constraint x[1, 1] != x[2, 2];"
             if name == "graph_similarity" else f"array[1..{rows}] of var 0..{columns}: x; constraint x[1] > x[2];")
    model += f'var int: value; constraint {name}({graphs}, x, value); output ["\\(value) \\(x)\\n"];'
    expected = sorted(lines(minizinc(model, "-a", decomposed=True)))
    assert sorted(lines(minizinc(model, "-a"))) == expected
    values = [int(line.split()[0]) for line in expected if line != COMPLETE]
    *_, best, end = lines(minizinc(model + f"solve {OPTIMA[name]} value;"))
    assert best in expected and end == COMPLETE
    assert int(best.split()[0]) == (max(values) if OPTIMA[name] == "maximize" else min(values))


PATH_IN_RING = ("subgraph_isomorphism(unlabelled(3), [|1, 2|2, 3|], unlabelled(5), [|1, 2|2, 3|3, 4|4, 5|5, 1|], "
                "false, {})")
PATH = "array[1..3] of var 1..5: x; constraint " + PATH_IN_RING.format("x") + ";"


@pytest.mark.parametrize("model", [
    PATH + 'var 0..3: y; constraint y < x[2]; var int: z = x[1] * y - x[3]; solve maximize z; output ["\\(z)\\n"];',
    PATH + "constraint x[1] * x[2] = 7 + x[3] * 4;",
    PATH + "array[1..3] of var 1..5: y; constraint " + PATH_IN_RING.format("y") +
    '; constraint x[3] = y[1]; solve minimize sum(x) - sum(y); output ["\\(sum(x) - sum(y))\\n"];',
    "array[1..3] of var 1..5: x; constraint not " + PATH_IN_RING.format("x") +
    '; constraint x[1] < x[2] /\\ x[2] < x[3]; solve minimize sum(x); output ["\\(x)\\n"];',
    "array[1..2] of var 0..2: x; var int: n;"
    "constraint common_subgraph([0, 0], [|1, 2|], [0, 0], [|1, 2|], false, x, n);"
    'constraint n + x[1] < 3; solve maximize n; output ["\\(n)\\n"];',
], ids=["objective", "unsatisfiable", "two globals", "negated", "constrained value"])
def test_other_shapes_of_model(minizinc, model):
    assert lines(minizinc(model))[-2:] == lines(minizinc(model, decomposed=True))[-2:]


def test_standard_flags(minizinc):
    found = lines(minizinc(PATH, "-n", "3", "-p", "2", "-r", "7", "-s", "-f"))
    assert sum(line.startswith("x = ") for line in found) == 3
    assert COMPLETE not in found and "%%%mzn-stat: solutions=3" in found


def test_a_bad_graph_is_refused(minizinc):
    done = minizinc(PATH.replace("4, 5|5, 1", "4, 6"))
    assert done.returncode != 0 and "an edge names a vertex outside 1..5" in done.stderr
