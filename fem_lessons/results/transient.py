"""The temperatures of a `Heat` model through time."""

from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING

import numpy as np

from ..analyses.solution import Solution
from ..analyses.transient import ThetaMethod
from ..common import checks
from ..core import Array, frozen, limits
from ..core.curve import Positions
from ..inputs import places
from ..inputs.conditions import Condition, size_of
from ..inputs.loads import times
from ..meshing.region import Region
from .heat import HeatResult
from .outcome import Outcome

if TYPE_CHECKING:
    from ..models.heat import Heat
    from ..show.vocabulary.views import Steps


class Transient(Outcome):
    """The times `t`, and the temperatures `T`, with one row per time and one column per degree of freedom.

    An unstable run is no error: it is not `stable`, and is NaN once its numbers pass 1e100.
    """

    model: "Heat"

    def __init__(self, model: "Heat", method: ThetaMethod, start: Array, capacity: str) -> None:
        self.model = model
        self._method = method
        self.theta = method.theta
        self.capacity = capacity
        self.dt = method.dt
        self.t = method.t
        self.T = frozen(method.run(start))

    @property
    def C(self) -> Array:
        """The assembled capacity matrix."""
        return limits.dense(self._method.C)

    @property
    def critical_dt(self) -> float:
        """The longest time step at which this method is stable on this mesh: infinite from θ = ½ on."""
        return self._method.critical_dt

    @property
    def stable(self) -> bool:
        """Whether the time step is within the limit."""
        return self.dt <= self.critical_dt

    @cached_property
    def stored(self) -> Array:
        """The heat that the body has gained since the start, at each time."""
        uniform = self.model.problem.numbering.translations.astype(float)
        return (self.T - self.T[0]) @ (self._method.C @ uniform)

    def temperature(self, point: Positions) -> Array:
        """Return the temperature at x, or at a point of a mesh, at each time. A list of x gives a column for each."""
        region = self.model.problem.geometry
        if isinstance(region, Region):
            batch, xi = region.locate(places.point(point, region.dimension, "The point"))
            return self.T[:, batch.nodes[0]] @ batch.cell.N(xi)[0]
        if checks.is_list(point):
            return np.stack([self.temperature(x) for x in checks.array(point, "x")], axis=1)
        problem = self.model.problem
        x = checks.number(point, "x")
        element = int(np.clip(np.searchsorted(self.model.nodes, x) - 1, 0, region.element_count - 1))
        dofs = problem.element(element).dofs
        units = np.zeros((len(dofs), problem.numbering.size))
        units[np.arange(len(dofs)), dofs] = 1
        N = [self.model.result_of(Solution(problem, unit, static=False)).temperature(x) for unit in units]
        return self.T[:, dofs] @ N

    def at(self, step: int) -> HeatResult:
        """Return the state at one step as a result, to draw or to read.

        Where a temperature is prescribed, its heat flows hold what was stored there during the last step.
        """
        step = checks.whole(step, "The step", -len(self.t), len(self.t) - 1) % len(self.t)
        last = max(step, 1)
        rate = (self.T[last] - self.T[last - 1]) / self.dt
        unbalanced = self._method.C @ rate + self.model.problem.system.K @ self.T[step] - self._method.F[step]
        R = unbalanced - self.model.problem.constraints.tie_forces(unbalanced)
        model = self._model_at(step)
        return model.result_of(
            Solution(model.problem, self.T[step], static=False, known_R=R, known_unbalanced=unbalanced)
        )

    def steps(self, count: int = 2) -> "Steps":
        """Return the capacity matrix and the first time steps written out."""
        from ..show.steps.transient import transient_steps

        return transient_steps(self, self._method, checks.whole(count, "count", 1))

    def save(self, path: str | PathLike[str]) -> None:
        """Write a .csv file with a row for each time and a column for each node."""
        from ..files.results import write_history

        write_history(self, path)

    def __repr__(self) -> str:
        words = f"Temperatures over {len(self.t) - 1} steps of {self.dt:.5g}"
        return words if self.stable else f"{words} (unstable)"

    def _model_at(self, step: int) -> "Heat":
        """Return the model with its conditions as they are at one time."""
        conditions = self.model.conditions
        if all(condition.time is None for condition in conditions):
            return self.model
        pairs = zip(conditions, self._method.factors, strict=True)
        return self.model.replace(conditions=[_held_at(condition, factor[step]) for condition, factor in pairs])


def _held_at(condition: Condition, factor: float) -> Condition:
    if condition.time is None:
        return condition
    name, size = size_of(condition)
    return condition.replace(time=None, **{name: times(size, float(factor))})
