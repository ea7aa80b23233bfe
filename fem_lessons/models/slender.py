"""What bars and beams share: mass along the length, and loads that vary in x and in time."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse

from ..core.arrays import Array
from ..elements import member
from . import inputs
from .inputs import Property
from .straight import Straight
from .structure import Structure


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Slender(Straight, Structure):
    """For vibrations give the mass per length `rhoA`, or the density `rho` and the area `A`."""

    E: Property | None = None
    A: Property | None = None
    rho: Property | None = None
    rhoA: Property | None = None

    def _check_of(self, name: str) -> Callable[[Any, str], float]:
        return inputs.not_negative if name.startswith("rho") else inputs.positive

    def _consistent_masses(self) -> list[Array]:
        if self.rho is None and self.rhoA is None:
            return super()._consistent_masses()
        line = self._line
        m = line.total(member.mass(self._member.basis(line.s), self._product("rho", "A", line), line.dx))
        return [block.k for block in self._split(replace(self._block, k=m))]

    def _loads_at(self, t: Array) -> Array:
        """Return F at each time. A load q(x, t) is integrated anew, for a few times at once."""
        if not any(stretch.timed for stretch in self._stretches):
            return self.F
        [stretch], line = self._stretches, self._line
        weights = self._member.basis(line.s) * line.dx[..., None]
        spread = sparse.eye_array(self._size, format="csr")[self._block.dofs[line.element].ravel()]
        times = np.array_split(t, 1 + len(t) * line.x.size // 1_000_000)
        return np.vstack(
            [
                np.einsum("tpg,pgi->tpi", stretch(line.x, some), weights).reshape(len(some), -1) @ spread
                for some in times
            ]
        )
