"""The census, prepared targets and shards."""
import itertools
import pickle

import networkx as nx
import pytest

import graphmatch


@pytest.mark.parametrize("directed, size", [(False, 4), (True, 3)])
def test_a_census_counts_the_node_sets_that_induce_each_pattern(directed, size):
    graph = nx.relabel_nodes(nx.gnp_random_graph(8, 0.4, seed=1, directed=directed), str)
    census = graphmatch.census(graph, size, per_node=True)
    assert len(census.patterns) == (13 if directed else 6)
    for place, pattern in enumerate(census.patterns):
        shape = type(graph)(pattern.edges)
        images = [mapping for nodes in itertools.combinations(graph, size)
                  if (mapping := graphmatch.iso(shape, graph.subgraph(nodes)).mapping)]
        assert pattern.count == len(images)
        for node in graph:
            orbits = [pattern.orbits[a] for mapping in images for a, x in mapping.items() if x == node]
            assert census.by_pattern[node][place] == len(orbits)
            assert all(census.by_orbit[node][orbit] == orbits.count(orbit) for orbit in pattern.orbits)
    assert pickle.loads(pickle.dumps(census)) == census
    assert graphmatch.census(graph, size) == graphmatch.Census(census.patterns, None, None)


def test_a_census_refuses_a_size_and_heeds_its_limit():
    with pytest.raises(ValueError):
        graphmatch.census(nx.path_graph(3), 9)
    with pytest.raises(TimeoutError):
        graphmatch.census(nx.gnp_random_graph(300, 0.5, seed=1), 5, time_limit=0)


def test_a_prepared_target_answers_as_its_graph_did():
    graph = nx.relabel_nodes(nx.gnm_random_graph(3000, 9000, seed=1), str)
    nx.set_node_attributes(graph, {node: int(node) % 2 for node in graph}, "colour")
    target = graphmatch.PreparedTarget(graph, node_label="colour")
    odd = nx.cycle_graph(4)
    nx.set_node_attributes(odd, 1, "colour")
    expected = graphmatch.sub(odd, graph, count=True, node_label="colour").count
    triangles = 2 * sum(nx.triangles(graph).values())
    graph.clear()
    assert graphmatch.sub(odd, target, count=True, node_label="colour").count == expected > 0
    assert graphmatch.sub(nx.cycle_graph(3), target, count=True).count == triangles
    assert all(int(node) % 2 for node in next(graphmatch.iter_sub(odd, target, node_label="colour")).values())
    for reading in [{"node_label": "size"}, {"merge_parallel": True}]:
        with pytest.raises(ValueError, match="prepared"):
            graphmatch.sub(nx.empty_graph(0), target, **reading)


def test_shards_add_up():
    pattern, target = nx.path_graph(3), nx.petersen_graph()
    parts = [list(graphmatch.iter_sub(pattern, target, shard=(i, 3))) for i in (1, 2, 3)]
    assert all(parts) and len({tuple(mapping.items()) for part in parts for mapping in part}) == 60
    assert [graphmatch.sub(pattern, target, count=True, shard=(i, 3)).count for i in (1, 2, 3)] == list(map(len, parts))
    with pytest.raises(ValueError):
        graphmatch.sub(pattern, target, count=True, shard=(0, 3))
