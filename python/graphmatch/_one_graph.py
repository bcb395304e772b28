"""Questions about one graph."""
from __future__ import annotations

from typing import Any

from . import _core
from ._graphs import GraphLike, Reading, convert, mapping_of
from ._results import Automorphisms, Census, CensusPattern


def automorphisms(graph: GraphLike, *, labels: str = "equal", time_limit: float | None = None,
                  **reading: Any) -> Automorphisms:
    """The isomorphisms from the graph to itself, as a group. Raises TimeoutError at the limit."""
    if labels not in ("equal", "ignore"):
        raise ValueError("labels must be one of equal, ignore")
    converted = convert(graph, Reading(**reading))
    order, orbits, generators = _core.automorphisms(converted.graph, labels == "ignore", time_limit)
    nodes = converted.nodes
    return Automorphisms(order, [[nodes[v] for v in orbit] for orbit in orbits],
                         [mapping_of(pairs, nodes, nodes) for pairs in generators])


def census(graph: GraphLike, size: int, *, per_node: bool = False, time_limit: float | None = None,
           memory_limit: int | None = None, threads: int = 1, format: str | None = None) -> Census:
    """Counts the induced occurrences of each connected pattern of `size` nodes. Labels and loops play no part.

    Raises TimeoutError if a limit ends it, since part of a census says nothing.
    """
    converted = convert(graph, Reading(format=format))
    options: dict[str, Any] = {"size": size, "per_node": per_node, "time_limit": time_limit,
                               "memory_limit": memory_limit, "threads": threads}
    patterns, by_pattern, by_orbit = _core.census(converted.graph, options)
    return Census([CensusPattern(*pattern) for pattern in patterns],
                  *(dict(zip(converted.nodes, table)) if per_node else None for table in (by_pattern, by_orbit)))
