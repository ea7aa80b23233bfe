"""Any linear differential equation of second order: a·y″ + b·y′ + c·y = f."""

import warnings
from dataclasses import KW_ONLY, field
from typing import ClassVar, Self, Unpack

import numpy as np

from ..analyses import static
from ..analyses.equation import EquationProblem, equation_problem
from ..analyses.nonlinear import NewtonKeywords
from ..analyses.solution import AnySolution
from ..analyses.trust import callers_level
from ..common import checks
from ..common.checks import Check, number, positive
from ..common.features import need_numbers
from ..common.record import Converted
from ..core import Array
from ..inputs.dofs import Y
from ..inputs.ends import EndCondition
from ..inputs.kinds import Function, Numbers, Varying
from ..physics.loading import LineLoading
from ..physics.nonlinear_members import NonlinearEquation
from ..physics.orders import basis_of, numbering_of
from ..physics.section import Section
from ..results.nonlinear import NonlinearRun, follow
from ..results.ode import OdeResult
from . import along_x
from .model import Model, built_once, properties_of


class Ode(Model):
    """a·y″ + b·y′ + c·y = f between the first and the last of the `nodes`, with a condition `left` and `right`.

    Each coefficient is one number, one per element, or a function of x.
    The `order` is one whole number or one per element, and the `basis` is "lagrange" or "hierarchic".

    >>> from fem_lessons import Value
    >>> Ode([0, 1, 2], f=2, left=Value(3), right=Value(-2)).solve().u.round(6)
    array([ 3. , -0.5, -2. ])
    """

    nodes: Converted[Numbers, Array]
    _: KW_ONLY
    order: int | Numbers = 1
    basis: str = "lagrange"
    a: Varying = 1
    b: Varying = 0
    c: Varying = 0
    f: Varying = 0
    left: EndCondition
    right: EndCondition
    supports: tuple[()] = field(default=(), init=False)
    loads: tuple[()] = field(default=(), init=False)

    by_element: ClassVar[dict[str, Check]] = {"a": number, "b": number, "c": number, "f": number, "order": positive}

    @built_once
    def problem(self) -> EquationProblem:
        axis = along_x.axis_of(self, self.nodes)
        functions = basis_of(self.order, self.basis, axis)
        loading = LineLoading([], numbering_of(functions, axis, Y))
        points = 2 * functions.highest + 3  # enough for a nonlinear term too
        section = Section(properties_of(self), loading, points)
        return equation_problem(axis, section, functions, loading, self.left, self.right)

    def result_of(self, solution: AnySolution) -> OdeResult:
        return OdeResult(self, solution)

    @property
    def elements(self) -> Array:
        """The two nodes of each element."""
        return along_x.elements_between(self.nodes, self.numbered_from)

    def refined(self, parts: int) -> Self:
        """Return the same model with every element divided into equal parts."""
        return along_x.refined(self, parts)

    def solve(self) -> OdeResult:
        """Solve K·u = F and return the result."""
        need_numbers(self, "Ode.solve()")
        self._warn_of_a_jump()
        # A coarse mesh may let a singular problem pass, and the true solution does not.
        true_solution = reference(self) if self.problem.may_resonate else None
        return OdeResult(self, static.solve(self.problem), true_solution)

    def solve_nonlinear(self, term: Function, **newton: Unpack[NewtonKeywords]) -> NonlinearRun[OdeResult]:
        """Solve a·y″ + b·y′ + c·y + term(x, y, y′) = f by Newton's method, with the keywords of `Bar.solve_nonlinear`.

        If the equation is singular without the term, give `start` as a number or a function.
        """
        need_numbers(self, "solve_nonlinear()")
        self._warn_of_a_jump()
        problem = self.problem
        scale = 1.0 if problem.divisor is None else problem.divisor
        return follow(self, NonlinearEquation(problem.elements, problem.numbering, term, scale), newton)

    def _warn_of_a_jump(self) -> None:
        if self.problem.divisor is not None:
            warnings.warn(
                "The coefficient a jumps, and a·y″ is not (a·y′)′: this solution keeps its slope y′ across the jump, "
                "not the flow a·y′. A layered wall is a Heat model (lesson 16).",
                stacklevel=callers_level(),
            )

    def _prepare(self) -> None:
        self._set(nodes=self.problem.geometry.nodes)


def reference(ode: Ode) -> OdeResult:
    """Solve with order 9, and halve the elements whose highest bubbles still matter. A singular problem is refused."""
    model = ode.replace(order=1)
    if not ode.ties and not any(checks.is_list(given.value) for given in properties_of(model).values()):
        model = model.replace(nodes=ode.nodes[[0, -1]])
    parts = max(1, 8 // (len(model.nodes) - 1))
    model = model.refined(parts).replace(order=9, basis="hierarchic")
    for _ in range(22):
        result = model.result_of(static.solve(model.problem))
        h = np.diff(model.nodes)
        d = result.u[model.problem.numbering.locations]
        size = abs(model.problem.elements.field(d)).max()
        rough = abs(d[:, -2:]).max(axis=1) * h**2 > 1e-10 * size
        if not rough.any() or len(h) > 2000:
            break
        middles = model.nodes[:-1] + h / 2
        model = along_x.with_nodes(model, np.union1d(model.nodes, middles[rough]))
    return result
