"""The motion of a model through time."""

from functools import cached_property
from typing import Any

import numpy as np

from ..common import Table, hooks, inputs
from ..core import Array, ModelError, frozen
from ..core.stepping import Condensed, Newmark
from .result import Outcome


class Response(Outcome):
    """The times `t`, and the histories `u`, `v`, `a`, `F` and `R`, each with one row per time and one column per
    degree of freedom. An unstable run is no error: it is not `stable`, and is NaN once its numbers pass 1e100.
    """

    u: Array
    v: Array
    a: Array
    _scheme: Newmark | None = None

    def __init__(self, model: Any, dt: float, steps: int, mass: str, damping: Any) -> None:
        self.model, self.dt, self.mass = model, inputs.positive(dt, "The time step dt"), mass
        inputs.within_history((inputs.whole(steps, "The number of steps", 1) + 1) * model._size)
        if not inputs.is_list(damping) or (pair := inputs.array(damping, "damping")).shape != (2,) or (pair < 0).any():
            raise ModelError("damping must be (c0, c1) of C = c0·M + c1·K, neither of them negative.")
        self.damping = float(pair[0]), float(pair[1])
        self.t = frozen(self.dt * np.arange(int(steps) + 1))
        self._M = model._moving_mass(mass)
        self.F = frozen(model._load_history(self.t))

    @property
    def critical_dt(self) -> float:
        """The longest time step at which this method is stable on this mesh: infinite if any is.

        With γ < ½ it is 0, whatever the damping: the method itself then feeds energy into every mode.
        """
        return self._scheme.critical_dt if self._scheme else np.inf

    @property
    def stable(self) -> bool:
        """Whether the time step is within the limit."""
        return self.dt <= self.critical_dt

    @cached_property
    def R(self) -> Array:
        """The reactions, M·a + C·v + K·u − F, with the force of spring supports."""
        (c0, c1), constraints = self.damping, self.model._constraints
        strained = self.u + c1 * self.v
        R = (self.a + c0 * self.v) @ self._M.sparse() + strained @ self.model._system.K.sparse() - self.F
        return frozen(np.where(constraints.weight != 1, R, 0.0) - constraints.springs * strained)

    @cached_property
    def kinetic_energy(self) -> Array:
        """½·vᵀ·M·v at each time."""
        return (self.v @ self._M.sparse() * self.v).sum(axis=1) / 2

    @cached_property
    def strain_energy(self) -> Array:
        """½·uᵀ·K·u at each time."""
        return (self.u @ self.model._system.K.sparse() * self.u).sum(axis=1) / 2

    @property
    def energy(self) -> Array:
        """The sum of the kinetic and the strain energy."""
        return self.kinetic_energy + self.strain_energy

    @cached_property
    def work(self) -> Array:
        """The work that the loads have done so far, by the trapezoidal rule."""
        return np.r_[0, np.cumsum(((self.F[1:] + self.F[:-1]) / 2 * np.diff(self.u, axis=0)).sum(axis=1))]

    @cached_property
    def forces(self) -> Table:
        """The elastic forces k·d in the elements: `forces.N[step, element]` holds the start and the end."""
        if not hasattr(self.at(0), "forces"):
            raise ModelError("The elements of a mesh have stresses, not end forces. Ask at(step).stresses.")
        tables = [self.at(step).forces for step in range(len(self.t))]
        return Table("step", {name: np.array([table[name] for table in tables]) for name in tables[0]})

    def at(self, step: int, of: str = "u") -> Any:
        """Return the state at one step as a result, to draw or to read. `of="v"` or "a" puts these in place of u.

        Its forces are the elastic ones, k·d, which like "fe" curves know nothing of loads and inertia inside an element.
        """
        step = inputs.whole(step, "The step", -len(self.t), len(self.t) - 1)
        return self.model._snapshot(getattr(self, inputs.option(of, "of", ["u", "v", "a"]))[step], self.R[step])

    def steps(self, count: int = 2) -> Any:
        """Return the first time steps written out."""
        if self._scheme is None:
            raise ModelError("A sum of modes has no time steps to write out. Ask the modes for their steps().")
        return hooks.call("newmark_steps", self, inputs.whole(count, "count", 1))

    def __repr__(self) -> str:
        return f"Response over {len(self.t) - 1} steps of {self.dt:.5g}" + " (unstable)" * (not self.stable)

    @cached_property
    def _condensed(self) -> Condensed:
        M, K = (whole.reduced(self.model._constraints) for whole in (self._M, self.model._system.K))
        if not M.diagonal().all():
            inputs.within_history(4 * M.size**2)  # unknowns without mass are condensed out with full matrices
            self.model.modes(1, mass=self.mass)  # which refuses a part that has neither support nor mass
        return Condensed(M, K)

    def _start(self, u0: Any, v0: Any) -> list[Array]:
        return [self.model._constraints.reduce(self.model._vector(*given)) for given in ((u0, "u0"), (v0, "v0"))]

    def _filled(self, u: Array, v: Array, a: Array) -> "Response":
        self.u, self.v, self.a = frozen(u), frozen(v), frozen(a)
        return self

    def _stepped(self, beta: float, gamma: float, u0: Any, v0: Any) -> "Response":
        if inputs.number(beta, "beta") < 0 or inputs.number(gamma, "gamma") < 0:
            raise ModelError("Newmark's beta and gamma cannot be negative. The usual ones are 1/4 and 1/2.")
        constraints, condensed = self.model._constraints, self._condensed
        self._scheme = Newmark(condensed.M, condensed.K, self.damping, self.dt, beta, gamma)
        F = np.ascontiguousarray((self.F - self.model._system.K @ constraints.known) @ constraints.basis)
        u, v, a = map(constraints.expand, condensed.run(self._scheme, F, *self._start(u0, v0)))
        return self._filled(constraints.known + u, v, a)
