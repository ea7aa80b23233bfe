"""Any linear differential equation of second order: a·y″ + b·y′ + c·y = f."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..common import Property, hooks, inputs
from ..core import Array, Balance, Constraints, ModelError, Solver, System, factorise_any, singular
from ..elements import laws, ode
from .conditions import Condition
from .member_result import Comparable
from .members import Stretching
from .nonlinear import NonlinearRun, follow
from .ordered import Ordered


@dataclass(frozen=True)
class Terms(Stretching):
    """The equation is that of a bar with EA = a and q = −f, and with two more terms."""

    b: Array
    c: Array

    def matrices(self) -> tuple[Array, Array]:
        line, a = self.line, self.EA
        k = ode.stiffness(self.basis(line.s), self.basis(line.s, 1), a, line.derivative(a), self.b, self.c, line.dx)
        return line.total(k), self.loads()

    def interpolated(self, d: Array) -> dict[str, Array]:
        return {"y": self.field(d), "slope": self.field(d, 1)}


class OdeResult(Comparable):
    """The solution of an `Ode`. Its curves are "y" and "slope", by the `method` "fe" or "exact".

    Few such equations have a closed form, so "exact" is a solution of high order, refined until it no longer changes.
    """

    _methods = ("fe", "exact")
    _interpolated = ("y", "slope")

    def value(self, x: Any, method: str = "fe") -> Any:
        """Return y at x."""
        return self.curve("y", method)(x)

    def slope(self, x: Any, method: str = "fe", side: str = "right") -> Any:
        """Return y′ at x."""
        return self.curve("slope", method)(x, side)


class Ode(Ordered, kw_only=True):
    """a·y″ + b·y′ + c·y = f between the first and the last of the `nodes`, with a condition `left` and `right`.

    Each coefficient is one number, one per element, or a function of x.

    >>> from fem_lessons import Value
    >>> Ode([0, 1, 2], f=2, left=Value(3), right=Value(-2)).solve().u.round(6)
    array([ 3. , -0.5, -2. ])
    """

    a: Property = 1
    b: Property = 0
    c: Property = 0
    f: Property = 0
    left: Condition
    right: Condition
    supports: tuple[()] = field(default=(), init=False)
    loads: tuple[()] = field(default=(), init=False)

    _directions = ("y",)
    _load_kinds = ()
    _properties = ("a", "b", "c", "f")
    _Result = OdeResult

    def solve(self) -> OdeResult:
        """Solve K·u = F and return the result."""
        inputs.need_numbers(self, "Ode.solve()")
        terms = self._member
        if (terms.c * terms.EA > 0).any() or (self._constraints.springs * terms.EA[0, 0] < 0).any():
            _ = self._reference  # only then can the true problem be singular where a coarse mesh is not
        return super().solve()

    def solve_nonlinear(self, term: Callable[..., Any], **newton: Any) -> NonlinearRun:
        """Solve a·y″ + b·y′ + c·y + term(x, y, y′) = f by Newton's method, with the keywords of `Bar.solve_nonlinear`.

        If the equation is singular without the term, give `start` as a number or a function.
        """
        inputs.need_numbers(self, "solve_nonlinear()")
        term = partial(inputs.evaluate, term, "term", symbols="xyp", finite=False)
        return follow(self, partial(self._balance, term), newton)

    def _balance(self, term: Callable[..., Array], u: Array, factor: float, state: None) -> Balance:
        x, block, d = self._line.x, self._block, u[self._dofs]
        y, slope = self._member.interpolated(d).values()
        # Near this y, the term acts like an addition to b and to c, and its value like one to f.
        b, c = laws.slope(lambda slope: term(x, y, slope), slope), laws.slope(lambda y: term(x, y, slope), y)
        k, f = self._terms(np.zeros(x.shape), b, c, -term(x, y, slope)).matrices()
        f += factor * block.f - (block.k @ d[..., None])[..., 0]
        return Balance([block._replace(k=block.k + k, f=f)], {"y": y, "slope": slope})

    @property
    def _points(self) -> int:
        return 2 * int(self._orders.max()) + 3  # enough for a nonlinear term too

    def _check_of(self, name: str) -> Callable[[Any, str], float]:
        return inputs.number

    @cached_property
    def _divided(self) -> bool:
        """Whether a jumps. Then it has no a′ for the weak form, so the equation is divided by a first."""
        a = self._line.curve(self._along("a"))
        (low, at), (high, other) = a.min, a.max
        if low <= 1e-9 * high and high >= 1e-9 * low:
            x, y = a.points(2000)
            where = (
                at if abs(low) <= 1e-9 * high else other if abs(high) <= -1e-9 * low else x[np.argmax(y * y[0] <= 0)]
            )
            raise ModelError(
                f"The leading coefficient a vanishes near x = {where:.3g}. There the equation is no longer of second order: "
                "it may have no solution with a finite slope, and a weak form would lose a slope condition without a word. "
                "Choose an interval on which a keeps one sign."
            )
        breaks = self._line.breaks[1:-1]
        return bool((abs(a(breaks, "left") - a(breaks, "right")) > 1e-5 * max(high, -low)).any())

    @cached_property
    def _member(self) -> Terms:
        return self._terms(*(np.broadcast_to(self._along(name), self._line.x.shape) for name in "abcf"))

    def _terms(self, a: Array, b: Array, c: Array, f: Array) -> Terms:
        by = self._along("a") if self._divided else 1
        return Terms(self._line, self._loading("y")._replace(q=-f / by), a / by, self._basis, b / by, c / by)

    @cached_property
    def _ends(self) -> list[tuple[int, float, float, float, float]]:
        """For each end: its node, the factor ∓a of y′ in the boundary term, and α, β, γ of α·y + β·y′ = γ."""
        ends = []
        for name, node, sign in ("left", 0, -1), ("right", len(self.nodes) - 1, 1):
            if not isinstance(end := getattr(self, name), Condition):
                raise ModelError(f"{name} is {inputs.shown(end)}. Give Value(...), Slope(...) or Mixed(...).")
            alpha, beta, gamma = (inputs.number(getattr(end, key), key, end) for key in ("alpha", "beta", "value"))
            if alpha == beta == 0:
                raise ModelError(f"{end} says nothing about y. Make alpha or beta other than zero.")
            ends.append((node, sign * self._line.curve(self._member.EA)(self.nodes[node]), alpha, beta, gamma))
        return ends

    @cached_property
    def _constraints(self) -> Constraints:
        weight, known, springs = np.ones(self._size), np.zeros(self._size), np.zeros(self._size)
        for node, a, alpha, beta, gamma in self._ends:
            if beta:
                springs[node] = a * alpha / beta  # the part of the boundary term that holds the unknown y
            else:
                weight[node], known[node] = 0, gamma / alpha
        return Constraints.of(weight, known, springs)

    @cached_property
    def _point_loads(self) -> Array:
        P = np.zeros(self._size)
        for node, a, _, beta, gamma in self._ends:
            P[node] = a * gamma / beta if beta else 0
        return P

    def _factorised(self, system: System) -> Solver:
        # c may cancel a diagonal entry, so the scale comes from the term with a alone.
        scale = np.einsum("eii->ei", self._member.matrix(abs(self._member.EA), 1))
        scale = system.constraints.reduce(np.bincount(self._dofs.ravel(), scale.ravel()))
        with suppress(np.linalg.LinAlgError):
            solve = factorise_any(system.K.reduced(system.constraints).sparse())
            if singular.softness(solve, scale) > singular.DOUBTFUL / 10:
                return solve
        cause = (
            "With f = 0 and zero end conditions it has a solution other than y = 0, as at a resonance, so it has "
            "either no solution or infinitely many. Change c, an end condition or the interval. "
            "On a very coarse mesh this can also be an accident of the mesh: refine it."
        )
        if not self._member.c.any() and not any(alpha for _, _, alpha, _, _ in self._ends):
            cause = "With slopes at both ends and c = 0, any constant can be added to y. Prescribe a value at one end."
        raise ModelError(f"This problem is singular. {cause}")

    @cached_property
    def _reference(self) -> OdeResult:
        return hooks.call("reference_solution", self)
