"""Continuous shape functions along a line, with an order of its own for each element."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import shapes
from .arrays import Array
from .line import Line
from .system import Block


@dataclass(frozen=True, eq=False)
class Basis:
    """An element's functions come in the order left node, right node, inner ones, padded with zeros to equal length."""

    orders: Array
    kind: str = "lagrange"  # or "hierarchic"

    @cached_property
    def highest(self) -> int:
        return int(self.orders.max())

    def __call__(self, line: Line, s: Array, derivative: int = 0) -> Array:
        """Return the functions at points s, given as (piece, point)."""
        if self.highest == 1:
            return shapes.lagrange(1, s, line.h, derivative)
        N = np.zeros((*s.shape, self.highest + 1))
        for order in np.unique(self.orders).tolist():
            own = self.orders[line.element] == order
            functions = self.of_order(order, s[own], line.h[own], derivative)
            N[own, :, : order + 1] = functions[..., np.argsort(self._textbook(order))]
        return N

    def of_order(self, order: int, s: Array, h: Array, derivative: int = 0) -> Array:
        """Return the functions of one order, as the textbook lists them."""
        if self.kind == "lagrange":
            return shapes.lagrange(order, s, h, derivative)
        return shapes.hierarchic(order, s, h, derivative)

    @cached_property
    def dofs(self) -> Array:
        """The padded location arrays. The inner degrees of freedom are numbered after those of all nodes."""
        left = np.arange(len(self.orders))
        counts = self.orders - 1  # of the inner ones in each element
        first = len(left) + 1 + np.cumsum(counts) - counts
        inner = np.arange(self.highest - 1)
        numbers = np.where(inner < counts[:, None], first[:, None] + inner, 0)
        return np.column_stack([left, left + 1, numbers])

    def split(self, padded: Block) -> list[Block]:
        """Return one block for each order, without the padding."""
        if self.highest == 1:
            return [padded]
        blocks = []
        for order in np.unique(self.orders):
            own = np.flatnonzero(self.orders == order)
            local = self._textbook(order)
            rows = np.ix_(own, local)
            blocks.append(Block(own, padded.dofs[rows], padded.k[np.ix_(own, local, local)], padded.f[rows]))
        return blocks

    def _textbook(self, order: int) -> Array:
        """Return where the textbook's N₁, N₂, … stand among ours: Lagrange nodes count from left to right."""
        if self.kind == "lagrange":
            return np.array([0, *range(2, order + 1), 1])
        return np.arange(order + 1)
