"""Continuous shape functions along a line, with an order of its own for each element."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import shapes
from .arrays import Array
from .line import Line
from .system import Block


@dataclass(frozen=True)
class Basis:
    """An element's functions come in the order left node, right node, inner ones, padded with zeros to equal length."""

    line: Line
    orders: Array
    family: str = "lagrange"

    def __call__(self, s: Array, derivative: int = 0) -> Array:
        """Return the functions at points s, given as (piece, point)."""
        highest, h = int(self.orders.max()), self.line.h
        if highest == 1:
            return shapes.lagrange(1, s, h, derivative)
        N = np.zeros((*s.shape, highest + 1))
        for order in np.unique(self.orders).tolist():
            own = self.orders[self.line.element] == order
            functions = getattr(shapes, self.family)(order, s[own], h[own], derivative)
            N[own, :, : order + 1] = functions[..., np.argsort(self._textbook(order))]
        return N

    @cached_property
    def dofs(self) -> Array:
        """The padded location arrays. The inner degrees of freedom are numbered after those of all nodes."""
        count, inner = len(self.orders), np.arange(self.orders.max() - 1)
        first = count + 1 + np.cumsum(self.orders - 1) - (self.orders - 1)
        numbers = np.where(inner < self.orders[:, None] - 1, first[:, None] + inner, 0)
        return np.column_stack([np.arange(count), np.arange(1, count + 1), numbers])

    def split(self, padded: Block) -> list[Block]:
        """Return one block for each order, without the padding."""
        if self.orders.max() == 1:
            return [padded]
        blocks = []
        for order in np.unique(self.orders):
            own, local = np.flatnonzero(self.orders == order), self._textbook(order)
            rows = np.ix_(own, local)
            blocks.append(Block(own, padded.dofs[rows], padded.k[np.ix_(own, local, local)], padded.f[rows]))
        return blocks

    def _textbook(self, order: int) -> Array:
        """Return where the textbook's N₁, N₂, … stand among ours: Lagrange nodes count from left to right."""
        return np.array([0, *range(2, order + 1), 1]) if self.family == "lagrange" else np.arange(order + 1)
