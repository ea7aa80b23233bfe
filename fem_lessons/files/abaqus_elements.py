"""Abaqus's types of element, and its names for their sides."""

import re
from typing import NamedTuple

from ..core import ModelError
from . import mesh_parts as parts
from .mesh_parts import Shape

RING = "(?:CAX|DCAX)"
PLANE = f"(?:CPS|CPE|CPEG|DC2D|{RING})"
SHELL = "(?:S|DS|STRI|M3D|SFM3D)"
SOLID = "(?:C3D|DC3D)"
TYPES = {  # letters may follow, as in CPS4R
    "MASS|ROTARYI": parts.POINT,
    "T[23]D2|B[23][13]|DC1D2": parts.LINE2,
    "T[23]D3|B[23]2|DC1D3": parts.LINE3,
    f"{PLANE}3|{SHELL}3": parts.TRIANGLE3,
    f"{PLANE}4|{SHELL}4": parts.QUAD4,
    f"{PLANE}6|{SHELL}6|STRI65": parts.TRIANGLE6,
    f"{PLANE}8|{SHELL}8": parts.QUAD8,
    f"{PLANE}9|{SHELL}9": parts.QUAD9,
    f"{SOLID}4": parts.TET4,
    f"{SOLID}5": parts.PYRAMID5,
    f"{SOLID}6": parts.WEDGE6,
    f"{SOLID}8": parts.BRICK8,
    f"{SOLID}10": parts.TET10,
    f"{SOLID}15": parts.WEDGE15,
    f"{SOLID}20": parts.BRICK20,
    f"{SOLID}27": parts.BRICK27,
}
GMSH_ORDER = {  # where each of Gmsh's nodes stands in Abaqus's list, if the two differ
    parts.LINE3: (0, 2, 1),
    parts.TET10: (0, 1, 2, 3, 4, 5, 6, 7, 9, 8),
    parts.BRICK20: (0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 16, 9, 17, 10, 18, 19, 12, 15, 13, 14),
}
SIDES: dict[
    tuple[int, int], list[tuple[int, ...]]
] = {  # the corners of S1, S2 and so on, by the element's dimension and count of corners
    (2, 3): [(0, 1), (1, 2), (2, 0)],
    (2, 4): [(0, 1), (1, 2), (2, 3), (3, 0)],
    (3, 4): [(0, 1, 2), (0, 3, 1), (1, 3, 2), (2, 3, 0)],
    (3, 8): [(0, 1, 2, 3), (4, 7, 6, 5), (0, 4, 5, 1), (1, 5, 6, 2), (2, 6, 7, 3), (3, 7, 4, 0)],
}

Side = tuple[int, ...]


class ElementType(NamedTuple):
    name: str
    shape: Shape
    is_shell: bool
    is_plain: bool  # without letters that ask for another rule of integration

    @property
    def is_ring(self) -> bool:
        return re.match(RING, self.name) is not None


class Element(NamedTuple):
    type: ElementType
    nodes: list[int]

    def corners(self) -> Side:
        return tuple(self.nodes[: self.type.shape.corners])

    def sides(self) -> list[Side]:
        shape = self.type.shape
        return [tuple([self.nodes[corner] for corner in side]) for side in SIDES[shape.dimension, shape.corners]]


def element_type(name: str) -> ElementType:
    for pattern, shape in TYPES.items():
        match = re.fullmatch(f"(?:{pattern})([A-Z]+5?)?", name)
        if match:
            parts.check_supported(shape, name)
            return ElementType(name, shape, re.match(SHELL, name) is not None, not match[1])
    raise ModelError(f"It has elements of the type {name}, which is not supported. Use CPS, CPE, CAX or C3D types.")
