"""The stiffness and the shear stresses of a twisted section."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..common.table import Table
from ..core import Array
from ..inputs.kinds import Numbers
from .conduction import MeshConductionResult

if TYPE_CHECKING:
    from ..models.torsion import Torsion


class TorsionResult(MeshConductionResult):
    """The solution of a `Torsion` model: Prandtl's stress function φ, with τzx = ∂φ/∂y and τzy = −∂φ/∂x."""

    model: "Torsion"

    @property
    def torque(self) -> float:
        """The torque that causes the twist: twice the volume under φ, over any holes too."""
        return float(self.u @ self.model.F) / float(self.model.twist)

    @property
    def J(self) -> float:
        """The torsion constant, from torque = G·J·twist."""
        return self.torque / (float(self.model.G) * float(self.model.twist))

    @cached_property
    def stresses(self) -> Table:
        """The shear stresses tx = τzx and ty = τzy and their size t at each node, averaged over its elements."""
        return self._vectors("node", "t", self._as_stress(self.field.at_nodes))

    def stress_function(self, point: Numbers) -> float:
        """Return φ at a point."""
        return self._value(point)

    def stress(self, point: Numbers, method: str = "fe") -> Array:
        """Return [τzx, τzy] at a point, by the `method` "fe" or "averaged"."""
        return self._as_stress(self._flux(point, method))

    def __repr__(self) -> str:
        return f"J = {self.J:.5g}, torque {self.torque:.5g}, largest averaged shear stress {self.stresses.t.max():.5g}"

    @cached_property
    def _scale(self) -> float:
        return 0.0  # a twisted section is never without stress

    def _as_stress(self, flux: Array) -> Array:
        """The stress runs along the lines of equal φ: it is the flux −∇φ/G, times G, turned by a right angle."""
        return float(self.model.G) * np.stack([-flux[..., 1], flux[..., 0]], axis=-1)
