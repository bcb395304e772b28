"""The caller's graphs as the solver's, and the way back to the caller's own nodes."""
from __future__ import annotations

import functools
import os
import unicodedata
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Union

from . import _core, _molecules
from ._results import Node
from ._values import attribute_of, labels_in

Data = Mapping[str, Any]
Path = Union[str, "os.PathLike[str]"]
GraphLike = Any  # a NetworkX graph, an igraph graph, an RDKit molecule, a path, or a PreparedTarget


def is_path(source: GraphLike) -> bool:
    return isinstance(source, (str, os.PathLike))


def existing_path(path: Path) -> str:
    if not os.fspath(path).startswith(("smiles:", "smarts:")):
        os.stat(path)  # raises the exception that Python programs expect
    return os.fspath(path)


@dataclass(frozen=True)
class Reading:
    """How graphs are taken in."""

    node_label: str | Sequence[str] | None = None
    edge_label: str | Sequence[str] | None = None
    merge_parallel: bool = False
    format: str | None = None
    perceive: bool = False

    def fields(self) -> dict[str, Any]:
        return {"vertex_label": listed(self.node_label), "edge_label": listed(self.edge_label),
                "merge_parallel": self.merge_parallel, "format": self.format, "perceive": self.perceive,
                "warn": warnings.warn}


def listed(names: str | Sequence[str] | None) -> list[str]:
    return [names] if isinstance(names, str) else list(names or [])


class Converted:
    """A graph for the solver, beside the caller's nodes and their data by number."""

    def __init__(self, graph: _core.Graph, nodes: list[Node] | None = None,
                 data: tuple[list[Data], list[Data]] | None = None, keys: list[Any] | None = None) -> None:
        self.graph = graph
        self.nodes: list[Node] = graph.names() if nodes is None else nodes
        self._data = data
        self._keys = keys

    @functools.cached_property
    def _numbers(self) -> dict[Node, int]:
        return {node: number for number, node in enumerate(self.nodes)}

    def number(self, node: Node) -> int:
        if node not in self._numbers:
            raise ValueError(f"{node!r} is not a node of its graph")
        return self._numbers[node]

    def data(self, edges: bool) -> Sequence[Data]:
        if self._data is None:
            return self.graph.data(edges)
        return self._data[edges]

    def key(self, edge: int) -> Any:
        """What tells the edge from parallel ones, if the graph has any."""
        if edge < 0 or not self.graph.has_parallel_edges():
            return None
        return edge if self._keys is None else self._keys[edge]


def labels_of(elements: list[Data], names: list[str], kind: str) -> list[tuple[int, str]]:
    for name in names:
        if elements and all(data.get(name) is None for data in elements):
            known = sorted({str(key) for data in elements for key in data})
            raise ValueError(f"no {kind} has the attribute {name!r}; there are {known or 'none'}")
    labels = []
    for name in names or ["label"]:
        prefix = f"{name}=" if len(names) > 1 else ""
        for number, data in enumerate(elements):
            if (value := data.get(name)) is not None:
                labels += [(number, prefix + label) for label in labels_in(value)]
    return labels


def attributes_of(elements: list[Data]) -> list[tuple[int, str, str, str]]:
    return [(number, str(name), *attribute) for number, data in enumerate(elements) for name, value in data.items()
            if (attribute := attribute_of(value))]


def cyclic_orders(node_data: list[Data], number: Mapping[Any, int]) -> list[tuple[int, int]]:
    return [(i, number[other]) for i, data in enumerate(node_data)
            if isinstance(data.get("order"), (list, tuple)) for other in data["order"] if other in number]


def igraph_numbers(node_data: list[Data]) -> dict[Any, int]:
    """An order names vertices as igraph does, by index or name; or as NetworkX did, if the graph came from there."""
    number: dict[Any, int] = {}
    for i, data in enumerate(node_data):
        number[data.get("_nx_name", i)] = i
        if isinstance(data.get("name"), str):
            number.setdefault(data["name"], i)
    return number


def names_of(nodes: list[Node]) -> list[str]:
    names = [unicodedata.normalize("NFC", str(node)) for node in nodes]
    return names if len(set(names)) == len(names) else [f"{name}#{number}" for number, name in enumerate(names)]


def merged_data(edges: list[tuple[int, int]], data: list[Data], directed: bool) -> list[Data]:
    """As in the solver's graph, of two values for an attribute the later stays."""
    kept: dict[tuple[int, int], dict[str, Any]] = {}
    for (u, v), own in zip(edges, data):
        kept.setdefault((u, v) if directed or u <= v else (v, u), {}).update(own)
    return list(kept.values())


class PreparedTarget:
    """A graph that is taken in once for many calls, and that keeps what counting derives from it."""

    def __init__(self, graph: GraphLike, **reading: Any) -> None:
        self._reading = Reading(**reading)
        self._converted = convert(graph, self._reading)
        self._core = _core.PreparedTarget(self._converted.graph)

    def _read_as(self, reading: Reading) -> Converted:
        own, asked = self._reading.fields(), reading.fields()
        for field, name in [("vertex_label", "node_label"), ("edge_label", "edge_label"),
                            ("merge_parallel", "merge_parallel")]:
            if asked[field] and asked[field] != own[field]:
                raise ValueError(f"the target was prepared with another {name}")
        return self._converted


def convert(source: GraphLike, reading: Reading, name: str = "") -> Converted:
    if isinstance(source, PreparedTarget) and not name:  # in a collection it would need another name
        return source._read_as(reading)
    if is_path(source):
        return Converted(_core.read_graph(existing_path(source), reading.fields()))
    keys = None
    is_molecule = hasattr(source, "GetAtoms")
    if is_molecule and _molecules.is_pattern(source):
        text, atoms = _molecules.smarts_of(source)
        return Converted(_core.read_graph(f"smarts:{text}", reading.fields()), atoms)
    if is_molecule:
        node_data, edges, edge_data = _molecules.parts_of(source, bool(reading.node_label))
        nodes: list[Node] = list(range(len(node_data)))
        number = {}
    elif hasattr(source, "get_edgelist"):  # igraph knows a vertex by its index
        nodes = list(range(source.vcount()))
        node_data = [vertex.attributes() for vertex in source.vs]
        number = igraph_numbers(node_data) if "order" in source.vs.attributes() else {}
        edges = source.get_edgelist()
        edge_data = [edge.attributes() for edge in source.es]
    elif hasattr(source, "adj") and hasattr(source, "nodes"):
        nodes = list(source)
        number = {node: i for i, node in enumerate(nodes)}
        node_data = [data for _, data in source.nodes(data=True)]
        triples = list(source.edges(data=True))
        edges = [(number[u], number[v]) for u, v, _ in triples]
        edge_data = [data for _, _, data in triples]
        if source.is_multigraph():
            keys = [key for _, _, key in source.edges(keys=True)]
    else:
        raise TypeError(f"expected a NetworkX graph, an igraph graph, an RDKit molecule or a path, "
                        f"not {type(source).__name__}")
    directed = not is_molecule and source.is_directed()
    graph = _core.build_graph({
        "name": name, "names": names_of(nodes), "directed": directed, "edges": edges, "is_molecule": is_molecule,
        "vertex_labels": labels_of(node_data, listed(reading.node_label), "node"),
        "edge_labels": labels_of(edge_data, listed(reading.edge_label), "edge"),
        "vertex_attributes": attributes_of(node_data), "edge_attributes": attributes_of(edge_data),
        "cyclic_order": cyclic_orders(node_data, number), "merge_parallel": reading.merge_parallel})
    if reading.merge_parallel:
        edge_data = merged_data(edges, edge_data, directed)
    return Converted(graph, nodes, (node_data, edge_data), keys)


def mapping_of(pairs: list[tuple[int, int]], first: Sequence[Node], second: Sequence[Node],
               many: bool = False) -> dict[Node, Any]:
    if not many:
        return {first[a]: second[x] for a, x in pairs}
    partners: dict[Node, Any] = {}
    for a, x in pairs:
        partners.setdefault(first[a], []).append(second[x])
    return partners
