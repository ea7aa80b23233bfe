"""The result of a differential equation."""

from typing import TYPE_CHECKING

from ..analyses.equation import EquationProblem
from ..analyses.solution import AnySolution
from ..core import Curve
from ..core.curve import Positions, Reading
from ..inputs.kinds import Function
from .accuracy import error_norm
from .members import MemberResult

if TYPE_CHECKING:
    from ..models.ode import Ode


class OdeResult(MemberResult):
    """The solution of an `Ode`. Its curves are "y" and "slope", by the `method` "fe" or "exact".

    Few such equations have a closed form, so "exact" is a solution of high order, refined until it no longer changes.
    """

    model: "Ode"
    problem: EquationProblem

    methods = ("fe", "exact")
    interpolated = ("y", "slope")

    def __init__(self, model: "Ode", solution: AnySolution, true: "OdeResult | None" = None) -> None:
        super().__init__(model, solution)
        self._true = true  # if it has been found already

    def value(self, x: Positions, method: str = "fe") -> Reading:
        """Return y at x."""
        return self.curve("y", method)(x)

    def slope(self, x: Positions, method: str = "fe", side: str = "right") -> Reading:
        """Return y′ at x."""
        return self.curve("slope", method)(x, side)

    def error(self, norm: str = "L2", exact: Function | None = None) -> float:
        """Return the size of the error e of y, against the exact curve or a function `exact` of x.

        The `norm` "L2" is √∫e² dx, and the norm "energy" is √∫|a|·e′² dx.
        """
        return error_norm(self, norm, exact, self.problem.elements.a, derivatives=1)

    def _exact_curves(self) -> dict[str, Curve]:
        from ..models.ode import reference

        true = self._true or reference(self.model)
        return {name: true.curve(name, "fe") for name in self.interpolated}
