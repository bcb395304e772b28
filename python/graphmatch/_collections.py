"""Search among many graphs."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _core
from ._graphs import Converted, GraphLike, Path, Reading, convert, existing_path, is_path, listed, mapping_of
from ._results import Match, QueryResult


class Index:
    """An index file, which the first `add` creates. Each change is stored whole or not at all."""

    def __init__(self, path: Path) -> None:
        self.path = os.fspath(path)

    def __fspath__(self) -> str:
        return self.path

    def __len__(self) -> int:
        return _core.index_size(self.path) if os.path.exists(self.path) else 0

    def add(self, graphs: Path | Mapping[str, GraphLike], **reading: Any) -> None:
        """Adds the graphs of a file or folder, or graphs in memory by name. A name that is there is replaced."""
        how = Reading(**reading)
        if isinstance(graphs, Mapping):
            if any(map(is_path, graphs.values())):
                raise TypeError("a file's graphs keep their own names, so pass its path alone")
            sources: list[str | _core.Graph] = [convert(graph, how, str(name)).graph for name, graph in graphs.items()]
        else:
            sources = [existing_path(graphs)]
        _core.change_index(self.path, sources, [], how.fields())

    def remove(self, *names: str) -> None:
        """Raises ValueError, and removes none, if a name is not there."""
        _core.change_index(existing_path(self.path), [], list(names), {})

    def query(self, graph: GraphLike, kind: str | None = None, **options: Any) -> QueryResult:
        """As graphmatch.query."""
        return query(self, graph, kind, **options)


def query(collection: Path | Mapping[str, GraphLike] | Iterable[GraphLike], graph: GraphLike, kind: str | None = None,
          *, induced: bool = False, max_distance: float | None = None, nearest: int | None = None,
          measure: str = "ged", labels: str | None = None, time_limit: float | None = None, threads: int = 1,
          seed: int = 0, where: str | Sequence[str] | None = None, **reading: Any) -> QueryResult:
    """The graphs of an index, a file, a folder, a dictionary or a list that match a graph.

    `kind` is "containing" (the default), "contained-in", "either-way" or "equal"; `max_distance` and `nearest` rank
    by `measure` instead.
    """
    ranks = max_distance is not None or nearest is not None
    if ranks and kind is not None:
        raise ValueError(f"max_distance and nearest do not go with the kind {kind!r}")
    if not ranks and measure != "ged":
        raise ValueError("a measure needs max_distance or nearest")
    if induced and (ranks or kind == "equal"):
        raise ValueError("induced goes only with the kinds of containment")
    how = Reading(**reading)
    wanted = convert(graph, how)
    members: list[Converted] = []
    names: list[str] = []
    searched: str | list[_core.Graph]
    if isinstance(collection, (str, os.PathLike)):
        searched = existing_path(collection)
    else:
        named: Mapping[Any, GraphLike] = collection if isinstance(collection, Mapping) else dict(enumerate(collection))
        for name, member in named.items():
            names.append(str(name))
            members.append(convert(member, how, names[-1]))
        searched = [member.graph for member in members]
    complete, found, undecided = _core.query(searched, wanted.graph, {
        **how.fields(), "kind": kind, "induced": induced, "max_distance": max_distance,
        "nearest": nearest, "measure": measure, "labels": labels, "time_limit": time_limit, "threads": threads,
        "seed": seed, "where": listed(where)})
    matches = []
    for name, position, distance, stored, pairs in found:
        nodes = members[position].nodes if members else stored.names() if stored else []
        mapping = None if pairs is None else mapping_of(pairs, wanted.nodes, nodes, measure == "sim")
        matches.append(Match(names[position] if names else name, position, distance, mapping))
    return QueryResult("complete" if complete else "partial", matches,
                       [names[position] if names else name for name, position, *_ in undecided])
