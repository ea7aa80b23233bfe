"""Motion through time: M·a + C·v + K·u = F(t), with Rayleigh damping C = c₀·M + c₁·K."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..common import checks
from ..core import Array, ModelError, TiedConstraints, frozen, stepping
from ..core.limits import within_history
from ..core.stepping import Condensed, Newmark
from ..physics.members import Member
from . import modal
from .inertia import Inertia, nearest_allowed
from .problem import AnyProblem


class Motion(NamedTuple):
    """Each history has a row for each time. A sum of modes has no `scheme`."""

    u: Array
    v: Array
    a: Array
    scheme: Newmark | None


@dataclass(frozen=True, eq=False)
class Dynamics:
    """The equations of motion of a problem, at the times `t`, with the loads `F` at each."""

    problem: AnyProblem
    inertia: Inertia
    damping: tuple[float, float]
    t: Array
    F: Array

    @property
    def dt(self) -> float:
        return float(self.t[1])

    @cached_property
    def moving_F(self) -> Array:
        """The loads, less the forces that hold the prescribed displacements."""
        return self.F - self.problem.system.K @ self.problem.constraints.known

    @cached_property
    def condensed(self) -> Condensed:
        """The supported M and K, without the unknowns that have no mass."""
        M = self.inertia.supported_M
        if not M.diagonal().all():
            within_history(4 * M.size**2)  # they are condensed out with full matrices
            modal.solve(self.problem, self.inertia, 1, "mass")  # which refuses a part with neither support nor mass
        return Condensed(M, self.problem.system.supported_K)

    def start(self, given: object, name: str) -> Array:
        """Return the unknowns' displacements or velocities at the start."""
        constraints = self.problem.constraints
        values = self.problem.vector(given, name)
        if not isinstance(constraints, TiedConstraints):
            return constraints.unknowns_of(values)
        if name == "u0":
            values = values - constraints.known
        return nearest_allowed(values, constraints, self.inertia.M)


def by_newmark(dynamics: Dynamics, beta: object, gamma: object, u0: object, v0: object) -> Motion:
    """Step through time. Elements, assembly and supports are those of statics, with M beside K."""
    constraints = dynamics.problem.constraints
    condensed = dynamics.condensed
    scheme = Newmark(condensed.M, condensed.K, dynamics.damping, dynamics.dt, *_parameters(beta, gamma))
    F = np.ascontiguousarray(dynamics.moving_F @ constraints.basis)
    u, v, a = condensed.run(scheme, F, dynamics.start(u0, "u0"), dynamics.start(v0, "v0"))
    return Motion(constraints.known + constraints.expand(u), constraints.expand(v), constraints.expand(a), scheme)


def by_modes(dynamics: Dynamics, modes: modal.ModeShapes, u0: object, v0: object) -> Motion:
    """Follow each mode exactly, as an oscillator of its own, and add them up."""
    constraints = dynamics.problem.constraints
    M = dynamics.inertia.M
    share = modes.shapes / modes.masses[:, None]
    q0 = share @ (M @ constraints.expand(dynamics.start(u0, "u0")))
    rate0 = share @ (M @ constraints.expand(dynamics.start(v0, "v0")))
    c0, c1 = dynamics.damping
    F = dynamics.moving_F
    histories = stepping.oscillators(modes.omega, c0 + c1 * modes.omega**2, F @ share.T, q0, rate0, dynamics.dt)
    u, v, a = (q @ modes.shapes for q in histories)
    massless = (M.diagonal() == 0) & (constraints.weight != 0)
    if F[:, massless].any():  # no mode holds what such loads add
        u += constraints.expand(dynamics.condensed.static(F @ constraints.basis))
    return Motion(constraints.known + u, v, a, None)


def times(dt: object, steps: object, problem: AnyProblem) -> Array:
    length = checks.positive(dt, "The time step dt")
    count = checks.whole(steps, "The number of steps", 1)
    within_history((count + 1) * problem.numbering.size)
    return frozen(length * np.arange(count + 1))


def rayleigh(damping: object) -> tuple[float, float]:
    if checks.is_list(damping):
        pair = checks.array(damping, "damping")
        if pair.shape == (2,) and (pair >= 0).all():
            return float(pair[0]), float(pair[1])
    raise ModelError("damping must be (c0, c1) of C = c0·M + c1·K, neither of them negative.")


def loads_at(problem: AnyProblem, t: Array) -> Array:
    """Return F of a problem with one load. If that is a q(x, t), F has a row for each time."""
    if not any(load.moves for load in problem.loading.spread):
        return problem.system.F
    [q] = problem.loading.spread
    members = problem.elements
    assert isinstance(members, Member)
    line = members.line
    weights = members.basis(line.s) * line.dx[..., None]
    rows = problem.numbering.locations[line.element].ravel()
    to_global = sparse.eye_array(problem.numbering.size, format="csr")[rows]
    F = []
    for some in np.array_split(t, 1 + len(t) * max(line.x.size, 1000) // 200_000):  # a few at once, to save memory
        f = np.einsum("tpg,pgi->tpi", line.through_time(q, some), weights)
        F.append(f.reshape(len(some), -1) @ to_global)
    return np.vstack(F)


def _parameters(beta: object, gamma: object) -> tuple[float, float]:
    pair = checks.number(beta, "beta"), checks.number(gamma, "gamma")
    if min(pair) < 0:
        raise ModelError("Newmark's beta and gamma cannot be negative. The usual ones are 1/4 and 1/2.")
    return pair
