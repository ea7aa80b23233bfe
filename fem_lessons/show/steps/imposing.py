"""The worked steps of the penalty method, of Lagrange multipliers and of static condensation."""

from collections.abc import Iterator

import numpy as np

from ...core import Array, MechanismError, TiedConstraints
from ...studies.condensation import Condensation
from ...studies.imposing import Imposed, Penalty
from ..vocabulary.numbers import decimal, written
from ..vocabulary.views import Heading, Note, Steps, View
from ..vocabulary.working import decimals, equation, matrix, prose, shortened, table
from . import ties
from .naming import MOST_WRITTEN, dof_names, free_names, unknown_names

TOO_LARGE = Note("These matrices are too large to write out.")


def imposing_steps(study: Imposed) -> Steps:
    constraints = study.model.problem.constraints
    assert isinstance(constraints, TiedConstraints)
    names = unknown_names(study.model, constraints.supports)
    is_small = 0 < len(names) <= MOST_WRITTEN and len(study.g) <= MOST_WRITTEN
    items: list[View] = [Heading("1. The model and its ties"), ties.stating(study.model, constraints)]
    if is_small:
        items.append(Note("Strike out what is prescribed, as ever. That leaves K·u = F, and the ties as C·u = g."))
        items.append(equation("K =", matrix(study.K, names, names), "F =", study.F))
        items.append(equation("C =", matrix(study.C, (), names), "g =", study.g))
    if isinstance(study, Penalty):
        items += _by_penalty(study, names, is_small)
    else:
        items += _by_multipliers(study, names, is_small)
    return Steps(items)


def _by_penalty(study: Penalty, names: list[str], is_small: bool) -> Iterator[View]:
    yield Heading("2. A spring for each equation")
    yield Note(
        f"A spring of stiffness w = {written(study.weight)} resists each gap C·u − g. "
        "That gives (K + w·Cᵀ·C)·u = F + w·Cᵀ·g."
    )
    yield equation(matrix(study.matrix), matrix(names), "=", study.right_side) if is_small else TOO_LARGE
    yield Heading("3. Solution")
    yield from _displacements(study)
    yield Note("A spring carries a force only if it stretches, so a gap is left. The force is λ = w·(C·u − g).")
    yield shortened(table({"": ties.multiplier_names(study.model), "gap": study.gaps, "force": study.multipliers}))
    yield Note(f"Against elimination, which is exact, the relative error of u is {decimal(study.error, 2)}.")


def _by_multipliers(study: Imposed, names: list[str], is_small: bool) -> Iterator[View]:
    multipliers = ties.multiplier_names(study.model)
    yield Heading("2. An unknown force for each equation")
    yield Note("The ties put −Cᵀ·λ on the nodes. So solve K·u + Cᵀ·λ = F together with C·u = g.")
    yield equation(matrix(study.matrix), matrix(names + multipliers), "=", study.right_side) if is_small else TOO_LARGE
    yield Note("The matrix has zeros on its diagonal, so the solver must be one that swaps rows.")
    yield Heading("3. Solution")
    yield from _displacements(study)
    yield shortened(table({"": multipliers, "multiplier": study.multipliers}))


def _displacements(study: Imposed | Condensation) -> Iterator[View]:
    if len(study.u) <= MOST_WRITTEN:
        yield equation("u =", decimals(study.u, dof_names(study.model)))
    else:
        yield Note(f"The {len(study.u):,} displacements are in u.")


def condensation_steps(study: Condensation, is_kept: Array) -> Steps:
    return Steps([*_partition(study, is_kept), *_condensed(study, is_kept)])


def _partition(study: Condensation, kept: Array) -> Iterator[View]:
    yield Heading("1. Kept and inner unknowns")
    yield prose(
        "Apply the supports, and sort what is left into the kept unknowns u_{k} and the inner ones u_{i}:\n"
        "K_{kk}·u_{k} + K_{ki}·u_{i} = F_{k} and K_{ik}·u_{k} + K_{ii}·u_{i} = F_{i}."
    )
    if kept.all():
        yield Note("Every unknown is kept, so there is nothing to take out.")
        return
    if len(kept) > MOST_WRITTEN:
        yield TOO_LARGE
        return
    system = study.model.problem.system
    K = system.supported_K.dense()
    F = system.right_side
    inner = ~kept
    names = np.array(free_names(study.model))
    k = names[kept].tolist()
    i = names[inner].tolist()
    yield equation("Kₖₖ =", matrix(K[np.ix_(kept, kept)], k, k), "Kₖᵢ =", matrix(K[np.ix_(kept, inner)], k, i))
    yield equation("Kᵢᵢ =", matrix(K[np.ix_(inner, inner)], i, i), "Fₖ =", F[kept], "Fᵢ =", F[inner])


def _condensed(study: Condensation, kept: Array) -> Iterator[View]:
    yield Heading("2. Taking the inner ones out")
    yield prose(
        "The second equation gives u_{i} = K_{ii}^{−1}·(F_{i} − K_{ik}·u_{k}). Put that into the first: "
        "K̂·u_{k} = F̂, with K̂ = K_{kk} − K_{ki}·K_{ii}^{−1}·K_{ik} and F̂ = F_{k} − K_{ki}·K_{ii}^{−1}·F_{i}."
    )
    names = np.array(free_names(study.model))[kept].tolist()
    yield equation("K̂ =", matrix(study.K, names, names), "F̂ =", study.F) if len(names) <= MOST_WRITTEN else TOO_LARGE
    yield Heading("3. Back to all the unknowns")
    try:
        displacements = list(_displacements(study))
    except MechanismError:
        yield Note("This part is free to move. Assemble it like an element, solve, and hand its share to recover().")
        return
    yield prose("Solve for u_{k}, and find u_{i} from it. Nothing has been approximated.")
    yield from displacements
