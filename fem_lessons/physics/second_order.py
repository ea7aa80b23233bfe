"""Members in equilibrium on their deflected shape, under normal forces that are known."""

from dataclasses import dataclass

import numpy as np

from ..core import Array
from ..elements.rotation import places_of
from .bending import Bending
from .members import Fields
from .rotated import Rotated


@dataclass(frozen=True, eq=False)
class SecondOrder(Rotated):
    """`N` is the normal force at the Gauss points. The elements start out `crooked` by a d of their own."""

    N: Array
    crooked: Array

    def matrices(self) -> tuple[Array, Array]:
        k, f = super().matrices()
        k_G = self.geometric(self.N)
        return k + k_G, f - np.einsum("eij,ej->ei", k_G, self.crooked)

    def recovered(self, d: Array, end_forces: Array) -> Fields:
        fields = super().recovered(d, end_forces)
        if not isinstance(self.across, Bending):
            return fields
        _, v = places_of(d.shape[1])
        slope = self.across.field((d + self.crooked)[:, v], 1)
        return fields | self.across.recovered(d[:, v], end_forces[:, v], leaning=self.N * slope)


def second_order(members: Rotated, N: Array, crooked: Array) -> SecondOrder:
    return SecondOrder(members.section, members.along, members.across, members.T, N, crooked, joints=members.joints)
