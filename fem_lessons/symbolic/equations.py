"""K·u = F + R in formulas: assembled, supported and solved."""

from collections.abc import Sequence

import numpy as np
import sympy

from ..inputs.dofs import Dof
from ..inputs.loads import Distributed, Load
from ..inputs.supports import Support, held_by, springs_of
from ..inputs.thermal import LackOfFit, TemperatureChange
from .algebra import exact
from .elements import Element
from .kinds import TakesSymbols
from .ratios import Ratio, Ratios


class Equations:
    """`P` holds the loads on the nodes, `known` the prescribed values, and `springs` the spring supports.

    With the unknowns q, the displacements are u = known + Z·q.
    """

    def __init__(
        self, supports: Sequence[Support], loads: Sequence[Load], twin: TakesSymbols, elements: list[Element]
    ) -> None:
        problem = twin.problem
        numbering = problem.numbering
        self.elements = elements
        self.free: list[int] = np.flatnonzero(problem.constraints.unknown >= 0).tolist()
        self.held: list[int] = np.flatnonzero(problem.constraints.unknown < 0).tolist()
        self.Z = sympy.zeros(numbering.size, problem.constraints.count)
        for row in self.free:
            self.Z[row, int(problem.constraints.unknown[row])] = 1
        self.P = sympy.zeros(numbering.size, 1)
        self.known = sympy.zeros(numbering.size, 1)
        self.springs = sympy.zeros(numbering.size, 1)

        def rows(item: Load | Support, dof: Dof) -> list[int]:
            return numbering.at(problem.geometry.find(item), dof).tolist()

        for load, numeric_load in zip(loads, twin.loads, strict=True):
            if isinstance(load, Distributed | TemperatureChange | LackOfFit):
                continue
            for dof in numbering.dofs:
                for row in rows(numeric_load, dof):
                    self.P[row] += exact(getattr(load, dof.force, 0), "A load")
        for support, numeric in zip(supports, twin.supports, strict=True):
            for dof, value in held_by(support, numbering.dofs).items():
                if dof in numbering.dofs:  # a beam takes ux = 0, and has no use for it
                    self.known[rows(numeric, dof)[0]] = exact(value, dof.name)
            for dof, value in springs_of(support).items():
                self.springs[rows(numeric, dof)[0]] += exact(value, dof.name)
        self.K = sympy.diag(*self.springs)
        self.F = self.P.copy()
        for element in elements:
            for a, i in enumerate(element.dofs):
                self.F[i] += element.f[a]
                for b, j in enumerate(element.dofs):
                    self.K[i, j] += element.k[a, b]

    @property
    def loads(self) -> set[sympy.Symbol]:
        """The symbols that stand for loads and settlements."""
        return (self.F.free_symbols | self.known.free_symbols) - self.K.free_symbols

    def solve(self) -> tuple[sympy.Matrix, list[sympy.Matrix]] | None:
        """Return u and each element's end forces k·d − f, or None for a mechanism."""
        free = self.free
        right = self.F - self.K * self.known
        ratios = Ratios([*self.K, *right])
        rows = [[ratios.of(entry) for entry in (*(self.K[i, j] for j in free), right[i])] for i in free]
        solved = eliminated(ratios, rows)
        if solved is None:
            return None
        u = self.known.copy()
        for dof, [value] in zip(free, solved, strict=True):
            u[dof] = ratios.formula(value)
        return u, [element.k * u.extract(element.dofs, [0]) - element.f for element in self.elements]


def eliminated(ratios: Ratios, rows: list[list[Ratio]]) -> list[list[Ratio]] | None:
    """Return the solutions for the rows of [K | right-hand sides] by Gauss elimination, or None if K is singular.

    K is positive definite unless the model is a mechanism, so no rows need swapping.
    """
    size = len(rows)
    for i, row in enumerate(rows):
        if ratios.is_zero(row[i]):
            return None
        pivot = ratios.inverse(row[i])
        row[i + 1 :] = [ratios.product([entry, pivot]) for entry in row[i + 1 :]]
        for below in rows[i + 1 :]:
            for j in range(i + 1, len(row)):
                below[j] = _less(ratios, below[j], below[i], row[j])
    for i in reversed(range(size)):
        for above in rows[:i]:
            for j in range(size, len(above)):
                above[j] = _less(ratios, above[j], above[i], rows[i][j])
    return [row[size:] for row in rows]


def _less(ratios: Ratios, a: Ratio, b: Ratio, c: Ratio) -> Ratio:
    """Return a − b·c."""
    return ratios.sum([a, ratios.product([Ratio(-b.top, b.bottom), c])]) if b.top and c.top else a
