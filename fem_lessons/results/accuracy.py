"""The true solution of a bar or a beam, and the size of a result's error against it."""

import numpy as np

from ..analyses import static
from ..analyses.problem import Problem
from ..common import checks
from ..common.functions import evaluate
from ..core import Array, Curve, Line
from ..inputs.kinds import Function
from ..meshing.axis import Axis
from ..physics.axial import Axial
from ..physics.bending import Bending
from ..physics.exact import Exact
from .members import MemberResult, curves_of


def exact_curves(problem: Problem[Axis, Axial | Bending]) -> dict[str, Curve]:
    """Solve once more, with element matrices that make no approximation, and follow equilibrium inside the elements."""
    members = problem.elements
    exact = Problem(problem.geometry, problem.numbering, Exact(members), problem.loading, problem.constraints)
    solution = static.solve(exact)
    d = solution.u[problem.numbering.locations]
    return curves_of(members, members.recovered(d, solution.end_forces[0]))


def error_norm(result: MemberResult, norm: str, exact: Function | None, rigidity: Array, derivatives: int) -> float:
    """Return the size of the error of the unknown function. Its energy holds the `rigidity` and so many `derivatives`."""
    checks.option(norm, "norm", ["L2", "energy"])
    found = result.curve(result.interpolated[0], "fe")
    if exact is None:
        true = result.curve(result.interpolated[0], "exact")
        line = Line(np.union1d(found.breaks, true.breaks), 20)
        error = true(line.x) - found(line.x)
    elif isinstance(exact, Curve):  # it knows where it jumps, which spares the search
        inside = (exact.breaks > found.breaks[0]) & (exact.breaks < found.breaks[-1])
        line = Line(found.breaks, 20, cuts=exact.breaks[inside].tolist())
        error = exact(line.x) - found(line.x)
    else:
        line = Line(found.breaks, 20, functions=[lambda x: evaluate(exact, "exact=", x)])
        error = evaluate(exact, "exact=", line.x) - found(line.x)
    if norm == "energy":
        wide = line.dx.sum(axis=1, keepdims=True) > 1e3 * line.gap  # a sliver has no trustworthy slope
        for _ in range(derivatives):
            error = line.derivative(error) * wide
        error = error * np.sqrt(abs(result.problem.elements.line.curve(rigidity)(line.x)))
    return float(np.sqrt(line.integral(error**2).sum()))


def energy_gaps(result: MemberResult, method: str) -> Array:
    """Return each element's ∫ ΔN²/EA dx or ∫ (ΔM²/EI + ΔV²/κGA) dx, between its own forces and those of a method."""
    members = result.problem.elements

    def squared_gap(force: str) -> Array:
        return (result.curve(force, method).values - result.curve(force, "fe").values) ** 2

    if isinstance(members, Bending):
        return members.line.integral(squared_gap("M") / members.EI + squared_gap("V") * members.compliance)
    assert isinstance(members, Axial)
    return members.line.integral(squared_gap("N") / members.EA)
