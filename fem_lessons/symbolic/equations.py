"""K·u = F + R in formulas: assembled, supported and solved."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import sympy

from ..inputs.loads import Load
from ..inputs.supports import Support
from ..models.loads import FORCE
from .algebra import exact
from .elements import Element
from .ratios import Ratio, Ratios


class Equations:
    """`P` holds the loads on the nodes, `known` the prescribed values, and `springs` the spring supports."""

    def __init__(self, supports: Sequence[Support], loads: Sequence[Load], twin: Any, elements: list[Element]) -> None:
        self.elements, size, directions = elements, twin._size, twin._directions
        self.free = np.flatnonzero(twin._constraints.unknown >= 0).tolist()
        self.held = np.flatnonzero(twin._constraints.unknown < 0).tolist()
        self.P, self.known, self.springs = (sympy.zeros(size, 1) for _ in range(3))

        def dofs(item: Any, direction: str) -> list[int]:
            return (twin._find(item) * len(directions) + directions.index(direction)).tolist()

        for load, numeric in zip(loads, twin.loads, strict=True):
            for name in directions if hasattr(load, "at") else ():
                for dof in dofs(numeric, name):
                    self.P[dof] += exact(getattr(load, FORCE[name], 0), "A load")
        for support, numeric in zip(supports, twin.supports, strict=True):
            for name, value in support._held(directions).items():
                if name in directions:  # a beam takes ux = 0, and has no use for it
                    self.known[dofs(numeric, name)[0]] = exact(value, name)
            for name, value in support._springs().items():
                self.springs[dofs(numeric, name)[0]] += exact(value, name)
        self.K, self.F = sympy.diag(*self.springs), self.P.copy()
        for element in elements:
            for a, i in enumerate(element.dofs):
                self.F[i] += element.f[a]
                for b, j in enumerate(element.dofs):
                    self.K[i, j] += element.k[a, b]

    @property
    def loads(self) -> set[Any]:
        """The symbols that stand for loads and settlements."""
        return (self.F.free_symbols | self.known.free_symbols) - self.K.free_symbols

    def solve(self) -> tuple[Any, list[Any]] | None:
        """Return u and each element's end forces k·d − f, or None for a mechanism."""
        free, right = self.free, self.F - self.K * self.known
        ratios = Ratios([*self.K, *right])
        rows = [[ratios.of(entry) for entry in (*(self.K[i, j] for j in free), right[i])] for i in free]
        # Gauss elimination. K is positive definite unless the model is a mechanism, so no rows need swapping.
        for i, row in enumerate(rows):
            if ratios.is_zero(row[i]):
                return None
            pivot = ratios.inverse(row[i])
            row[i + 1 :] = [ratios.product([entry, pivot]) for entry in row[i + 1 :]]
            for below in rows[i + 1 :]:
                for j in range(i + 1, len(row)):
                    below[j] = _less(ratios, below[j], below[i], row[j])
        u = self.known.copy()
        for i in reversed(range(len(free))):
            u[free[i]] = ratios.formula(rows[i][-1])
            for above in rows[:i]:
                above[-1] = _less(ratios, above[-1], above[i], rows[i][-1])
        return u, [element.k * u.extract(element.dofs, [0]) - element.f for element in self.elements]


def _less(ratios: Ratios, a: Ratio, b: Ratio, c: Ratio) -> Ratio:
    """Return a − b·c."""
    return ratios.sum([a, ratios.product([Ratio(-b.top, b.bottom), c])]) if b.top and c.top else a
