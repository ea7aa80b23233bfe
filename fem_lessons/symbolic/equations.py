"""K·u = F + R in formulas: assembled, supported and solved."""

from typing import Any

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError

from ..core.errors import ModelError
from ..models.loads import FORCE
from .algebra import exact
from .elements import Element

MOST_EFFORT = 4_000  # see `_effort`


class Equations:
    """`P` holds the loads on the nodes, `known` the prescribed values, and `springs` the spring supports."""

    def __init__(self, model: Any, twin: Any, elements: list[Element]) -> None:
        self.elements, size, directions = elements, twin._size, twin._directions
        self.free = np.flatnonzero(twin._constraints.unknown >= 0).tolist()
        self.held = np.flatnonzero(twin._constraints.unknown < 0).tolist()
        self.P, self.known, self.springs = (sympy.zeros(size, 1) for _ in range(3))

        def dofs(item: Any, direction: str) -> list[int]:
            return (twin._find(item) * len(directions) + directions.index(direction)).tolist()

        for load, numeric in zip(model.loads, twin.loads, strict=True):
            for name in directions if hasattr(load, "at") else ():
                for dof in dofs(numeric, name):
                    self.P[dof] += exact(getattr(load, FORCE[name], 0), "A load")
        for support, numeric in zip(model.supports, twin.supports, strict=True):
            for name, value in support._held(directions).items():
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
        if self._effort() > MOST_EFFORT:
            raise ModelError(
                "The formulas for this model would fill pages. Use fewer elements, or fewer symbols for the "
                "stiffnesses and lengths: write them as multiples of one, such as l and 2 * l."
            )
        # Fractions of polynomials cancel as they go, where general formulas would swell.
        given = [self.K, self.F, self.known, *(m for element in self.elements for m in (element.k, element.f))]
        field, entries = sympy.sfield([entry for matrix in given for entry in matrix], domain=sympy.ZZ)
        domain, stream = field.to_domain(), iter(entries)
        K, F, u, *local = (
            DomainMatrix([[next(stream) for _ in range(m.cols)] for _ in range(m.rows)], m.shape, domain) for m in given
        )
        if self.free:
            try:
                found = K.extract(self.free, self.free).lu_solve((F - K * u).extract(self.free, [0]))
            except DMNonInvertibleMatrixError:
                return None
            rows = dict(enumerate(u.to_list())) | dict(zip(self.free, found.to_list(), strict=True))
            u = DomainMatrix(list(rows.values()), u.shape, domain)
        ends = [
            (k * u.extract(element.dofs, [0]) - f).to_Matrix()
            for element, k, f in zip(self.elements, local[::2], local[1::2], strict=True)
        ]
        return u.to_Matrix(), ends

    def _effort(self) -> int:
        """Return a bound on the number of terms in the determinant, which is what the work grows with."""
        K = self.K.extract(self.free, self.free)
        kinds = len(K.free_symbols | K.atoms(sympy.Function))
        return int(sympy.binomial(len(self.free) + kinds, kinds))
