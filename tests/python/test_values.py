"""Python's values beside the same values in files."""
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import pytest

import graphmatch


def labelled(*values):
    graph = nx.path_graph(len(values))
    nx.set_node_attributes(graph, dict(enumerate(values)), "label")
    return graph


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
