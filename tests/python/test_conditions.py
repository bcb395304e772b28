"""Side constraints as text, functions and files; orders; and warnings."""
import random
import warnings

import networkx as nx
import pytest

import graphmatch

PATTERN = nx.path_graph("abc")


@pytest.fixture(name="people")
def random_people():
    rng = random.Random(4)
    graph = nx.relabel_nodes(nx.gnp_random_graph(9, 0.5, seed=rng), lambda number: ("person", number))
    for data in graph.nodes.values():
        data.update(age=rng.randrange(20, 60), active=rng.random() < 0.7)
    for data in graph.edges.values():
        data["weight"] = rng.randrange(10)
    return graph


def as_set(mappings):
    return {frozenset(mapping.items()) for mapping in mappings}


def test_conditions_in_any_form_keep_the_mappings_that_meet_them(people, tmp_path):
    def older(x, y):
        return people.nodes[x]["age"] > people.nodes[y]["age"]

    def heavy(x, y):
        return not people.has_edge(x, y) or people.edges[x, y]["weight"] >= 3

    every = list(graphmatch.iter_sub(PATTERN, people))
    wanted = as_set(one for one in every if older(one["a"], one["c"]) and heavy(one["a"], one["b"]))
    assert 0 < len(wanted) < len(every)
    (tmp_path / "older.mzn").write_text("constraint second_age[image[a]] > second_age[image[c]];\n")
    for options in [{"where": ["a.age > c.age", "(a,b).weight >= 3"]},
                    {"conditions": {("a", "c"): older, ("a", "b"): heavy}, "threads": 2},
                    {"constraints": tmp_path / "older.mzn", "where": "(a,b).weight >= 3"}]:
        assert as_set(graphmatch.iter_sub(PATTERN, people, **options)) == wanted
        assert graphmatch.sub(PATTERN, people, count=True, **options).count == len(wanted)


def test_every_problem_heeds_where(people):
    nobody = "*.age > 99"
    assert graphmatch.iso(people, people, where=nobody).status == "unsatisfiable"
    assert graphmatch.weighted(people, people, where=nobody).status == "unsatisfiable"
    for solve in (graphmatch.mcs, graphmatch.ged, graphmatch.sim):
        assert solve(PATTERN, people, where=nobody).mapping == {}
    for mapping in graphmatch.iter_mcs(PATTERN, people, where='*.active = "true"'):
        assert mapping and all(people.nodes[x]["active"] for x in mapping.values())


def test_a_query_heeds_where(people):
    graphs = {"bare": nx.path_graph(4), "people": people}
    [match] = graphmatch.query(graphs, PATTERN, where="a.age > c.age").matches
    assert people.nodes[match.mapping["a"]]["age"] > people.nodes[match.mapping["c"]]["age"]
    with pytest.raises(ValueError, match="gae"):
        graphmatch.query(graphs, PATTERN, where="a.gae > 1")


def test_files_of_constraints_and_a_minizinc_objective(people, tmp_path):
    (tmp_path / "pins.csv").write_text("pin,a,\"('person', 2)\"\n")
    (tmp_path / "oldest.mzn").write_text("solve maximize second_age[image[c]];\n")
    result = graphmatch.sub(PATTERN, people, constraints=[tmp_path / "pins.csv", tmp_path / "oldest.mzn"])
    pinned = graphmatch.iter_sub(PATTERN, people, pins={"a": ("person", 2)})
    assert (result.status, result.objective) == ("optimal", max(people.nodes[one["c"]]["age"] for one in pinned))
    assert graphmatch.sub(PATTERN, people, constraints=tmp_path / "oldest.mzn", time_limit=0).status == "unknown"


@pytest.mark.parametrize("error, options", [
    (ValueError, {"where": "a.age >"}), (ValueError, {"where": "z.age > 1"}), (ValueError, {"where": 'a.age = "x"'}),
    (TypeError, {"conditions": {"a": bool}}), (ValueError, {"conditions": {("z",): bool}}),
    (ZeroDivisionError, {"conditions": {("a", "b"): lambda x, y: 1 / 0}}),
    (FileNotFoundError, {"constraints": "absent.mzn"}), (ValueError, {"variable_order": "best"})])
def test_mistakes_raise_ordinary_exceptions(people, error, options):
    with pytest.raises(error):
        graphmatch.sub(PATTERN, people, **options)


def test_orders_change_the_search_and_not_the_answer():
    pattern, target = nx.path_graph(3), nx.complete_graph(5)
    found = list(graphmatch.iter_sub(pattern, target, variable_order="input", value_order="input"))
    assert found == sorted(found, key=lambda mapping: list(mapping.values()))
    assert as_set(found) == as_set(graphmatch.iter_sub(pattern, target))


def test_an_option_without_effect_gets_a_warning(people):
    with pytest.warns(UserWarning, match="unique has no effect") as caught:
        graphmatch.sub(PATTERN, people, unique=True)
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="restarts"):
        list(graphmatch.iter_sub(PATTERN, people, restarts=2))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        graphmatch.sub(PATTERN, people, unique=True, count=True)
