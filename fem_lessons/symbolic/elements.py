"""Element matrices and load vectors as formulas, and the fields inside the elements."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import sympy
from sympy import Expr

from ..common import checks
from ..core import ModelError
from ..inputs.dofs import RZ
from ..inputs.loads import Distributed, Load
from ..inputs.thermal import LackOfFit, TemperatureChange
from ..models.bar import Bar
from ..models.beam import Beam
from ..models.springs import Springs
from .algebra import X, along, exact, factored, integral
from .kinds import AlongX, TakesSymbols
from .loads import intensity
from .places import Places


@dataclass(frozen=True)
class Piece:
    """A stretch of an element with one formula for `q` and the `rigidity`, and a `force` and `couple` at its start."""

    start: Expr
    end: Expr
    rigidity: Expr
    section: Expr  # A or I, if it is given apart from E
    q: Expr
    force: Expr
    couple: Expr
    free_strain: Expr  # the ε₀ or κ₀ from temperature and lack of fit


@dataclass(frozen=True)
class Element:
    """`N` holds the shape functions. A spring has neither those nor pieces."""

    dofs: list[int]
    k: sympy.Matrix
    f: sympy.Matrix
    N: sympy.Matrix = field(default_factory=sympy.Matrix)
    pieces: tuple[Piece, ...] = ()
    f0: sympy.Matrix | None = None  # the part of f that comes from a free strain, if there is one

    @property
    def length(self) -> Expr:
        return self.pieces[-1].end - self.pieces[0].start

    @property
    def sections(self) -> list[Piece]:
        """The stretches that have one formula for EA or EI."""
        return _sections(self.pieces)


def springs(model: Springs, twin: TakesSymbols) -> list[Element]:
    pairs = twin.problem.geometry.elements
    given = model.k if checks.is_list(model.k) else [model.k] * len(pairs)
    sizes = [exact(k, "k") for k in given]
    return [
        Element(nodes.tolist(), k * sympy.Matrix([[1, -1], [-1, 1]]), sympy.zeros(2, 1))
        for nodes, k in zip(pairs, sizes, strict=True)
    ]


def members(model: AlongX, loads: Sequence[Load], twin: AlongX, places: Places) -> list[Element]:
    """Return the elements of a bar or a beam: k = ∫ Bᵀ·rigidity·B dx, and f = ∫ Nᵀ·q dx + Nᵀ·P + N′ᵀ·C."""
    bends = isinstance(twin, Beam)
    if isinstance(twin, Bar) and twin.problem.elements.functions.highest > 1:
        raise ModelError("In symbols, a bar has linear elements only. Leave out order=, or use numbers.")
    pieces = _pieces(model, loads, twin, places)
    ends = [places.nearest(x) for x in twin.nodes]
    elements = []
    for e, dofs in enumerate(twin.problem.numbering.locations):
        own = tuple(pieces[ends[e] : ends[e + 1]])
        start = own[0].start
        h = sympy.expand(own[-1].end - start)
        # In terms of the distance from the element's start, the integrands are short.
        N = _shapes(X / h, h, bends)
        B = N.diff(X, 2) if bends else N.diff(X)
        f = sympy.zeros(len(N), 1)
        for piece in own:
            a = sympy.expand(piece.start - start)
            b = sympy.expand(piece.end - start)
            f += sympy.Matrix([integral(shape * piece.q.subs(X, start + X), a, b) for shape in N])
            f += (N * piece.force + N.diff(X) * piece.couple).subs(X, a)
        f0 = _restraint(own, B)
        if f0 is not None:
            f += f0
        k = sympy.zeros(len(N))
        for section in _sections(own):
            a = sympy.expand(section.start - start)
            b = sympy.expand(section.end - start)
            local = section.rigidity.subs(X, start + X)
            for i in range(len(N)):
                for j in range(i + 1):
                    k[i, j] = k[j, i] = factored(k[i, j] + integral(B[i] * local * B[j], a, b))
        elements.append(Element(dofs.tolist(), k, f, N.subs(X, X - start), own, f0))
    return elements


def _restraint(pieces: Sequence[Piece], B: sympy.Matrix) -> sympy.Matrix | None:
    """Return f₀ = ∫ Bᵀ·rigidity·ε₀ dx of an element, whose B counts x from its start."""
    if all(piece.free_strain == 0 for piece in pieces):
        return None
    start = pieces[0].start
    f0 = sympy.zeros(len(B), 1)
    for piece in pieces:
        force = (piece.rigidity * piece.free_strain).subs(X, start + X)
        a = sympy.expand(piece.start - start)
        b = sympy.expand(piece.end - start)
        f0 += sympy.Matrix([integral(slope * force, a, b) for slope in B])
    return f0


def _factors(model: AlongX) -> list[str]:
    """Return the names of the arguments whose product is EA or EI."""
    if isinstance(model, Beam):
        return ["E", "I"] if model.EI is None else ["EI"]
    return ["E", "A"] if model.EA is None else ["EA"]


def on_stretch(owner: AlongX | Load, name: str, stretch: int, places: Places) -> Expr:
    """Return a property or a temperature from `places.order[stretch]` to the next place."""
    value = getattr(owner, name)
    if checks.is_list(value):
        value = value[sum(places.index(x) <= stretch for x in places.nodes) - 1]
    return places.branch(along(value, name), stretch)


def _sections(pieces: Sequence[Piece]) -> list[Piece]:
    sections = [pieces[0]]
    for piece in pieces[1:]:
        if piece.rigidity == sections[-1].rigidity:
            sections[-1] = replace(sections[-1], end=piece.end)
        else:
            sections.append(piece)
    return sections


def _shapes(s: Expr, h: Expr, bends: bool) -> sympy.Matrix:
    if bends:
        return sympy.Matrix([1 - 3 * s**2 + 2 * s**3, h * s * (1 - s) ** 2, 3 * s**2 - 2 * s**3, h * s**2 * (s - 1)])
    return sympy.Matrix([1 - s, s])


def _pieces(model: AlongX, loads: Sequence[Load], twin: AlongX, places: Places) -> list[Piece]:
    """Return the stretches between neighbouring places, with the loads that are not on nodes."""
    axis = twin.problem.geometry
    direction = twin.problem.numbering.dofs[0]
    order = places.order
    q = [sympy.S.Zero] * len(order)
    forces = q.copy()
    couples = q.copy()
    strains = q.copy()
    for load, numeric in zip(loads, twin.loads, strict=True):
        if isinstance(numeric, Distributed):
            span = axis.span(numeric)
            first = places.nearest(span.start)
            last = places.nearest(span.end)
            name = direction.intensity
            for i in range(first, last):
                q[i] += intensity(getattr(load, name), name, order[first], order[last])
        elif isinstance(numeric, TemperatureChange | LackOfFit):
            span = axis.span(numeric)
            first = places.nearest(span.start)
            last = places.nearest(span.end)
            for i in range(first, last):
                strains[i] += _free_strain(model, load, i, order[last] - order[first], places)
        elif not len(axis.find(numeric)):
            i = places.nearest(axis.position(numeric))
            forces[i] += exact(getattr(load, direction.force, 0), "A force")
            couples[i] += exact(getattr(load, RZ.force, 0), "A couple")
    factors = _factors(model)
    pieces = []
    for i in range(len(order) - 1):
        values = [on_stretch(model, factor, i, places) for factor in factors]
        rigidity = sympy.Mul(*values)
        pieces.append(Piece(order[i], order[i + 1], rigidity, values[-1], q[i], forces[i], couples[i], strains[i]))
    return pieces


def _free_strain(model: AlongX, load: Load, stretch: int, length: Expr, places: Places) -> Expr:
    """Return what a load of some `length` adds to the ε₀ of a bar or the κ₀ of a beam, on one stretch."""
    if isinstance(load, LackOfFit):
        return exact(load.excess, "excess") / sympy.expand(length)
    if isinstance(model, Beam):
        change = -on_stretch(load, "gradient", stretch, places)
    else:
        change = on_stretch(load, "dT", stretch, places)
    return change if change == 0 else on_stretch(model, "alpha", stretch, places) * change
