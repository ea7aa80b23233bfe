"""The worked solution of an eigenproblem, by its determinant."""

from collections.abc import Iterator

import numpy as np

from ...analyses.inertia import Inertia
from ...core import Array, Matrix, without_noise
from ...models.model import Model, placed_items
from ...results.buckling import Buckling
from ...results.modes import Modes
from ...results.result import Result
from ..round_off import RoundOff
from ..tables import tabulate
from ..vocabulary.look import element_colour
from ..vocabulary.numbers import cleaned, power, written
from ..vocabulary.views import Heading, Note, Steps, Term, View
from ..vocabulary.working import decimals, equation, matrix, table
from .matrices import sparsity
from .naming import MOST_WRITTEN, dof_names, free_names
from .ties import remark
from .tracing import below_sketch, traced, traced_element, traced_free
from .wordings.general import wording

LARGEST_DETERMINANT = 4
SCALING = {"mass": "so that φᵀ·M·φ = 1", "max": "to a largest {value} of 1", "length": "to a length of 1"}


def modal_steps(modes: Modes[Result], inertia: Inertia, normalise: str) -> Steps:
    return Steps(list(_modal(modes, inertia, normalise)))


def _modal(modes: Modes[Result], inertia: Inertia, normalise: str) -> Iterator[View]:
    model = modes.model
    sentences = wording(model).sentences
    constraints = model.problem.constraints
    yield Heading("1. Mass")
    yield from mass_working(model, inertia)
    yield Heading("2. The eigenproblem")
    yield from remark(model, "K and M")
    yield Note(
        f"Strike {sentences.struck_out} out of both K and M. A mode is a φ ≠ 0 with (K − λ·M)·φ = 0, where λ = ω²."
    )
    if constraints.count > MOST_WRITTEN:
        yield Note("This one is too large to write out.")
        yield Heading("3. Frequencies")
        yield frequencies(modes)
        return
    K = model.problem.system.supported_K.dense()
    M = inertia.supported_M.dense()
    yield traced_free(equation("K =", matrix(K, factored=True), "M =", matrix(M, factored=True)), model)
    yield Heading("3. Frequencies")
    yield from determinant(K, M, "K − λ·M")
    yield frequencies(modes)
    yield Heading("4. Shapes")
    scaling = SCALING[normalise].format(value=sentences.value)
    yield Note(
        "Put each λ back in. One equation then repeats the others, so only the ratios in φ are fixed. "
        f"It is scaled {scaling}."
    )
    shapes = np.array([constraints.unknowns_of(shape) for shape in modes.shapes])
    for i, omega in enumerate(modes.omega[:4]):
        shape = decimals(shapes[i], free_names(model))
        if len(K) <= LARGEST_DETERMINANT:
            singular = without_noise(K - omega**2 * M, 100 * abs(K))
            yield equation(f"Mode {i}:", matrix(singular), "· φ = 0 gives", "φ =", shape)
        else:
            yield equation(f"Mode {i}:", "φ =", shape)
    yield Heading("5. Orthogonality check")
    yield Note("With the shapes as the columns of Φ, both of these must be diagonal.")
    yield equation("Φᵀ·M·Φ =", _projected(M, shapes), "Φᵀ·K·Φ =", _projected(K, shapes))


def _projected(A: Array, shapes: Array) -> Array:
    return cleaned(shapes @ A @ shapes.T, 1e3 * abs(shapes).max() ** 2 * abs(A).max())


def mass_working(model: Model, inertia: Inertia) -> Iterator[View]:
    """Yield the element mass matrices and their sum."""
    sentences = wording(model).sentences
    names = dof_names(model)
    is_small = len(names) <= MOST_WRITTEN
    matrices = {}
    for block, masses in zip(model.problem.blocks, inertia.element_masses, strict=True):
        for e, dofs, m in zip(block.elements[:4], block.dofs, masses, strict=False):
            if m.any():
                matrices[e] = (dofs, m)
    if matrices:
        rule = sentences.consistent_mass if inertia.kind == "consistent" else sentences.lumped_mass
        yield Note(f"{rule} The element matrices are assembled like the stiffnesses.")
    for e in sorted(matrices)[: 4 if is_small else 1]:
        dofs, m = matrices[e]
        if len(dofs) <= MOST_WRITTEN:
            own = [names[dof] for dof in dofs]
            colour = element_colour(e)
            name = Term(f"m⁽{power(e + model.problem.geometry.first)}⁾ =", colour)
            yield traced_element(equation(name, matrix(m, own, own, colour=colour, factored=True)), model, e, dofs)
    if "masses" in placed_items(model):
        yield Note(sentences.point_mass)
    if is_small:
        yield below_sketch(traced(equation("M =", matrix(inertia.M.dense(), names, names, factored=True)), model))
    else:
        yield sparsity(inertia.M.sparse())


def determinant(K: Array, A: Array, name: str, unknown: str = "shape φ") -> Iterator[View]:
    """Yield det(K − λ·A) = 0, multiplied out."""
    if len(K) > LARGEST_DETERMINANT:
        yield Note(
            f"A {unknown} ≠ 0 needs det({name}) = 0. With {len(K)} unknowns nobody multiplies that out: a program finds the roots λ."
        )
        return
    entries = np.stack([K, -A], axis=-1)  # each is a polynomial in λ
    cells = [[_polynomial(pair) for pair in row] for row in entries]
    coefficients = _expanded(entries, -1)
    sizes = _expanded(abs(entries), 1)
    yield Note(f"A {unknown} ≠ 0 needs a singular matrix, so det({name}) = 0:")
    yield equation(
        "det", matrix(cells), "=", _polynomial(np.where(abs(coefficients) > 1e-11 * sizes, coefficients, 0)), "= 0"
    )


def frequencies(modes: Modes[Result]) -> View:
    columns = {"λ = ω²": modes.omega**2, "ω": modes.omega, "f = ω/2π": modes.frequency, "period": modes.period}
    return table({"mode": range(len(modes.omega)), **columns})


def _expanded(entries: Array, sign: int) -> Array:
    """Expand a determinant of polynomials along its first row. With sign = 1 this gives the size of its terms."""
    if len(entries) == 1:
        return entries[0, 0]
    minors = [_expanded(np.delete(entries[1:], j, axis=1), sign) for j in range(len(entries))]
    return np.sum([sign**j * np.convolve(entries[0, j], minor) for j, minor in enumerate(minors)], axis=0)


def _polynomial(coefficients: Array) -> str:
    terms = []
    for n, coefficient in enumerate(coefficients):
        if coefficient == 0:
            continue
        term = written(coefficient)
        if n > 0:
            term += "·λ"
        if n > 1:
            term += power(n)
        terms.append(term)
    return " + ".join(terms).replace("+ −", "− ").replace(" 1·λ", " λ") or "0"


def buckling_steps(buckling: Buckling[Result], geometric: Matrix) -> Steps:
    return Steps(list(_buckling(buckling, geometric)))


def _buckling(buckling: Buckling[Result], geometric: Matrix) -> Iterator[View]:
    model = buckling.model
    constraints = model.problem.constraints
    yield Heading("1. Normal forces")
    yield Note("A linear analysis under the loads as given finds them.")
    linear = model.solve()
    if model.problem.loading.thermal:
        yield Note(
            "Temperature and lack of fit give N = EA·(ε − ε₀), where ε₀ is the strain of a free member. "
            "They count as loads, so λ multiplies them too."
        )
    yield tabulate(RoundOff(linear).table(linear.forces))
    yield Heading("2. The eigenproblem")
    yield Note(
        "They give each member a geometric stiffness, with the entries ∫ N·Nᵢ′·Nⱼ′ dx. "
        "It is rotated and assembled like k. At λ times the loads the stiffness is K + λ·KG."
    )
    yield from remark(model, "K and KG")
    if 0 < constraints.count <= MOST_WRITTEN:
        K = model.problem.system.supported_K.dense()
        KG = geometric.reduced(constraints).dense()
        names = free_names(model)
        yield Note("Strike the supports out of both matrices.")
        both = equation("K =", matrix(K, names, names, factored=True), "KG =", matrix(KG, names, names, factored=True))
        yield below_sketch(traced_free(both, model))
        yield from determinant(K, -KG, "K + λ·KG", "buckling shape φ")
    yield Heading("3. The lowest positive roots")
    yield Note(repr(buckling))
