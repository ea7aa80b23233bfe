"""Conduction through time, C·Ṫ + K·T = F(t), by the θ method."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from ..common import checks
from ..common.functions import evaluate
from ..core import Array, Matrix, ModelError, TiedConstraints, eigen, factorise
from ..core.progress import counting
from ..core.stepping import BLOWN_UP
from ..meshing.geometry import Geometry
from ..physics.conditioning import two_values
from ..physics.family import Family
from .conduction import ConductionProblem
from .inertia import lumped, nearest_allowed


@dataclass(frozen=True, eq=False)
class ThetaMethod:
    """Each step takes the share θ of its heat flows from the new temperatures, and 1 − θ from the old ones."""

    problem: ConductionProblem[Geometry, Family]
    element_capacities: list[Array]
    theta: float
    t: Array

    def run(self, start: Array) -> Array:
        """Return T at each time, from (C + θ·Δt·K)·T_new = (C − (1 − θ)·Δt·K)·T_old + Δt·F_θ. A blow-up ends in NaN."""
        constraints = self.problem.constraints
        left = self.left.sparse()
        right = self.right.sparse()
        solve = factorise(self.left.reduced(constraints)) if constraints.count else None
        T = np.full(self.F.shape, np.nan)
        T[0] = np.where(constraints.unknown < 0, self.known[0], start)
        if isinstance(constraints, TiedConstraints):
            T[0] = self.known[0] + constraints.expand(nearest_allowed(T[0] - self.known[0], constraints, self.C))
        for n in counting(len(T) - 1, "Time step"):
            F = self.theta * self.F[n + 1] + (1 - self.theta) * self.F[n]
            new = self.known[n + 1]
            if solve is not None:
                heat = right @ T[n] + self.dt * F - left @ new
                new = new + constraints.expand(solve(constraints.reduce(heat)))
            if not abs(new).max() < BLOWN_UP:
                break
            T[n + 1] = new
        return T

    @property
    def dt(self) -> float:
        return float(self.t[1])

    @cached_property
    def C(self) -> Matrix:
        return self.problem.system.matrix(self.element_capacities, np.zeros(self.problem.numbering.size))

    @property
    def left(self) -> Matrix:
        return self.C + self.problem.system.K * (self.theta * self.dt)

    @property
    def right(self) -> Matrix:
        return self.C + self.problem.system.K * ((self.theta - 1) * self.dt)

    @cached_property
    def factors(self) -> list[Array]:
        """What multiplies each condition at each time."""
        conditions = [share.condition for share in self.problem.shares]
        always = np.ones(len(self.t))
        return [always if c.time is None else evaluate(c.time, f"time of {c}", self.t, symbols="t") for c in conditions]

    @cached_property
    def F(self) -> Array:
        """The load vector at each time."""
        F = np.tile(self.problem.system.F, (len(self.t), 1))
        for share, factor in zip(self.problem.shares, self.factors, strict=True):
            if share.condition.time is not None:
                F += np.outer(factor - 1, share.F(F.shape[1]))
        return F

    @cached_property
    def known(self) -> Array:
        """The prescribed temperatures at each time, and what ties add to them, with zeros for the others."""
        known = np.zeros((len(self.t), self.problem.numbering.size))
        for share, factor in zip(self.problem.shares, self.factors, strict=True):
            known[:, share.nodes] = np.outer(factor, share.values)
        self._check_agreement(slack=1e-9 * abs(known).max())
        constraints = self.problem.constraints
        if isinstance(constraints, TiedConstraints):
            return _with_ties_met(known, constraints)
        return known

    def _check_agreement(self, slack: float) -> None:
        """Two conditions that meet at a node must give it the same temperature at all times."""
        pairs = zip(self.problem.shares, self.factors, strict=True)
        prescribed = [(share, factor) for share, factor in pairs if len(share.nodes)]
        if all(share.condition.time is None for share, _ in prescribed):
            return
        for (first, first_factor), (second, second_factor) in combinations(prescribed, 2):
            nodes, i, j = np.intersect1d(first.nodes, second.nodes, return_indices=True)
            gap = np.outer(first_factor, first.values[i]) - np.outer(second_factor, second.values[j])
            differ = (abs(gap) > slack).any(axis=0)
            if differ.any():
                raise two_values(first, second, nodes[differ], self.problem.numbering, "temperature")

    @cached_property
    def fastest(self) -> float:
        """The largest λ of K·φ = λ·C·φ: the rate at which the finest wiggle of the mesh dies away."""
        constraints = self.problem.constraints
        if constraints.count == 0:
            return 0.0
        C = self.C.reduced(constraints)
        rates, _ = eigen.largest(self.problem.system.supported_K, C, factorise(C), 1, 1e-6)
        return float(rates.max(initial=0))

    @property
    def critical_dt(self) -> float:
        if self.theta >= 0.5 or self.fastest == 0:
            return np.inf
        return 2 / ((1 - 2 * self.theta) * self.fastest)


def _with_ties_met(known: Array, constraints: TiedConstraints) -> Array:
    """A tie between prescribed temperatures must hold at all times."""
    known = constraints.with_ties_met(known)
    gaps = abs(known @ constraints.C.T - constraints.g)
    broken = (gaps > 1e-9 * abs(known).max() * abs(constraints.C).sum(axis=1)).any(axis=0)
    if broken.any():
        fault = f"ties[{constraints.owners[broken][0]}] contradicts temperatures that vary in time."
        raise ModelError(f"{fault} Leave out the tie, or one of the temperatures that it joins.")
    return known


def theta_method(
    problem: ConductionProblem[Geometry, Family], t: Array, theta: object, capacity: object
) -> ThetaMethod:
    share = checks.number(theta, "theta")
    if not 0 <= share <= 1:
        cure = "Give from 0 to 1: 0 is forward Euler, 0.5 Crank–Nicolson and 1 backward Euler."
        raise ModelError(f"theta is {share:g}. {cure}")
    return ThetaMethod(problem, capacities(problem, capacity), share, t)


def capacities(problem: ConductionProblem[Geometry, Family], kind: object) -> list[Array]:
    """Return the elements' capacity matrices, "consistent" or "lumped"."""
    kind = checks.option(kind, "capacity", ["consistent", "lumped"])
    matrices = problem.elements.masses(problem.numbering)
    assert matrices is not None
    return lumped(problem, matrices) if kind == "lumped" else matrices
