"""The Timoshenko beam, whose sections may shear: v′ = θ + γ."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..common import Property, inputs
from ..core import Array, shapes
from ..elements import member
from .beam import Beam
from .members import Bending


@dataclass(frozen=True)
class Shearing(Bending):
    """Elements in which v and θ are each linear. `reduced` takes the shear strain at the middle alone."""

    reduced: bool = True

    def basis(self, s: Array, derivative: int = 0) -> Array:
        """Return the rows that give v, the rotation θ, or the curvature θ′."""
        return np.kron(shapes.lagrange(1, s, self.line.h, derivative // 2), [0, 1] if derivative else [1, 0])

    def shear(self) -> Array:
        """Return the rows that give γ = v′ − θ."""
        s = 0 * self.line.s + 0.5 if self.reduced else self.line.s
        return np.kron(shapes.lagrange(1, s, self.line.h, 1), [1, 0]) - self.basis(s, 1)

    def matrices(self) -> tuple[Array, Array]:
        k, f = super().matrices()
        return k + self.line.total(member.stiffness(self.shear(), 1 / self.compliance, self.line.dx)), f

    def interpolated(self, d: Array) -> dict[str, Array]:
        return super().interpolated(d) | {"V": -self.line.interpolate(self.shear(), d) / self.compliance}


class TimoshenkoBeam(Beam, kw_only=True):
    """A `Beam` with the shear rigidity `kGA`, of linear elements. With "full" `integration` they lock; "reduced" cures it.

    >>> from fem_lessons import Fixed, Force
    >>> stub = TimoshenkoBeam([0, 3], EI=9, kGA=6, supports=[Fixed(0)], loads=[Force(fy=1, at=3)])
    >>> round(stub.solve().displacement(3, "exact"), 6)
    1.5
    """

    kGA: Property
    integration: str = "reduced"

    _properties = (*Beam._properties, "kGA")

    @cached_property
    def _member(self) -> Shearing:
        reduced = inputs.option(self.integration, "integration", ["reduced", "full"]) == "reduced"
        return Shearing(self._line, self._loading("uy"), self._product("E", "I"), 1 / self._along("kGA"), reduced)
