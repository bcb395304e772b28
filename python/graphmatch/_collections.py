"""Search among many graphs."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Union

from . import _core
from ._costs import EditCosts
from ._graphs import Converted, GraphLike, Path, Reading, convert, existing_path, is_path, listed, mapping_of
from ._results import CommonCore, Distances, Match, QueryResult

Collection = Union[Path, Mapping[str, GraphLike], Iterable[GraphLike]]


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


def taken_in(collection: Collection, how: Reading,
             renames: bool = True) -> tuple[str | list[_core.Graph], list[str], list[Converted]]:
    """The collection for the solver; and if it is in memory, its names and graphs."""
    if isinstance(collection, (str, os.PathLike)):
        return existing_path(collection), [], []
    named: Mapping[Any, GraphLike] = collection if isinstance(collection, Mapping) else dict(enumerate(collection))
    members = [convert(member, how, str(name) if renames else "") for name, member in named.items()]
    return [member.graph for member in members], [str(name) for name in named], members


def loaded(collection: Collection, how: Reading) -> tuple[list[str], list[Converted]]:
    """The names and graphs of a collection, wherever it is."""
    searched, names, members = taken_in(collection, how, renames=False)
    if not isinstance(searched, str):
        _core.warn_of_mixture(searched, how.fields())
        return names, members
    graphs = _core.read_all(searched, how.fields())
    return [graph.name() for graph in graphs], [Converted(graph) for graph in graphs]


def common_core(collection: Collection, *, threshold: float = 1, ring_matches_ring: bool = False,
                complete_rings: bool = False, labels: str | None = None, time_limit: float | None = None,
                **reading: Any) -> CommonCore:
    """The connected graph with the most edges that lies in at least the share `threshold` of the graphs."""
    names, members = loaded(collection, Reading(**reading))
    if any(member.graph.is_smarts() for member in members):
        raise ValueError("a SMARTS is a pattern, for sub and query only")
    fields = _core.common_core([member.graph for member in members], {
        "threshold": threshold, "ring_matches_ring": ring_matches_ring, "complete_rings": complete_rings,
        "labels": labels, "time_limit": time_limit})
    matches = [Match(names[position], position, 0.0, dict(enumerate(members[position].nodes[x] for x in images)))
               for position, images in fields.pop("occurrences")]
    return CommonCore(matches=matches, **fields)


def measure_fields(measure: str | None, settings: dict[str, Any]) -> dict[str, Any]:
    """Takes the measure's own arguments out of the settings."""
    costs = EditCosts.taken_from(settings)
    of_mcs = {name: settings.pop(name, False) for name in ("connected", "edges")}
    if costs != EditCosts() and measure != "ged":
        raise ValueError("costs go only with distances by ged")
    if any(of_mcs.values()) and measure != "mcs":
        raise ValueError("connected and edges go only with distances by mcs")
    return {"measure": measure, **of_mcs, **({} if costs == EditCosts() else costs.fields())}


def distances(collection: Collection, measure: str = "ged", *, labels: str | None = None,
              time_limit: float | None = None, pair_time_limit: float | None = None, threads: int = 1, seed: int = 0,
              **settings: Any) -> Distances:
    """The distances from each graph of a collection to each other one, by "ged", "sim" or "mcs"."""
    if measure not in ("ged", "sim", "mcs"):
        raise ValueError("measure must be one of ged, sim, mcs")
    measuring = measure_fields(measure, settings)
    how = Reading(**settings)
    searched, names, _ = taken_in(collection, how)
    complete, own_names, *tables = _core.distances(searched, {
        **how.fields(), **measuring, "labels": labels, "time_limit": time_limit, "pair_time_limit": pair_time_limit,
        "threads": threads, "seed": seed})
    return Distances("complete" if complete else "partial", names or own_names, *tables)


def query(collection: Collection, graph: GraphLike, kind: str | None = None,
          *, induced: bool = False, max_distance: float | None = None, nearest: int | None = None,
          measure: str = "ged", labels: str | None = None, time_limit: float | None = None, threads: int = 1,
          seed: int = 0, where: str | Sequence[str] | None = None, **settings: Any) -> QueryResult:
    """The graphs of an index, a file, a folder, a dictionary or a list that match a graph.

    `kind` is "containing" (the default), "contained-in", "either-way" or "equal"; `max_distance` and `nearest` rank
    by `measure` instead.
    """
    return query_many(collection, [graph], kind, induced=induced, max_distance=max_distance, nearest=nearest,
                      measure=measure, labels=labels, time_limit=time_limit, threads=threads, seed=seed, where=where,
                      mappings=True, **settings)["0"]


def query_many(collection: Collection, graphs: Collection, kind: str | None = None,
               *, induced: bool = False, max_distance: float | None = None, nearest: int | None = None,
               measure: str = "ged", labels: str | None = None, time_limit: float | None = None, threads: int = 1,
               seed: int = 0, where: str | Sequence[str] | None = None, mappings: bool = False,
               **settings: Any) -> dict[str, QueryResult]:
    """As `query`, for each of the graphs by its name, with the collection read once.

    The matches have no mappings unless `mappings` asks for them, since those take most of the time.
    """
    ranks = max_distance is not None or nearest is not None
    if ranks and kind is not None:
        raise ValueError(f"max_distance and nearest do not go with the kind {kind!r}")
    if not ranks and measure != "ged":
        raise ValueError("a measure needs max_distance or nearest")
    if induced and (ranks or kind == "equal"):
        raise ValueError("induced goes only with the kinds of containment")
    measuring = measure_fields(measure if ranks else None, settings)
    how = Reading(**settings)
    asked, wanted = loaded(graphs, how)
    if len(set(asked)) < len(asked):
        asked = [f"{name}#{position}" for position, name in enumerate(asked)]
    has_smarts = any(one.graph.is_smarts() for one in wanted)
    searched, names, members = taken_in(collection, replace(how, perceive=True) if has_smarts else how)
    answers = _core.query(searched, [one.graph for one in wanted], {
        **how.fields(), **measuring, "kind": kind, "induced": induced, "max_distance": max_distance,
        "nearest": nearest, "labels": labels, "time_limit": time_limit, "threads": threads, "seed": seed,
        "where": listed(where), "details": mappings})

    def match_of(one: Converted, found: _core.Found) -> Match:
        name, position, distance, stored, pairs = found
        nodes = members[position].nodes if members else stored.names() if stored else []
        mapping = None if pairs is None else mapping_of(pairs, one.nodes, nodes, measure == "sim")
        return Match(names[position] if names else name, position, distance, mapping)

    return {key: QueryResult("complete" if complete else "partial", [match_of(one, found) for found in matches],
                             [names[position] if names else name for name, position, *_ in undecided])
            for key, one, (complete, matches, undecided) in zip(asked, wanted, answers)}
