"""A mesh of plane or solid elements, with named groups."""

import copy
from collections.abc import Mapping
from dataclasses import KW_ONLY
from typing import ClassVar

from ..common import checks
from ..common.display import picture_of
from ..common.record import Converted, Record, left_out
from ..core import Array, ModelError, counted, frozen
from ..core.limits import within_limit
from ..inputs.kinds import Numbers, Rows
from ..inputs.places import first_number
from . import overlaps
from .batching import batches_of
from .connectivity import node_lists
from .region import Region
from .subdivision import Division, divided, raised

Elements = Array | tuple[tuple[int, ...], ...]  # an array if all are of one kind


class Mesh(Record):
    """`nodes` as [x, y] or [x, y, z], and `elements` as lists of node numbers in Gmsh's order, of any mix of kinds.

    Plane elements have 3, 4, 6, 8 or 9 nodes, and solid ones 4, 8, 10 or 20. Clockwise ones are turned round.
    `groups` gives names to lists of nodes, or to lists of edges or faces, each given by its corners.
    A list of nodes stands for all that lies between them: it takes a traction on each edge or face of the boundary
    whose corners it holds, and gains the new nodes between its own when the mesh is refined.
    Elements are joined only by the nodes that they share. If they touch elsewhere, as along a slit, there is a warning.
    With `numbered_from=1` the lists count nodes from 1, and so does a model on this mesh.

    >>> Mesh([[0, 0], [1, 0], [1, 1], [0, 1]], [[0, 1, 2, 3]]).refined(2).nodes.shape
    (9, 2)
    """

    nodes: Converted[Rows, Array]
    elements: Converted[Rows, Elements]
    groups: Converted[Mapping[str, Numbers | Rows] | None, dict[str, Array]] = left_out()
    _: KW_ONLY
    numbered_from: int = 0

    region: ClassVar[Region]  # the same mesh as the solver reads it

    def __post_init__(self) -> None:
        self._describe(_region_of(self.nodes, self.elements, self.groups, first_number(self.numbered_from)))
        overlaps.check_neighbours(self.region)
        overlaps.warn_of_seams(self.region)

    def __repr__(self) -> str:
        elements = counted(len(self.elements), "element")
        return f"Mesh of {elements} on {len(self.nodes):,} nodes, with the groups {list(self.groups)}"

    def _repr_mimebundle_(self, **_: object) -> object:
        return picture_of(self)

    def refined(self, parts: int) -> "Mesh":
        """Return the mesh with every edge divided into equal parts. The old nodes keep their numbers.

        New nodes lie on the old edges, so a polygon that stands for a circle comes no closer to it.
        """
        return mesh_of(divided(self.region, parts), self.numbered_from)

    def quadratic(self) -> "Mesh":
        """Return the mesh with 6-node triangles and 9-node quadrilaterals, or 10-node tetrahedra and 20-node bricks.

        Elements and old nodes keep their numbers, and straight edges stay straight.
        """
        return mesh_of(raised(self.region), self.numbered_from)

    def _describe(self, region: Region) -> None:
        """Set the arguments to those of a region, counted as the learner counts."""
        first = region.first
        groups = {name: frozen(group + first) for name, group in region.groups.items()}
        self._set(region=region, nodes=region.nodes, groups=groups, numbered_from=first)
        if len(region.batches) == 1:
            self._set(elements=frozen(region.batches[0].nodes + first))
            return
        rows: dict[int, list[int]] = {}
        for batch in region.batches:
            rows.update(zip(batch.numbers.tolist(), (batch.nodes + first).tolist(), strict=True))
        self._set(elements=tuple(tuple(rows[element]) for element in range(len(rows))))


def joined(nodes: Array, elements: object, groups: Mapping[str, Array], first: int = 0) -> Mesh:
    """Return a mesh that was made with all its nodes shared, which saves the search for seams.

    The lists count from 0, and the mesh will count from `first`.
    """
    region = _region_of(nodes, elements, groups, 0)
    overlaps.check_neighbours(region)
    return _counted_from(region, first)


def mesh_of(division: Division, first: int) -> Mesh:
    return joined(division.nodes, division.elements, division.groups, first)


def renumbered(mesh: Mesh, first: int) -> Mesh:
    """Return the same mesh, with its nodes and elements counted from `first`."""
    return mesh if mesh.numbered_from == first else _counted_from(mesh.region, first)


def _counted_from(region: Region, first: int) -> Mesh:
    region = copy.copy(region)
    region.first = first
    mesh = object.__new__(Mesh)
    mesh._describe(region)
    return mesh


def _region_of(nodes: object, elements: object, groups: object, first: int) -> Region:
    points = checks.array(nodes, "nodes")
    if points.shape[1:] not in [(2,), (3,)] or not checks.is_list(elements) or not len(elements):
        example = [[first, first + 1, first + 2]]
        raise ModelError(f"A mesh needs nodes as [x, y] or [x, y, z], and a list of elements, such as {example}.")
    within_limit(points.size)
    if groups is None or (checks.is_list(groups) and not len(groups)):
        groups = {}
    if not isinstance(groups, Mapping):
        raise ModelError('groups must be a dictionary, such as {"left": [0, 3]}.')
    lists = {str(name): node_lists(groups[name], len(points), f"Group {name!r}, entry", first) for name in groups}
    return Region(points, batches_of(points, elements, first), lists, first)
