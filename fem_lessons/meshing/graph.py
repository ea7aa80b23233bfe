"""Nodes that have numbers but no positions, as those of springs."""

import numpy as np

from ..core import Array
from ..inputs.places import place_of
from .connectivity import node_pairs
from .geometry import Geometry


class Graph(Geometry):
    def __init__(self, elements: object, first: int = 0) -> None:
        self.first = first
        self.elements = node_pairs(elements, None, first)
        self.element_count = len(self.elements)
        self.node_count = int(self.elements.max()) + 1
        self.coordinates = np.zeros((self.node_count, 0))

    def find(self, item: object) -> Array:
        return np.array([self.node(place_of(item).value, item)])

    def nodes_of(self, element: int) -> Array:
        return self.elements[element]
