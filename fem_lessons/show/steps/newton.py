"""Newton's iterations, written out."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..vocabulary.look import GREEN, RED
from ..vocabulary.numbers import decimal
from ..vocabulary.views import Grid, Heading, Note, Steps, View
from ..vocabulary.working import decimals, equation, matrix, shortened, table
from .matrices import MOST_WRITTEN, dof_names, free_names

FLOOR = 1e-10  # relative sizes below this differ from one machine to the next
SEARCHED = (
    "Where the table gives an α, a line search adds α·Δu in place of Δu: it goes along Δu until the residual does "
    "almost no more work on it. The tangent then holds a trace of the linear stiffness, so that it is never zero."
)


def newton_steps(run: Any) -> Steps:
    constraints, newton = run.model._constraints, run._newton
    tangent = (
        "Each load step keeps its first tangent." if newton.modified else "The tangent is computed anew each time."
    )
    method = (
        "The residual r is the load less the internal forces at the current u. Solve K_t·Δu = r with the tangent "
        f"stiffness K_t, add Δu to u, and repeat until ‖Δu‖/‖u‖ is below {decimal(newton.tolerance)}. {tangent}"
    )
    items: list[View] = [Heading("The method"), Note(method.replace("K_t", "K_{t}"), markup=True)]
    if newton.lengths:
        items.append(Note(SEARCHED))
    if run.iterations and 0 < constraints.count <= MOST_WRITTEN:
        items += _first_iteration(run)
    return Steps([*items, Heading("All iterations"), iteration_table(run), outcome(run)])


def _first_iteration(run: Any) -> Iterator[View]:
    constraints, first, names = run.model._constraints, run.iterations[0], free_names(run.model)
    start, new = constraints.reduce(first.start), constraints.reduce(first.u)
    length = run._newton.lengths.get(0, 1.0)
    du = (new - start) / (length or 1.0)
    yield Heading("The first iteration")
    yield equation("Start at u =", decimals(start, names), "where r =", decimals(first.residual, size=_force(run)))
    reasons = []
    if run._newton.control is not None:
        reasons.append(
            f"The load factor changes too, by the Δλ = {decimal(first.factor)} that brings "
            f"{dof_names(run.model)[run._newton.control]} to its target. This adds Δλ times the loads to r."
        )
    if (first.u != first.start)[constraints.weight == 0].any():
        reasons.append(
            "A prescribed value has yet to be reached. Its change, times its column of the tangent, is subtracted from r."
        )
    if reasons:
        right_side = first.tangent @ du
        yield from (
            Note(" ".join(reasons)),
            equation("The right-hand side becomes", decimals(right_side, size=_force(run))),
        )
    if length == 1:
        change = decimals(du, size=abs(new).max())
        yield equation("The tangent there is", matrix(first.tangent), "so Δu =", change, "and u =", decimals(new))
    else:
        yield equation("The tangent there is", matrix(first.tangent), "so Δu =", decimals(du))
        yield equation(f"The line search takes α = {decimal(length)} times this, so u =", decimals(new))


def iteration_table(run: Any) -> Grid:
    constraints, iterations = run.model._constraints, run.iterations
    steps = np.array([iteration.step for iteration in iterations], dtype=int)
    columns: dict[str, Any] = {}
    if steps.any() or run._newton.control is not None:
        columns |= {"load step": steps, "factor": [iteration.factor for iteration in iterations]}
    columns["iteration"] = np.arange(len(steps)) - np.searchsorted(steps, steps) + 1
    columns["‖r‖ before"] = [_small(np.linalg.norm(iteration.residual), _force(run)) for iteration in iterations]
    u = np.array([constraints.reduce(iteration.u) for iteration in iterations]).reshape(len(steps), constraints.count)
    u = np.where(abs(u) < FLOOR * abs(u).max(axis=1, initial=0, keepdims=True), 0, u)
    columns |= (
        dict(zip(free_names(run.model), u.T, strict=True))
        if constraints.count <= 4
        else {"‖u‖": np.linalg.norm(u, axis=1)}
    )
    columns["‖Δu‖/‖u‖"] = [_small(iteration.change, 1) for iteration in iterations]
    if run._newton.lengths:
        lengths = run._newton.lengths
        columns["α"] = [decimal(lengths[i], 3) if i in lengths else "" for i in range(len(iterations))]
    return shortened(table(columns))


def outcome(run: Any) -> Note:
    return Note(f"{run!r}.", colour=GREEN if run.converged else RED)


def _force(run: Any) -> float:
    vectors = [run._newton.linear.F, *(iteration.residual for iteration in run.iterations[:1])]
    return max(float(np.linalg.norm(vector)) for vector in vectors)


def _small(value: Any, size: float) -> str:
    return "≈ 0" if value <= FLOOR * size else decimal(value, 3)
