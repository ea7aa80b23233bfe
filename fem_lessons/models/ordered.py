"""Models with one unknown function, whose elements can have any order."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.basis import Basis
from ..core.system import Block
from . import inputs
from .straight import Straight

HIGHEST_ORDER = 16


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Ordered(Straight):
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
    def _block(self) -> Block:
        return Block(np.arange(len(self._orders)), self._basis.dofs, *self._member.matrices())

    def _blocks(self) -> list[Block]:
        return self._basis.split(self._block)
