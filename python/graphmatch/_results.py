"""What the calls return: plain data, which can be pickled if the caller's nodes can."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

Node = Any


@dataclass(frozen=True)
class Edit:
    """A step of an edit path. `first` and `second` are a node or a pair of nodes in each graph, or None."""

    operation: str  # "delete", "substitute" or "insert"
    element: str  # "node" or "edge"
    first: Any
    second: Any
    cost: float
    # Which edge it is, in a graph with parallel edges: NetworkX's key, or else the edge's number.
    first_key: Any = None
    second_key: Any = None


@dataclass(frozen=True)
class EditPath:
    """The nodes that are kept, with their partners, and the edits that go with them."""

    mapping: dict[Node, Node]
    edits: list[Edit]
    cost: float


@dataclass(frozen=True)
class Ranked:
    """One of the best mappings."""

    mapping: dict[Node, Node]
    objective: float


@dataclass(frozen=True)
class Result:
    """An answer. It is true if a mapping was found or counted; a limit can make it false with status "unknown"."""

    status: str  # "satisfiable", "unsatisfiable", "optimal", "feasible" or "unknown"
    mapping: dict[Node, Any] | None = None  # each node's partner; from sim, the list of its partners
    objective: float | None = None  # the optimum lies between this and the bound
    bound: float | None = None
    count: int | None = None  # only part of the true count if the status is "unknown"
    similarity: float | None = None  # from sim: the objective's share of the weight of all features
    mismatch: float | None = None  # from search="descent": the least share of the pattern's edges left mismatched
    edits: list[Edit] = field(default_factory=list)  # from ged
    reason: str = ""  # why there is no mapping, if a short reason is known
    seconds: float = 0.0
    nodes: int = 0  # of the search tree
    ranking: list[Ranked] | None = None  # with best=K: the best mappings found, best first
    smarts: str | None = None  # from mcs, of two perceived molecules

    def __bool__(self) -> bool:
        return self.mapping is not None or bool(self.count)


@dataclass(frozen=True)
class Automorphisms:
    """A graph's group of symmetries."""

    order: int
    orbits: list[list[Node]]  # the classes of nodes that they map to each other
    generators: list[dict[Node, Node]]  # each holds only the nodes that it moves


@dataclass(frozen=True)
class CensusPattern:
    """A connected pattern on the nodes 0, 1, 2 and so on."""

    edges: list[tuple[int, int]]
    orbits: list[int]  # by node; nodes that a symmetry exchanges share one, and all patterns' are numbered together
    count: int  # of the sets of nodes that induce it


@dataclass(frozen=True)
class Census:
    """Every connected pattern of one size, fewest edges first."""

    patterns: list[CensusPattern]
    # With per_node: the occurrences that hold each node, by the pattern's place, and by the node's orbit in them.
    by_pattern: dict[Node, list[int]] | None = None
    by_orbit: dict[Node, list[int]] | None = None


@dataclass(frozen=True)
class Match:
    """A graph of a collection, with the partners of the query's nodes in it."""

    name: str
    position: int  # in the collection, from 0
    distance: float | None  # 0 unless the query ranks
    mapping: dict[Node, Any] | None


@dataclass(frozen=True)
class QueryResult:
    """The matches, by distance and then in the collection's order, and the names of graphs that a limit left open."""

    status: str  # "complete", or "partial" after a limit
    matches: list[Match]
    undecided: list[str]


@dataclass(frozen=True)
class CommonCore:
    """A connected graph on the nodes 0, 1, 2 and so on, and the graphs that hold it."""

    status: str  # "optimal", or "feasible" after a limit
    edges: list[tuple[int, int]]
    bound: int  # no core has more edges
    smarts: str | None  # if the graphs are perceived molecules
    matches: list[Match]  # each maps the core's nodes to its own


@dataclass(frozen=True)
class Distances:
    """A matrix with a row and a column for each graph. The true distance lies between a bound and its distance."""

    status: str  # "complete", or "partial" after a limit
    names: list[str]
    distances: list[list[float]]  # infinite where none was found
    bounds: list[list[float]]


# Pickles name the package, so that these classes are free to move within it.
for _class in (Edit, EditPath, Ranked, Result, Automorphisms, CensusPattern, Census, Match, QueryResult, CommonCore,
               Distances):
    _class.__module__ = "graphmatch"
