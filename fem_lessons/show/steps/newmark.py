"""The first steps of Newmark's method, written out."""

from collections.abc import Iterator

import numpy as np

from ...analyses.motion import Dynamics
from ...core import Array
from ...core.stepping import Newmark
from ...results.response import Response
from ...results.result import Result
from ..vocabulary.numbers import decimal, written
from ..vocabulary.views import Heading, Note, Steps, View
from ..vocabulary.working import decimals, equation, matrix, table
from .modal import mass_working
from .naming import MOST_WRITTEN, free_names
from .ties import remark
from .wordings.general import wording


def newmark_steps(response: Response[Result], dynamics: Dynamics, scheme: Newmark, count: int) -> Steps:
    count = min(count, len(response.t) - 1)
    items: list[View] = [Heading("Mass"), *mass_working(response.model, dynamics.inertia), *_method(response, scheme)]
    if scheme.K.size > MOST_WRITTEN:
        return Steps([*items, Note("The vectors are too long to write out."), _peaks(response, count)])
    names = np.array(free_names(response.model))[dynamics.condensed.kept].tolist()
    items += _matrices(response, dynamics, scheme, names)
    for n in range(count + 1):
        items += _step(response, dynamics, scheme, names, n)
    return Steps(items)


def _method(response: Response[Result], scheme: Newmark) -> Iterator[View]:
    yield Heading("The method")
    yield Note(
        f"β = {written(scheme.beta)}, γ = {written(scheme.gamma)} and Δt = {decimal(response.dt)}. "
        "Each step has three parts.\n"
        "Predict from the old values: ũ = u + Δt·v + (½ − β)·Δt²·a and ṽ = v + (1 − γ)·Δt·a.\n"
        f"Solve for the new acceleration, with the load at the new time: S·a = {_right_side(response)}.\n"
        "Correct: u = ũ + β·Δt²·a and v = ṽ + γ·Δt·a."
    )
    yield Note(f"On this model the method is {_stability(response.critical_dt)}.")


def _right_side(response: Response[Result]) -> str:
    return "F − K·ũ − C·ṽ" if any(response.damping) else "F − K·ũ"


def _stability(limit: float) -> str:
    if limit == np.inf:
        return "stable for any Δt"
    if limit == 0:
        return "unstable for any Δt"
    return f"stable only up to Δt = {decimal(limit, 4)}"


def _peaks(response: Response[Result], count: int) -> View:
    columns = {"t": response.t[: count + 1]}
    for name, history in {"u": response.u, "v": response.v, "a": response.a}.items():
        columns[f"largest |{name}|"] = abs(history[: count + 1]).max(axis=1)
    return table(columns)


def _matrices(response: Response[Result], dynamics: Dynamics, scheme: Newmark, names: list[str]) -> Iterator[View]:
    sentences = wording(response.model).sentences
    yield from remark(response.model, "M, K and F")
    if not dynamics.condensed.kept.all():
        yield Note(f"Unknowns without mass follow the others by statics. Taking them out leaves {', '.join(names)}.")
    M = matrix(scheme.M.dense(), factored=True)
    K = matrix(scheme.K.dense(), factored=True)
    row = [f"With {sentences.struck_out} struck out, M =", M, "K =", K]
    effective = "S = M + β·Δt²·K ="
    if any(response.damping):
        c0, c1 = response.damping
        row += ["C =", matrix((scheme.M * c0 + scheme.K * c1).dense())]
        effective = "S = M + γ·Δt·C + β·Δt²·K ="
    yield equation(*row)
    yield equation(effective, matrix(scheme.effective.dense()))
    yield Note("S is the same in every step, so it is factorised once.")
    if dynamics.problem.constraints.known.any():
        yield Note(f"F includes the prescribed {sentences.value}s: each, times its column of K, is subtracted.")


def _step(response: Response[Result], dynamics: Dynamics, scheme: Newmark, names: list[str], n: int) -> Iterator[View]:
    u = _with_mass(response.u[n], dynamics)
    v = _with_mass(response.v[n], dynamics)
    a = _with_mass(response.a[n], dynamics)
    F = dynamics.condensed.loads(dynamics.problem.constraints.reduce(dynamics.moving_F[n]))
    if n == 0:
        right_side = "F − K·u − C·v" if any(response.damping) else "F − K·u"
        yield Heading("The start, t = 0")
        yield Note(f"u and v are given. The equation of motion then fixes a: M·a = {right_side}.")
        yield equation("F =", decimals(F), "u =", decimals(u), "v =", decimals(v), "a =", decimals(a, names))
        return
    # The predictions are the stored results less their corrections, so these are the solver's own numbers.
    predicted_u = decimals(u - scheme.beta * response.dt**2 * a, size=abs(u).max())
    predicted_v = decimals(v - scheme.gamma * response.dt * a, size=abs(v).max())
    left_over = decimals(scheme.effective @ a)
    yield Heading(f"Step {n}, to t = {decimal(response.t[n])}")
    yield equation("ũ =", predicted_u, "ṽ =", predicted_v, "F =", decimals(F), f"{_right_side(response)} =", left_over)
    yield equation("a =", decimals(a), "u =", decimals(u), "v =", decimals(v, names))


def _with_mass(values: Array, dynamics: Dynamics) -> Array:
    """Return the entries of the unknowns that are free and have mass."""
    return dynamics.problem.constraints.unknowns_of(values)[dynamics.condensed.kept]
