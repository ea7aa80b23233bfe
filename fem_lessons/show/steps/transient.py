"""The first steps of the θ method, written out."""

from collections.abc import Iterator

import numpy as np

from ...analyses.transient import ThetaMethod
from ...core import Array, TiedConstraints
from ...results.transient import Transient
from ..vocabulary.look import GREEN, RED, element_colour
from ..vocabulary.numbers import decimal, power, written
from ..vocabulary.views import Heading, Note, Steps, Term, View
from ..vocabulary.working import decimals, equation, matrix, shortened, table
from .matrices import sparsity
from .naming import MOST_WRITTEN, dof_names, elements_in
from .tracing import below_sketch, traced, traced_element

NAMES = {0.0: "forward Euler", 0.5: "Crank–Nicolson", 1.0: "backward Euler"}
MOST_ELEMENTS = 4  # whose capacity matrices are written out


def transient_steps(run: Transient, method: ThetaMethod, count: int) -> Steps:
    count = min(count, len(run.t) - 1)
    names = dof_names(run.model)
    items = [*_capacity(run, method, names), *_method(run)]
    if len(names) > MOST_WRITTEN:
        items += [Note("The vectors are too long to write out."), _extremes(run, count)]
    else:
        items += _matrices(method, names)
        items += [Heading("The start, t = 0"), equation("T =", decimals(run.T[0], names))]
        for n in range(1, count + 1):
            items += _step(run, method, names, n)
    return Steps([*items, *_stability(run, method)])


def _capacity(run: Transient, method: ThetaMethod, names: list[str]) -> Iterator[View]:
    problem = method.problem
    along_x = run.model.mesh is None
    rule = "Consistent capacity: each element has the matrix ∫ Nᵀ·ρc·N dV."
    if along_x:
        rule += " A uniform linear one of length L and area A has ρcAL/6·[[2, 1], [1, 2]]."
    if run.capacity == "lumped":
        rule = "Lumped capacity: each element's ρc·V is shared among its nodes, on the diagonal."
    yield Heading("Capacity")
    yield Note(f"{rule} These matrices are assembled like those of conduction.")
    blocks = [block._replace(k=c) for block, c in zip(problem.blocks, method.element_capacities, strict=True)]
    is_small = len(names) <= MOST_WRITTEN
    for e, dofs, c, _ in elements_in(blocks)[: MOST_ELEMENTS if is_small else 1]:
        if len(dofs) <= MOST_WRITTEN:
            own = [names[dof] for dof in dofs]
            colour = element_colour(e)
            name = Term(f"c⁽{power(e + problem.geometry.first)}⁾ =", colour)
            capacity = equation(name, matrix(c, own, own, colour=colour, factored=True))
            yield traced_element(capacity, run.model, e, dofs)
    if is_small:
        yield below_sketch(traced(equation("C =", matrix(method.C.dense(), names, names, factored=True)), run.model))
    else:
        yield sparsity(method.C.sparse())


def _method(run: Transient) -> Iterator[View]:
    name = f", which is {NAMES[run.theta]}" if run.theta in NAMES else ""
    yield Heading("The method")
    yield Note(
        f"C·Ṫ + K·T = F is followed in steps of Δt = {decimal(run.dt)}, with θ = {written(run.theta)}{name}. "
        "Each step takes the share θ of its heat flows at the new time, and 1 − θ at the old one:"
    )
    yield Note(
        "(C + θ·Δt·K)·T_{new} = (C − (1 − θ)·Δt·K)·T_{old} + Δt·F_{θ}, where F_{θ} = θ·F_{new} + (1 − θ)·F_{old}.",
        markup=True,
    )


def _matrices(method: ThetaMethod, names: list[str]) -> Iterator[View]:
    held = method.problem.constraints.unknown < 0
    yield equation("K =", matrix(method.problem.system.K.dense(), names, names, factored=True))
    yield equation("On the left, C + θ·Δt·K =", matrix(method.left.dense(), names, names))
    yield equation("On the right, C − (1 − θ)·Δt·K =", matrix(_right(method), names, names))
    yield Note("Both are the same in every step, so the left one is factorised once.")
    if held.any():
        listed = ", ".join(names[dof] for dof in np.flatnonzero(held))
        yield Note(
            f"The conditions prescribe {listed}, from the start. Strike out these rows. "
            "Each such column of the left matrix, times its new value, is subtracted from the right-hand side."
        )
    if isinstance(method.problem.constraints, TiedConstraints):
        yield Note(
            "The ties make some nodes follow others. A slave's row and column are added to those of its masters."
        )


def _right(method: ThetaMethod) -> Array:
    """Return the matrix on the right, with 0 where capacity and conduction cancel."""
    right = method.right.dense()
    return np.where(abs(right) < 1e-12 * abs(method.C.dense()), 0.0, right)


def _step(run: Transient, method: ThetaMethod, names: list[str], n: int) -> Iterator[View]:
    constraints = method.problem.constraints
    Z = constraints.basis.toarray()  # without ties, it only picks the rows that are free
    yield Heading(f"Step {n}, to t = {decimal(run.t[n])}")
    if not np.isfinite(run.T[n]).all():
        yield Note("The temperatures have grown beyond all bounds.", colour=RED)
        return
    if constraints.count > 0:
        left = Z.T @ method.left.dense()
        right = Z.T @ _right(method)
        gained = run.dt * Z.T @ (run.theta * method.F[n] + (1 - run.theta) * method.F[n - 1])
        moved = left @ method.known[n]
        row: list[object] = ["The right-hand side is", matrix(right), decimals(run.T[n - 1])]
        if gained.any():
            row += ["+", decimals(gained)]
        if moved.any():
            row += ["−", decimals(moved)]
        size = (abs(right) @ abs(run.T[n - 1]) + abs(gained) + abs(moved)).max()
        total = decimals(right @ run.T[n - 1] + gained - moved, size=size)
        yield equation(*row, "=", total)
        unknowns = [names[dof] for dof in constraints.leading]
        yield equation(matrix(left @ Z), matrix(unknowns), "=", total, "so T =", decimals(run.T[n], names))
    else:
        yield equation("Every temperature is prescribed: T =", decimals(run.T[n], names))


def _extremes(run: Transient, count: int) -> View:
    T = run.T[: count + 1, np.flatnonzero(run.model.problem.geometry.used)]
    return shortened(table({"t": run.t[: count + 1], "lowest T": T.min(axis=1), "highest T": T.max(axis=1)}))


def _stability(run: Transient, method: ThetaMethod) -> Iterator[View]:
    yield Heading("The critical step")
    if run.theta >= 0.5:
        yield Note("With θ ≥ ½ the method is stable for any Δt. A long step may still be inaccurate.")
        return
    if run.critical_dt == np.inf:
        yield Note("Every temperature is prescribed, so any Δt is stable.")
        return
    yield Note(
        f"The largest λ of K·φ = λ·C·φ is {decimal(method.fastest, 4)}: the rate at which the finest wiggle of this "
        f"mesh dies away. The method is stable up to Δt = 2/((1 − 2θ)·λ) = {decimal(run.critical_dt, 4)}."
    )
    if run.stable:
        yield Note(f"Δt = {decimal(run.dt)} is within that limit.", colour=GREEN)
    else:
        yield Note(f"Δt = {decimal(run.dt)} is too long, so that wiggle grows with every step.", colour=RED)
