"""The Python package beside NetworkX."""
import itertools
import math
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
from pathlib import Path

import igraph
import networkx as nx
import pytest
from networkx.algorithms import isomorphism

import graphmatch

EXAMPLES = Path(__file__).resolve().parents[2] / "instances" / "examples"
SAME_LABEL = isomorphism.categorical_node_match("label", None)


def random_graph(rng, size, directed):
    graph = nx.gnp_random_graph(size, rng.uniform(0.2, 0.7), seed=rng, directed=directed)
    for data in itertools.chain(graph.nodes.values(), graph.edges.values()):
        data["label"] = rng.choice("aaab")
    return nx.relabel_nodes(graph, {v: ("node", v) for v in graph})


def random_pairs(count, first_size, second_size):
    rng = random.Random(1)
    for _ in range(count):
        directed = rng.random() < 0.4
        yield random_graph(rng, first_size, directed), random_graph(rng, second_size, directed)


def matcher(large, small):
    kind = isomorphism.DiGraphMatcher if large.is_directed() else isomorphism.GraphMatcher
    return kind(large, small, SAME_LABEL, SAME_LABEL)


def as_set(mappings, invert=False):
    return {frozenset((v, u) if invert else (u, v) for u, v in mapping.items()) for mapping in mappings}


def hard_pair():
    return nx.gnp_random_graph(20, 0.3, seed=1), nx.gnp_random_graph(100, 0.5, seed=2)


def test_subgraphs_are_those_of_networkx():
    for pattern, target in random_pairs(60, 3, 8):
        induced = as_set(matcher(target, pattern).subgraph_isomorphisms_iter(), invert=True)
        assert as_set(graphmatch.iter_sub(pattern, target, induced=True)) == induced
        plain = as_set(matcher(target, pattern).subgraph_monomorphisms_iter(), invert=True)
        assert graphmatch.sub(pattern, target, count=True).count == len(plain)
        assert bool(graphmatch.sub(pattern, target)) == bool(plain)


def test_isomorphisms_are_those_of_networkx():
    for first, second in random_pairs(60, 5, 5):
        assert bool(graphmatch.iso(first, second)) == matcher(first, second).is_isomorphic()
        assert as_set(graphmatch.iter_iso(first, first)) == as_set(matcher(first, first).isomorphisms_iter())


def test_edit_distance_is_that_of_networkx():
    for first, second in random_pairs(12, 4, 5):
        first, second = first.to_undirected(), second.to_undirected()
        result = graphmatch.ged(first, second)
        assert result.objective == nx.graph_edit_distance(first, second, SAME_LABEL, SAME_LABEL)
        assert sum(edit.cost for edit in result.edits) == result.objective
        assert all(edit.first in first for edit in result.edits if edit.element == "node" and edit.first)


def test_common_subgraph_is_the_largest_that_networkx_finds():
    for first, second in random_pairs(20, 5, 6):
        largest = max(size for size in range(6) for nodes in itertools.combinations(first, size)
                      if matcher(second, first.subgraph(nodes)).subgraph_is_isomorphic())
        result = graphmatch.mcs(first, second)
        assert (result.status, result.objective, len(result.mapping)) == ("optimal", largest, largest)


def test_similarity_lists_partners():
    result = graphmatch.sim(EXAMPLES / "beams-one-wall.csv", str(EXAMPLES / "beams-two-walls.csv"))
    assert (result.objective, result.similarity, result.mapping["5"]) == (24, 24 / 33, ["e", "f"])


def test_weighted_takes_any_difference():
    first, second = nx.Graph(), nx.Graph()
    first.add_weighted_edges_from([("a", "b", 1), ("b", "c", 5)])
    second.add_weighted_edges_from([(1, 2, 8), (2, 3, 1)])
    assert graphmatch.weighted(first, second).mapping == {"a": 3, "b": 2, "c": 1}
    assert graphmatch.weighted(first, second, difference="square").objective == 9
    assert graphmatch.weighted(first, second, difference=lambda d: abs(d) ** 3).objective == 27


def test_automorphisms_are_those_of_networkx():
    for graph, _ in random_pairs(30, 6, 0):
        every = list(matcher(graph, graph).isomorphisms_iter())
        group = graphmatch.automorphisms(graph)
        assert group.order == len(every)
        assert set(map(frozenset, group.orbits)) == {frozenset(one[node] for one in every) for node in graph}
        assert all({node: node for node in graph} | moved in every for moved in group.generators)
        assert bool(group.generators) == (len(every) > 1)
    star = nx.star_graph(30)
    nx.set_node_attributes(star, {node: node for node in star}, "label")
    assert graphmatch.automorphisms(star, labels="ignore").order == math.factorial(30)
    with pytest.raises(TimeoutError):
        graphmatch.automorphisms(star, time_limit=0)


def test_igraph_and_counts_of_any_size():
    assert graphmatch.iso(igraph.Graph.Famous("Petersen"), nx.petersen_graph(), count=True).count == 120
    assert graphmatch.sub(nx.empty_graph(2000), nx.empty_graph(2000), count=True).count == math.factorial(2000)


def test_constraints_and_predicates_use_the_callers_nodes():
    pattern, target = nx.path_graph("ab"), nx.path_graph([1, "1", (2,), 2.5])
    assert graphmatch.sub(pattern, target, pins={"a": "1"}, forbid=[("b", 1)]).mapping == {"a": "1", "b": (2,)}
    assert graphmatch.sub(pattern, target, allowed={"a": [2.5, 1]}, order=[("a", "b")]).mapping == {"a": 1, "b": "1"}
    pattern.edges["a", "b"]["length"] = 2.04
    nx.set_edge_attributes(target, dict(zip(target.edges, [1, 2, 3])), "length")
    near = graphmatch.iter_sub(pattern, target, edge_match=lambda e, f: abs(e["length"] - f["length"]) < 0.1)
    assert [set(mapping.values()) for mapping in near] == [{"1", (2,)}] * 2


def test_several_label_attributes_mean_what_they_do_in_a_file(tmp_path):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: {"x": 1, "y": 2}, 1: {"x": 2, "y": 1}})
    nx.write_graphml(graph, tmp_path / "graph.graphml")
    assert graphmatch.iso(graph, tmp_path / "graph.graphml", node_label=["x", "y"], count=True).count == 1


@pytest.mark.parametrize("error, options", [
    (ValueError, {"search": "best"}), (ValueError, {"pins": {0: 9}}), (ValueError, {"node_label": "colour"}),
    (ValueError, {"morphism": "any"}), (ValueError, {"threads": 0}), (TypeError, {"time_limit": "soon"}),
    (TypeError, {"timeout": 1}), (ZeroDivisionError, {"node_match": lambda a, b: 1 / 0})])
def test_mistakes_raise_ordinary_exceptions(error, options):
    with pytest.raises(error):
        graphmatch.sub(nx.path_graph(2), nx.path_graph(3), **options)


def test_bad_graphs_raise_ordinary_exceptions():
    for error, graph in [(FileNotFoundError, "absent.csv"), (TypeError, [(0, 1)])]:
        with pytest.raises(error):
            graphmatch.iso(graph, nx.path_graph(2))


def random_multigraph(rng, size, edges, directed):
    graph = nx.empty_graph(size, nx.MultiDiGraph if directed else nx.MultiGraph)
    graph.add_edges_from((rng.randrange(size), rng.randrange(size)) for _ in range(edges))
    return graph


def test_multigraphs_are_as_in_networkx():
    rng = random.Random(2)
    for turn in range(40):
        pattern, target = (random_multigraph(rng, *shape, turn % 2) for shape in [(3, 3), (4, 9)])
        kind = isomorphism.MultiDiGraphMatcher if turn % 2 else isomorphism.MultiGraphMatcher
        assert as_set(graphmatch.iter_iso(target, target)) == as_set(kind(target, target).isomorphisms_iter())
        fitting = [images for images in itertools.permutations(target, 3) if all(
            pattern.number_of_edges(a, b) <= target.number_of_edges(images[a], images[b]) for a, b in pattern.edges())]
        assert graphmatch.sub(pattern, target, count=True).count == len(fitting)
        assert graphmatch.sub(pattern, igraph.Graph.from_networkx(target), count=True).count == len(fitting)


def test_parallel_edges_count_unless_they_are_merged():
    ring = nx.MultiGraph([(0, 1), (2, 3), (4, 5), *nx.cycle_graph(6).edges])
    assert graphmatch.iso(ring, ring, count=True).count == 6
    assert graphmatch.iso(ring, nx.cycle_graph(6), count=True, merge_parallel=True).count == 12
    assert graphmatch.ged(nx.MultiDiGraph(["aa", "aa", "ab", "ab"]), nx.DiGraph(["xy"])).objective == 3
    assert [match.name for match in graphmatch.query([nx.cycle_graph(6), ring], ring).matches] == ["1"]
    roads = nx.MultiGraph([("a", "b", "old", {"label": "lane"}), ("a", "b", "new", {"label": "motorway"})])
    [edit] = graphmatch.ged(roads, nx.Graph([(1, 2, {"label": "lane"})])).edits
    assert (edit.operation, edit.first, edit.first_key) == ("delete", ("a", "b"), "new")


def test_running_out_of_memory_raises_memory_error():
    program = ("import graphmatch, networkx as nx, resource\n"
               "graph = nx.path_graph(30000)\n"
               "room = int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize() + (64 << 20)\n"
               "resource.setrlimit(resource.RLIMIT_AS, (room, room))\n"
               "try:\n"
               "    graphmatch.sub(graph, graph, search='ullmann')\n"
               "except MemoryError:\n"
               "    print(graphmatch.ged(nx.path_graph(3), nx.cycle_graph(3)).objective)")
    run = subprocess.run([sys.executable, "-c", program], timeout=60, capture_output=True, text=True,
                         env={**os.environ, "MALLOC_ARENA_MAX": "1"})
    assert run.stdout == "1.0\n", run.stderr


def test_a_predicate_sees_merged_edges_as_it_does_in_a_file(tmp_path):
    graph = nx.MultiGraph([(0, 1, {"weight": 1, "colour": "red"}), (0, 1, {"weight": 2})])
    nx.write_graphml(graph, tmp_path / "graph.graphml")
    assert graphmatch.iso(graph, tmp_path / "graph.graphml", merge_parallel=True,
                          edge_match=lambda *both: all((e["weight"], e["colour"]) == (2, "red") for e in both))


def test_results_can_be_pickled():
    result = graphmatch.ged(nx.path_graph(3), nx.cycle_graph(4))
    assert pickle.loads(pickle.dumps(result)) == result


def test_iteration_is_lazy_and_says_when_it_was_cut_short():
    assert len(list(itertools.islice(graphmatch.iter_sub(*hard_pair()), 5))) == 5
    with pytest.raises(TimeoutError):
        for _ in graphmatch.iter_sub(*hard_pair(), time_limit=0.1):
            pass
    assert graphmatch.sub(*hard_pair(), count=True, time_limit=0.1).status == "unknown"


def test_an_unfinished_iterator_lets_the_interpreter_end():
    program = ("import graphmatch, networkx as nx\n"
               "clique = nx.complete_graph(20)\n"
               "found = graphmatch.iter_iso(clique, clique, node_match=lambda a, b: True)\n"
               "next(found)")
    assert subprocess.run([sys.executable, "-c", program], timeout=60).returncode == 0


def test_ctrl_c_arrives_from_a_thread_that_needs_the_lock():
    pair = hard_pair()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        graphmatch.sub(*pair, count=True)
    signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize("options", [{"kind": "near"}, {"measure": "sim"}, {"kind": "equal", "nearest": 1},
                                     {"kind": "equal", "induced": True}, {"nearest": 1, "induced": True},
                                     {"node_del_cost": 2}, {"nearest": 1, "edges": True}])
def test_a_query_refuses_options_that_it_would_ignore(options):
    with pytest.raises(ValueError):
        graphmatch.query([nx.path_graph(3)], nx.path_graph(2), **options)


def test_an_index_names_graphs_by_the_text_of_their_keys(tmp_path):
    index = graphmatch.Index(tmp_path / "paths.index")
    index.add({size: nx.path_graph(size) for size in (2, 3)})
    assert [match.name for match in index.query(nx.path_graph(3)).matches] == ["3"]


def test_an_index_answers_as_the_graphs_in_memory_do(tmp_path):
    graphs = {"path": nx.path_graph(4), "cycle": nx.cycle_graph(4), "clique": nx.complete_graph(4)}
    index = graphmatch.Index(tmp_path / "shapes.index")
    index.add(graphs)
    for collection in (graphs, index):
        def names(*arguments, **options):
            return [match.name for match in graphmatch.query(collection, *arguments, **options).matches]
        assert names(nx.cycle_graph(4)) == ["cycle", "clique"]
        assert names(nx.cycle_graph(4), "contained-in") == ["path", "cycle"]
        assert names(nx.cycle_graph(4), nearest=2) == ["cycle", "path"]
    assert set(graphmatch.query(graphs, nx.cycle_graph("abc")).matches[0].mapping.values()) < {0, 1, 2, 3}
    index.remove("cycle")
    assert len(index) == 2 and not index.query(nx.cycle_graph(4), "equal").matches
    with pytest.raises(ValueError):
        index.remove("cycle")
