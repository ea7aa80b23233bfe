"""The motion of a model through time."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..analyses import motion
from ..analyses.inertia import Inertia
from ..analyses.motion import Dynamics, Motion
from ..common import checks
from ..common.features import NotOffered
from ..common.functions import evaluate
from ..common.table import Table
from ..core import Array, ModelError, frozen
from ..inputs.kinds import Numbers, Varying
from ..inputs.loads import varies_in_time
from .outcome import Kind, Solvable
from .result import ForcesResult, Result
from .states import States

if TYPE_CHECKING:
    from ..models.structure import Structure
    from ..show.vocabulary.views import Steps

Start = Varying | Result  # displacements or velocities at t = 0


class Response(States[Kind]):
    """The times `t`, and the histories `u`, `v`, `a`, `F` and `R`, each with one row per time and one column per
    degree of freedom. An unstable run is no error: it is not `stable`, and is NaN once its numbers pass 1e100.
    """

    def __init__(self, model: Solvable[Kind], dynamics: Dynamics, found: Motion) -> None:
        super().__init__(model)
        self._dynamics = dynamics
        self._scheme = found.scheme
        self.dt = dynamics.dt
        self.mass = dynamics.inertia.kind
        self.damping = dynamics.damping
        self.t = dynamics.t
        self.F = frozen(dynamics.F)
        self.u = frozen(found.u)
        self.v = frozen(found.v)
        self.a = frozen(found.a)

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

    def at(self, step: int, of: str = "u") -> Kind:
        """Return the state at one step as a result, to draw or to read. `of="v"` or "a" puts these in place of u.

        Its forces are the elastic ones, k·d, which like "fe" curves know nothing of loads and inertia inside an element.
        """
        step = checks.whole(step, "The step", -len(self.t), len(self.t) - 1)
        histories = {"u": self.u, "v": self.v, "a": self.a}
        values = histories[checks.option(of, "of", list(histories))][step]
        return self._snapshot(values, self.R[step], self._unbalanced[step])

    @cached_property
    def R(self) -> Array:
        """The reactions, M·a + C·v + K·u − F, with the force of spring supports."""
        constraints = self.model.problem.constraints
        strained = self.u + self.damping[1] * self.v
        R = self._unbalanced - constraints.tie_forces(self._unbalanced)
        held = constraints.weight != 1
        return frozen(np.where(held, R, 0.0) - constraints.springs * strained)

    @cached_property
    def _unbalanced(self) -> Array:
        c0, c1 = self.damping
        K = self.model.problem.system.K.sparse()
        return (self.a + c0 * self.v) @ self._dynamics.inertia.M.sparse() + (self.u + c1 * self.v) @ K - self.F

    @cached_property
    def kinetic_energy(self) -> Array:
        """½·vᵀ·M·v at each time."""
        return (self.v @ self._dynamics.inertia.M.sparse() * self.v).sum(axis=1) / 2

    @cached_property
    def strain_energy(self) -> Array:
        """½·uᵀ·K·u at each time."""
        return (self.u @ self.model.problem.system.K.sparse() * self.u).sum(axis=1) / 2

    @property
    def energy(self) -> Array:
        """The sum of the kinetic and the strain energy."""
        return self.kinetic_energy + self.strain_energy

    @cached_property
    def work(self) -> Array:
        """The work that the loads have done so far, by the trapezoidal rule."""
        mean_F = (self.F[1:] + self.F[:-1]) / 2
        in_each_step = (mean_F * np.diff(self.u, axis=0)).sum(axis=1)
        return np.append(0, np.cumsum(in_each_step))

    @cached_property
    def forces(self) -> Table:
        """The elastic forces k·d in the elements: `forces.N[step, element]` holds the start and the end."""
        tables = []
        for step in range(len(self.t)):
            state = self.at(step)
            if not isinstance(state, ForcesResult):
                raise NotOffered("The elements of a mesh have stresses, not end forces. Ask at(step).stresses.")
            tables.append(state.forces)
        columns = {name: np.array([table[name] for table in tables]) for name in tables[0]}
        return Table("step", columns, first=self.model.problem.geometry.first)

    def steps(self, count: int = 2) -> "Steps":
        """Return the first time steps written out."""
        from ..show.steps.newmark import newmark_steps

        if self._scheme is None:
            raise ModelError("A sum of modes has no time steps to write out. Ask the modes for their steps().")
        return newmark_steps(self, self._dynamics, self._scheme, checks.whole(count, "count", 1))

    def __repr__(self) -> str:
        words = f"Response over {len(self.t) - 1} steps of {self.dt:.5g}"
        return words if self.stable else f"{words} (unstable)"


def dynamics_of(model: "Structure", inertia: Inertia, dt: float, steps: int, damping: Numbers) -> Dynamics:
    if model.problem.loading.thermal:
        fault = f"respond() does not take {model.problem.loading.thermal[0]}."
        raise ModelError(f"{fault} Solve it by statics, and add that result to the motion under the other loads.")
    t = motion.times(dt, steps, model.problem)
    return Dynamics(model.problem, inertia, motion.rayleigh(damping), t, _load_history(model, t))


def _load_history(model: "Structure", t: Array) -> Array:
    """Return F at each time. Each load that varies is assembled alone, and multiplied by its function of time."""
    timed = model.problem.loading.timed
    steady = [load for load in model.loads if not varies_in_time(load)]
    F = np.tile(model.replace(loads=steady).F if timed else model.F, (len(t), 1))
    for load in timed:
        alone = motion.loads_at(model.replace(loads=[load.replace(time=None)]).problem, t)
        if load.time is not None:
            alone = alone * evaluate(load.time, f"time of {load}", t, symbols="t")[:, None]
        F += alone
    return F
