"""The result of a beam."""

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ..analyses.problem import Problem
from ..core import Array, Curve, ModelError
from ..core.curve import Positions, Reading
from ..inputs.kinds import Function
from ..meshing.axis import Axis
from ..physics.bending import Bending
from ..physics.members import Fields
from ..physics.shearing import Shearing
from .accuracy import energy_gaps, error_norm, exact_curves
from .members import BendingResult, shear_and_moment

if TYPE_CHECKING:
    from ..models.beam import Beam


class BeamResult(BendingResult):
    """The solution of a `Beam`. Its curves are "v", "theta", "V" and "M".

    The methods below take a position x or an array of them, a `method` ("fe" from the curvature, "recovered",
    "smoothed" or "exact"), and the `side` ("left" or "right") to read at a jump.
    """

    model: "Beam"
    problem: Problem[Axis, Bending]

    methods: ClassVar[tuple[str, ...]] = ("fe", "recovered", "smoothed", "exact")
    interpolated = ("v", "theta")

    def displacement(self, x: Positions, method: str = "fe") -> Reading:
        """Return the deflection v at x, upward positive."""
        return self.curve("v", method)(x)

    def error(self, norm: str = "L2", exact: Function | None = None) -> float:
        """Return the size of the error e of v, against the exact curve or a function `exact` of x.

        The `norm` "L2" is √∫e² dx, and the norm "energy" is √∫EI·e″² dx.
        A beam that shears has √∫(ΔM²/EI + ΔV²/κGA) dx, from the errors of M and V.
        """
        if norm != "energy" or not isinstance(self.problem.elements, Shearing):
            return error_norm(self, norm, exact, self.problem.elements.EI, derivatives=2)
        if exact is not None:
            raise ModelError("The energy of a beam that shears does not follow from v alone. Leave exact= out.")
        return float(np.sqrt(energy_gaps(self, "exact").sum()))

    def _section_forces(self) -> dict[str, Array]:
        _, ends = self.local
        return shear_and_moment(ends)

    def _fields(self, method: str) -> Fields:
        if method == "smoothed":
            return self.problem.elements.smoothed(*self.local)
        return super()._fields(method)

    def _exact_curves(self) -> dict[str, Curve]:
        return exact_curves(self.problem)


class CustomBeamResult(BeamResult):
    methods = ("fe", "recovered", "smoothed")  # the true solution of an unknown element is unknown
