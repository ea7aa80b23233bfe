"""Plane and solid elements that yield, at a given u, for Newton's method."""

import numpy as np

from ..core import Array, Balance
from ..core.newton import Memory
from ..elements import continuum, plasticity
from ..inputs.materials import Plastic
from .elasticity import Elasticity
from .numbering import Numbering


class PlasticFlow:
    """Von Mises plasticity. The field of each batch holds the six stresses and the plastic strain at its Gauss points."""

    def __init__(self, elements: Elasticity, numbering: Numbering, material: Plastic) -> None:
        volume = elements.volume
        batches = volume.region.batches
        self.yield_stress = float(material.yield_stress)
        self.hardening = float(material.hardening)
        self.blocks = elements.blocks(numbering)
        self.loads = [elements.loading.load_vectors(batch) for batch in batches]
        self.free_strains = [elements.free_strain(batch, elements.rule(batch)[0], 6) for batch in batches]
        self.points = [elements.gauss_points(batch) for batch in batches]
        self.names = [batch.cell.name for batch in batches]
        self.E = [volume.values(elements.E, batch, elements.rule(batch)[0]) for batch in batches]
        self.nu = [volume.values(elements.nu, batch, elements.rule(batch)[0]) for batch in batches]

    def __call__(self, u: Array, factor: float, memory: Memory) -> Balance:
        blocks = []
        fields = {}
        remembered = []
        for i, block in enumerate(self.blocks):
            _, _, B, dV = self.points[i]
            strain = (B @ u[block.dofs][:, None, :, None])[..., 0] - factor * self.free_strains[i]
            before = memory[i] if memory else plasticity.VIRGIN
            stress, D, after = plasticity.radial_return(
                strain, self.E[i], self.nu[i], self.yield_stress, self.hardening, before
            )
            k = continuum.stiffness(B, D, dV)
            f = factor * self.loads[i] - continuum.internal_forces(B, stress, dV)
            blocks.append(block._replace(k=k, f=f))
            fields[self.names[i]] = np.concatenate([stress, after[1][..., None]], axis=-1)
            remembered.append(after)
        return Balance(blocks, fields, remembered)
