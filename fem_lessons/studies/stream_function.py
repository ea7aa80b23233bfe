"""The stream function ψ of steady conduction in a plane. Between two of its contours the flow is their difference.

Along the boundary, ψ adds up what enters. Inside, it solves a conduction problem of its own, with D/det D for D:
that makes the gradient which drives the flow free of whirls, across any materials.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ..core import Array, ModelError, assemble, mapping
from ..elements import continuum
from ..inputs.conditions import Source
from ..meshing.region import Batch, Region
from ..results.conduction import MeshConductionResult


class Stream(NamedTuple):
    """The `values` of ψ for each batch, (element, node). The flow runs with the higher ones on its right.

    Once round a hole through which something enters, ψ rises by that hole's entry in `jumps`.
    """

    values: list[Array]
    jumps: list[float]


class Hole(NamedTuple):
    """A `point` in a hole, and by how much ψ rises on one anticlockwise turn round it."""

    point: Array
    jump: float


def stream_function(result: MeshConductionResult) -> Stream:
    region = result.problem.geometry
    loops = _loops(region)
    inflow = _inflow(result)
    _check_no_sources(result, inflow, loops)
    is_outer = [_area(region.nodes[loop]) > 1e-9 * np.ptp(region.nodes[loop], axis=0).prod() for loop in loops]
    holes = []
    for loop, outer in zip(loops, is_outer, strict=True):
        if not outer and abs(inflow[loop].sum()) > 1e-7 * abs(inflow).sum():
            holes.append(Hole(_point_beside(region, loop), -inflow[loop].sum()))

    known = np.zeros(region.node_count)
    leader = np.where(region.used, np.arange(region.node_count), -1)  # whose unknown a node takes
    for loop, outer in zip(loops, is_outer, strict=True):
        known[loop] = _along(result, loop, inflow) - _turns(region.nodes[loop], holes)
        leader[loop] = -1 if outer else loop[0]  # the edge of a hole may rise as a whole
    free = leader >= 0
    leaders, unknown = np.unique(leader[free], return_inverse=True)
    place = np.full(region.node_count, -1)
    place[free] = unknown

    starts = []
    entries = []
    loads = np.zeros(len(leaders))
    for batch in region.batches:
        k = _conjugate_matrices(result, batch)
        start = known[batch.nodes] + _turns_in_elements(region, batch, holes)
        starts.append(start)
        own = place[batch.nodes]
        loads -= np.bincount(own[own >= 0], (k @ start[..., None])[own >= 0, 0], len(leaders))
        rows, columns = np.broadcast_arrays(own[:, :, None], own[:, None, :])
        kept = (rows >= 0) & (columns >= 0)
        entries.append(sparse.csc_array((k[kept], (rows[kept], columns[kept])), shape=(len(leaders), len(leaders))))
    rest = np.zeros(region.node_count)
    if len(leaders):
        rest[free] = np.atleast_1d(spsolve(sum(entries[1:], entries[0]), loads, "MMD_AT_PLUS_A"))[unknown]
    values = [start + rest[batch.nodes] for start, batch in zip(starts, region.batches, strict=True)]
    return Stream(values, [hole.jump for hole in holes])


def _inflow(result: MeshConductionResult) -> Array:
    """Return what enters at each node, and is conducted away from it."""
    region = result.problem.geometry
    u = result.u - result.u[region.used].mean()  # a high level would cost digits
    elements = result.problem.elements
    parts = [
        (batch.nodes, (elements.conductance(batch) @ u[batch.nodes][..., None])[..., 0]) for batch in region.batches
    ]
    return assemble(region.node_count, parts)


def _check_no_sources(result: MeshConductionResult, inflow: Array, loops: list[Array]) -> None:
    cure = "Use field(result, arrows=True)."
    if not result.solution.static:
        raise ModelError(f"A flow net needs a steady state, since what is stored flows no further. {cure}")
    inside = np.ones(len(inflow), dtype=bool)
    inside[np.concatenate(loops)] = False
    for share in result.problem.shares:
        nodes = np.concatenate([share.nodes, *(term.dofs.ravel() for term in share.terms)])
        if isinstance(share.condition, Source):
            feeds = any(term.f.any() for term in share.terms)
        else:
            feeds = abs(inflow[nodes[inside[nodes]]]).sum() > 1e-7 * abs(inflow).sum()
        if feeds:
            fault = f"{share.condition} acts inside the mesh, so the flow between two lines would change on its way."
            raise ModelError(f"{fault} A flow net needs all to enter at the edge, or at that of a hole. {cure}")


def _conjugate_matrices(result: MeshConductionResult, batch: Batch) -> Array:
    elements = result.problem.elements
    xi, weights = batch.cell.rule()
    B, det = elements.B(batch, xi)
    D = elements.D(batch, xi)
    thickness = elements.volume.values(elements.volume.thickness, batch, xi)
    return continuum.stiffness(B, D / mapping.determinant(D)[..., None, None], det * weights / thickness)


# The boundary.


def _loops(region: Region) -> list[Array]:
    """Return the nodes of each closed edge in order, with the body on the left."""
    onward: dict[int, list[list[int]]] = {}
    for batch in region.faces():
        for start, end, *middle in batch.nodes.tolist():
            onward.setdefault(start, []).append([*middle, end])
    loops = []
    for node in list(onward):
        loop: list[int] = []
        while onward.get(node):
            loop += onward[node].pop()
            node = loop[-1]
        if loop:
            loops.append(np.array(loop))
    return loops


def _area(points: Array) -> float:
    x, y = (points - points[0]).T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def _along(result: MeshConductionResult, loop: Array, inflow: Array) -> Array:
    """Return ψ at the nodes of a loop. What enters at a node came through the open stretches before and after it."""
    region = result.problem.geometry
    following = np.roll(loop, -1)
    is_open = np.zeros(len(loop), dtype=bool)
    is_held = np.zeros(len(loop), dtype=bool)
    for share in result.problem.shares:
        touched = np.zeros(region.node_count, dtype=bool)
        touched[share.nodes] = True
        is_held |= touched[loop] & touched[following]
        for term in share.terms:
            touched[term.dofs] |= term.f.any() or term.k.any()
        is_open |= touched[loop] & touched[following]
    lengths = np.linalg.norm(region.nodes[following] - region.nodes[loop], axis=1)
    after = lengths * (is_open + 1e-12)
    before = np.roll(after, 1)
    # Along a prescribed edge the flux may jump, as between materials. There the elements' own fluxes share it out.
    guess_before, guess_after = _own_inflows(result)[:, loop] * (is_held & np.roll(is_held, 1))
    rest = inflow[loop] - guess_before - guess_after
    return inflow[loop].cumsum() - guess_after - rest * after / (before + after)


def _own_inflows(result: MeshConductionResult) -> Array:
    """Return what the flux in the elements brings to each corner node, by the edge before it and by the edge after."""
    region = result.problem.geometry
    flows = np.zeros((2, region.node_count))
    for edges in region.faces():
        xi, weights = edges.cell.rule(1)
        normals = result.problem.elements.volume.normals(edges, xi, weights)
        flux = result.field.at_centres[edges.numbers]
        brought = -(normals * flux[:, None]).sum(axis=-1) @ edges.cell.N(xi)
        flows[0, edges.nodes[:, 1]] = brought[:, 1]
        flows[1, edges.nodes[:, 0]] = brought[:, 0]
    return flows


# Round a hole that feeds or drains, ψ is a spiral stair. Each element stands on one flight of it.


def _point_beside(region: Region, loop: Array) -> Array:
    """Return a point in a hole, close to its longest edge."""
    points = region.nodes[loop]
    steps = np.roll(points, -1, axis=0) - points
    longest = np.linalg.norm(steps, axis=1).argmax()
    dx, dy = steps[longest]
    return points[longest] + steps[longest] / 2 + 0.02 * np.array([dy, -dx])


def _angles(points: Array, hole: Hole) -> Array:
    arms = points - hole.point
    return np.arctan2(arms[..., 1], arms[..., 0])


def _turns(points: Array, holes: list[Hole]) -> Array:
    """Return what ψ has gained, on a walk along points, by passing the ray to the left of each hole."""
    gained = np.zeros(points.shape[:-1])
    for hole in holes:
        angles = _angles(points, hole)
        gained += hole.jump * np.rint((np.unwrap(angles) - angles) / (2 * np.pi))
    return gained


def _turns_in_elements(region: Region, batch: Batch, holes: list[Hole]) -> Array:
    """Return the same for a step from the centre of each element to each of its nodes."""
    if not holes:
        return np.zeros(batch.nodes.shape)
    ends = np.broadcast_arrays(region.positions(batch, batch.cell.centre), region.nodes[batch.nodes])
    return _turns(np.stack(ends, axis=2), holes)[..., 1]
