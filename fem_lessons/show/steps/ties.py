"""Ties in the worked steps: C·u = g, the matrix Z that meets it, and the forces that come of it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...core import Array, TiedConstraints
from ...models.model import Model
from ...results.result import Result
from ..round_off import RoundOff, load_vector
from ..tables import tabulate
from ..vocabulary.numbers import cleaned, sub, written
from ..vocabulary.views import Note, View
from ..vocabulary.working import decimals, equation, matrix
from .naming import MOST_WRITTEN, dof_names, free_names
from .tracing import traced_free

if TYPE_CHECKING:  # the wordings use this module
    from .wordings.general import Wording

MOST_LISTED = 16


def linear_sum(factors: Iterable[float], names: Iterable[str]) -> str:
    """Return a sum such as "u₃ − 2·u₁". A name may be empty, for a constant.

    >>> linear_sum([1, -2, 0.5], ["u₃", "u₁", ""])
    'u₃ − 2·u₁ + 0.5'
    """
    text = ""
    for factor, name in zip(factors, names, strict=True):
        if factor == 0:
            continue
        size = written(abs(factor))
        if name:
            size = name if size == "1" else f"{size}·{name}"
        if text:
            text += f" − {size}" if factor < 0 else f" + {size}"
        else:
            text = f"−{size}" if factor < 0 else size
    return text or "0"


def row_in_words(constraints: TiedConstraints, row: int, names: Sequence[str]) -> str:
    """Return one equation of C·u = g, with its positive terms first."""
    entries = constraints.C[[row]]
    order = np.argsort(entries.data < 0, kind="stable")
    left = linear_sum(entries.data[order], [names[dof] for dof in entries.indices[order]])
    return f"{left} = {written(constraints.g[row])}"


def multiplier_names(model: Model) -> list[str]:
    constraints = model.problem.constraints
    assert isinstance(constraints, TiedConstraints)
    if len(constraints.g) == 1:
        return ["λ"]
    return ["λ" + sub(row + model.numbered_from) for row in range(len(constraints.g))]


def force_in_symbols(model: Model, dof: int) -> str:
    """Return one row of −Cᵀ·λ."""
    constraints = model.problem.constraints
    assert isinstance(constraints, TiedConstraints)
    text = linear_sum(-constraints.C.toarray()[:, dof], multiplier_names(model))
    return f"({text})" if text.startswith("−") else text


def stating(model: Model, constraints: TiedConstraints) -> Note:
    names = dof_names(model)
    count = len(constraints.g)
    listed = [row_in_words(constraints, row, names) for row in range(min(count, MOST_LISTED))]
    if count > MOST_LISTED:
        listed.append(f"and {count - MOST_LISTED} more")
    return Note(f"The ties say: {'; '.join(listed)}.")


def eliminating(model: Model, u: str = "u") -> Iterator[View]:
    """Yield C and g, the slaves in terms of the masters, and Z. The unknown vector is called `u`."""
    constraints = model.problem.constraints
    if not isinstance(constraints, TiedConstraints):
        return
    names = dof_names(model)
    is_small = len(names) <= MOST_WRITTEN and len(constraints.g) <= MOST_WRITTEN
    yield stating(model, constraints)
    if is_small:
        yield equation(f"That is C·{u} = g, with C =", matrix(constraints.C.toarray(), (), names), "g =", constraints.g)
    if len(constraints.rows) < len(constraints.g):
        idle = np.setdiff1d(np.arange(len(constraints.g)), constraints.rows)
        listed = "; ".join(row_in_words(constraints, row, names) for row in idle[:MOST_LISTED])
        yield Note(f"Leave out what already follows from the rest: {listed}.")
    masters = free_names(model)
    slaves = []
    for dof in np.flatnonzero(constraints.following)[:MOST_LISTED]:
        shares = constraints.basis[[dof]]
        terms = [masters[master] for master in shares.indices]
        slaves.append(f"{names[dof]} = {linear_sum([*shares.data, constraints.known[dof]], [*terms, ''])}")
    if constraints.following.sum() > MOST_LISTED:
        slaves.append("and so on")
    if slaves:
        yield Note(f"Solve each tie for one unknown, its slave: {'; '.join(slaves)}.")
    if constraints.count == 0:
        return
    start = f"{u}* + " if constraints.known.any() else ""
    yield Note(f"The unknowns that are left are the masters q. They give all the others: {u} = {start}Z·q.")
    if is_small:
        row: list[object] = ["Z =", matrix(constraints.basis.toarray(), names, masters)]
        if start:
            row += [f"{u}* =", matrix(constraints.known)]
        yield equation(*row)


def reducing(words: "Wording") -> Iterator[View]:
    """Yield the products with Z that lead to the equations of the masters."""
    system = words.problem.system
    constraints = system.constraints
    if not isinstance(constraints, TiedConstraints):
        return
    loads = "({F} − {K}·{u}*)" if constraints.known.any() else "{F}"
    sentence = "Put Z·q in, and multiply by Zᵀ, which takes out what the ties and the prescribed values bring: "
    yield words.note(sentence + f"Zᵀ·{{K}}·Z·q = Zᵀ·{loads}.")
    reduced_K = words.symbols.fill("Zᵀ·{K}·Z =")
    reduced_F = words.symbols.fill("Zᵀ·{F} =")
    F = constraints.reduce(load_vector(system))
    yield traced_free(equation(reduced_K, matrix(system.supported_K.dense()), reduced_F, matrix(F)), words.model)


def expanding(result: Result, words: "Wording") -> Iterator[View]:
    """Yield the slaves' values, and the forces of the ties."""
    constraints = result.problem.constraints
    if not isinstance(constraints, TiedConstraints):
        return
    round_off = RoundOff(result)
    slaves = np.flatnonzero(constraints.following)
    names = dof_names(result.model)
    if 0 < len(slaves) <= MOST_WRITTEN:
        yield equation("The slaves follow:", matrix([names[dof] for dof in slaves]), "=", decimals(round_off.u[slaves]))
    yield words.note(
        "The ties put −Cᵀ·λ on the nodes, with one multiplier λ for each equation. "
        "The slaves' rows of {K}·{u} + Cᵀ·λ = {F} give them."
    )
    if len(constraints.g) <= MOST_WRITTEN:
        largest = abs(constraints.C).max(axis=1).toarray().ravel()
        noise = round_off.of("fx") / np.where(largest > 0, largest, 1)
        multipliers = np.where(abs(result.multipliers) < noise, 0, result.multipliers)
        yield equation(matrix(multiplier_names(result.model)), "=", decimals(multipliers))
    yield tabulate(round_off.table(result.tie_forces))


def on_supports(result: Result, rows: Array) -> list[object]:
    """Return the term of a reaction that takes off what ties put on the same node, if they put anything there."""
    forces = RoundOff(result).forces(result.solution.tie_forces)[rows]
    if not forces.any():
        return []
    return ["− from the ties", decimals(cleaned(forces))]


def remark(model: Model, matrices: str) -> Iterator[View]:
    """Yield the ties of an analysis that builds on statics, in which these `matrices` are reduced as K is."""
    constraints = model.problem.constraints
    if isinstance(constraints, TiedConstraints):
        yield from eliminating(model)
        yield Note(f"From here on, {matrices} stand for their products with Z, such as Zᵀ·K·Z.")
