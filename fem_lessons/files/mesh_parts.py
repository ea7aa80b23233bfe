"""What the readers of mesh files share: the shapes of elements, and the form in which they hand a mesh over."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core import Array, ModelError
from ..core.cells import BY_SHAPE


class Shape(NamedTuple):
    name: str
    dimension: int
    nodes: int
    corners: int


POINT = Shape("points", 0, 1, 1)
LINE2 = Shape("lines", 1, 2, 2)
LINE3 = Shape("3-node lines", 1, 3, 2)
TRIANGLE3 = Shape("triangles", 2, 3, 3)
TRIANGLE6 = Shape("6-node triangles", 2, 6, 3)
QUAD4 = Shape("quadrilaterals", 2, 4, 4)
QUAD8 = Shape("8-node quadrilaterals", 2, 8, 4)
QUAD9 = Shape("9-node quadrilaterals", 2, 9, 4)
TET4 = Shape("tetrahedra", 3, 4, 4)
TET10 = Shape("10-node tetrahedra", 3, 10, 4)
BRICK8 = Shape("bricks", 3, 8, 8)
BRICK20 = Shape("20-node bricks", 3, 20, 8)
BRICK27 = Shape("27-node bricks", 3, 27, 8)
WEDGE6 = Shape("wedges (prisms)", 3, 6, 6)
WEDGE15 = Shape("15-node wedges (prisms)", 3, 15, 6)
PYRAMID5 = Shape("pyramids", 3, 5, 5)

SUPPORTED = (
    "Use triangles, quadrilaterals or tetrahedra of order 1 or 2, or bricks with 8 or 20 nodes. "
    "Gmsh makes the last with Mesh.SecondOrderIncomplete = 1."
)

Rows = Array | Sequence[Sequence[int]]


class MeshParts(NamedTuple):
    """The nodes have three coordinates, whatever the `dimension` of the elements. The `remarks` become warnings."""

    dimension: int
    nodes: Array
    elements: Rows
    groups: dict[str, Rows]
    remarks: Sequence[str] = ()


def check_supported(shape: Shape, called: str) -> None:
    """Refuse a shape for which the solver has no cell."""
    if shape != POINT and (shape.dimension, shape.nodes) not in BY_SHAPE:
        raise ModelError(f"It has {shape.name} ({called}), which are not supported. {SUPPORTED}")


def side_groups(name: str, sides: Sequence[Rows]) -> dict[str, Rows]:
    """Return the group of some edges or faces, which come sorted by their shape. A group holds one shape only."""
    if len(sides) == 1:
        return {name: sides[0]}
    return {f"{name} {TRIANGLE3.name if len(rows[0]) == 3 else QUAD4.name}": rows for rows in sides}
