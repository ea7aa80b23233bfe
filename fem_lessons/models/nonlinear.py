"""Nonlinear statics, for any model that can evaluate its elements at a given u."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import Array, frozen
from ..core.errors import ConvergenceError, ModelError
from ..core.newton import Balance, Iteration, Newton
from ..core.system import System
from . import hooks, inputs
from .materials import Plastic


class NonlinearRun(hooks.Shown):
    """A nonlinear analysis. It answers like the result of its last load step: `run.u`, `run.reactions`, and so on.

    `factors` and `path` hold the load factor and u of each converged step, and `iterations` every Newton correction.
    A run that has not `converged` keeps all these, but gives no solution.
    """

    def __init__(self, model: Any, newton: Newton, converged: bool) -> None:
        self.model, self.converged, self._newton = model, converged, newton
        self.iterations: tuple[Iteration, ...] = tuple(newton.iterations)
        self.factors = frozen(np.array([point.factor for point in newton.path]))
        self.path = frozen(np.array([point.u for point in newton.path]).reshape(-1, model._size))

    def at(self, step: int) -> Any:
        """Return the result after a converged load step, counted from 0, or from the end if negative."""
        if not len(self.factors):
            raise ModelError("No load step of this run converged. Its `iterations` show what happened.")
        factor, u, balance = self._newton.path[
            inputs.whole(step, "The step", -len(self.factors), len(self.factors) - 1)
        ]
        linear = self._newton.linear
        result = self.model._snapshot(u, balance)
        result._factor = factor
        result.R = frozen(linear.reactions([-block.f for block in balance.blocks], factor * linear.P))
        return result

    def steps(self) -> Any:
        """Return the first iteration written out, and all of them as a table."""
        return hooks.call("newton_steps", self)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if not self.converged:
            raise ModelError(
                "This run did not converge, so it has no solution. Look at its `iterations`, or at `at(-1)`."
            )
        return getattr(self._last, name)

    def __repr__(self) -> str:
        steps, count = len(self.factors), len(self.iterations)
        outcome = "Converged" if self.converged else "Did not converge"
        return f"{outcome}: {steps} load step{'s' * (steps != 1)} done, {count} iteration{'s' * (count != 1)}"

    @cached_property
    def _last(self) -> Any:
        return self.at(-1)


def follow(
    model: Any,
    balance: Callable[[Array, float, Any], Balance],
    material: Any = None,
    *,
    factors: Any = 1,
    start: Any = None,
    modified: bool = False,
    tolerance: float = 1e-6,
    most_iterations: int | None = None,
    control: int | None = None,
) -> NonlinearRun:
    """Run Newton on a model. The keywords are those of `solve_nonlinear`."""
    linear: System = model._static_system
    plastic = isinstance(material, Plastic)
    start = ("zero" if plastic or control is not None else "linear") if start is None else start
    most_iterations = (15 if plastic else 50) if most_iterations is None else most_iterations
    if not inputs.is_list(factors):
        count = inputs.whole(factors, "factors, as a number of equal load steps,", 1, 100_000)
        factors = np.arange(1, count + 1) / count
    targets = inputs.array(factors, "factors")
    if targets.ndim != 1 or not len(targets):
        raise ModelError("factors must be a number of equal load steps, or a list of load factors such as [0.5, 1].")
    inputs.within_history(20 * len(targets) * model._size)
    if isinstance(start, str):
        u = model._displacements(linear) * targets[0]  # which also finds a mechanism
        u *= inputs.option(start, "start", ["linear", "zero"]) == "linear"
    else:
        constraints = linear.constraints
        u = targets[0] * constraints.known + constraints.expand(constraints.reduce(model._vector(start, "start")))
    limits = inputs.positive(tolerance, "tolerance"), inputs.whole(most_iterations, "most_iterations", 1, 10_000)
    newton = Newton(linear, balance, bool(modified), *limits, control)
    failure = newton.run(targets, u, halvings=7 * plastic)
    run = NonlinearRun(model, newton, not failure)
    if failure:
        step = len(newton.path)
        if plastic and step and not material.hardening:
            raise ConvergenceError(
                f"The load is beyond collapse: the structure flows, and carries no more than a load factor of about "
                f"{run.factors[-1]:.4g}. The error's `run` keeps the steps up to there.",
                run,
            )
        done = f" The last converged load factor is {run.factors[-1]:.5g}." if step else ""
        raise ConvergenceError(
            f"Newton's method failed in load step {step}: {failure}.{done} "
            "Try another start, or smaller steps. If none helps, the load may be more than the structure can carry.",
            run,
        )
    return run
