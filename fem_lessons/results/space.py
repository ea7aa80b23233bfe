"""The results of trusses and frames in space. Along an `element`, x runs from its first node."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..analyses.space import SpaceProblem
from ..common import checks
from ..common.table import Table
from ..core import Array, ModelError, without_noise
from ..core.curve import Positions, Reading
from ..physics.space_members import BAR, BEAM_XY, BEAM_XZ, SHAFT, share
from .frames import TrussResult
from .members import AxialResult, shear_and_moment

if TYPE_CHECKING:
    from ..models.space_frame import SpaceFrame


class SpaceTrussResult(TrussResult):
    """The solution of a `Truss` in space. Its curves are "N", "strain", "stress" and the local "u", "v" and "w"."""

    interpolated = ("v", "u", "w")

    def displacement(self, x: Positions, method: str = "fe", *, element: int | None = None) -> Array:
        """Return the displacement [ux, uy, uz] at x along an `element`, in global directions."""
        own = np.stack([self._read(name, x, method, "right", element) for name in "uvw"], axis=-1)
        T = self.problem.elements.T[self.problem.geometry.element(element)]
        return own @ T[:3, :3]


class SpaceFrameResult(AxialResult):
    """The solution of a `SpaceFrame`. Its six internal forces are in each member's own axes.

    "N" is positive in tension, and the torque "Mx" where its vector points out of the cut, as tension does.
    "Mz" and "Vy" = dMz/dx are the M and V of a plane frame: a positive Mz stretches the side y < 0.
    "My" and "Vz" = dMy/dx follow the same rule with z for y: a positive My stretches the side z < 0.
    The other curves are "strain", "stress" (N/A), "u", "v", "w", "theta_x", "theta_y" and "theta_z".
    """

    model: "SpaceFrame"
    problem: SpaceProblem

    interpolated = ("v", "u", "w", "theta_x", "theta_y", "theta_z")

    def displacement(self, x: Positions, method: str = "fe", *, element: int | None = None) -> Array:
        """Return the displacement [ux, uy, uz] at x along an `element`, in global directions."""
        own = np.stack([self._read(name, x, method, "right", element) for name in "uvw"], axis=-1)
        return own @ self.problem.elements.axes[self.problem.geometry.element(element)]

    def torque(
        self, x: Positions, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Reading:
        """Return the torque Mx = GJ·θx′ at x."""
        return self._read("Mx", x, method, side, element)

    def shear(
        self,
        x: Positions,
        method: str = "recovered",
        side: str = "right",
        *,
        element: int | None = None,
        along: str = "y",
    ) -> Reading:
        """Return the shear force at x: Vy = dMz/dx, or `along` "z" Vz = dMy/dx."""
        return self._read("V" + checks.option(along, "along", ["y", "z"]), x, method, side, element)

    def moment(
        self,
        x: Positions,
        method: str = "recovered",
        side: str = "right",
        *,
        element: int | None = None,
        about: str = "z",
    ) -> Reading:
        """Return the moment at x: Mz = EIz·v″, or `about` "y" My = EIy·w″, or about "x" the torque."""
        return self._read("M" + checks.option(about, "about", ["x", "y", "z"]), x, method, side, element)

    def rotation(
        self, x: Positions, method: str = "fe", side: str = "right", *, element: int | None = None, about: str = "z"
    ) -> Reading:
        """Return the rotation at x `about` the member's own "x", "y" or "z", by the right-hand rule."""
        return self._read("theta_" + checks.option(about, "about", ["x", "y", "z"]), x, method, side, element)

    def stress(
        self,
        x: Positions,
        y: Positions = 0,
        z: Positions = 0,
        method: str = "recovered",
        side: str = "right",
        *,
        element: int | None = None,
    ) -> Reading:
        """Return the normal stress σ = N/A − Mz·y/Iz − My·z/Iy in the section at x, at (y, z) from its centroid."""
        section = self.problem.elements.section
        if not (section.has("Iy") and section.has("Iz")):
            raise ModelError(
                "A stress needs the section. Give the model E=, A=, Iy= and Iz= in place of their products."
            )
        stress = self._read("stress", x, method, side, element)
        for about, name, typed in ("z", "y", y), ("y", "z", z):
            distance = checks.array(typed, name) if checks.is_list(typed) else checks.number(typed, name)
            I = self._part(section.line.curve(section.values("I" + about)), element)(x, side)
            M = self.moment(x, method, side, element=element, about=about)
            try:
                stress = stress - M / I * distance
            except ValueError:
                raise ModelError("x, y and z differ in length. Give one number or equally many for each.") from None
        return stress

    @cached_property
    def reactions(self) -> Table:
        """The reactions by node, such as `reactions.mx[0]`: zero on free nodes, spring supports included."""
        numbering = self.problem.numbering
        supported = self.problem.constraints.supported.copy()
        supported[self.problem.stilled] = False
        forces = numbering.by_node(np.where(supported, self.R, 0.0))
        columns = dict(zip([dof.force for dof in numbering.dofs], forces.T, strict=True))
        return self._table("node", columns, np.flatnonzero(numbering.by_node(supported).any(axis=1)))

    @cached_property
    def local(self) -> tuple[Array, Array]:
        members = self.problem.elements
        d = members.own_displacements(self.u, self.problem.numbering)
        k, f = members.matrices()
        terms = k * d[:, None, :]
        forces = without_noise(terms.sum(axis=2) - f, abs(terms).sum(axis=2) + abs(f))
        largest = abs(forces).reshape(-1, 4, 3).max(axis=2).repeat(3, axis=1)  # of the vector that each belongs to
        return d, without_noise(forces, 100 * largest)

    def _section_forces(self) -> dict[str, Array]:
        _, ends = self.local
        in_xy = shear_and_moment(share(ends, BEAM_XY))
        in_xz = shear_and_moment(share(ends, BEAM_XZ))
        return {
            "N": share(ends, BAR) * [-1, 1],
            "Vy": in_xy["V"],
            "Vz": in_xz["V"],
            "Mx": share(ends, SHAFT) * [-1, 1],
            "My": in_xz["M"],
            "Mz": in_xy["M"],
        }
