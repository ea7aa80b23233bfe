"""From values at the Gauss points of a mesh to values anywhere in an element, and at the nodes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core import Array, assemble
from ..meshing.region import Batch, Region


@dataclass(frozen=True, eq=False)
class GaussField:
    """For each batch of a `region`: the master `points`, and the `values` there, (element, point, component)."""

    region: Region
    points: list[Array]
    values: list[Array]

    def inside(self, batch: Batch, xi: Array) -> Array:
        """Return elements' own values at master points, by the polynomial through their Gauss points."""
        kind = [whole.cell.name for whole in self.region.batches].index(batch.cell.name)
        rows = np.searchsorted(self.region.batches[kind].numbers, batch.numbers)
        return batch.cell.fit(self.points[kind], xi) @ self.values[kind][rows]

    @cached_property
    def at_centres(self) -> Array:
        """Each element's own values at its centre, (element, component)."""
        centres = np.zeros((self.region.element_count, self.values[0].shape[-1]))
        for batch in self.region.batches:
            centres[batch.numbers] = self.inside(batch, batch.cell.centre)[:, 0]
        return centres

    @cached_property
    def at_nodes(self) -> Array:
        """The mean of what the elements that meet at each node give there, (node, component)."""
        count = self.region.node_count
        own = [(batch.nodes, self.inside(batch, batch.cell.nodes)) for batch in self.region.batches]
        meeting = assemble(count, [(nodes, np.ones(nodes.shape)) for nodes, _ in own])
        components = range(self.values[0].shape[-1])
        sums = [assemble(count, [(nodes, values[..., i]) for nodes, values in own]) for i in components]
        return np.transpose(sums / meeting.clip(1))

    def averaged(self, batch: Batch, xi: Array) -> Array:
        """Return the nodes' means, interpolated to master points."""
        return batch.cell.N(xi) @ self.at_nodes[batch.nodes]


@dataclass(frozen=True, eq=False)
class PointwiseField(GaussField):
    """A field that is no polynomial, such as a stress with u/r in it. It is worked out `at` each point that is asked for."""

    at: Callable[[Batch, Array], Array]

    def inside(self, batch: Batch, xi: Array) -> Array:
        return self.at(batch, xi)
