"""Saint-Venant torsion as conduction: Prandtl's stress function φ has ∇·(∇φ/G) = −2θ, and is level along each edge."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..core import Array, Constraints, mapping
from ..meshing.region import Region
from ..physics.conduction import MeshConduction
from .conduction import ConductionProblem


class Loop(NamedTuple):
    """A closed edge of a section: its nodes, and the area inside it, which is negative for a hole."""

    nodes: Array
    area: float


def with_level_edges(
    problem: ConductionProblem[Region, MeshConduction], twist: float
) -> ConductionProblem[Region, MeshConduction]:
    """Hold φ = 0 on the outer edge. The edge of a hole shares one unknown, which takes the load of the hole's area."""
    region = problem.geometry
    free = region.used.copy()
    leader = np.arange(region.node_count)  # the node whose unknown each node takes
    for loop in loops_of(region):
        if loop.area > 0:
            free[loop.nodes] = False
        else:
            leader[loop.nodes] = loop.nodes[0]
            problem.loading.nodal[loop.nodes[0]] += 2 * twist * -loop.area
    leads = free & (leader == np.arange(region.node_count))
    unknown = np.where(free, (np.cumsum(leads) - 1)[leader], -1)
    nothing = np.zeros(region.node_count)
    return replace(problem, constraints=Constraints(unknown, free.astype(float), nothing, nothing))


def loops_of(region: Region) -> list[Loop]:
    edges = region.faces()
    starts = np.concatenate([np.repeat(batch.nodes[:, 0], batch.nodes.shape[1]) for batch in edges])
    ends = np.concatenate([batch.nodes.ravel() for batch in edges])
    links = sparse.coo_array((np.ones(len(starts)), (starts, ends)), shape=(region.node_count, region.node_count))
    count, loop = connected_components(links)
    areas = np.zeros(count)
    for batch in edges:  # by the divergence theorem, an area is ½·∮ x·n ds
        xi, weights = batch.cell.rule()
        normals = mapping.outward(batch.cell, region.nodes[batch.nodes], xi)
        arms = region.positions(batch, xi) - region.nodes[starts[0]]
        np.add.at(areas, loop[batch.nodes[:, 0]], (arms * normals).sum(axis=-1) @ weights / 2)
    return [Loop(np.flatnonzero(loop == number), float(areas[number])) for number in np.unique(loop[starts])]
