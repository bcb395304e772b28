"""Python's values beside the same values in files."""
import json
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import pytest

import graphmatch

VALUES = [1.0, -0.0, 2.5, 1e-4, 1e-7, 1e15, 1e22, 7, True, False, "1.0", "e\u0301", float("nan"), float("inf")]


def write_json(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph)))


def labelled(*values):
    graph = nx.path_graph(len(values))
    nx.set_node_attributes(graph, dict(enumerate(values)), "label")
    return graph


@pytest.mark.parametrize("value", VALUES, ids=repr)
@pytest.mark.parametrize("name, write", [("graph.graphml", nx.write_graphml), ("graph.json", write_json)])
def test_a_graph_is_isomorphic_to_its_own_file(tmp_path, name, write, value):
    graph = nx.path_graph(2)
    graph.nodes[0]["label"] = graph.edges[0, 1]["label"] = value
    write(graph, tmp_path / name)
    assert graphmatch.iso(graph, tmp_path / name, count=True).count == (1 if value == value else 2)


def test_nodes_have_the_same_names_in_json_and_graphml(tmp_path):
    graph = nx.path_graph([("a", 1), (2,), (0, ("it's", 1.5)), True, 2.0, "plain"])
    nx.write_graphml(graph, tmp_path / "graph.graphml")
    write_json(graph, tmp_path / "graph.json")
    for name in ("graph.graphml", "graph.json"):
        assert {node: str(node) for node in graph} in graphmatch.iter_iso(graph, tmp_path / name)


def test_equal_values_are_one_label_and_others_are_not():
    assert graphmatch.iso(labelled(1, 2.5, 10 ** 22, "\u00e9"),
                          labelled(Decimal("1.00"), Fraction(5, 2), 1e22, "e\u0301"))
    for one, other in [(2 ** 70, 2 ** 70 + 1), (Decimal("0.1"), Decimal("0.10000000000000000001")), ((1, 2), (2, 1))]:
        assert not graphmatch.iso(labelled(one), labelled(other))


def test_numpy_scalars_are_plain_values():
    numpy = pytest.importorskip("numpy")
    assert graphmatch.iso(labelled(numpy.bool_(True), numpy.float32(0.1), numpy.int64(3)), labelled(True, 0.1, 3))


def test_any_kind_of_number_is_a_weight():
    first = nx.Graph([(0, 1, {"weight": Decimal("1.25")}), (1, 2, {"weight": Fraction(7, 2)})])
    second = nx.Graph([(0, 1, {"weight": 3}), (1, 2, {"weight": 1})])
    assert graphmatch.weighted(first, second).objective == 0.75


def test_igraph_gives_cyclic_orders_too():
    star = nx.star_graph(["hub", 3, 2, 1, 0])
    nx.set_node_attributes(star, {leaf: ["hub"] for leaf in range(4)} | {"hub": [0, 2, 1, 3]}, "order")
    by_index = igraph.Graph.Star(5)
    by_index.vs["order"] = [[4, 2, 3, 1], [0], [0], [0], [0]]
    by_name = igraph.Graph.Star(5)
    by_name.vs["name"] = list("habcd")
    by_name.vs["order"] = [list("dbca"), ["h"], ["h"], ["h"], ["h"]]
    for graph in (by_index, by_name, igraph.Graph.from_networkx(star)):
        assert graphmatch.iso(star, graph, ordered=True, count=True).count == 4
        assert graphmatch.iso(star, graph, ordered=True, pins={0: 4}).mapping == {"hub": 0, 0: 4, 2: 2, 1: 3, 3: 1}
