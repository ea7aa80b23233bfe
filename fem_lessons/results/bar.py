"""The result of a bar."""

from typing import TYPE_CHECKING

from ..analyses.problem import Problem
from ..core import Array, Curve
from ..core.curve import Positions, Reading
from ..inputs.kinds import Function
from ..meshing.axis import Axis
from ..physics.axial import Axial
from .accuracy import error_norm, exact_curves
from .members import AxialResult

if TYPE_CHECKING:
    from ..models.bar import Bar


class BarResult(AxialResult):
    """The solution of a `Bar`. Its curves are "u", "strain", "N" and "stress".

    The methods below take a position x or an array of them, a `method` ("fe", "recovered" or "exact"), and the `side`
    ("left" or "right") to read at a jump.
    """

    model: "Bar"
    problem: Problem[Axis, Axial]

    methods = ("fe", "recovered", "exact")
    interpolated = ("u",)

    def displacement(self, x: Positions, method: str = "fe") -> Reading:
        """Return the displacement u at x."""
        return self.curve("u", method)(x)

    def stress(
        self, x: Positions, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Reading:
        """Return the stress σ = N/A at x. With large strains it is the σ of the material law, which differs."""
        return self._read("stress", x, method, side, element)

    def error(self, norm: str = "L2", exact: Function | None = None) -> float:
        """Return the size of the error e of u, against the exact curve or a function `exact` of x.

        The `norm` "L2" is √∫e² dx, and the norm "energy" is √∫EA·e′² dx.
        """
        return error_norm(self, norm, exact, self.problem.elements.EA, derivatives=1)

    def _section_forces(self) -> dict[str, Array]:
        _, ends = self.local
        return {"N": ends[:, :2] * [-1, 1]}

    def _exact_curves(self) -> dict[str, Curve]:
        if self.problem.elements.functions.highest == 1:
            return exact_curves(self.problem)
        return exact_curves(self.model.replace(order=1).problem)
