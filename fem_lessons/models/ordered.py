"""Models with one unknown function, whose elements can have any order."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ..common import inputs
from ..core import Array, Basis, Block, shapes
from .straight import Straight

HIGHEST_ORDER = 16


class Ordered(Straight, kw_only=True):
    """`order` is one whole number, or one per element. The `basis` is "lagrange" or "hierarchic"."""

    order: Any = 1
    basis: str = "lagrange"

    @cached_property
    def _orders(self) -> Array:
        inputs.option(self.basis, "basis", ["lagrange", "hierarchic"])
        orders = inputs.per_element(self.order, "order", len(self.nodes) - 1)
        for order in np.unique(orders):
            inputs.whole(order, "order", 1, HIGHEST_ORDER)
        inputs.within_limit(int(orders.sum()))
        return orders.astype(int)

    @cached_property
    def _basis(self) -> Basis:
        return Basis(self._line, self._orders, self.basis)

    @property
    def _points(self) -> int:
        return int(self._orders.max()) + 3  # under a linear load the exact solution is a cubic

    @property
    def _inner_dofs(self) -> list[str]:
        return [self._directions[0] if self.basis == "lagrange" else "bubble"] * int((self._orders - 1).sum())

    @cached_property
    def _dofs(self) -> Array:
        return self._basis.dofs

    def _split(self, block: Block) -> list[Block]:
        return self._basis.split(block)

    def _interpolated(self, function: Callable[[Array], Array]) -> Array:
        """Return the u that agrees with a function at the nodes, and at evenly spaced points inside each element."""
        u = np.zeros(self._size)
        for block in self._system.blocks:
            order, h = block.dofs.shape[1] - 1, np.diff(self.nodes)[block.elements, None]
            s = np.linspace(0, 1, order + 1) + 0 * h
            values = function(self.nodes[block.elements, None] + s * h)
            u[block.dofs] = np.linalg.solve(getattr(shapes, self.basis)(order, s, h), values[..., None])[..., 0]
        return u
