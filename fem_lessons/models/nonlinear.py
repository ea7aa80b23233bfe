"""Nonlinear statics, for any model that can evaluate its elements at a given u."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..common import Record, hooks, inputs
from ..core import Array, Balance, ConvergenceError, ModelError, counted, frozen
from ..core.newton import Iteration, Newton
from .materials import Plastic, PowerLaw

SEARCHED_ITERATIONS = 300  # in a step with a line search, which may settle the members one by one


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
        self._last = self.at(-1) if converged else None

    def at(self, step: int) -> Any:
        """Return the result after a converged load step, counted from 0, or from the end if negative."""
        if not len(self.factors):
            raise ModelError("No load step of this run converged. Its `iterations` show what happened.")
        count = len(self.factors)
        factor, u, balance = self._newton.path[inputs.whole(step, "The step", -count, count - 1)]
        result = self.model._Result(self.model, u, static=False)
        result._balance, result._factor = balance, factor
        return result

    def steps(self) -> Any:
        """Return the first iteration written out, and all of them as a table."""
        return hooks.call("newton_steps", self)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if not self.converged:
            raise ModelError("This run did not converge, so it has no solution. Look at its `iterations`, or `at(-1)`.")
        return getattr(self._last, name)

    def __repr__(self) -> str:
        steps, iterations = counted(len(self.factors), "load step"), counted(len(self.iterations), "iteration")
        return f"{'Converged' if self.converged else 'Did not converge'}: {steps} done, {iterations}"


class NewtonOptions(Record, kw_only=True):
    """The keywords that every `solve_nonlinear` takes."""

    _called = "solve_nonlinear"

    factors: Any = 1
    control: Any = None
    displacements: Any = None
    start: Any = None
    modified: bool = False
    tolerance: float = 1e-6
    most_iterations: int | None = None
    line_search: bool | None = None


def follow(model: Any, balance: Callable[..., Balance], keywords: dict[str, Any], material: Any = None) -> NonlinearRun:
    """Run Newton on a model, whose elements `balance` evaluates at any u."""
    options, plastic = NewtonOptions(**keywords), isinstance(material, Plastic)
    linear, control = model._static_system, _controlled(model, options)
    targets = _targets(options.factors if control is None else options.displacements)
    inputs.within_history(20 * len(targets) * model._size)
    start = ("zero" if plastic or control is not None else "linear") if options.start is None else options.start
    if isinstance(start, str):
        u = model._displacements(linear) * targets[0]  # which also finds a mechanism
        u *= inputs.option(start, "start", ["linear", "zero"]) == "linear"
    else:
        constraints = linear.constraints
        u = targets[0] * constraints.known + constraints.expand(constraints.reduce(model._vector(start, "start")))
    usual = 15 if plastic else 50
    newton = Newton(
        linear,
        balance,
        modified=bool(options.modified),
        tolerance=inputs.positive(options.tolerance, "tolerance"),
        most_iterations=_most_iterations(options, usual),
        control=control,
        plastic=plastic,
    )
    if options.line_search not in (None, True, False):
        raise ModelError(f"line_search is {inputs.shown(options.line_search)}. Give True or False, or leave it out.")
    if options.line_search:
        newton.searching = True
        newton.most_iterations = _most_iterations(options, SEARCHED_ITERATIONS)
    elif newton.most_iterations >= usual and _may_be_rescued(options, material, u):  # fewer means: stop there
        newton.rescue = _most_iterations(options, SEARCHED_ITERATIONS)
    failure = newton.run(targets, u, halvings=7 * plastic)
    run, step = NonlinearRun(model, newton, not failure), len(newton.path)
    # Only full Newton under loads alone fails for no other reason.
    telling = control is None and not options.modified and not linear.constraints.known.any()
    if failure and plastic and step and telling and not material.hardening:
        fault = "The load is beyond collapse: the structure flows, and carries no more than a load factor of about"
        raise ConvergenceError(f"{fault} {run.factors[-1]:.4g}. The error's `run` keeps the steps up to there.", run)
    if failure:
        done = f" The last converged load factor is {run.factors[-1]:.5g}." if step else ""
        cure = "Try another start, or smaller steps. If none helps, the load may be more than the structure can carry."
        raise ConvergenceError(f"Newton's method failed in load step {step}: {failure}.{done} {cure}", run)
    return run


def _most_iterations(options: NewtonOptions, usual: int) -> int:
    if options.most_iterations is None:
        return usual
    return inputs.whole(options.most_iterations, "most_iterations", 1, 10_000)


def _may_be_rescued(options: NewtonOptions, material: object, start: Array) -> bool:
    """Say whether a line search may take over where plain Newton fails.

    It may not without a material: what fails there is a limit point, and a search would jump across it.
    """
    if options.line_search is not None or options.modified or material is None:
        return False
    # Lesson 08 asks for this start to show that a level tangent leads nowhere.
    level = isinstance(material, PowerLaw) and material.p > 1
    asked_for_zero = options.start is not None and not start.any()
    return not (level and asked_for_zero)


def _targets(factors: Any) -> Array:
    if not inputs.is_list(factors):
        count = inputs.whole(factors, "factors, as a number of equal load steps,", 1, 100_000)
        return np.arange(1, count + 1) / count
    if (targets := inputs.array(factors, "factors")).ndim != 1 or not len(targets):
        raise ModelError("factors must be a number of equal load steps, or a list of load factors such as [0.5, 1].")
    return targets


def _controlled(model: Any, options: NewtonOptions) -> int | None:
    """Return the degree of freedom whose displacement is prescribed in place of the load factor, if any."""
    control, directions = options.control, model._directions
    if control is None and options.displacements is None:
        return None
    pair = inputs.is_list(control) and len(control) == 2
    if not (pair and inputs.is_list(options.displacements)) or "factors" in options._given():
        raise ModelError('Give control=(node, "uy") with a list of displacements=, and no factors=.')
    node = inputs.index(control[0], model._node_count, "node", "control")
    dof = len(directions) * node + directions.index(inputs.option(control[1], "control", directions))
    if model._constraints.unknown[dof] < 0:
        raise ModelError(f"{control[1]} of node {node} is held by a support. Control a displacement that is free.")
    return dof
