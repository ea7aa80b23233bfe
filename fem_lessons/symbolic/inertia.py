"""Mass matrices as formulas."""

import sympy
from sympy import Expr

from ..core import ModelError
from ..models.springs import Springs
from ..models.truss import Truss
from .algebra import X, exact, factored, integral
from .bars import TrussBar, of_bar
from .elements import Element, on_stretch
from .jumps import JUMPS
from .kinds import AlongX, TakesSymbols
from .places import Places, formulas_of


def element_masses(
    model: TakesSymbols, elements: list[Element], places: Places | None, kind: str
) -> list[sympy.Matrix]:
    """Return m = ∫ Nᵀ·ρA·N dx of each element, or its lumped form."""
    if isinstance(model, Springs) or (model.rho is None and model.rhoA is None):
        return [sympy.zeros(len(element.dofs)) for element in elements]
    factors = ["rho", "A"] if model.rhoA is None else ["rhoA"]
    masses = []
    for e, element in enumerate(elements):
        if isinstance(model, Truss):
            assert isinstance(element, TrussBar)
            total = sympy.Mul(*(of_bar(model, name, e) for name in factors)) * element.h
            shares = sympy.eye(2) / 2 if kind == "lumped" else sympy.Matrix([[2, 1], [1, 2]]) / 6
            masses.append(total * sympy.kronecker_product(shares, sympy.eye(len(element.n))))
        else:
            assert places is not None
            m = _consistent(model, factors, element, places)
            masses.append(_lumped(m) if kind == "lumped" else m)
    return masses


def assembled(
    model: TakesSymbols, twin: TakesSymbols, elements: list[Element], masses: list[sympy.Matrix]
) -> sympy.Matrix:
    """Return M: the elements' masses, and the point masses on its diagonal."""
    numbering = twin.problem.numbering
    M = sympy.zeros(numbering.size)
    for element, m in zip(elements, masses, strict=True):
        for a, i in enumerate(element.dofs):
            for b, j in enumerate(element.dofs):
                M[i, j] += m[a, b]
    for mass, numeric in zip(model.masses, twin.masses, strict=True):
        nodes = numbering.geometry.nodes_under(numeric)
        for dof in numbering.leading:
            for row in numbering.at(nodes, dof).tolist():
                M[row, row] += exact(mass.m, "A mass")
    return M


def _consistent(model: AlongX, factors: list[str], element: Element, places: Places) -> sympy.Matrix:
    if any(formula.has(*JUMPS) for formula in formulas_of(model, ["rho", "rhoA"])):
        raise ModelError("In symbols, a density may jump only at a node. Give one formula per element.")
    start = element.pieces[0].start
    N = element.N.subs(X, start + X)
    m = sympy.zeros(len(N))
    for piece in element.pieces:
        stretch = places.index(piece.start)
        rhoA: Expr = sympy.Mul(*(on_stretch(model, name, stretch, places) for name in factors)).subs(X, start + X)
        a = sympy.expand(piece.start - start)
        b = sympy.expand(piece.end - start)
        for i in range(len(N)):
            for j in range(i + 1):
                m[i, j] = m[j, i] = factored(m[i, j] + integral(N[i] * rhoA * N[j], a, b))
    return m


def _lumped(m: sympy.Matrix) -> sympy.Matrix:
    """Share the mass between the two nodes, in proportion to their diagonal. A rotation gets none."""
    moving = [0, m.rows // 2]
    total = sum(m.extract(moving, moving))
    lumped = sympy.zeros(m.rows)
    if total != 0:
        for i in moving:
            lumped[i, i] = factored(total * m[i, i] / m.extract(moving, moving).trace())
    return lumped
