"""Mesh files. What cannot be read faithfully is refused by name."""

import os
import warnings
from itertools import chain
from pathlib import Path

import numpy as np

from ..common import checks
from ..core import ModelError
from ..meshing.counting import by_convention
from ..meshing.mesh import Mesh
from . import abaqus, gmsh, text
from .mesh_parts import MeshParts, Rows

LARGEST_MESH = 200_000_000


@by_convention
def load_mesh(path: text.FileName, folder: Path | None = None) -> Mesh:
    """Return the plane or solid mesh in a Gmsh file (.msh, text or binary) or an Abaqus file (.inp), with its groups.

    Nodes and elements are numbered from 0, in the order of the file. Included files must lie within `folder`, or
    else within the mesh's own.

    >>> from fem_lessons import example
    >>> "hole" in load_mesh(example("bracket.msh")).groups
    True
    """
    return read_mesh(path, folder, 0)


def read_mesh(name: text.FileName, folder: Path | None, first: int) -> Mesh:
    """Return the mesh in a file, with its nodes and elements counted from `first`."""
    path = text.path_of(name)
    if path.suffix.lower() not in (".msh", ".inp"):
        raise ModelError(f"The mesh {path.name} is of an unknown kind. Give a Gmsh .msh or an Abaqus .inp file.")
    if not os.path.isfile(path):
        raise ModelError(f"The mesh {path} is missing. In a model file, its path counts from that file's own folder.")
    try:
        if path.suffix.lower() == ".msh":
            found = gmsh.read(text.read_bytes(path, LARGEST_MESH))
        else:
            found = abaqus.read(path, folder or path.parent, LARGEST_MESH)
        mesh = _mesh(found, first)
    except ModelError as error:
        raise ModelError(f"The mesh {path.name}: {error}") from None
    for remark in dict.fromkeys(found.remarks):
        warnings.warn(remark, stacklevel=4)
    return mesh


def _mesh(found: MeshParts, first: int) -> Mesh:
    if found.dimension < 2:
        raise ModelError(
            "It has no triangles or quadrilaterals, and no tetrahedra or bricks. "
            "In Gmsh, mesh in 2D or 3D, and put the surface or the volume in a physical group."
        )
    nodes = checks.array(found.nodes, "nodes")
    elements = found.elements
    if isinstance(elements, list) and len({len(row) for row in elements}) == 1:
        elements = np.array(elements)
    if found.dimension == 2:
        used = elements.ravel() if isinstance(elements, np.ndarray) else list(chain.from_iterable(elements))
        spread = np.ptp(nodes[np.bincount(used, minlength=len(nodes)) > 0], axis=0)
        if spread[2] > 1e-6 * spread.max():
            raise ModelError(
                "It lies out of plane: its z varies. Draw it in the x–y plane. "
                "For a solid, mesh in 3D and put the volume in a physical group."
            )
    groups = {name: np.add(group, first) for name, group in found.groups.items()}
    return Mesh(nodes[:, : found.dimension], _counted_from(elements, first), groups, numbered_from=first)


def _counted_from(elements: Rows, first: int) -> Rows:
    if first == 0:
        return elements
    if isinstance(elements, np.ndarray):
        return elements + first
    return [[node + first for node in row] for row in elements]
