"""Element matrices and load vectors as formulas, and the fields inside the elements."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import sympy

from ..common import checks
from ..core import ModelError
from ..inputs.loads import Distributed, Load
from ..models.loads import FORCE, INTENSITY
from .algebra import X, along, exact, factored, integral
from .loads import intensity
from .places import Places


@dataclass(frozen=True)
class Piece:
    """A stretch of an element with one formula for `q` and the `rigidity`, and a `force` and `couple` at its start."""

    start: Any
    end: Any
    rigidity: sympy.Expr
    section: sympy.Expr  # A or I, if it is given apart from E
    q: Any
    force: Any
    couple: Any


@dataclass(frozen=True)
class Element:
    """`N` holds the shape functions. A spring has neither those nor pieces."""

    dofs: list[int]
    k: Any
    f: Any
    N: Any = None
    pieces: tuple[Piece, ...] = ()

    @property
    def length(self) -> Any:
        return self.pieces[-1].end - self.pieces[0].start

    @property
    def sections(self) -> list[Piece]:
        """The stretches that have one formula for EA or EI."""
        return _sections(self.pieces)


def springs(model: Any, twin: Any) -> list[Element]:
    sizes = [exact(k, "k") for k in (model.k if checks.is_list(model.k) else [model.k] * len(twin.elements))]
    return [
        Element(nodes.tolist(), k * sympy.Matrix([[1, -1], [-1, 1]]), sympy.zeros(2, 1))
        for nodes, k in zip(twin.elements, sizes, strict=True)
    ]


def members(model: Any, loads: Sequence[Load], twin: Any, places: Places) -> list[Element]:
    """Return the elements of a bar or a beam: k = ∫ Bᵀ·rigidity·B dx, and f = ∫ Nᵀ·q dx + Nᵀ·P + N′ᵀ·C."""
    bends = "rz" in twin._directions
    if not bends and twin._orders.max() > 1:
        raise ModelError("In symbols, a bar has linear elements only. Leave out order=, or use numbers.")
    pieces, ends = _pieces(model, loads, twin, places), [places.nearest(x) for x in twin.nodes]
    elements = []
    for e, dofs in enumerate(twin._block.dofs):
        own = tuple(pieces[ends[e] : ends[e + 1]])
        start, h = own[0].start, sympy.expand(own[-1].end - own[0].start)
        # In terms of the distance from the element's start, the integrands are short.
        N = _shapes(X / h, h, bends)
        B = N.diff(X, 1 + bends)
        f = sympy.zeros(len(N), 1)
        for piece in own:
            a, b = sympy.expand(piece.start - start), sympy.expand(piece.end - start)
            f += sympy.Matrix([integral(shape * piece.q.subs(X, start + X), a, b) for shape in N])
            f += (N * piece.force + N.diff(X) * piece.couple).subs(X, a)
        k = sympy.zeros(len(N))
        for section in _sections(own):
            a, b = sympy.expand(section.start - start), sympy.expand(section.end - start)
            local = section.rigidity.subs(X, start + X)
            for i in range(len(N)):
                for j in range(i + 1):
                    k[i, j] = k[j, i] = factored(k[i, j] + integral(B[i] * local * B[j], a, b))
        elements.append(Element(dofs.tolist(), k, f, N.subs(X, X - start), own))
    return elements


def _property(model: Any, name: str, stretch: int, places: Places) -> sympy.Expr:
    """Return a property from `places.order[stretch]` to the next place."""
    value = getattr(model, name)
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


def _shapes(s: Any, h: Any, bends: bool) -> Any:
    if bends:
        return sympy.Matrix([1 - 3 * s**2 + 2 * s**3, h * s * (1 - s) ** 2, 3 * s**2 - 2 * s**3, h * s**2 * (s - 1)])
    return sympy.Matrix([1 - s, s])


def _pieces(model: Any, loads: Sequence[Load], twin: Any, places: Places) -> list[Piece]:
    """Return the stretches between neighbouring places, with the loads that are not on nodes."""
    direction, order = twin._directions[0], places.order
    q, forces, couples = ([sympy.S.Zero] * len(order) for _ in range(3))
    for load, numeric in zip(loads, twin.loads, strict=True):
        if isinstance(load, Distributed):
            first, last = map(places.nearest, twin._span(numeric)[:2])
            name = INTENSITY[direction]
            for i in range(first, last):
                q[i] += intensity(getattr(load, name), name, order[first], order[last])
        elif not len(twin._find(numeric)):
            i = places.nearest(twin._position(numeric))
            forces[i] += exact(getattr(load, FORCE[direction], 0), "A force")
            couples[i] += exact(getattr(load, "mz", 0), "A couple")
    factors = checks.factors(model, "E", "I" if direction == "uy" else "A")
    pieces = []
    for i in range(len(order) - 1):
        values = [_property(model, factor, i, places) for factor in factors]
        pieces.append(Piece(order[i], order[i + 1], sympy.Mul(*values), values[-1], q[i], forces[i], couples[i]))
    return pieces
