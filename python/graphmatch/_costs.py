"""Edit costs and similarity weights, given as numbers, dictionaries or functions."""
from __future__ import annotations

import dataclasses
from collections.abc import Callable, Mapping
from typing import Any, Union

from ._graphs import Converted, Data, Path, existing_path
from ._values import NUMBERS, labels_in, plain

Cost = Union[float, Mapping[Any, float], Callable[[Data], float]]
PairCost = Union[float, Mapping[tuple[Any, Any], float], Callable[[Data, Data], float]]

WEIGHT_DECIMALS = 9  # the solver adds weights exactly, and so takes no more


def number_of(value: Any, name: str) -> float:
    if not isinstance(plain(value), NUMBERS):
        raise TypeError(f"{name} must be a number, a dictionary of numbers or a function that returns one, "
                        f"but gives {value!r}")
    return float(plain(value))


def table_of(given: Any, name: str) -> tuple[float | None, list[tuple[Any, float]]]:
    """The usual value, if a number or a defaultdict gives one, and the exceptions to it."""
    if not isinstance(given, Mapping):
        return number_of(given, name), []
    default = getattr(given, "default_factory", None)
    return (number_of(default(), name) if default else None,
            [(key, number_of(value, name)) for key, value in given.items()])


def label_set(key: Any) -> tuple[str, ...]:
    return tuple(sorted(set(labels_in(key))))


def label_pair(key: Any) -> tuple[tuple[str, ...], ...]:
    if not isinstance(key, tuple) or len(key) != 2:
        raise TypeError(f"the costs of substitutions are by pairs of labels, not by {key!r}")
    return tuple(map(label_set, key))


def cost_fields(operation: str, name: str, cost: Any, graphs: list[Converted | None], edges: bool) -> dict[str, Any]:
    """`graphs` are those whose elements the operation touches, or None for any of a collection."""
    if cost is None:
        return {}
    if callable(cost):
        data = [graph.data(edges) for graph in graphs if graph is not None]
        if not data:
            raise TypeError(f"for a collection, {name} is a number or a dictionary")
        return {f"{operation}_function": lambda *places: number_of(cost(*(own[i] for own, i in zip(data, places))),
                                                                   name)}
    usual, exceptions = table_of(cost, name)
    labels = label_pair if len(graphs) == 2 else label_set
    return {operation: usual, f"{operation}_of": {labels(key): value for key, value in exceptions}}


@dataclasses.dataclass(frozen=True)
class EditCosts:
    """The keyword arguments for the costs of edits: a file, and NetworkX's, which go before it."""

    costs: Path | None = None
    node_subst_cost: PairCost | None = None
    node_del_cost: Cost | None = None
    node_ins_cost: Cost | None = None
    edge_subst_cost: PairCost | None = None
    edge_del_cost: Cost | None = None
    edge_ins_cost: Cost | None = None

    @classmethod
    def taken_from(cls, settings: dict[str, Any]) -> EditCosts:
        return cls(**{field.name: settings.pop(field.name, None) for field in dataclasses.fields(cls)})

    def fields(self, first: Converted | None = None, second: Converted | None = None) -> dict[str, Any]:
        fields: dict[str, Any] = {"costs": None if self.costs is None else existing_path(self.costs),
                                  "node_costs": {}, "edge_costs": {}}
        for element in ("node", "edge"):
            for operation, short, graphs in [("substitution", "subst", [first, second]), ("deletion", "del", [first]),
                                             ("insertion", "ins", [second])]:
                name = f"{element}_{short}_cost"
                fields[f"{element}_costs"] |= cost_fields(operation, name, getattr(self, name), graphs,
                                                          element == "edge")
        return fields


def weight_fields(weight: Cost | None, first: Converted, second: Converted, edges: bool) -> dict[str, Any]:
    if weight is None:
        return {}
    if callable(weight):
        return {"by_element": [[round(number_of(weight(data), "a weight"), WEIGHT_DECIMALS)
                                for data in graph.data(edges)] for graph in (first, second)]}
    usual, exceptions = table_of(weight, "a weight")
    rules: list[tuple[str | None, float]] = [] if usual is None else [(None, usual)]
    rules += [(label, value) for key, value in exceptions for label in labels_in(key) or [""]]
    return {"by_label": [(label, round(value, WEIGHT_DECIMALS)) for label, value in rules]}
