"""Pictures of graphs and of mappings."""
from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from . import _core
from ._graphs import GraphLike, Reading, convert
from ._results import Node


def draw(first: GraphLike, second: GraphLike | None = None, mapping: Mapping[Node, Any] | None = None, *,
         labels: str | None = None, **reading: Any) -> str:
    """An SVG picture of one graph, or of two graphs in which the partners of a mapping share a colour.

    `labels` says which labels count as different in the picture; the default is "subset". It needs Graphviz.
    """
    one = convert(first, Reading(**reading))
    if second is None:
        if mapping is not None or labels is not None:
            raise ValueError("a mapping and labels need two graphs")
        return _core.draw_graph(one.graph)
    two = convert(second, Reading(**reading))
    pairs = {(one.number(node), two.number(partner)) for node, image in (mapping or {}).items()
             for partner in (image if isinstance(image, list) else [image])}
    return _core.draw_match(one.graph, two.graph, list(pairs), {"labels": labels})
