"""Giving every degree of freedom its place in the global vectors."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..core import Array
from ..core.limits import within_limit
from ..inputs.dofs import BUBBLE, Dof
from ..meshing.geometry import Geometry, LineGeometry


class Release(NamedTuple):
    """An element's `end`, 0 or 1, that has a rotation `dof` of its own, apart from that of its `node`."""

    element: int
    end: int
    node: int
    dof: Dof


class Numbering:
    """First come the `dofs` of each node in turn, and then the `inner` ones, which belong to one element alone."""

    def __init__(self, geometry: Geometry, dofs: Sequence[Dof], inner: Sequence[Dof] = ()) -> None:
        self.geometry = geometry
        self.dofs = tuple(dofs)
        self.inner = inner
        self.releases: Sequence[Release] = ()
        self.idle: Array = np.zeros(0, dtype=int)  # the places in u that no element feels, and no support holds
        self.nodal_size = geometry.node_count * len(dofs)
        self.size = self.nodal_size + len(inner)
        within_limit(self.size)

    def at(self, nodes: Array, dof: Dof) -> Array:
        """Return the global number of one degree of freedom of each node."""
        return nodes * len(self.dofs) + self.dofs.index(dof)

    def of_nodes(self, nodes: Array) -> Array:
        """Return the location array of each row of nodes."""
        count = len(self.dofs)
        return (count * nodes[:, :, None] + np.arange(count)).reshape(len(nodes), -1)

    @cached_property
    def locations(self) -> Array:
        """The location arrays of elements on a line, (element, local dof)."""
        assert isinstance(self.geometry, LineGeometry)
        return self.of_nodes(self.geometry.elements)

    def by_node(self, values: Array) -> Array:
        """Return the nodes' part of a global vector as (..., node, direction)."""
        shape = (*values.shape[:-1], self.geometry.node_count, len(self.dofs))
        return values[..., : self.nodal_size].reshape(shape)

    def marks(self, *dofs: Dof) -> Array:
        """Mark the places of these kinds of degree of freedom in a global vector."""
        marked = np.empty(self.size, dtype=bool)
        self.by_node(marked)[:] = [dof in dofs for dof in self.dofs]
        marked[self.nodal_size :] = [dof in dofs for dof in self.inner]
        return marked

    @property
    def leading(self) -> tuple[Dof, ...]:
        """The degrees of freedom that carry a point mass and give a motion its size: the displacements, if any."""
        displacements = tuple(dof for dof in self.dofs if not dof.turns)
        return displacements or self.dofs

    @cached_property
    def translations(self) -> Array:
        """Mark the `leading` degrees of freedom, which all have one unit, unlike rotations and amplitudes."""
        return self.marks(*self.leading)


def with_inner_dofs(geometry: LineGeometry, dof: Dof, locations: Array, bubbles: bool) -> Numbering:
    """Return the numbering of elements of higher order, whose inner unknowns are values or the amplitudes of bubbles."""
    count = int(locations.max()) + 1 - geometry.node_count
    numbering = Numbering(geometry, [dof], [BUBBLE if bubbles else dof] * count)
    numbering.locations = locations
    return numbering


def with_releases(geometry: LineGeometry, dofs: Sequence[Dof], releases: Sequence[Release]) -> Numbering:
    """Return the numbering in which each released end of an element has a rotation of its own."""
    numbering = Numbering(geometry, dofs, [release.dof for release in releases])
    numbering.releases = releases
    for number, release in enumerate(releases, numbering.nodal_size):
        local = release.end * len(dofs) + dofs.index(release.dof)
        numbering.locations[release.element, local] = number
    return numbering
