"""What models along the x axis share: nodes in a row, properties and loads that depend on x, and diagrams."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial, reduce
from typing import Any, ClassVar, Self

import numpy as np

from ..core.arrays import Array, frozen
from ..core.curve import TOLERANCE
from ..core.errors import ModelError
from ..core.line import Line, nearest, with_points
from ..core.system import Block
from . import inputs
from .hinges import Hinge
from .loading import Loading, Stretch
from .loads import Distributed, Load
from .model import Model
from .places import NEAR

INTENSITY = {"ux": "qx", "uy": "qy"}


@dataclass(frozen=True, eq=False, repr=False)
class Straight(Model):
    """A model whose element e runs from `nodes[e]` to `nodes[e + 1]`."""

    nodes: Any

    _properties: ClassVar[tuple[str, ...]]  # the arguments that may be given per element or as functions of x
    _placed: ClassVar[tuple[str, ...]] = ("supports", "loads")  # the arguments that name places, with loads last

    def refined(self, parts: int) -> Self:
        """Return the same model with every element divided into equal parts."""
        if self._symbolic:
            raise ModelError("A model that holds symbols cannot be refined. List more nodes, or give numbers.")
        parts = inputs.whole(parts, "The number of parts", 1)
        inputs.within_limit(parts * (len(self.nodes) - 1))
        inside = self.nodes[:-1, None] + np.diff(self.nodes)[:, None] * np.arange(parts) / parts
        return self if parts == 1 else self.replace(**self._moved_to(np.append(inside, self.nodes[-1])))

    @property
    def elements(self) -> Array:
        """The two nodes of each element."""
        return np.arange(len(self.nodes) - 1)[:, None] + [0, 1]

    def _prepare(self) -> None:
        nodes = inputs.array(self.nodes, "nodes")
        if nodes.ndim != 1 or len(nodes) < 2:
            raise ModelError("nodes must list the x of two nodes or more, from left to right, such as [0, 1.5, 3].")
        lengths, gap = nodes[1:] - nodes[:-1], TOLERANCE * (nodes.max() - nodes.min())
        for e in np.flatnonzero(lengths <= gap)[:1]:
            fault = "runs backwards" if lengths[e] < -gap else "has zero length"
            raise ModelError(
                f"Element {e}, from x = {nodes[e]:g} to {nodes[e + 1]:g}, {fault}. "
                "List each node once, from left to right."
            )
        self._set("nodes", nodes)
        for name in self._properties:
            if (value := getattr(self, name)) is not None and not callable(value):
                inputs.per_element(value, name, len(nodes) - 1, self._check_of(name))
        if inputs.is_list(order := getattr(self, "order", 1)):
            inputs.per_element(order, "order", len(nodes) - 1)
        needed = with_points(
            nodes, [self._position(item) for name in self._placed[:-1] for item in getattr(self, name)], self._gap
        )
        if len(needed) > len(nodes):
            for name, value in self._moved_to(needed).items():
                self._set(name, value)
        _ = self._member

    # What each kind of model supplies.

    @property
    def _points(self) -> int:
        """How many Gauss points integrate everything exactly, where the model holds no function of x."""
        raise NotImplementedError

    @property
    def _member(self) -> Any:
        """The elements, which can give their matrices and the fields inside them."""
        raise NotImplementedError

    @property
    def _block(self) -> Block:
        raise NotImplementedError

    def _blocks(self) -> list[Block]:
        return self._split(self._block)

    def _split(self, block: Block) -> list[Block]:
        return [block]

    def _check_of(self, name: str) -> Callable[[Any, str], float]:
        return inputs.positive

    def _moved_to(self, nodes: Array) -> dict[str, Any]:
        """Return the arguments of the same model on more nodes, where old numbers would point to the wrong place."""

        def moved(item: Any) -> Any:
            if isinstance(item, Hinge) and item.element is not None:
                start = self.nodes[inputs.index(item.element, len(self.nodes) - 1, "element", item)]
                own = np.flatnonzero(parent == item.element)
                item = item.replace(element=int(own[0 if self._position(item) <= start + self._gap else -1]))
            if getattr(item, "node", None) is not None:
                item = item.replace(node=None, at=self._position(item))
            elif isinstance(item, Distributed) and item.element is not None:
                item = item.replace(element=None, over=self._span(item))
            return item

        parent = np.searchsorted(self.nodes, (nodes[:-1] + nodes[1:]) / 2) - 1
        listed = [name for name in (*self._properties, "order") if inputs.is_list(getattr(self, name, None))]
        changes: dict[str, Any] = {name: frozen(np.array(getattr(self, name))[parent]) for name in listed}
        changes |= {name: tuple(map(moved, getattr(self, name))) for name in self._placed}
        return changes | {"nodes": frozen(nodes)}

    # Places.

    @property
    def _node_count(self) -> int:
        return len(self.nodes)

    @cached_property
    def _gap(self) -> float:
        return TOLERANCE * float(self.nodes[-1] - self.nodes[0])

    def _inside(self, x: Any, item: Any) -> float:
        x, start, end = inputs.number(x, "The position", item), self.nodes[0], self.nodes[-1]
        if not start - self._gap <= x <= end + self._gap:
            noun = type(self).__name__.lower()
            raise ModelError(f"{item}: x = {x:.10g} is off the {noun}. Choose a place from {start:g} to {end:g}.")
        return min(max(x, start), end)

    def _position(self, item: Any) -> float:
        key, value = self._place(item)
        if key == "node":
            return float(self.nodes[inputs.index(value, len(self.nodes), "node", item)])
        x = self._inside(value, item)
        if isinstance(item, Load):
            return x
        # A hinge at 0.333333 means the node at 1/3: a node of its own would make a sliver that no solver survives.
        node = float(self.nodes[nearest(self.nodes, x)])
        return node if abs(node - x) <= NEAR * (self.nodes[-1] - self.nodes[0]) else x

    def _find(self, item: Any) -> Array:
        x = self._position(item)
        node = nearest(self.nodes, x)
        return np.array([node] if abs(self.nodes[node] - x) <= self._gap else [], dtype=int)

    def _span(self, load: Distributed) -> tuple[float, float]:
        if load.element is not None and load.over is None:
            element = inputs.index(load.element, len(self.nodes) - 1, "element", load)
            return float(self.nodes[element]), float(self.nodes[element + 1])
        if load.over is None:
            return self.nodes[0], self.nodes[-1]
        if load.element is not None or not inputs.is_list(load.over) or len(load.over) != 2:
            raise ModelError(f"{load} must name one stretch. Give either over=(from, to) or element=.")
        start, end = (self._inside(x, load) for x in load.over)
        if end < start - self._gap:
            raise ModelError(f"{load} runs backwards. Give over=(from, to) from left to right.")
        return start, end

    # Properties and loads along the line.

    @cached_property
    def _stretches(self) -> list[Stretch]:
        """The distributed loads."""
        key, stretches = INTENSITY.get(self._directions[0], ""), []
        for load in self.loads:
            if isinstance(load, Distributed):
                for other in load._given().keys() & set(INTENSITY.values()) - {key}:
                    raise ModelError(f"{load} has {other}, but this model carries only {key}. Check the direction.")
                stretches.append(Stretch.of(getattr(load, key), *self._span(load), f"{key} of {load}"))
        return [stretch for stretch in stretches if stretch.end - stretch.start > self._gap]

    @cached_property
    def _between_nodes(self) -> list[tuple[float, dict[str, float]]]:
        """The point loads that act inside elements: where, and how much in each direction."""
        points = [load for load in self.loads if hasattr(load, "at") and not len(self._find(load))]
        return [(self._position(load), self._components(load)) for load in points]

    @cached_property
    def _line(self) -> Line:
        """The mesh, cut so that Gauss rules integrate everything on it."""
        cuts = [x for x, _ in self._between_nodes] + [x for s in self._stretches for x in (s.start, s.end)]
        functions: list[Any] = [stretch for stretch in self._stretches if stretch.is_function]
        for name in self._properties:
            if callable(getattr(self, name)):
                self._function(name, self.nodes)
                functions.append(partial(self._function, name))
                if self._check_of(name) is inputs.positive:  # the exact solution divides by it
                    functions.append(lambda x, name=name: 1 / self._function(name, x))
        return Line(self.nodes, self._points, cuts, functions)

    def _function(self, name: str, x: Array) -> Array:
        values = inputs.evaluate(getattr(self, name), name, x)
        worst = np.argmin(values)
        self._check_of(name)(values.flat[worst], f"{name} at x = {x.flat[worst]:.6g}")
        return values

    def _along(self, name: str, line: Line) -> Array:
        """Return a property at the Gauss points of the line."""
        value = getattr(self, name)
        if callable(value):
            return self._function(name, line.x)
        return inputs.per_element(value, name, len(line.lengths), self._check_of(name))[line.element, None]

    def _product(self, material: str, section: str, line: Line) -> Array:
        """Return EA, EI or ρA at the Gauss points."""
        names = inputs.factors(self, material, section)
        return reduce(np.multiply, [self._along(name, line) for name in names])

    def _loading(self, line: Line) -> Loading:
        return Loading.of(line, self._stretches, self._between_nodes, self._directions[0])
