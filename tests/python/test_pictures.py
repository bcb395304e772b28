"""Pictures from Python."""
from xml.etree import ElementTree

import graphmatch
import networkx as nx
import pytest


def texts(svg):
    return " ".join(ElementTree.fromstring(svg).itertext())


def test_partners_share_a_number_and_names_stay_text():
    first, second = nx.path_graph(["a", "<b>"]), nx.path_graph(["x", "y", "z"])
    assert "<b>" in texts(graphmatch.draw(first)) and "#1" not in texts(graphmatch.draw(first, second))
    assert texts(graphmatch.draw(first, second, graphmatch.sub(first, second).mapping)).count("#1") == 2
    assert texts(graphmatch.draw(first, second, {"a": ["x", "z"]})).count("#1") == 3


def test_a_mapping_must_fit_the_graphs():
    path = nx.path_graph(2)
    with pytest.raises(ValueError, match="two graphs"):
        graphmatch.draw(path, mapping={0: 1})
    with pytest.raises(ValueError):
        graphmatch.draw(path, path, {0: 7})
