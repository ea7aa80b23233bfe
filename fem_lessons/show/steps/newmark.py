"""The first steps of Newmark's method, written out."""

from typing import Any

import numpy as np

from ..vocabulary.numbers import decimal, written
from ..vocabulary.views import Heading, Note, Steps, View
from ..vocabulary.working import decimals, equation, matrix, table
from .matrices import MOST_WRITTEN, free_names
from .modal import mass_working


def newmark_steps(response: Any, count: int) -> Steps:
    model, scheme = response.model, response._scheme
    constraints, dt, (c0, c1) = model._constraints, response.dt, response.damping
    count = min(count, len(response.t) - 1)
    items: list[View] = [Heading("Mass"), *mass_working(model, response.mass, response._M), Heading("The method")]
    resisting = "K·ũ − C·ṽ" if c0 or c1 else "K·ũ"
    items.append(
        Note(
            f"β = {written(scheme.beta)}, γ = {written(scheme.gamma)} and Δt = {decimal(dt)}. Each step has three parts.\n"
            "Predict from the old values: ũ = u + Δt·v + (½ − β)·Δt²·a and ṽ = v + (1 − γ)·Δt·a.\n"
            f"Solve for the new acceleration, with the load at the new time: S·a = F − {resisting}.\n"
            "Correct: u = ũ + β·Δt²·a and v = ṽ + γ·Δt·a."
        )
    )
    limit = response.critical_dt
    stability = (
        "stable for any Δt"
        if limit == np.inf
        else f"stable only up to Δt = {decimal(limit, 4)}"
        if limit
        else "unstable for any Δt"
    )
    items.append(Note(f"On this model the method is {stability}."))
    if scheme.K.size > MOST_WRITTEN:
        peaks = {f"largest |{name}|": abs(getattr(response, name)[: count + 1]).max(axis=1) for name in "uva"}
        return Steps(
            [*items, Note("The vectors are too long to write out."), table({"t": response.t[: count + 1], **peaks})]
        )
    kept = response._condensed.kept
    names = np.array(free_names(model))[kept].tolist()
    if not kept.all():
        items.append(
            Note(f"Unknowns without mass follow the others by statics. Taking them out leaves {', '.join(names)}.")
        )
    damping = ["C =", matrix((scheme.M * c0 + scheme.K * c1).dense())] if c0 or c1 else []
    items.append(
        equation(
            "With the supports struck out, M =",
            matrix(scheme.M.dense(), factored=True),
            "K =",
            matrix(scheme.K.dense(), factored=True),
            *damping,
        )
    )
    items.append(equation(f"S = M{' + γ·Δt·C' * bool(damping)} + β·Δt²·K =", matrix(scheme.effective.dense())))
    items.append(Note("S is the same in every step, so it is factorised once."))
    if constraints.known.any():
        items.append(Note("F includes the prescribed displacements: each, times its column of K, is subtracted."))
    for n in range(count + 1):
        u, v, a = (constraints.reduce(history[n])[kept] for history in (response.u, response.v, response.a))
        F = response._condensed.loads(constraints.reduce(response.F[n] - model._system.K @ constraints.known))
        items.append(Heading(f"Step {n}, to t = {decimal(response.t[n])}" if n else "The start, t = 0"))
        if n == 0:
            items.append(
                Note(
                    f"u and v are given. The equation of motion then fixes a: M·a = F − K·u{' − C·v' * bool(damping)}."
                )
            )
            items.append(
                equation("F =", decimals(F), "u =", decimals(u), "v =", decimals(v), "a =", decimals(a, names))
            )
            continue
        # The predictions are the stored results less their corrections, so these are the solver's own numbers.
        size = abs(u).max()
        predicted = (
            decimals(u - scheme.beta * dt**2 * a, size=size),
            decimals(v - scheme.gamma * dt * a, size=abs(v).max()),
        )
        items.append(
            equation(
                "ũ =",
                predicted[0],
                "ṽ =",
                predicted[1],
                "F =",
                decimals(F),
                f"F − {resisting} =",
                decimals(scheme.effective @ a),
            )
        )
        items.append(equation("a =", decimals(a), "u =", decimals(u), "v =", decimals(v, names)))
    return Steps(items)
