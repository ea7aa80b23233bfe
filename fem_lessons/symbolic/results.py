"""What a model in symbols returns: the same things as one in numbers, as formulas."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NoReturn

import numpy as np
import sympy

from ..common import checks
from ..common.table import Table
from ..core import ModelError
from ..models.loads import FORCE
from ..show.vocabulary.views import Grid, Note, Page, Steps, View
from .algebra import X, exact, factored, integral, tidy
from .elements import Element
from .equations import Equations
from .places import Places
from .steps import steps
from .writing import text

_READERS = {
    "N": "normal_force",
    "strain": "strain",
    "stress": "stress",
    "theta": "rotation",
    "V": "shear",
    "M": "moment",
}


class Formulas(Table):
    """Named columns of formulas, with one row per node or per element."""

    def __init__(self, noun: str, columns: Mapping[str, Any], loads: set[Any], rows: Any = None) -> None:
        super().__init__(noun, {name: np.array(values, dtype=object) for name, values in columns.items()}, rows)
        self._loads = loads

    def _grid(self) -> Grid:
        columns: dict[str, Any] = {}
        for name, values in self.items():
            ends = {f"{name} at start": values.T[0], f"{name} at end": values.T[-1]}
            columns |= {name: values} if values.ndim == 1 else ends
        rows = [[str(row), *(text(values[row], self._loads) for values in columns.values())] for row in self._rows]
        return Grid([self._noun, *columns], rows)

    def __repr__(self) -> str:
        return repr(self._grid())

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return self._grid()._repr_mimebundle_()


class SymbolicResult:
    """The solution of a model in symbols. `u`, `R`, `K` and `F` are sympy matrices."""

    def __init__(self, model: Any, twin: Any, places: Any, equations: Equations, u: Any, ends: list[Any]) -> None:
        self.model, self._twin, self._equations = model, twin, equations
        self._places: Places = places
        self._loads = equations.loads - set(places.symbols if places else ())
        self.u, self.F = self._tidied(u), self._tidied(equations.F)
        self.K = sympy.ImmutableMatrix(equations.K)
        self._end_forces = [self._tidied(forces) for forces in ends]

    @cached_property
    def R(self) -> Any:
        """The force that the supports put on each degree of freedom."""
        R = -self._equations.P
        for element, forces in zip(self._equations.elements, self._end_forces, strict=True):
            for dof, force in zip(element.dofs, forces, strict=True):
                R[dof] += force
        for dof in self._equations.free:
            R[dof] = -self._equations.springs[dof] * self.u[dof]
        return self._tidied(R)

    @cached_property
    def displacements(self) -> Formulas:
        """The displacements by node, such as `displacements.uy[1]`."""
        return Formulas("node", dict(zip(self._twin._directions, self._by_node(self.u), strict=True)), self._loads)

    @cached_property
    def reactions(self) -> Formulas:
        """The reactions by node, such as `reactions.fy[0]`: zero on free nodes, spring supports included."""
        constraints, names = self._twin._constraints, [FORCE[name] for name in self._twin._directions]
        rows = np.flatnonzero(self._twin._by_node((constraints.weight != 1) | (constraints.springs > 0)).any(axis=1))
        return Formulas("node", dict(zip(names, self._by_node(self.R), strict=True)), self._loads, rows)

    @cached_property
    def forces(self) -> Formulas:
        """`forces.N[e]` is the normal force at the start and at the end of element e, tension positive."""
        return Formulas("element", {"N": [[-p[0], p[1]] for p in self._end_forces]}, self._loads)

    @property
    def strain_energy(self) -> Any:
        """The energy stored in the elements and spring supports, ½·uᵀ·K·u."""
        return tidy(self.u.dot(self.K * self.u) / 2, self._loads)

    @property
    def potential_energy(self) -> Any:
        """The strain energy less the work of the loads, Π = ½·uᵀ·K·u − uᵀ·F."""
        return tidy(self.strain_energy - self.u.dot(self.F), self._loads)

    def steps(self, *parts: str) -> Steps:
        """Return the working that one would write on paper, or only the named parts, such as "assembly"."""
        return steps(self, *parts)

    def save(self, path: object) -> NoReturn:
        """Refuse, since the files of results hold numbers."""
        raise ModelError("A result in symbols cannot be saved. Give the model numbers, or copy steps().latex().")

    def __repr__(self) -> str:
        return repr(self._page())

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return self._page()._repr_mimebundle_()

    def _page(self) -> Page:
        tables = [Note("Displacements"), self.displacements._grid(), Note("Reactions"), self.reactions._grid()]
        return Page([*self._assumed(), *tables])

    def _assumed(self) -> list[View]:
        order = self._places.assumption if self._places else ""
        return [Note(f"These formulas hold for {order}.")] if order else []

    def _tidied(self, matrix: Any) -> Any:
        return sympy.ImmutableMatrix(matrix.applyfunc(lambda formula: tidy(formula, self._loads)))

    def _by_node(self, vector: Any) -> Any:
        return self._twin._by_node(np.array(list(vector), dtype=object)).T


class MemberFormulas(SymbolicResult):
    """A result with curves. Asked at a place of the model they give one formula, and at a new symbol x the whole curve.

    The `method` is "fe", "recovered" or "exact", and `side` is "left" or "right" at a jump.
    With an `element`, x counts from its first node.
    """

    def displacement(self, x: Any, method: str = "fe") -> Any:
        """Return the displacement at x."""
        return self._read("u", x, method, "right", None)

    def curve(self, quantity: str, method: str | None = None, *, element: int | None = None) -> NoReturn:
        """Refuse, since a `Curve` holds numbers."""
        example = _READERS.get(str(quantity), "displacement")
        raise ModelError(
            f"A result in symbols has formulas in place of curves. Ask for {example}(x) with x = sympy.Symbol('x'), "
            "or give the model numbers."
        )

    def error(self, norm: str = "L2", exact: object = None) -> NoReturn:
        """Refuse, since the norms are integrated in numbers."""
        raise ModelError('error() needs a model in numbers. In symbols, compare displacement(x) with its "exact" one.')

    def _field(self, name: str, element: Element, e: int, recovered: bool) -> list[Any]:
        """Return a quantity on each piece of an element."""
        raise NotImplementedError

    def _read(self, name: str, x: Any, method: str, side: str, element: int | None) -> Any:
        if checks.is_list(x):
            return np.array([self._read(name, place, method, side, element) for place in x], dtype=object)
        x = exact(x, "x")
        elements = dict(enumerate(self._equations.elements))
        varies = any(len(each.sections) > 1 or each.pieces[0].rigidity.has(X) for each in elements.values())
        origin = sympy.S.Zero
        if element is not None:
            element = checks.index(element, len(elements), "element", "The question")
            elements = {element: elements[element]}
            origin = elements[element].pieces[0].start
        pieces = [piece for each in elements.values() for piece in each.pieces]
        order = [pieces[0].start - origin, *(piece.end - origin for piece in pieces)]
        checks.option(method, "method", ["fe", "recovered", "exact"])
        beyond = 0 if checks.option(side, "side", ["left", "right"]) == "right" else 1
        usual = "fe" if name in ("u", "theta") else "recovered"
        if method not in ("fe", usual) and varies:
            raise ModelError(f'With a stiffness that varies, "{method}" needs numbers. In symbols, ask for "{usual}".')
        signs: list[Any] = [self._places.compare(x, place) for place in order]
        if signs[0] == -1 or signs[-1] == 1:
            noun = "model" if element is None else "element"
            raise ModelError(f"x = {text(x)} is off the {noun}. Choose from {text(order[0])} to {text(order[-1])}.")
        formulas = [f for e, each in elements.items() for f in self._field(name, each, e, method != "fe")]
        formulas = [sympy.S(formula).xreplace({X: origin + x}) for formula in formulas]
        if None not in signs[1:-1]:
            return tidy(formulas[sum(sign >= beyond for sign in signs[1:-1])], self._loads)
        ranges = [*((x <= end if beyond else x < end) for end in order[1:-1]), True]
        return sympy.Piecewise(*zip([tidy(f, self._loads) for f in formulas], ranges, strict=True))

    def _interpolated(self, element: Element) -> Any:
        return element.N.dot(self.u.extract(element.dofs, [0]))


class BarFormulas(MemberFormulas):
    """The solution of a `Bar` in symbols."""

    def normal_force(
        self, x: Any, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Any:
        """Return the normal force N at x, tension positive."""
        return self._read("N", x, method, side, element)

    def strain(self, x: Any, method: str = "recovered", side: str = "right", *, element: int | None = None) -> Any:
        """Return the strain ε at x."""
        return self._read("strain", x, method, side, element)

    def stress(self, x: Any, method: str = "recovered", side: str = "right", *, element: int | None = None) -> Any:
        """Return the stress σ = N/A at x."""
        if self.model.A is None:
            raise ModelError("A stress needs the area. Give the bar E= and A= in place of EA=.")
        return self._read("stress", x, method, side, element)

    def _field(self, name: str, element: Element, e: int, recovered: bool) -> list[Any]:
        pieces, u = element.pieces, self._interpolated(element)
        if recovered:
            N = _running(element, [-p.q for p in pieces], -self._end_forces[e][0], [-p.force for p in pieces])
        else:
            N = [piece.rigidity * u.diff(X) for piece in pieces]
        if name == "N":
            return N
        if name == "stress":
            return [force / piece.section for force, piece in zip(N, pieces, strict=True)]
        strains = [force / piece.rigidity for force, piece in zip(N, pieces, strict=True)]
        if name == "strain":
            return strains
        return _running(element, strains, self.u[element.dofs[0]]) if recovered else [u] * len(pieces)


class BeamFormulas(MemberFormulas):
    """The solution of a `Beam` in symbols."""

    @cached_property
    def forces(self) -> Formulas:
        """`forces.V[e]` and `forces.M[e]` are the values at the start and at the end of element e, from k·d − f."""
        V, M = [[p[0], -p[2]] for p in self._end_forces], [[-p[1], p[3]] for p in self._end_forces]
        return Formulas("element", {"V": V, "M": M}, self._loads)

    def rotation(self, x: Any, method: str = "fe", side: str = "right", *, element: int | None = None) -> Any:
        """Return the rotation θ at x, anticlockwise positive."""
        return self._read("theta", x, method, side, element)

    def shear(self, x: Any, method: str = "recovered", side: str = "right", *, element: int | None = None) -> Any:
        """Return the shear force V = dM/dx at x."""
        return self._read("V", x, method, side, element)

    def moment(self, x: Any, method: str = "recovered", side: str = "right", *, element: int | None = None) -> Any:
        """Return the bending moment M at x, sagging positive."""
        return self._read("M", x, method, side, element)

    def stress(
        self, x: Any, y: Any, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Any:
        """Return the normal stress σ = −M·y/I in the section at x, at the height y above its centroid."""
        if self.model.I is None:
            raise ModelError("A stress needs the second moment of area. Give the beam E= and I= in place of EI=.")
        if not checks.is_list(y):
            return -exact(y, "y") * self._read("M/I", x, method, side, element)
        if checks.is_list(x) and len(x) != len(y):
            raise ModelError("x and y differ in length. Give one x and many y, or as many of each.")
        heights = np.array([exact(height, "y") for height in y], dtype=object)
        return -heights * self._read("M/I", x, method, side, element)

    def _field(self, name: str, element: Element, e: int, recovered: bool) -> list[Any]:
        if name == "M/I":
            moments = self._field("M", element, e, recovered)
            return [M / piece.section for M, piece in zip(moments, element.pieces, strict=True)]
        pieces, ends = element.pieces, self._end_forces[e]
        if not recovered:
            v = self._interpolated(element)
            moments = [piece.rigidity * v.diff(X, 2) for piece in pieces]
            return [{"u": v, "theta": v.diff(X), "M": M, "V": M.diff(X)}[name] for M in moments]
        V = _running(element, [p.q for p in pieces], ends[0], [p.force for p in pieces])
        M = _running(element, V, -ends[1], [-p.couple for p in pieces])
        if name in ("V", "M"):
            return V if name == "V" else M
        curvatures = [moment / piece.rigidity for moment, piece in zip(M, pieces, strict=True)]
        theta = _running(element, curvatures, self.u[element.dofs[1]])
        return theta if name == "theta" else _running(element, theta, self.u[element.dofs[0]])


def _running(element: Element, slopes: list[Any], value: Any, jumps: list[Any] | None = None) -> list[Any]:
    """Integrate along an element from the value at its start, adding `jumps` at the start of each piece."""
    formulas = []
    for piece, slope, jump in zip(element.pieces, slopes, jumps or [0] * len(slopes), strict=True):
        formulas.append(value + jump + integral(slope, piece.start, X))
        value = factored(formulas[-1].xreplace({X: piece.end}))
    return formulas
