"""The Euler–Bernoulli beam: (EI·v″)″ = q."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ..core.arrays import Array
from ..core.errors import ModelError
from ..core.line import Line
from ..core.system import Block, System
from . import inputs
from .bending import SECTION_SIGNS, Bending
from .hinges import Hinge, released_ends
from .inputs import Property
from .loads import Couple, Distributed, Force
from .member_result import MemberResult
from .slender import Slender
from .table import Table


class BeamResult(MemberResult):
    """The solution of a `Beam`. Its curves are "v", "theta", "V" and "M".

    The methods below take a position x or an array of them, a `method` ("fe" from the curvature, "recovered",
    "smoothed" or "exact"), and the `side` ("left" or "right") to read at a jump.
    """

    _methods: tuple[str, ...] = ("fe", "recovered", "smoothed", "exact")
    _interpolated = ("v", "theta")

    @cached_property
    def forces(self) -> Table:
        """`forces.V[e]` and `forces.M[e]` are the values at the start and at the end of element e, from k·d − f."""
        ends = self._local[1] * SECTION_SIGNS + 0.0
        return Table("element", {"V": ends[:, [0, 2]], "M": ends[:, [1, 3]]})

    def displacement(self, x: Any, method: str = "fe") -> Any:
        """Return the deflection v at x, upward positive."""
        return self.curve("v", method)(x)

    def rotation(self, x: Any, method: str = "fe", side: str = "right") -> Any:
        """Return the rotation θ at x, anticlockwise positive."""
        return self.curve("theta", method)(x, side)

    def shear(self, x: Any, method: str = "recovered", side: str = "right") -> Any:
        """Return the shear force V = dM/dx at x."""
        return self.curve("V", method)(x, side)

    def moment(self, x: Any, method: str = "recovered", side: str = "right") -> Any:
        """Return the bending moment M at x, sagging positive."""
        return self.curve("M", method)(x, side)

    def stress(self, x: Any, y: Any, method: str = "recovered", side: str = "right") -> Any:
        """Return the normal stress σ = −M·y/I in the section at x, at the height y above its centroid."""
        if self.model.I is None:
            raise ModelError("A stress needs the second moment of area. Give the beam E= and I= in place of EI=.")
        line = self.model._line
        y = inputs.array(y, "y") if inputs.is_list(y) else inputs.number(y, "y")
        slope = -self.moment(x, method, side) / line.curve(self.model._along("I", line))(x, side)
        try:
            return slope * y + 0.0
        except ValueError:
            raise ModelError("x and y differ in length. Give one x and many y, or as many of each.") from None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Beam(Slender):
    """A straight beam, loaded across its axis, with an element between each two `nodes`.

    Give `EI`, or `E` and `I`: each one number, one per element, or a function of x.
    For vibrations add the mass per length `rhoA`, or the density `rho` with `A`, or point `masses`.
    A support, a hinge or a mass between nodes adds a node. A point load does not.

    >>> from fem_lessons import Force, Pin, Roller
    >>> beam = Beam([0, 10], EI=1e4, supports=[Pin(0), Roller(10)], loads=[Force(fy=-100, at=3)])
    >>> round(beam.solve().moment(3), 6)
    210.0
    """

    EI: Property | None = None
    I: Property | None = None
    hinges: Sequence[Hinge] = ()

    _directions = ("uy", "rz")
    _load_kinds = (Force, Couple, Distributed)
    _properties: ClassVar[tuple[str, ...]] = ("EI", "E", "I", "A", "rho", "rhoA")
    _placed = ("supports", "hinges", "masses", "loads")
    _points = 6  # under a linear load the exact v is a quintic

    def _prepare(self) -> None:
        self._set("hinges", inputs.items(self.hinges, "hinges", (Hinge,)))
        super()._prepare()

    @cached_property
    def _member(self) -> Bending:
        return Bending(self._line, self._product("E", "I", self._line), self._loading(self._line))

    @cached_property
    def _released(self) -> list[tuple[int, int]]:
        return released_ends(self)

    @property
    def _inner_dofs(self) -> list[str]:
        return ["rz"] * len(self._released)

    @cached_property
    def _block(self) -> Block:
        elements = np.arange(len(self.nodes) - 1)
        dofs = 2 * elements[:, None] + np.arange(4)
        for number, (element, end) in enumerate(self._released):
            dofs[element, 2 * end + 1] = 2 * len(self.nodes) + number
        return Block(elements, dofs, *self._member.matrices())

    def _interpolated(self, function: Callable[[Array], Array]) -> Array:
        """Return the u that has the values and the slopes of a function at the nodes."""
        line, u = Line(self.nodes, 12, functions=[function]), np.zeros(self._size)
        slope, start, end = line.curve(line.derivative(function(line.x))), self.nodes[:-1], self.nodes[1:]
        u[self._block.dofs] = np.stack([function(start), slope(start), function(end), slope(end, "left")], axis=1)
        return u

    def _result(self, system: System, u: Array) -> BeamResult:
        return BeamResult(self, system, u)
