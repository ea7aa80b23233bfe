"""The worked solution of an eigenproblem in symbols."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import sympy
from sympy import Expr

from ..show.steps.naming import dof_names, free_names
from ..show.steps.wordings.general import wording
from ..show.vocabulary.look import INK, element_colour
from ..show.vocabulary.numbers import power
from ..show.vocabulary.views import Grid, Heading, Matrix, Note, Term, View
from ..show.vocabulary.working import equation
from .algebra import factored
from .eigen import DIGITS, LAMBDA, MU
from .steps import before
from .writing import shared, text

if TYPE_CHECKING:
    from .modes import SymbolicModes

LONGEST_COEFFICIENT = 40  # letters. A longer number is written as a decimal


def modal_steps(modes: "SymbolicModes") -> Iterator[View]:
    twin = modes.parts.twin
    unknowns = free_names(twin)
    yield Heading("1. Mass")
    yield from _mass(modes)
    yield Heading("2. The eigenproblem")
    yield Note("Strike the supports out of both K and M. A mode is a φ ≠ 0 with (K − λ·M)·φ = 0, where λ = ω².")
    yield equation("K =", _matrix(modes.supported_K, unknowns))
    yield equation("M =", _matrix(modes.supported_M, unknowns))
    light = [name for i, name in enumerate(unknowns) if i not in modes.heavy]
    if light:
        yield Note(f"There is no mass on {', '.join(light)}. Those rows hold as in statics, and give no mode.")
    yield Heading("3. Frequencies")
    roots = modes.roots
    yield Note("A shape φ ≠ 0 needs a singular matrix, so det(K − λ·M) = 0.")
    if roots.polynomial.has(LAMBDA):
        yield Note("Multiplied out, and but for a factor, that is:")
        yield equation(f"{_polynomial(roots.polynomial, LAMBDA)} = 0")
    else:
        yield Note(f"The symbols factor out. With λ = μ·{text(roots.scale)}, only numbers are left:")
        yield equation(f"{_polynomial(roots.polynomial, MU)} = 0")
        yield Grid(["mode", "μ"], [[str(i), text(value)] for i, value in enumerate(modes.values)])
    yield frequencies(modes)
    yield Heading("4. Shapes")
    yield Note("Put each λ back in. One equation then repeats the others, so only the ratios in φ are fixed.")
    for i, shape in enumerate(modes.ratios):
        cells = [[[Term(text(entry))]] for entry in shape]
        yield equation(f"Mode {i}:", "φ =", Matrix(cells, unknowns))
        if modes.normalise == "mass" and roots.polynomial.has(MU):
            yield equation(f"φᵀ·M·φ = {text(modes.modal_mass(shape))}")
    if modes.normalise == "mass":
        yield Note("In shapes, each φ is divided by the root of its φᵀ·M·φ.")
    if modes.normalise == "length":
        yield Note("In shapes, each φ is divided by its length.")


def frequencies(modes: "SymbolicModes") -> Grid:
    scale = modes.roots.scale
    rows = []
    for i, value in enumerate(modes.values):
        if value == 0:
            rows.append([str(i), "0 (a rigid-body mode)"])
        elif value.free_symbols:
            rows.append([str(i), f"√({text(value)})"])
        else:
            rows.append([str(i), _multiple(sympy.sqrt(value), scale)])
    return Grid(["mode", "ω"], rows)


def _multiple(number: Expr, scale: Expr) -> str:
    """Return a number times the root of a scale, and its decimal too if that tells more."""
    unit = f"√({text(scale)})"
    if scale == 1:
        return text(number)
    if number == 1:
        return unit
    if number.is_Integer or number.is_Float:
        return f"{text(number)}·{unit}"
    written = text(number)
    if number.is_Add or sympy.denom(number) != 1:
        written = f"({written})"
    return f"{written}·{unit} ≈ {float(number):.5g}·{unit}"


def _mass(modes: "SymbolicModes") -> Iterator[View]:
    twin = modes.parts.twin
    sentences = wording(twin).sentences
    names = dof_names(twin)
    if any(any(m) for m in modes.element_masses):
        rule = sentences.consistent_mass if modes.mass == "consistent" else sentences.lumped_mass
        yield Note(f"{rule} The element matrices are assembled like the stiffnesses.")
    for e, (element, m) in enumerate(zip(modes.parts.equations.elements, modes.element_masses, strict=True)):
        if any(m):
            colour = element_colour(e)
            name = Term(f"m⁽{power(e + twin.numbered_from)}⁾ =", colour)
            yield equation(name, _matrix(m, [names[dof] for dof in element.dofs], colour))
    if twin.masses:
        yield Note(sentences.point_mass)
    yield equation("M =", _matrix(modes.M, names))


def _matrix(entries: sympy.Matrix, names: Sequence[str], colour: str = INK) -> list[Term | Matrix]:
    """Return a square matrix with what its entries share, and their common denominator, in front."""
    entries = entries.applyfunc(factored)
    factor = shared(entries)
    if factor != 1:
        factor *= sympy.gcd_list([entry.as_coeff_Mul()[0] for entry in entries if entry != 0])
    cells = [[[Term(text(factored(entry / factor)), colour)] for entry in row] for row in entries.tolist()]
    return [*before(factor, colour), Matrix(cells, names, names)]


def _polynomial(formula: Expr, letter: sympy.Dummy) -> str:
    """Return a polynomial by falling powers."""
    terms = []
    by_power = sympy.collect(formula, letter, evaluate=False)
    for key in sorted(by_power, key=lambda key: -sympy.degree(key, letter)):
        coefficient = by_power[key]
        if coefficient.is_number and len(text(coefficient)) > LONGEST_COEFFICIENT:
            coefficient = coefficient.evalf(DIGITS)
        is_negative = coefficient.could_extract_minus_sign()
        size = -coefficient if is_negative else coefficient
        factors = [f"({text(size)})" if size.is_Add or sympy.denom(size) != 1 else text(size)]
        if key != 1:
            factors = [text(key)] if size == 1 else [*factors, text(key)]
        terms.append(("− " if is_negative else "+ ") + "·".join(factors))
    return " ".join(terms).removeprefix("+ ")
