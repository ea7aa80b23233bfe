"""The plane truss: bars with a pin at each end."""

from functools import partial
from typing import Any

import numpy as np

from ..common import inputs
from ..core import Array, Balance
from .loading import Loading
from .loads import Distributed, Force
from .materials import uniaxial
from .members import Member
from .nonlinear import NonlinearRun, follow
from .skeleton import Skeleton, SkeletonResult


class Swinging(Member):
    """Across its axis a bar has no stiffness. It stays straight, and hands its loads to its two nodes."""

    def matrices(self) -> tuple[Array, Array]:
        return np.zeros((len(self.line.lengths), 2, 2)), self.loads()

    def interpolated(self, d: Array, end_forces: Any = None) -> dict[str, Array]:
        return {"v": self.field(d)}

    recovered = interpolated


class Truss(Skeleton):
    """Bars between `nodes` [x, y]. Give `EA`, or `E` and `A`: each one number or one per element.

    >>> from fem_lessons import Pin
    >>> roof = Truss([[0, 0], [8, 0], [4, 3]], [[0, 2], [1, 2]], EA=1e5, supports=[Pin(0), Pin(1)], loads=[Force(fy=-6, at=2)])
    >>> roof.solve().forces.N[:, 0].round(6)
    array([-5., -5.])
    """

    _directions = ("ux", "uy")
    _load_kinds = (Force, Distributed)
    _properties = ("EA", "E", "A", "rho", "rhoA")
    _Result = SkeletonResult

    def solve_nonlinear(self, *, geometry: str | None = None, material: Any = None, **newton: Any) -> NonlinearRun:
        """Solve by Newton's method, with the keywords of `Bar.solve_nonlinear`.

        The `geometry` is "total" (large displacements, with the Green strain) or "linear" (small ones).
        Unless chosen, it is "linear" with a material, else "total".
        """
        inputs.need_numbers(self, "solve_nonlinear()")
        geometry = inputs.option(geometry or ("linear" if material else "total"), "geometry", ["linear", "total"])
        return follow(self, partial(self._balance, geometry == "total", material), newton, material)

    def _balance(self, large: bool, material: Any, u: Array, factor: float, state: Any) -> Balance:
        block, L, line = self._block, self._lengths, self._line
        A = inputs.per_element(1 if self.A is None else self.A, "A", len(L))
        moved = u[block.dofs[:, 2:]] - u[block.dofs[:, :2]]
        chords = self._chords + large * moved
        strain = ((self._chords + chords) / 2 * moved).sum(axis=1) / L**2  # (l² − L²)/(2·L²), without the cancellation
        E = self._member.along.EA[line.first, 0] / A
        stress, modulus, memory = uniaxial(material, strain, E, state and state[1])
        b = np.c_[-chords, chords] / L[:, None]  # L·∂ε/∂d
        k = (modulus * A / L)[:, None, None] * b[:, :, None] * b[:, None, :]
        k += (large * stress * A / L)[:, None, None] * np.kron([[1, -1], [-1, 1]], np.eye(2))
        f = factor * block.f - (stress * A)[:, None] * b
        length = np.hypot(*chords.T)
        fields = self._member.interpolated(np.einsum("eij,ej->ei", self._T, u[block.dofs]))
        own = {"strain": strain, "stress": stress, "N": stress * A * length / L}
        own |= {"plastic_strain": memory[0]} if memory else {}
        fields |= {name: values[line.element, None] for name, values in own.items()}
        return Balance([block._replace(k=k, f=f)], fields, (chords / length[:, None] if large else None, memory))

    def _across(self, loading: Loading) -> Swinging:
        return Swinging(self._line, loading)
