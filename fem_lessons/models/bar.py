"""The bar: −(EA·u′)′ = q."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.errors import ModelError
from ..core.line import Line
from ..core.system import Block, System
from .inputs import Property
from .loads import Distributed, Force
from .member_result import MemberResult
from .straight import Straight
from .stretching import Stretching
from .table import Table


class BarResult(MemberResult):
    """The solution of a `Bar`. Its curves are "u", "strain", "N" and "stress".

    The methods below take a position x or an array of them, a `method` ("fe", "recovered" or "exact"), and the `side`
    ("left" or "right") to read at a jump.
    """

    _interpolated = ("u",)

    @cached_property
    def forces(self) -> Table:
        """`forces.N[e]` is the normal force at the start and at the end of element e, from k·d − f."""
        return Table("element", {"N": self._end_forces[0][:, [0, -1]] * [-1, 1] + 0.0})

    def displacement(self, x: Any, method: str = "fe") -> Any:
        """Return the displacement u at x."""
        return self.curve("u", method)(x)

    def normal_force(self, x: Any, method: str = "recovered", side: str = "right") -> Any:
        """Return the normal force N at x, tension positive."""
        return self.curve("N", method)(x, side)

    def strain(self, x: Any, method: str = "recovered", side: str = "right") -> Any:
        """Return the strain ε at x."""
        return self.curve("strain", method)(x, side)

    def stress(self, x: Any, method: str = "recovered", side: str = "right") -> Any:
        """Return the stress σ = N/A at x."""
        return self.curve("stress", method)(x, side)

    def _fields(self, method: str) -> dict[str, Array]:
        fields = super()._fields(method)
        if self.model.A is not None:
            fields["stress"] = fields["N"] / self.model._along("A", self.model._line)
        return fields

    def _explain_missing(self, quantity: str) -> None:
        if quantity == "stress" and self.model.A is None:
            raise ModelError("A stress needs the area. Give the bar E= and A= in place of EA=.")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Bar(Straight):
    """A straight bar, loaded along its axis, with an element between each two `nodes`.

    Give `EA`, or `E` and `A`: each one number, one per element, or a function of x.
    A support between nodes adds a node. A point load does not.

    >>> from fem_lessons import Distributed, Fixed, Force
    >>> bar = Bar([0, 1, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10), Force(fx=20, at=2)])
    >>> bar.solve().u.round(6)
    array([ 0., 35., 60.])
    """

    EA: Property | None = None
    E: Property | None = None
    A: Property | None = None

    _directions = ("ux",)
    _load_kinds = (Force, Distributed)
    _properties = ("EA", "E", "A")

    def _prepare(self) -> None:
        super()._prepare()
        if self.EA is not None and self.E is not None:
            raise ModelError("EA is given twice, in whole or in part. Give either EA=, or both E= and A=.")
        _ = self._member

    @cached_property
    def _line(self) -> Line:
        return self._cut(4)  # under a linear load the exact u is a cubic

    @cached_property
    def _member(self) -> Stretching:
        return Stretching(self._line, self._rigidity("A", self._line), self._loading(self._line))

    def _blocks(self) -> list[Block]:
        return [Block(np.arange(len(self.nodes) - 1), self.elements, *self._member.matrices())]

    def _result(self, system: System, u: Array) -> BarResult:
        return BarResult(self, system, u)
