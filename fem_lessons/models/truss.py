"""The plane truss: bars with a pin at each end."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..core import shapes
from ..core.arrays import Array
from ..core.errors import ModelError
from ..core.line import Line
from ..core.newton import Balance
from ..core.system import Block, System
from . import inputs
from .loading import Loading
from .loads import Distributed, Force
from .materials import uniaxial
from .nonlinear import NonlinearRun, follow
from .skeleton import Skeleton, SkeletonResult


@dataclass(frozen=True)
class Swinging:
    """Across its axis a bar has no stiffness. It stays straight, and hands its loads to its two nodes."""

    line: Line
    loading: Loading

    def basis(self, s: Array, derivative: int = 0) -> Array:
        return shapes.lagrange(1, s, self.line.h, derivative)

    def matrices(self) -> tuple[Array, Array]:
        return np.zeros((len(self.line.lengths), 2, 2)), self.loading.vectors(self.line, self.basis)

    def interpolated(self, d: Array) -> dict[str, Array]:
        return {"v": self.line.interpolate(self.basis(self.line.s), d)}

    def recovered(self, d: Array, end_forces: Array) -> dict[str, Array]:
        return self.interpolated(d)


class Truss(Skeleton):
    """Bars between `nodes` [x, y]. Give `EA`, or `E` and `A`: each one number or one per element.

    >>> from fem_lessons import Pin
    >>> roof = Truss([[0, 0], [8, 0], [4, 3]], [[0, 2], [1, 2]], EA=1e5, supports=[Pin(0), Pin(1)], loads=[Force(fy=-6, at=2)])
    >>> roof.solve().forces.N[:, 0].round(6)
    array([-5., -5.])
    """

    _directions = ("ux", "uy")
    _load_kinds = (Force, Distributed)

    def solve_nonlinear(
        self, *, material: Any = None, control: Any = None, displacements: Any = None, **newton: Any
    ) -> NonlinearRun:
        """Solve with large displacements and the Green strain, with the other keywords of `Bar.solve_nonlinear`.

        To pass a limit point, name one displacement to `control`, as (node, "uy"), and list the `displacements` that
        it shall take. The load factors are then found to suit.
        """
        if control is not None or displacements is not None:
            if (
                not inputs.is_list(control)
                or len(control) != 2
                or not inputs.is_list(displacements)
                or "factors" in newton
            ):
                raise ModelError('Give control=(node, "uy") with a list of displacements=, and no factors=.')
            node, name = (
                inputs.index(control[0], len(self.nodes), "node", "control"),
                inputs.option(control[1], "control", self._directions),
            )
            newton |= {"control": 2 * node + self._directions.index(name), "factors": displacements}
            if self._constraints.unknown[newton["control"]] < 0:
                raise ModelError(f"{name} of node {node} is held by a support. Control a displacement that is free.")
        return follow(self, partial(self._balance, material), material, **newton)

    def _balance(self, material: Any, u: Array, factor: float, state: Any) -> Balance:
        block, L, line = self._block, self._lengths, self._line
        A = inputs.per_element(1 if self.A is None else self.A, "A", len(L))
        moved = u[block.dofs[:, 2:]] - u[block.dofs[:, :2]]
        chords = self._chords + moved
        strain = ((self._chords + moved / 2) * moved).sum(axis=1) / L**2  # (l² − L²)/(2·L²), without the cancellation
        stress, modulus, memory = uniaxial(
            material, strain, self._member.along.EA[line.first, 0] / A, state and state[1]
        )
        b = np.c_[-chords, chords] / L[:, None]  # L·∂ε/∂d
        k = (modulus * A / L)[:, None, None] * b[:, :, None] * b[:, None, :]
        k += (stress * A / L)[:, None, None] * np.kron([[1, -1], [-1, 1]], np.eye(2))
        f = factor * block.f - (stress * A)[:, None] * b
        length = np.hypot(*chords.T)
        fields = {
            name: values[line.element, None] for name, values in (("strain", strain), ("N", stress * A * length / L))
        }
        fields = self._member.interpolated(np.einsum("eij,ej->ei", self._T, u[block.dofs])) | fields
        return Balance([Block(block.elements, block.dofs, k, f)], fields, (chords / length[:, None], memory))

    def _across(self, loading: Loading) -> Swinging:
        return Swinging(self._line, loading)

    def _result(self, system: System, u: Array) -> SkeletonResult:
        return SkeletonResult(self, system, u)
