"""The results of trusses and frames. Along an `element`, x runs from its first node, and y is x turned 90° anticlockwise."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..analyses.problem import Problem
from ..core import Array, Curve, without_noise
from ..core.curve import Positions, Reading
from ..elements.rotation import places_of, rotation
from ..meshing.network import Network
from ..physics.corotational import Corotational
from ..physics.rotated import Rotated
from .members import AxialResult, BendingResult, curves_of, shear_and_moment

if TYPE_CHECKING:
    from ..models.frame import Frame
    from ..models.truss import Truss


class NetworkResult(AxialResult):
    """What the results of trusses and frames share."""

    problem: Problem[Network, Rotated]

    interpolated = ("v", "u", "theta")

    def displacement(self, x: Positions, method: str = "fe", *, element: int | None = None) -> Array:
        """Return the displacement [ux, uy] at x along an `element`, in global directions."""
        own = np.stack([self._read(name, x, method, "right", element) for name in "uv"], axis=-1)
        T = self.problem.elements.T[self.problem.geometry.element(element)]
        return own @ T[:2, :2]

    @cached_property
    def local(self) -> tuple[Array, Array]:
        members = self.problem.elements
        balance = self.solution.balance
        T = members.T
        if balance is not None and balance.axes is not None:  # the analysis has let the members turn
            T = rotation(balance.axes, len(self.problem.numbering.dofs))
        ends = self.solution.end_forces[0]  # the members, without the springs of their joints
        forces = np.einsum("eij,ej->ei", T, ends)
        sizes = np.einsum("eij,ej->ei", abs(T), abs(ends))
        return members.to_local(self.u[self.problem.numbering.locations]), without_noise(forces, 100 * sizes)

    def _section_forces(self) -> dict[str, Array]:
        _, ends = self.local
        along, _ = places_of(ends.shape[1])
        return {"N": ends[:, along] * [-1, 1]}


class TrussResult(NetworkResult):
    """The solution of a `Truss`. Along an `element`, x runs from its first node, and y is x turned 90° anticlockwise.

    Its curves are "N", "strain", "stress" and the local "u" and "v": along one element, or along all end to end.
    """

    model: "Truss"

    def stress(
        self, x: Positions, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Reading:
        """Return the stress σ = N/A at x. With large strains it is the σ of the material law, which differs."""
        return self._read("stress", x, method, side, element)


class FrameResult(NetworkResult, BendingResult):
    """The solution of a `Frame`. Along an `element`, x runs from its first node, and y is x turned 90° anticlockwise.

    Its curves are those of a truss, with "V", "M" and "theta".
    """

    model: "Frame"

    def _found_by(self, method: str) -> dict[str, Curve]:
        if self.solution.balance is None:
            return super()._found_by(method)
        problem = self.problem
        turned = Corotational(problem.elements, problem.geometry, problem.numbering)
        _, ends = self.local
        return curves_of(problem.elements, turned.fields(self.u, ends, self.solution.factor))

    def _section_forces(self) -> dict[str, Array]:
        _, ends = self.local
        _, across = places_of(ends.shape[1])
        return super()._section_forces() | shear_and_moment(ends[:, across])
