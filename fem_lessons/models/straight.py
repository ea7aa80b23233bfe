"""What models along the x axis share: nodes in a row, and places that are one number."""

from typing import Any, Self

import numpy as np

from ..common import hooks, inputs, places
from ..core import TOLERANCE, Array, ModelError, frozen, nearest, with_points
from .line_model import LineModel
from .loads import Distributed, Load


class Straight(LineModel):
    """A model whose element e runs from `nodes[e]` to `nodes[e + 1]`."""

    def refined(self, parts: int) -> Self:
        """Return the same model with every element divided into equal parts."""
        return hooks.call("refined_line", self, parts)

    @property
    def elements(self) -> Array:
        """The two nodes of each element."""
        return np.arange(len(self.nodes) - 1)[:, None] + [0, 1]

    @property
    def _starts(self) -> Array:
        return self.nodes

    def _prepare(self) -> None:
        self._set(nodes=(nodes := inputs.array(self.nodes, "nodes")))
        if nodes.ndim != 1 or len(nodes) < 2:
            raise ModelError("nodes must list the x of two nodes or more, from left to right, such as [0, 1.5, 3].")
        lengths, gap = nodes[1:] - nodes[:-1], TOLERANCE * (nodes.max() - nodes.min())
        for e in np.flatnonzero(lengths <= gap)[:1]:
            element = f"Element {e}, from x = {nodes[e]:g} to {nodes[e + 1]:g}"
            fault = "runs backwards" if lengths[e] < -gap else "has zero length"
            raise ModelError(f"{element}, {fault}. List each node once, from left to right.")
        for name in (*self._properties, "order"):
            if (value := getattr(self, name, None)) is not None and not callable(value):
                inputs.per_element(value, name, len(lengths), self._check_of(name))
        needed = self._needed_nodes()
        if not np.array_equal(needed, nodes):
            self._set(**self._moved_to(needed))
        _ = self._member

    def _needed_nodes(self) -> Array:
        """Return the nodes, with one at each support, hinge and mass."""
        wanted = [self._position(item) for name, items in self._placed.items() if name != "loads" for item in items]
        return with_points(self.nodes, wanted, self._gap)

    def _moved_to(self, nodes: Array) -> dict[str, Any]:
        """Return the arguments of the same model on more nodes, where old numbers would point to the wrong place."""
        parent = np.searchsorted(self.nodes, (nodes[:-1] + nodes[1:]) / 2) - 1

        def moved(item: Any) -> Any:
            if isinstance(item, Distributed):
                return item if item.element is None else item.replace(element=None, over=self._span(item)[:2])
            if getattr(item, "element", None) is not None:  # a hinge at one end of an element
                start = self.nodes[inputs.index(item.element, len(self.nodes) - 1, "element", item)]
                own = np.flatnonzero(parent == item.element)
                item = item.replace(element=int(own[0 if self._position(item) <= start + self._gap else -1]))
            return item if item.node is None else item.replace(node=None, at=self._position(item))

        placed = {name: tuple(map(moved, items)) for name, items in self._placed.items()}
        return self._inherited(parent) | placed | {"nodes": frozen(nodes)}

    def _inside(self, x: Any, item: Any) -> float:
        x, start, end = inputs.number(x, "The position", item), self.nodes[0], self.nodes[-1]
        slack = places.NEAR * (end - start)
        if not start - slack <= x <= end + slack:
            noun = type(self).__name__.lower()
            raise ModelError(f"{item}: x = {x:.10g} is off the {noun}. Choose a place from {start:g} to {end:g}.")
        return min(max(x, start), end)

    def _position(self, item: Any) -> float:
        key, value = places.named(item)
        if key == "node":
            return float(self.nodes[inputs.index(value, len(self.nodes), "node", item)])
        x = self._inside(value, item)
        if isinstance(item, Load):
            return x
        # A hinge at 0.333333 means the node at 1/3: a node of its own would make a sliver that no solver survives.
        node = float(self.nodes[nearest(self.nodes, x)])
        return node if abs(node - x) <= places.NEAR * (self.nodes[-1] - self.nodes[0]) else x

    def _find(self, item: Any) -> Array:
        x = self._position(item)
        node = nearest(self.nodes, x)
        return np.array([node] if abs(self.nodes[node] - x) <= self._gap else [], dtype=int)

    def _span(self, load: Distributed) -> tuple[float, float, float]:
        if load.over is None and load.element is None:
            return self.nodes[0], self.nodes[-1], 0
        if load.over is None:
            element = inputs.index(load.element, len(self.nodes) - 1, "element", load)
            return float(self.nodes[element]), float(self.nodes[element + 1]), 0
        if load.element is not None or not inputs.is_list(load.over) or len(load.over) != 2:
            raise ModelError(f"{load} must name one stretch. Give either over=(from, to) or element=.")
        start, end = (self._inside(x, load) for x in load.over)
        if end < start - self._gap:
            raise ModelError(f"{load} runs backwards. Give over=(from, to) from left to right.")
        return start, end, 0
