"""The problem of a differential equation, whose matrix may be unsymmetric or indefinite."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..common.words import shown
from ..core import Array, Constraints, Curve, ModelError, Solver, assemble, factorise_any, singular
from ..core.basis import Basis
from ..inputs.dofs import Y
from ..inputs.ends import EndCondition
from ..meshing.axis import Axis
from ..physics.equation import EquationElements
from ..physics.loading import LineLoading
from ..physics.section import Section
from .problem import Problem


class End(NamedTuple):
    """The condition alpha·y + beta·y′ = value at a `node`, where the boundary term is `factor`·y′."""

    node: int
    factor: float
    alpha: float
    beta: float
    value: float


@dataclass(frozen=True, eq=False)
class EquationProblem(Problem[Axis, EquationElements]):
    ends: list[End]
    divisor: Array | None  # the a by which the equation was divided, if it jumps

    def solver(self) -> Solver:
        # c may cancel a diagonal entry, so the scale comes from the term with a alone.
        diagonals = np.einsum("eii->ei", self.elements.integral(abs(self.elements.a), derivative=1))
        scale = assemble(self.numbering.size, [(self.numbering.locations, diagonals)]) @ self.constraints.basis.power(2)
        with suppress(np.linalg.LinAlgError):
            solver = factorise_any(self.system.supported_K.sparse())
            if singular.softness(solver, scale) > singular.DOUBTFUL / 10:
                return solver
        raise ModelError(f"This problem is singular. {self._why_singular()}")

    @property
    def may_resonate(self) -> bool:
        """Whether the true problem can be singular where a coarse mesh is not."""
        a = self.elements.a
        return bool((self.elements.c * a > 0).any() or (self.constraints.springs * a[0, 0] < 0).any())

    def _why_singular(self) -> str:
        if not self.elements.c.any() and not any(end.alpha for end in self.ends):
            return "With slopes at both ends and c = 0, any constant can be added to y. Prescribe a value at one end."
        return (
            "With f = 0 and zero end conditions it has a solution other than y = 0, as at a resonance, so it has "
            "either no solution or infinitely many. Change c, an end condition or the interval. "
            "On a very coarse mesh this can also be an accident of the mesh: refine it."
        )


def equation_problem(
    axis: Axis, section: Section, functions: Basis, loading: LineLoading, left: object, right: object
) -> EquationProblem:
    """Return the weak form of a·y″ + b·y′ + c·y = f, with its conditions at the two ends."""
    line = section.line
    a, b, c, f = (np.broadcast_to(section.values(name), line.x.shape) for name in "abcf")
    _check_sign(line.curve(a))
    divisor = a if _jumps(line.curve(a)) else None  # then a has no a′ for the weak form
    if divisor is not None:
        a, b, c, f = (coefficient / divisor for coefficient in (a, b, c, f))
    loads = loading.inside(line, Y)._replace(q=-f)
    elements = EquationElements(section, loads, functions, a, b, c)
    ends = [
        _end("left", left, 0, -line.curve(a)(axis.start)),
        _end("right", right, axis.node_count - 1, line.curve(a)(axis.end)),
    ]
    weight = np.ones(loading.numbering.size)
    known = np.zeros(len(weight))
    springs = np.zeros(len(weight))
    for end in ends:
        if end.beta == 0:  # an essential condition
            weight[end.node] = 0
            known[end.node] = end.value / end.alpha
        else:  # the boundary term, with y′ = (value − alpha·y)/beta
            springs[end.node] = end.factor * end.alpha / end.beta
            loading.nodal[end.node] = end.factor * end.value / end.beta
    constraints = Constraints.of(weight, known, springs)
    return EquationProblem(axis, loading.numbering, elements, loading, constraints, ends, divisor)


def _end(name: str, condition: object, node: int, factor: float) -> End:
    if not isinstance(condition, EndCondition):
        raise ModelError(f"{name} is {shown(condition)}. Give Value(...), Slope(...) or Mixed(...).")
    alpha = checks.number(condition.alpha, "alpha", condition)
    beta = checks.number(condition.beta, "beta", condition)
    value = checks.number(condition.value, "value", condition)
    if alpha == 0 and beta == 0:
        raise ModelError(f"{condition} says nothing about y. Make alpha or beta other than zero.")
    return End(node, factor, alpha, beta, value)


def _check_sign(a: Curve) -> None:
    low = a.min.value
    high = a.max.value
    if low > 1e-9 * high or high < 1e-9 * low:
        return
    if abs(low) <= 1e-9 * high:
        where = a.min.at
    elif abs(high) <= -1e-9 * low:
        where = a.max.at
    else:
        x, y = a.points(2000)
        where = x[np.argmax(y * y[0] <= 0)]
    raise ModelError(
        f"The leading coefficient a vanishes near x = {where:.3g}. There the equation is no longer of second order: "
        "it may have no solution with a finite slope, and a weak form would lose a slope condition without a word. "
        "Choose an interval on which a keeps one sign."
    )


def _jumps(a: Curve) -> bool:
    breaks = a.breaks[1:-1]
    size = max(a.max.value, -a.min.value)
    return bool((abs(a(breaks, "left") - a(breaks, "right")) > 1e-5 * size).any())
