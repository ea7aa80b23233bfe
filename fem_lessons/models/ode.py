"""Any linear differential equation of second order: a·y″ + b·y′ + c·y = f."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np
from scipy.linalg import LinAlgError

from ..core import singular
from ..core.arrays import Array
from ..core.basis import Basis
from ..core.curve import Curve
from ..core.errors import ModelError
from ..core.line import Line
from ..core.linear import Solver, factorise_any
from ..core.newton import Balance
from ..core.system import Block, Constraints, System
from ..elements import laws, member, ode
from . import inputs
from .conditions import Condition, Mixed, Slope, Value
from .inputs import Property
from .member_result import MemberResult
from .nonlinear import NonlinearRun, follow
from .ordered import Ordered


@dataclass(frozen=True)
class Terms:
    """The coefficients of the equation at the Gauss points of a line."""

    line: Line
    basis: Basis
    a: Array
    b: Array
    c: Array
    f: Array

    def matrices(self) -> tuple[Array, Array]:
        line = self.line
        N, B = self.basis(line.s), self.basis(line.s, 1)
        k = ode.stiffness(N, B, self.a, line.derivative(self.a), self.b, self.c, line.dx)
        return line.total(k), line.total(member.load(N, -self.f, line.dx))

    def interpolated(self, d: Array) -> dict[str, Array]:
        return {name: self.line.interpolate(self.basis(self.line.s, n), d) for n, name in enumerate(["y", "slope"])}


class OdeResult(MemberResult):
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

    def curve(self, quantity: str, method: str | None = None) -> Curve:
        return (
            self.model._reference.curve(quantity)
            if method == "exact" and self._is_static
            else super().curve(quantity, method)
        )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Ode(Ordered):
    """a·y″ + b·y′ + c·y = f between the first and the last of the `nodes`, with a condition `left` and `right`.

    Each coefficient is one number, one per element, or a function of x.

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
    _placed = ()

    def solve(self) -> OdeResult:
        """Solve K·u = F and return the result."""
        terms = self._member
        if (terms.c * terms.a > 0).any() or (self._constraints.springs * terms.a[0, 0] < 0).any():
            _ = self._reference  # only then can the true problem be singular where a coarse mesh is not
        return super().solve()

    def solve_nonlinear(self, term: Callable[..., Any], **newton: Any) -> NonlinearRun:
        """Solve a·y″ + b·y′ + c·y + term(x, y, y′) = f by Newton's method, with the keywords of `Bar.solve_nonlinear`."""
        return follow(
            self, partial(self._balance, partial(inputs.evaluate, term, "term", symbols="xyp", finite=False)), **newton
        )

    def _balance(self, term: Callable[..., Array], u: Array, factor: float, state: None) -> Balance:
        line, block, d = self._line, self._block, u[self._block.dofs]
        N, B = self._basis(line.s), self._basis(line.s, 1)
        y, slope = line.interpolate(N, d), line.interpolate(B, d)
        dx = line.dx / self._along("a", line) if self._divided else line.dx
        # Near this y, the term acts like an addition to b and to c.
        b, c = laws.slope(lambda slope: term(line.x, y, slope), slope), laws.slope(lambda y: term(line.x, y, slope), y)
        k = block.k + line.total(ode.stiffness(N, B, 0 * b, 0 * b, b, c, dx))
        f = factor * block.f - (block.k @ d[..., None])[..., 0] + line.total(member.load(N, term(line.x, y, slope), dx))
        return Balance([Block(block.elements, block.dofs, k, f)], {"y": y, "slope": slope})

    @property
    def _points(self) -> int:
        return 2 * int(self._orders.max()) + 3  # enough for a nonlinear term too

    def _check_of(self, name: str) -> Callable[[Any, str], float]:
        return inputs.number

    @cached_property
    def _divided(self) -> bool:
        """Whether a jumps. Then it has no a′ for the weak form, so the equation is divided by a first."""
        a = self._line.curve(self._along("a", self._line))
        (low, at), (high, other) = a.min, a.max
        if low <= 1e-9 * high and high >= 1e-9 * low:
            x, values = a.points(2000)
            where = at if abs(low) <= 1e-9 * high else other if abs(high) <= -1e-9 * low else x[np.argmin(abs(values))]
            raise ModelError(
                f"The leading coefficient a vanishes near x = {where:.3g}. There the equation is no longer of second order: "
                "it may have no solution with a finite slope, and a weak form would lose a slope condition without a word. "
                "Choose an interval on which a keeps one sign."
            )
        breaks = self._line.breaks[1:-1]
        return bool((abs(a(breaks, "left") - a(breaks, "right")) > 1e-5 * max(high, -low)).any())

    @cached_property
    def _member(self) -> Terms:
        a, b, c, f = (np.broadcast_to(self._along(name, self._line), self._line.x.shape) for name in "abcf")
        return Terms(self._line, self._basis, *((a / a, b / a, c / a, f / a) if self._divided else (a, b, c, f)))

    @cached_property
    def _ends(self) -> list[tuple[int, float, float, float, float]]:
        """For each end: its node, the factor ∓a of y′ in the boundary term, and α, β, γ of α·y + β·y′ = γ."""
        ends = []
        for name, node, sign in ("left", 0, -1), ("right", len(self.nodes) - 1, 1):
            condition = getattr(self, name)
            if not isinstance(condition, Value | Slope | Mixed):
                raise ModelError(f"{name} is {inputs.shown(condition)}. Give Value(...), Slope(...) or Mixed(...).")
            given = {
                "alpha": isinstance(condition, Value) * 1,
                "beta": isinstance(condition, Slope) * 1,
            } | condition._given()
            alpha, beta, gamma = (inputs.number(given[key], key, condition) for key in ("alpha", "beta", "value"))
            if alpha == beta == 0:
                raise ModelError(f"{condition} says nothing about y. Make alpha or beta other than zero.")
            ends.append((node, sign * self._line.curve(self._member.a)(self.nodes[node]), alpha, beta, gamma))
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
        K, line = system.K.reduced(system.constraints), self._line
        # c may cancel a diagonal entry, so the scale comes from the term with a alone.
        scale = np.einsum("eii->ei", line.total(member.stiffness(self._basis(line.s, 1), abs(self._member.a), line.dx)))
        scale = system.constraints.reduce(np.bincount(self._basis.dofs.ravel(), scale.ravel()))
        try:
            solve = factorise_any(K.sparse())
            if singular.softness(solve, scale) > singular.DOUBTFUL / 10:
                return solve
        except LinAlgError:
            pass
        if not self._member.c.any() and not any(alpha for _, _, alpha, _, _ in self._ends):
            cause = "With slopes at both ends and c = 0, any constant can be added to y. Prescribe a value at one end."
        else:
            cause = (
                "With f = 0 and zero end conditions it has a solution other than y = 0, as at a resonance, so it has "
                "either no solution or infinitely many. Change c, an end condition or the interval. "
                "On a very coarse mesh this can also be an accident of the mesh: refine it."
            )
        raise ModelError(f"This problem is singular. {cause}")

    @cached_property
    def _reference(self) -> OdeResult:
        """Solve with order 9, and halve the elements whose highest bubbles still matter."""
        listed = any(inputs.is_list(getattr(self, name)) for name in self._properties)
        model = self.replace(order=1) if listed else self.replace(nodes=self.nodes[[0, -1]], order=1)
        model = model.refined(max(1, 8 // (len(model.nodes) - 1))).replace(order=9, basis="hierarchic")
        for _ in range(22):
            result = Ordered.solve(model)
            h, d = np.diff(model.nodes), result._local[0]
            rough = abs(d[:, -2:]).max(axis=1) * h**2 > 1e-10 * abs(result._fields("fe")["y"]).max()
            if not rough.any() or len(h) > 2000:
                break
            model = model.replace(**model._moved_to(np.union1d(model.nodes, (model.nodes[:-1] + h / 2)[rough])))
        return result

    def _result(self, system: System, u: Array) -> OdeResult:
        return OdeResult(self, system, u)
