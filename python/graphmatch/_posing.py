"""The way from a call's arguments to the solver, and back."""
from __future__ import annotations

import atexit
import warnings
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from . import _core
from ._graphs import (Converted, Data, GraphLike, Path, PreparedTarget, Reading, convert, existing_path, is_path,
                      listed, mapping_of)
from ._results import Edit, Node, Ranked, Result

_streams: weakref.WeakSet[_core.Stream] = weakref.WeakSet()


@atexit.register
def _close_streams() -> None:
    """A search that called a predicate while the interpreter was shutting down would abort the process."""
    for stream in list(_streams):
        stream.close()


@dataclass(frozen=True)
class Settings(Reading):
    """The keyword arguments that every problem takes."""

    search: str | None = None
    labels: str | None = None
    node_match: Callable[[Data, Data], Any] | None = None
    edge_match: Callable[[Data, Data], Any] | None = None
    pins: Mapping[Node, Node] | Iterable[tuple[Node, Node]] = ()
    forbid: Mapping[Node, Node] | Iterable[tuple[Node, Node]] = ()
    allowed: Mapping[Node, Iterable[Node]] | None = None
    order: Iterable[tuple[Node, Node]] = ()
    time_limit: float | None = None
    memory_limit: int | None = None
    threads: int | None = None
    seed: int | None = None
    restarts: int | None = None
    variable_order: str | None = None
    value_order: str | None = None
    where: str | Sequence[str] | None = None
    conditions: Mapping[tuple[Node, ...], Callable[..., Any]] | None = None
    constraints: Path | Iterable[Path] | None = None


class Posed:
    """Two graphs and all options, in the solver's numbers."""

    def __init__(self, first: GraphLike, second: GraphLike, settings: dict[str, Any], **own: Any) -> None:
        given = Settings(**settings)
        self.first = convert(first, given)
        # A SMARTS asks for what only perception tells.
        self.second = convert(second, replace(given, perceive=True) if self.first.graph.is_smarts() else given)
        _core.warn_of_mixture([self.first.graph, self.second.graph], given.fields())
        paths: Any = [given.constraints] if is_path(given.constraints) else given.constraints or []
        files = [existing_path(path) for path in paths]
        self.options: dict[str, Any] = {
            **vars(given), **own,
            "node_match": self._predicate(given.node_match, False),
            "edge_match": self._predicate(given.edge_match, True),
            "pins": self.numbered(given.pins, self.second), "forbid": self.numbered(given.forbid, self.second),
            "order": self.numbered(given.order, self.first),
            "allowed": {self.first.number(node): [self.second.number(image) for image in images]
                        for node, images in (given.allowed or {}).items()},
            "prepared": second._core if isinstance(second, PreparedTarget) else None,
            "where": listed(given.where),
            "conditions": [self._condition(*condition) for condition in (given.conditions or {}).items()],
            "models": [file for file in files if file.endswith(".mzn")],
            "tables": [file for file in files if not file.endswith(".mzn")]}

    def _predicate(self, match: Callable[[Data, Data], Any] | None, edges: bool) -> Callable[[int, int], bool] | None:
        if match is None:
            return None
        test, first, second = match, self.first.data(edges), self.second.data(edges)
        return lambda i, j: bool(test(first[i], second[j]))

    def _condition(self, nodes: tuple[Node, ...],
                   test: Callable[..., Any]) -> tuple[list[int], Callable[[list[int]], bool]]:
        if not isinstance(nodes, tuple) or not nodes or not callable(test):
            raise TypeError("conditions maps a tuple of nodes to a function of their images")
        images = self.second.nodes
        return [self.first.number(node) for node in nodes], lambda numbers: bool(test(*(images[x] for x in numbers)))

    def numbered(self, pairs: Mapping[Node, Node] | Iterable[tuple[Node, Node]],
                 other: Converted) -> list[tuple[int, int]]:
        items = pairs.items() if isinstance(pairs, Mapping) else pairs
        return [(self.first.number(one), other.number(two)) for one, two in items]

    def mapping(self, pairs: _core.Pairs, many: bool = False) -> dict[Node, Any]:
        return mapping_of(pairs, self.first.nodes, self.second.nodes, many)

    def edits(self, steps: list[_core.Step]) -> list[Edit]:
        def named(graph: Converted, u: int, v: int, edge: int) -> Any:
            return None if u < 0 else graph.nodes[u] if edge < 0 else (graph.nodes[u], graph.nodes[v])
        return [Edit(operation, element, named(self.first, *old), named(self.second, *new), cost,
                     self.first.key(old[2]), self.second.key(new[2])) for operation, element, old, new, cost in steps]

    def solve(self, solver: Callable[[_core.Graph, _core.Graph, dict[str, Any]], dict[str, Any]],
              many: bool = False) -> Result:
        fields = solver(self.first.graph, self.second.graph, self.options)
        for warning in fields.pop("warnings"):
            warnings.warn(warning, stacklevel=3)
        pairs, edits, ranking = fields.pop("pairs"), fields.pop("edits", []), fields.pop("ranking")
        ranked = [Ranked(self.mapping(own), objective) for own, objective in ranking]
        return Result(mapping=None if pairs is None else self.mapping(pairs, many), edits=self.edits(edits),
                      ranking=None if self.options.get("best") is None else ranked, **fields)

    def each(self, lister: Callable[[_core.Graph, _core.Graph, dict[str, Any]], _core.Stream],
             present: Callable[[Any], Any] | None = None) -> Iterator[Any]:
        stream = lister(self.first.graph, self.second.graph, self.options)
        _streams.add(stream)
        while (item := stream.next()) is not None:
            yield (present or self.mapping)(item)
        for warning in stream.warnings():
            warnings.warn(warning, stacklevel=2)
