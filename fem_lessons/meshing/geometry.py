"""What every kind of geometry has: nodes, elements, and a way to find the nodes at a place."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..core import Array, ModelError, listing
from ..core.curve import NEAR, TOLERANCE
from ..inputs.places import Spanning, point


class Geometry(ABC):
    """The solver counts nodes and elements from 0. The learner counts them from `first`, which is 0 or 1."""

    node_count: int
    element_count: int
    first: int
    coordinates: Array  # (node, direction)

    @abstractmethod
    def find(self, item: object) -> Array:
        """Return the nodes at the place of a support, a load or the like: none if it lies between nodes."""

    @abstractmethod
    def nodes_of(self, element: int) -> Array:
        """Return the nodes of an element."""

    @cached_property
    def used(self) -> Array:
        """Mark the nodes that an element touches."""
        return np.ones(self.node_count, dtype=bool)

    def nodes_under(self, item: object) -> Array:
        """Return the nodes at the place of something that cannot lie between them."""
        nodes = self.find(item)
        if not len(nodes):
            raise ModelError(f"{item} lies between two nodes. Put a node there, or move it.")
        return nodes

    def node(self, number: object, user: object) -> int:
        """Return the node that the learner calls by this number."""
        return checks.index(number, self.node_count, "node", user, self.first)

    def element(self, number: object, user: object = "The question") -> int:
        """Return the element that the learner calls by this number."""
        return checks.index(number, self.element_count, "element", user, self.first)

    def listed(self, indices: Array, most: int = 8) -> str:
        """Return nodes or elements as the learner counts them, such as "1, 2 and 3"."""
        return listing(indices + self.first, most)


class Span(NamedTuple):
    """Where a distributed load starts and ends on the line, and where its own x is zero."""

    start: float
    end: float
    origin: float


class LineGeometry(Geometry):
    """Elements of two nodes each, laid end to end along one line."""

    nodes: Array
    elements: Array  # the two nodes of each
    lengths: Array
    starts: Array  # where each element starts on the line, and where the last one ends

    @abstractmethod
    def position(self, item: object) -> float:
        """Return the place on the line of a point load that acts between two nodes."""

    @abstractmethod
    def span(self, load: Spanning) -> Span:
        """Return the stretch of the line on which a distributed load acts."""

    @property
    def gap(self) -> float:
        """Positions closer than this are one place."""
        return TOLERANCE * (self.starts.item(-1) - self.starts.item(0))

    def nodes_of(self, element: int) -> Array:
        return self.elements[element]


def node_at(geometry: Geometry, place: object, item: object) -> int:
    """Return the node with this number, or at this point."""
    used = geometry.used
    if not checks.is_list(place):
        node = geometry.node(place, item)
        if not used[node]:
            fault = f"{item} is on node {node + geometry.first}, which no element touches."
            raise ModelError(f"{fault} Choose a node of an element.")
        return node
    nodes = geometry.coordinates
    distance = np.linalg.norm(nodes - point(place, nodes.shape[1], "A place"), axis=1)
    distance[~used] = np.inf
    node = int(np.argmin(distance))
    size = extent(nodes, used)
    if distance[node] > NEAR * size:
        where = ", ".join(f"{c:.7g}" for c in nodes[node])
        nearest = f"The nearest is node {node + geometry.first}, at ({where})."
        raise ModelError(f"{item}: there is no node at that point. {nearest}")
    twins = np.flatnonzero(distance <= distance[node] + 1e-12 * size)
    if len(twins) > 1:
        fault = f"{item}: nodes {geometry.listed(twins)} all lie at that point."
        raise ModelError(f"{fault} Merge them, or name one with node=.")
    return node


def extent(nodes: Array, used: Array) -> float:
    """Return the longest side of the box around the nodes that are used."""
    return max(float(np.ptp(coordinate[used])) for coordinate in nodes.T)  # numpy is slow on many short rows
