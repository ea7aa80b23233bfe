"""Springs that act along one line, joined in any way."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.errors import ModelError, listing
from ..core.system import Block, System
from ..elements import spring
from . import inputs
from .loads import Force
from .result import Result
from .structure import Structure
from .table import Table


class SpringsResult(Result):
    """The solution of a `Springs` model."""

    @cached_property
    def forces(self) -> Table:
        """`forces.N[e]` is the force at the start and at the end of spring e, tension positive."""
        return Table("element", {"N": self._end_forces[0] * [-1, 1] + 0.0})


@dataclass(frozen=True, eq=False, repr=False)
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

    def _prepare(self) -> None:
        self._set("elements", inputs.connectivity(self.elements, None))
        if len(unused := np.setdiff1d(np.arange(self._node_count), self.elements)):
            raise ModelError(f"No spring touches node {listing(unused)}. Number the nodes from 0, without gaps.")
        _ = self._k

    @cached_property
    def _k(self) -> Array:
        return inputs.per_element(self.k, "The stiffness k", len(self.elements))

    @cached_property
    def _node_count(self) -> int:
        return int(self.elements.max()) + 1

    def _find(self, item: Any) -> Array:
        return np.array([inputs.index(self._place(item)[1], self._node_count, "node", item)])

    def _blocks(self) -> list[Block]:
        return [Block(np.arange(len(self._k)), self.elements, spring.stiffness(self._k), np.zeros(self.elements.shape))]

    def _result(self, system: System, u: Array) -> SpringsResult:
        return SpringsResult(self, system, u)
