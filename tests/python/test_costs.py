"""Costs, weights, objectives and all optima, beside NetworkX and brute force."""
import itertools
import random
from collections import defaultdict

import networkx as nx
import pytest

import graphmatch


def random_pairs(count, first_size, second_size):
    rng = random.Random(3)
    for _ in range(count):
        pair = [nx.gnp_random_graph(size, rng.uniform(0.3, 0.8), seed=rng) for size in (first_size, second_size)]
        for graph in pair:
            for data in itertools.chain(graph.nodes.values(), graph.edges.values()):
                data.update(label=rng.choice("aab"), size=rng.randint(1, 6) / 2)
        yield pair


def same_label(one, other):
    return one["label"] == other["label"]


def as_set(mappings):
    listed = [frozenset(mapping.items()) for mapping in mappings]
    assert len(set(listed)) == len(listed)
    return set(listed)


def test_cost_functions_mean_what_they_do_in_networkx():
    costs = {"node_subst_cost": lambda a, x: abs(a["size"] - x["size"]), "node_del_cost": lambda a: a["size"],
             "node_ins_cost": lambda x: 2 * x["size"], "edge_subst_cost": lambda e, f: 0.5 * (e["size"] > f["size"]),
             "edge_del_cost": lambda e: e["size"] / 4, "edge_ins_cost": lambda f: f["size"] / 2}
    for first, second in random_pairs(8, 4, 4):
        result = graphmatch.ged(first, second, **costs)
        assert result.objective == nx.graph_edit_distance(first, second, **costs)
        assert sum(edit.cost for edit in result.edits) == result.objective


def test_numbers_and_dictionaries_cost_what_their_functions_do():
    for first, second in random_pairs(8, 4, 5):
        by_table = graphmatch.ged(first, second, node_subst_cost={("a", "b"): 0.25}, node_del_cost=3,
                                  node_ins_cost=defaultdict(lambda: 2, b=0.5), edge_subst_cost=0.75,
                                  edge_del_cost={"a": 4}, edge_ins_cost=1.5)
        assert by_table.objective == graphmatch.ged(
            first, second, node_subst_cost=lambda a, x: 0 if same_label(a, x) else 0.25, node_del_cost=lambda a: 3,
            node_ins_cost=lambda x: 0.5 if x["label"] == "b" else 2,
            edge_subst_cost=lambda e, f: 0 if same_label(e, f) else 0.75,
            edge_del_cost=lambda e: 4 if e["label"] == "a" else 1, edge_ins_cost=lambda f: 1.5).objective


def test_arguments_go_before_a_cost_file(tmp_path):
    (tmp_path / "costs.csv").write_text("vertex,insert,5\nedge,insert,7\n")
    assert graphmatch.ged(nx.path_graph(1), nx.path_graph(2), costs=tmp_path / "costs.csv",
                          edge_ins_cost=2).objective == 7


def test_a_collection_is_measured_as_its_pairs_are(tmp_path):
    graphs = [graph for pair in random_pairs(3, 3, 5) for graph in pair]
    index = graphmatch.Index(tmp_path / "graphs.index")
    index.add(dict(enumerate(graphs)))
    costs = {"node_del_cost": {"a": 3}, "edge_ins_cost": 0.5}
    expected = [[graphmatch.ged(one, other, **costs).objective for other in graphs] for one in graphs]
    for collection in (graphs, index):
        assert graphmatch.distances(collection, **costs) == graphmatch.Distances(
            "complete", list("012345"), expected, expected)
        nearest = graphmatch.query(collection, graphs[1], nearest=3, **costs).matches
        assert [match.distance for match in nearest] == sorted(expected[1])[:3]
    assert graphmatch.distances([nx.path_graph(4), nx.cycle_graph(4)], "mcs", edges=True).distances[0] == [0, 0.25]
    stopped = graphmatch.distances(graphs, pair_time_limit=0)
    assert stopped.status == "partial" and stopped.bounds[0][1] < stopped.distances[0][1]
    for error, options in [(TypeError, {"node_del_cost": len}), (ValueError, {"connected": True}),
                           (ValueError, {"measure": "sim", "edge_ins_cost": 2})]:
        with pytest.raises(error):
            graphmatch.distances(graphs, **options)


def test_networkxs_limits_and_roots():
    path, ring = nx.path_graph(3), nx.cycle_graph(4)
    assert graphmatch.ged(path, ring, upper_bound=9, timeout=60).objective == 3
    assert graphmatch.ged(path, ring, upper_bound=2).status == "unsatisfiable"
    assert not list(graphmatch.iter_ged(path, ring, upper_bound=2))
    assert graphmatch.ged(path, path, roots=(0, 1)).objective == nx.graph_edit_distance(path, path, roots=(0, 1))


@pytest.mark.parametrize("error, options", [
    (ValueError, {"node_del_cost": -1}), (ValueError, {"edge_ins_cost": lambda f: float("nan")}),
    (ValueError, {"node_ins_cost": {"a": -1}}), (TypeError, {"node_del_cost": "1"}),
    (TypeError, {"node_subst_cost": {"a": 1}}), (TypeError, {"node_ins_cost": lambda x: None}),
    (KeyError, {"node_del_cost": lambda a: a["absent"]}), (ValueError, {"timeout": 1, "time_limit": 1}),
    (ValueError, {"upper_bound": 1, "max_distance": 1})])
def test_bad_costs_raise_ordinary_exceptions(error, options):
    with pytest.raises(error):
        graphmatch.ged(nx.path_graph(2), nx.path_graph(3), **options)


def test_all_optimal_edit_paths_are_those_of_networkx():
    for first, second in random_pairs(10, 3, 4):
        paths, cost = nx.optimal_edit_paths(first, second, same_label, same_label)
        ours = list(graphmatch.iter_ged(first, second))
        assert as_set(path.mapping for path in ours) == {
            frozenset(pair for pair in pairs if None not in pair) for pairs, _ in paths}
        assert all(path.cost == cost == sum(edit.cost for edit in path.edits) for path in ours)


@pytest.mark.parametrize("connected", [False, True])
def test_all_maximum_common_subgraphs(connected):
    for first, second in random_pairs(10, 4, 5):
        common = [mapping for size in range(1, 5) for nodes in itertools.combinations(first, size)
                  if not connected or nx.is_connected(first.subgraph(nodes))
                  for mapping in nx.isomorphism.GraphMatcher(second, first.subgraph(nodes), same_label,
                                                             same_label).subgraph_isomorphisms_iter()]
        largest = [{a: x for x, a in mapping.items()} for mapping in common if len(mapping) == len(common[-1])]
        assert as_set(graphmatch.iter_mcs(first, second, connected=connected)) == as_set(largest)


def test_a_list_of_optima_says_when_it_was_cut_short():
    with pytest.raises(TimeoutError):
        list(graphmatch.iter_mcs(nx.gnp_random_graph(60, 0.5, seed=1), nx.gnp_random_graph(60, 0.5, seed=2),
                                 time_limit=0.05))


def test_weights_agree_in_all_their_forms(tmp_path):
    (tmp_path / "weights.csv").write_text("kind,label,weight\nvertex,a,2.5\nedge,,0.5\n")
    for first, second in random_pairs(6, 4, 4):
        expected = graphmatch.sim(first, second, weights=tmp_path / "weights.csv")
        for weights in [{"node_weight": {"a": 2.5}, "edge_weight": 0.5},
                        {"node_weight": lambda a: 2.5 if a["label"] == "a" else 1, "weights": lambda e: 0.5},
                        {"weights": defaultdict(lambda: 0.5), "node_weight": {"a": 2.5, "b": 1}}]:
            result = graphmatch.sim(first, second, **weights)
            assert (result.objective, result.similarity) == (expected.objective, expected.similarity)
    assert graphmatch.sim(first, first, weights=1 / 3).similarity == 1


def test_the_best_occurrences_are_the_first_of_all_in_order():
    for pattern, target in random_pairs(10, 3, 6):
        def value(mapping):
            return (sum(pattern.nodes[a]["size"] * target.nodes[x]["size"] for a, x in mapping.items()) +
                    sum(size * target.edges[mapping[a], mapping[b]]["size"]
                        for a, b, size in pattern.edges(data="size")))
        values = sorted(map(value, graphmatch.iter_sub(pattern, target, labels="ignore")))
        result = graphmatch.sub(pattern, target, labels="ignore", minimize="size", best=4)
        assert [(value(one.mapping), one.objective) for one in result.ranking] == list(zip(values[:4], values))
        greatest = graphmatch.sub(pattern, target, labels="ignore", maximize="size")
        assert (greatest.objective, greatest.ranking) == (max(values, default=None), None)


def test_the_cheapest_isomorphism():
    first, second = (nx.Graph([(0, 1, {"cost": one}), (1, 2, {"cost": other})]) for one, other in [(1, 2), (3, 5)])
    assert [ranked.objective for ranked in graphmatch.iso(first, second, minimize="cost", best=9).ranking] == [11, 13]
    for options in [{"best": 2}, {"minimize": "cost", "maximize": "cost"}, {"minimize": "cost", "count": True},
                    {"maximize": "absent"}]:
        with pytest.raises(ValueError):
            graphmatch.iso(first, second, **options)
