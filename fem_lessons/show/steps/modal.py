"""The worked solution of an eigenproblem, by its determinant."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core import Array, without_noise
from ..tables import tabulate
from ..vocabulary.look import element_colour
from ..vocabulary.numbers import cleaned, power, written
from ..vocabulary.views import Heading, Note, Steps, Term, View
from ..vocabulary.working import decimals, equation, matrix, table
from .matrices import MOST_WRITTEN, dof_names, free_names, sparsity

LARGEST_DETERMINANT = 4
SCALING = {"mass": "so that φᵀ·M·φ = 1", "max": "to a largest displacement of 1", "length": "to a length of 1"}


def modal_steps(modes: Any) -> Steps:
    model = modes.model
    items: list[View] = [Heading("1. Mass"), *mass_working(model, modes.mass, modes._M), Heading("2. The eigenproblem")]
    items.append(Note("Strike the supports out of both K and M. A mode is a φ ≠ 0 with (K − λ·M)·φ = 0, where λ = ω²."))
    if model._constraints.count > MOST_WRITTEN:
        return Steps(
            [*items, Note("This one is too large to write out."), Heading("3. Frequencies"), frequencies(modes)]
        )
    K, M = (whole.reduced(model._constraints).dense() for whole in (model._system.K, modes._M))
    items += [equation("K =", matrix(K, factored=True), "M =", matrix(M, factored=True)), Heading("3. Frequencies")]
    items += [*determinant(K, M, "K − λ·M"), frequencies(modes), Heading("4. Shapes")]
    items.append(
        Note(
            f"Put each λ back in. One equation then repeats the others, so only the ratios in φ are fixed. It is scaled {SCALING[modes._normalise]}."
        )
    )
    shapes = np.array([model._constraints.reduce(shape) for shape in modes.shapes])
    for i, (omega, shape) in enumerate(zip(modes.omega[:4], shapes, strict=False)):
        singular = (
            [matrix(without_noise(K - omega**2 * M, 100 * abs(K))), "· φ = 0 gives"]
            if len(K) <= LARGEST_DETERMINANT
            else []
        )
        items.append(equation(f"Mode {i}:", *singular, "φ =", decimals(shape, free_names(model))))
    items += [
        Heading("5. Orthogonality check"),
        Note("With the shapes as the columns of Φ, both of these must be diagonal."),
    ]
    products = (cleaned(shapes @ A @ shapes.T, 1e3 * abs(shapes).max() ** 2 * abs(A).max()) for A in (M, K))
    return Steps([*items, equation("Φᵀ·M·Φ =", next(products), "Φᵀ·K·Φ =", next(products))])


def mass_working(model: Any, mass: str, M: Any) -> Iterator[View]:
    """Yield the element mass matrices and their sum."""
    names = dof_names(model)
    matrices = {
        e: (dofs, m)
        for block, batch in zip(model._system.blocks, model._element_masses(mass), strict=True)
        for e, dofs, m in zip(block.elements[:4], block.dofs, batch, strict=False)
        if m.any()
    }
    if matrices:
        rule = (
            "Consistent mass: m = ∫ Nᵀ·N dm over each element, where dm = ρA·dx along a member."
            if mass == "consistent"
            else "Lumped mass: each element's mass is shared among its nodes."
        )
        yield Note(f"{rule} The element matrices are assembled like the stiffnesses.")
    for e in sorted(matrices)[: 4 if len(names) <= MOST_WRITTEN else 1]:
        dofs, m = matrices[e]
        if len(dofs) <= MOST_WRITTEN:
            own, colour = [names[dof] for dof in dofs], element_colour(e)
            yield equation(Term(f"m⁽{power(e)}⁾ =", colour), matrix(m, own, own, colour=colour, factored=True))
    if model.masses:
        yield Note("A point mass adds to the diagonal, in the rows of its node's displacements.")
    yield (
        equation("M =", matrix(M.dense(), names, names, factored=True))
        if len(names) <= MOST_WRITTEN
        else sparsity(M.sparse())
    )


def determinant(K: Array, A: Array, name: str, unknown: str = "shape φ") -> Iterator[View]:
    """Yield det(K − λ·A) = 0, multiplied out."""
    if len(K) > LARGEST_DETERMINANT:
        yield Note(
            f"A {unknown} ≠ 0 needs det({name}) = 0. With {len(K)} unknowns nobody multiplies that out: a program finds the roots λ."
        )
        return
    cells = [[_polynomial(pair) for pair in row] for row in np.stack([K, -A], axis=-1)]
    coefficients, sizes = _expanded(np.stack([K, -A], axis=-1), -1), _expanded(abs(np.stack([K, A], axis=-1)), 1)
    yield Note(f"A {unknown} ≠ 0 needs a singular matrix, so det({name}) = 0:")
    yield equation(
        "det", matrix(cells), "=", _polynomial(np.where(abs(coefficients) > 1e-11 * sizes, coefficients, 0)), "= 0"
    )


def frequencies(modes: Any) -> View:
    columns = {"λ = ω²": modes.omega**2, "ω": modes.omega, "f = ω/2π": modes.frequency, "period": modes.period}
    return table({"mode": range(len(modes.omega)), **columns})


def _expanded(entries: Array, sign: int) -> Array:
    """Expand a determinant of polynomials along its first row. With sign = 1 this gives the size of its terms."""
    if len(entries) == 1:
        return entries[0, 0]
    minors = [_expanded(np.delete(entries[1:], j, axis=1), sign) for j in range(len(entries))]
    return np.sum([sign**j * np.convolve(entries[0, j], minor) for j, minor in enumerate(minors)], axis=0)


def _polynomial(coefficients: Any) -> str:
    terms = [
        written(c) + ("" if n == 0 else "·λ" if n == 1 else f"·λ{power(n)}") for n, c in enumerate(coefficients) if c
    ]
    return " + ".join(terms).replace("+ −", "− ").replace(" 1·λ", " λ") or "0"


def buckling_steps(buckling: Any) -> Steps:
    model = buckling.model
    items: list[View] = [Heading("1. Normal forces"), Note("A linear analysis under the loads as given finds them.")]
    items += [tabulate(model.solve().forces), Heading("2. The eigenproblem")]
    items.append(
        Note(
            "They give each member a geometric stiffness, with the entries ∫ N·Nᵢ′·Nⱼ′ dx. It is rotated and assembled like k. "
            "At λ times the loads the stiffness is K + λ·KG."
        )
    )
    if 0 < model._constraints.count <= MOST_WRITTEN:
        K, KG = (whole.reduced(model._constraints).dense() for whole in (model._system.K, buckling._matrix))
        names = free_names(model)
        items.append(Note("Strike the supports out of both matrices."))
        items.append(
            equation("K =", matrix(K, names, names, factored=True), "KG =", matrix(KG, names, names, factored=True))
        )
        items += determinant(K, -KG, "K + λ·KG", "buckling shape φ")
    return Steps([*items, Heading("3. The lowest positive roots"), Note(repr(buckling))])
