"""Elements that conduct: the flux is q = −k·∇T, and what flows out of a part is what is made in it.

The same equation holds for the head of seeping water, and for Prandtl's stress function in a twisted section.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..core import Array, Block, mapping
from ..elements import continuum
from ..inputs.properties import Property
from ..meshing.region import Batch
from .family import Family
from .members import Fields
from .numbering import Numbering
from .orders import AnyOrder
from .volume import Volume


@dataclass(frozen=True, eq=False)
class LineConduction(AnyOrder):
    """A bar with kA for EA. The sides of a fin lose `hP`·T per length, and the loads hold what they gain."""

    k: Array
    A: Array
    hP: Array

    def matrices(self) -> tuple[Array, Array]:
        """Return kᵉ = ∫ (N′ᵀ·kA·N′ + Nᵀ·hP·N) dx and fᵉ of every element."""
        conduction = self.integral(self.k * self.A, derivative=1)
        return conduction + self.integral(self.hP), self.load_vectors()

    def masses(self, numbering: Numbering) -> list[Array]:
        """Return the capacity matrices ∫ Nᵀ·ρcA·N dx."""
        c = self.integral(self.section.values("rho") * self.section.values("c") * self.A)
        return [block.k for block in self.as_blocks(c, np.zeros(c.shape[:2]), numbering)]

    def interpolated(self, d: Array) -> Fields:
        flux = -self.k * self.field(d, 1)
        return {"T": self.field(d), "flux": flux, "flow": flux * self.A}

    def recovered(self, d: Array, end_forces: Array) -> Fields:
        """Start from the heat that enters each element's first node, and add what it gains along the way."""
        gain = self.loads.q - self.hP * self.field(d)
        flow = self.line.running_integral(gain, end_forces[:, 0], self.loads.forces)
        T = self.line.running_integral(-flow / (self.k * self.A), d[:, 0])
        return {"T": T, "flux": flow / self.A, "flow": flow}


@dataclass(frozen=True, eq=False)
class MeshConduction(Family):
    """`k` has one conductivity, or one for each direction, and in a plane these directions are turned by `angle`.

    The `terms` of the conditions, on elements or on their edges or faces, are added to those elements.
    """

    volume: Volume
    k: Sequence[Property]
    angle: Property | None
    capacity: Sequence[Property]  # its factors ρ and c
    terms: Sequence[Block]

    def blocks(self, numbering: Numbering) -> list[Block]:
        blocks = []
        for batch in self.volume.region.batches:
            block = Block(batch.numbers, batch.nodes, self.conductance(batch), np.zeros(batch.nodes.shape))
            for term in self.terms:
                _add(term, block)
            blocks.append(block)
        return blocks

    def conductance(self, batch: Batch) -> Array:
        """Return ∫ Bᵀ·D·B dV of each element."""
        xi, weights = batch.cell.rule()
        B, det = self.B(batch, xi)
        dV = det * weights * self.volume.width(batch, xi)
        return continuum.stiffness(B, self.D(batch, xi), dV)

    def masses(self, numbering: Numbering) -> list[Array]:
        """Return the capacity matrices ∫ Nᵀ·ρc·N dV."""
        return [self.volume.overlap(batch, *self.capacity) for batch in self.volume.region.batches]

    def B(self, batch: Batch, xi: Array) -> tuple[Array, Array]:
        """Return B of ∇T = B·d, (element, point, direction, node), and det J."""
        return mapping.gradients(batch.cell, self.volume.region.nodes[batch.nodes], xi)

    def D(self, batch: Batch, xi: Array) -> Array:
        """Return the matrix D of Fourier's law q = −D·∇T."""
        by_direction = np.broadcast_arrays(*(self.volume.values(k, batch, xi) for k in self.k))
        D = np.stack(by_direction, axis=-1)[..., None] * np.eye(batch.cell.dimension)
        if self.angle is None:
            return D
        angle = np.radians(self.volume.values(self.angle, batch, xi))
        first = np.stack([np.cos(angle), np.sin(angle)], axis=-1)
        second = np.stack([-np.sin(angle), np.cos(angle)], axis=-1)
        turn = np.stack([first, second], axis=-2)
        return turn.mT @ D @ turn

    def flux(self, batch: Batch, xi: Array, T: Array) -> Array:
        """Return q = −D·B·d at master points, (element, point, direction)."""
        B, _ = self.B(batch, xi)
        gradient = B @ T[batch.nodes][:, None, :, None]
        inward = xi + 1e-9 * (batch.cell.centre - xi)  # on an edge between two materials, this element's counts
        return -(self.D(batch, inward) @ gradient)[..., 0]

    def through(self, function: Callable[..., Array], numbering: Numbering) -> Array:
        return function(*self.volume.region.nodes.T)


def _add(term: Block, block: Block) -> None:
    """Add the matrices and vectors of a term to those of its elements that are in this block."""
    own = np.isin(term.elements, block.elements, kind="table")
    rows = np.searchsorted(block.elements, term.elements[own])
    local = (block.dofs[rows][:, None, :] == term.dofs[own][:, :, None]).argmax(axis=2)
    np.add.at(block.f, (rows[:, None], local), term.f[own])
    if term.k.any():
        np.add.at(block.k, (rows[:, None, None], local[:, :, None], local[:, None, :]), term.k[own])
