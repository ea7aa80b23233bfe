"""Nodes in a row along x, where a place is one number."""

from bisect import bisect
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..common import checks
from ..common.record import Record
from ..core import Array, ModelError
from ..core.curve import NEAR, TOLERANCE
from ..core.limits import within_limit
from ..inputs.hinges import Hinge
from ..inputs.loads import Load
from ..inputs.places import Spanning, place_of
from .geometry import LineGeometry, Span

Item = TypeVar("Item", bound=Record)


class Axis(LineGeometry):
    """Element e runs from `nodes[e]` to `nodes[e + 1]`. In a message the whole is called by its `noun`."""

    def __init__(self, nodes: object, first: int = 0, noun: str = "model") -> None:
        self.first = first
        self.noun = noun
        self.nodes = checks.array(nodes, "nodes")
        if self.nodes.ndim != 1 or len(self.nodes) < 2:
            raise ModelError("nodes must list the x of two nodes or more, from left to right, such as [0, 1.5, 3].")
        self.node_count = len(self.nodes)
        self.element_count = self.node_count - 1
        self.coordinates = self.nodes[:, None]
        self.starts = self.nodes
        self.lengths = self.nodes[1:] - self.nodes[:-1]
        self.start = float(self.nodes[0])
        self.end = float(self.nodes[-1])
        if self.lengths.min() <= self.gap:
            raise ModelError(self._out_of_order())

    @cached_property
    def elements(self) -> Array:  # type: ignore[override]
        return np.arange(self.element_count)[:, None] + np.arange(2)

    @property
    def gap(self) -> float:
        return TOLERANCE * (self.end - self.start)

    def find(self, item: object) -> Array:
        x = self.position(item)
        node = self._nearest(x)
        if abs(self.nodes[node] - x) <= self.gap:
            return np.array([node])
        return np.array([], dtype=int)

    def position(self, item: object) -> float:
        """Return the x of a support, a load or the like."""
        place = place_of(item)
        if place.key == "node":
            return float(self.nodes[self.node(place.value, item)])
        x = self._inside(place.value, item)
        if isinstance(item, Load):
            return x
        # A hinge at 0.333333 means the node at 1/3: a node of its own would make a sliver that no solver survives.
        node = float(self.nodes[self._nearest(x)])
        return node if abs(node - x) <= NEAR * (self.end - self.start) else x

    def span(self, load: Spanning) -> Span:
        if load.over is None and load.element is None:
            return Span(self.start, self.end, 0)
        if load.over is None:
            element = self.element(load.element, load)
            return Span(float(self.nodes[element]), float(self.nodes[element + 1]), 0)
        if load.element is not None or not checks.is_list(load.over) or len(load.over) != 2:
            raise ModelError(f"{load} must name one stretch. Give either over=(from, to) or element=.")
        start = self._inside(load.over[0], load)
        end = self._inside(load.over[1], load)
        if end < start - self.gap:
            raise ModelError(f"{load} runs backwards. Give over=(from, to) from left to right.")
        return Span(start, end, 0)

    def divided(self, parts: int) -> Array:
        """Return the nodes, with every element divided into equal parts."""
        within_limit(parts * self.element_count)
        inside = self.nodes[:-1, None] + self.lengths[:, None] * np.arange(parts) / parts
        return np.append(inside, self.end)

    def parents(self, nodes: Array) -> Array:
        """Return the element of this axis in which each element between other nodes lies."""
        middles = (nodes[:-1] + nodes[1:]) / 2
        return np.searchsorted(self.nodes, middles) - 1

    def carried_over(self, item: Item, parents: Array) -> Item:
        """Return a support, load or the like for other nodes, on which its numbers would point to the wrong place."""
        if isinstance(item, Spanning) and item.element is not None:
            span = self.span(item)
            return item.replace(element=None, over=(span.start, span.end))
        changes: dict[str, object] = {}
        if isinstance(item, Hinge) and item.element is not None:
            element = self.element(item.element, item)
            children = np.flatnonzero(parents == element)
            at_its_start = self.position(item) <= self.nodes[element] + self.gap
            changes["element"] = int(children[0] if at_its_start else children[-1]) + self.first
        if getattr(item, "node", None) is not None:
            changes |= {"node": None, "at": self.position(item)}
        return item.replace(**changes) if changes else item

    def _nearest(self, x: float) -> int:
        """Return the node nearest to x, which is an end of the element that holds it."""
        right = bisect(self.nodes, x, 1, self.element_count)
        left = right - 1
        return left if x - self.nodes[left] <= self.nodes[right] - x else right

    def _inside(self, position: object, item: object) -> float:
        x = checks.number(position, "The position", item)
        slack = NEAR * (self.end - self.start)
        if not self.start - slack <= x <= self.end + slack:
            cure = f"Choose a place from {self.start:g} to {self.end:g}."
            raise ModelError(f"{item}: x = {x:.10g} is off the {self.noun}. {cure}")
        return min(max(x, self.start), self.end)

    def _out_of_order(self) -> str:
        gap = TOLERANCE * np.ptp(self.nodes)
        e = np.argmax(self.lengths <= gap)
        element = f"Element {e + self.first}, from x = {self.nodes[e]:g} to {self.nodes[e + 1]:g}"
        fault = "runs backwards" if self.lengths[e] < -gap else "has zero length"
        return f"{element}, {fault}. List each node once, from left to right."
