"""A call for each problem. All take the keyword arguments of `Settings` as well."""
from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from . import _core
from ._costs import Cost, EditCosts, weight_fields
from ._graphs import GraphLike, Path, existing_path, is_path
from ._posing import Posed
from ._results import EditPath, Node, Result


def objective_fields(minimize: str | None, maximize: str | None, best: int | None) -> dict[str, Any]:
    if minimize is not None and maximize is not None:
        raise ValueError("minimize and maximize do not go together")
    if minimize is None and maximize is None:
        if best is not None:
            raise ValueError("best needs minimize or maximize")
        return {}
    return {"objective": maximize if minimize is None else minimize, "maximize": minimize is None, "best": best}


def sub(pattern: GraphLike, target: GraphLike, *, induced: bool = False, morphism: str = "injective",
        count: bool = False, unique: bool = False, minimize: str | None = None, maximize: str | None = None,
        best: int | None = None, shard: tuple[int, int] | None = None, **settings: Any) -> Result:
    """Finds the pattern in the target, counts its occurrences, or finds the best of them by an attribute."""
    return Posed(pattern, target, settings, induced=induced, morphism=morphism, count=count, unique=unique, shard=shard,
                 **objective_fields(minimize, maximize, best)).solve(_core.sub)


def iter_sub(pattern: GraphLike, target: GraphLike, *, induced: bool = False, morphism: str = "injective",
             unique: bool = False, shard: tuple[int, int] | None = None,
             **settings: Any) -> Iterator[dict[Node, Node]]:
    """Yields each occurrence as it is found. Raises TimeoutError if a limit cuts the list short."""
    return Posed(pattern, target, settings, induced=induced, morphism=morphism, unique=unique,
                 shard=shard).each(_core.list_sub)


def iso(first: GraphLike, second: GraphLike, *, count: bool = False, ordered: bool = False, mirror: bool = False,
        minimize: str | None = None, maximize: str | None = None, best: int | None = None, **settings: Any) -> Result:
    """Finds an isomorphism, counts them, or finds the best of them by an attribute."""
    return Posed(first, second, settings, count=count, ordered=ordered, mirror=mirror,
                 **objective_fields(minimize, maximize, best)).solve(_core.iso)


def iter_iso(first: GraphLike, second: GraphLike, *, ordered: bool = False, mirror: bool = False,
             **settings: Any) -> Iterator[dict[Node, Node]]:
    """Yields each isomorphism as it is found. Raises TimeoutError if a limit cuts the list short."""
    return Posed(first, second, settings, ordered=ordered, mirror=mirror).each(_core.list_iso)


def mcs(first: GraphLike, second: GraphLike, *, connected: bool = False, edges: bool = False,
        ring_matches_ring: bool = False, complete_rings: bool = False, **settings: Any) -> Result:
    """A maximum common induced subgraph, or with `edges` one with the most edges."""
    return Posed(first, second, settings, connected=connected, edges=edges, ring_matches_ring=ring_matches_ring,
                 complete_rings=complete_rings).solve(_core.mcs)


def iter_mcs(first: GraphLike, second: GraphLike, *, connected: bool = False, edges: bool = False,
             ring_matches_ring: bool = False, complete_rings: bool = False,
             **settings: Any) -> Iterator[dict[Node, Node]]:
    """Proves the maximum, then yields each mapping that reaches it. Raises TimeoutError if a limit cuts that short."""
    return Posed(first, second, settings, connected=connected, edges=edges, ring_matches_ring=ring_matches_ring,
                 complete_rings=complete_rings).each(_core.list_mcs)


def sim(first: GraphLike, second: GraphLike, *, split_cost: float = 1, partner_cost: float = 0,
        max_partners: int | None = None, weights: Path | Cost | None = None, node_weight: Cost | None = None,
        edge_weight: Cost | None = None, **settings: Any) -> Result:
    """Champin and Solnon's similarity. The mapping gives each matched node the list of its partners.

    A weight is a number, a dictionary by label, or a function of an element's attributes. `weights` holds for nodes
    and edges that have no weight of their own, and may be a file.
    """
    given: Any = weights
    file, both = (existing_path(given), None) if is_path(given) else (None, given)
    posed = Posed(first, second, settings, split_cost=split_cost, partner_cost=partner_cost, max_partners=max_partners,
                  weights=file)
    for name, own in [("node_weights", node_weight), ("edge_weights", edge_weight)]:
        posed.options[name] = weight_fields(both if own is None else own, posed.first, posed.second,
                                            name == "edge_weights")
    return posed.solve(_core.sim, many=True)


def pose_edits(first: GraphLike, second: GraphLike, settings: dict[str, Any], upper_bound: float | None,
               roots: tuple[Node, Node] | None, timeout: float | None) -> Posed:
    if timeout is not None:
        if settings.get("time_limit") is not None:
            raise ValueError("timeout is another name for time_limit; give one of them")
        settings["time_limit"] = timeout
    own_costs = EditCosts.taken_from(settings)
    posed = Posed(first, second, settings, max_distance=upper_bound, exact=upper_bound is not None)
    posed.options |= own_costs.fields(posed.first, posed.second)
    posed.options["pins"] += posed.numbered([roots] if roots else [], posed.second)
    return posed


def ged(first: GraphLike, second: GraphLike, *, max_distance: float | None = None, upper_bound: float | None = None,
        roots: tuple[Node, Node] | None = None, timeout: float | None = None, **settings: Any) -> Result:
    """The edit distance and its edits, or with `max_distance` whether the distance is at most that.

    It takes the keyword arguments of `EditCosts` too. `upper_bound`, `roots` and `timeout` are NetworkX's.
    """
    if max_distance is not None and upper_bound is not None:
        raise ValueError("max_distance and upper_bound do not go together")
    posed = pose_edits(first, second, settings, upper_bound, roots, timeout)
    if max_distance is not None:
        posed.options["max_distance"] = max_distance
    return posed.solve(_core.ged)


def iter_ged(first: GraphLike, second: GraphLike, *, upper_bound: float | None = None,
             roots: tuple[Node, Node] | None = None, timeout: float | None = None,
             **settings: Any) -> Iterator[EditPath]:
    """Proves the edit distance, then yields an edit path for each mapping that reaches it.

    It takes the costs that `ged` does. Raises TimeoutError if a limit cuts the list short.
    """
    posed = pose_edits(first, second, settings, upper_bound, roots, timeout)
    return posed.each(_core.list_ged, lambda item: EditPath(posed.mapping(item[0]), posed.edits(item[1]), item[2]))


def weighted(first: GraphLike, second: GraphLike, *, weight: str = "weight",
             difference: str | Callable[[float], float] = "abs", ordered: bool = False, mirror: bool = False,
             **settings: Any) -> Result:
    """The bijection with the least total difference of weights: "abs", "square", or a function of each difference."""
    own = {"function" if callable(difference) else "difference": difference}
    return Posed(first, second, settings, weight=weight, ordered=ordered, mirror=mirror, **own).solve(_core.weighted)
