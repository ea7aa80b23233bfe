"""Straight members at any angle, as in a truss or a frame.

The members are also laid end to end along one line, so the code for bars and beams serves them as it is.
"""

from collections.abc import Sequence

import numpy as np

from ..common import checks
from ..core import Array, ModelError, without_noise
from ..core.curve import NEAR
from ..inputs.loads import Distributed, Load, moves_along
from ..inputs.places import Spanning, place_of, point
from ..inputs.thermal import LackOfFit, TemperatureChange
from .connectivity import node_pairs
from .geometry import LineGeometry, Span, node_at


class Network(LineGeometry):
    def __init__(self, nodes: object, elements: object, first: int = 0, dimensions: Sequence[int] = (2,)) -> None:
        self.first = first
        self.nodes = _points(nodes, first, dimensions)
        self.coordinates = self.nodes
        self.node_count = len(self.nodes)
        self.elements = node_pairs(elements, self.node_count, first)
        self.element_count = len(self.elements)
        self.chords = self.nodes[self.elements[:, 1]] - self.nodes[self.elements[:, 0]]
        self.lengths = np.hypot.reduce(self.chords, axis=1)
        self._check_lengths()
        self.directions = without_noise(self.chords / self.lengths[:, None], 1)  # the direction cosines
        self.starts = np.append(0, np.cumsum(self.lengths))

    @property
    def in_space(self) -> bool:
        return bool(self.nodes.shape[1] == 3)

    def find(self, item: object) -> Array:
        if self._between_nodes(item) is not None:
            return np.array([], dtype=int)
        return np.array([node_at(self, place_of(item).value, item)])

    def position(self, item: object) -> float:
        position = self._between_nodes(item)
        assert position is not None
        return position

    def span(self, load: Spanning) -> Span:
        moves = isinstance(load, Distributed) and moves_along(load)
        if load.element is None and isinstance(load, TemperatureChange | LackOfFit):
            raise ModelError(f"{load} must name its member. Give element=.")
        if load.element is None or moves:
            raise ModelError(f"{load} must name its member, with element=, and may vary in time only through time=.")
        element = self.element(load.element, load)
        origin = self.starts.item(element)
        length = self.lengths.item(element)
        if load.over is None:
            return Span(origin, origin + length, origin)
        over = checks.array(load.over, "over").ravel().tolist()
        slack = NEAR * length
        if len(over) != 2 or not -slack <= over[0] < min(over[1], length) or over[1] > length + slack:
            raise ModelError(f"{load}: over=(from, to) are rising distances along the member, from 0 to {length:.7g}.")
        return Span(origin + max(over[0], 0), origin + min(over[1], length), origin)

    def divided(self, parts: int | Array) -> tuple[Array, Array]:
        """Return the nodes and elements with each element divided into so many parts, which follow each other."""
        counts = np.broadcast_to(parts, self.element_count)
        parent = np.repeat(np.arange(self.element_count), counts)
        part = np.arange(len(parent)) - np.searchsorted(parent, parent)
        is_new = part > 0  # whether it starts at a new node
        inner = self.nodes[self.elements[parent, 0]] + self.chords[parent] * (part / counts[parent])[:, None]
        elements = self.elements[parent]
        elements[is_new, 0] = self.node_count + np.arange(is_new.sum())
        elements[np.roll(is_new, -1), 1] = elements[is_new, 0]
        return np.vstack([self.nodes, inner[is_new]]), elements

    def _check_lengths(self) -> None:
        tiny = self.lengths <= 1e-8 * self.lengths.sum()
        if tiny.any():
            element = np.argmax(tiny)
            ends = self.listed(self.elements[element])
            fault = f"Element {element + self.first} has zero length: nodes {ends} lie at one place."
            raise ModelError(f"{fault} Merge them.")

    def _between_nodes(self, item: object) -> float | None:
        """Return the place on the line of a point load that lies on a member and not on a node."""
        if not isinstance(item, Load):
            return None
        place = place_of(item).value
        if not checks.is_list(place):
            return None
        at = point(place, self.nodes.shape[1], "A place")
        near = NEAR * np.ptp(self.nodes, axis=0).max()
        if np.linalg.norm(self.nodes - at, axis=1).min() <= near:
            return None
        arms = at - self.nodes[self.elements[:, 0]]
        along = (arms * self.directions).sum(axis=1)
        aside = np.linalg.norm(arms - along[:, None] * self.directions, axis=1)
        hit = np.flatnonzero((aside <= near) & (along > 0) & (along < self.lengths))
        if len(hit) > 1:
            raise ModelError(f"{item} lies where elements {self.listed(hit)} cross. Put a node there, or move it.")
        if not len(hit):
            return None
        return float(self.starts[hit[0]] + along[hit[0]])


def _points(nodes: object, first: int, dimensions: Sequence[int]) -> Array:
    """Return the nodes, which must all have as many coordinates as one of the `dimensions`."""
    if isinstance(nodes, list | tuple):
        counts = [len(node) if checks.is_list(node) else 1 for node in nodes]
        if set(counts) == {2, 3}:
            fault = f"Node {counts.index(2) + first} has [x, y], but node {counts.index(3) + first} has [x, y, z]."
            raise ModelError(f"{fault} The nodes differ in length: give all a z, or none.")
    points = checks.array(nodes, "nodes")
    count = points.shape[1] if points.ndim == 2 else 0
    if count in dimensions:
        return points
    if 2 not in dimensions:
        wanted = "nodes must list the [x, y, z] of each node, such as [[0, 0, 0], [4, 0, 0], [4, 0, 3]]."
        raise ModelError(f"{wanted} For [x, y] use a Frame." if count == 2 else wanted)
    wanted = "nodes must list the [x, y] of each node, such as [[0, 0], [4, 0], [2, 3]]."
    if 3 in dimensions:
        raise ModelError(f"{wanted} In space give [x, y, z].")
    raise ModelError(f"{wanted} For [x, y, z] use a SpaceFrame." if count == 3 else wanted)
