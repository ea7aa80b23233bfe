"""Springs that act along one line, joined in any way."""

from dataclasses import KW_ONLY
from functools import cached_property
from typing import Any

import numpy as np

from ..common import inputs, places
from ..core import Array, Block
from ..elements import spring
from .loads import Force
from .result import ElementForces
from .structure import Structure


class Springs(Structure):
    """Springs of stiffness `k`. Each of the `elements` lists its left node and then its right node.

    >>> from fem_lessons import Fixed, Force
    >>> row = Springs([[0, 1], [1, 2]], k=[100, 50], supports=[Fixed(0)], loads=[Force(fx=200, at=2)])
    >>> row.solve().u.round(6)
    array([0., 2., 6.])
    """

    elements: Any
    _: KW_ONLY
    k: inputs.Property

    _directions = ("ux",)
    _load_kinds = (Force,)
    _Result = ElementForces

    def _prepare(self) -> None:
        self._set(elements=inputs.connectivity(self.elements, None))
        _ = self._block

    @cached_property
    def _node_count(self) -> int:
        return int(self.elements.max()) + 1

    def _find(self, item: Any) -> Array:
        return np.array([inputs.index(places.named(item)[1], self._node_count, "node", item)])

    @cached_property
    def _block(self) -> Block:
        k = spring.stiffness(inputs.per_element(self.k, "The stiffness k", len(self.elements)))
        return Block(np.arange(len(k)), self.elements, k, np.zeros(self.elements.shape))
