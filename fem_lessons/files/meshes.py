"""Mesh files. What cannot be read faithfully is refused by name."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from ..core import ModelError
from ..models.mesh import Mesh
from . import text

LARGEST_MESH = 200_000_000


def load_mesh(path: Any, folder: Path | None = None) -> Mesh:
    """Return the plane mesh in a Gmsh file (.msh, 2.2 or 4.1, text or binary) or an Abaqus file (.inp), with its groups.

    Nodes and elements are numbered from 0, in the order of the file. Included files must lie within `folder`, or
    else within the mesh's own.

    >>> from fem_lessons import example
    >>> "hole" in load_mesh(example("bracket.msh")).groups
    True
    """
    path = text.path_of(path)
    if path.suffix.lower() not in (".msh", ".inp"):
        raise ModelError(f"The mesh {path.name} is of an unknown kind. Give a Gmsh .msh or an Abaqus .inp file.")
    if not os.path.isfile(path):
        raise ModelError(f"The mesh {path} is missing. In a model file, its path counts from that file's own folder.")
    try:
        if path.suffix.lower() == ".msh":
            from .gmsh import read  # only now, as meshio is slow to import

            nodes, elements, groups = read(text.read_bytes(path, LARGEST_MESH))
        else:
            from .abaqus import Deck

            nodes, elements, groups = Deck(path, folder or path.parent, LARGEST_MESH).mesh()
        if not len(elements) or not all(map(len, elements)):
            raise ModelError(
                "It has no triangles or quadrilaterals. In Gmsh, mesh in 2D and put the surface in a physical group."
            )
        alike = len({len(row) for row in elements}) == 1
        spread = np.ptp(nodes[np.unique(np.concatenate(elements)).clip(0, len(nodes) - 1)], axis=0)
        if spread[2] > 1e-6 * spread.max():
            raise ModelError("It lies out of plane: its z varies. Draw it in the x–y plane.")
        return Mesh(nodes[:, :2], np.array(elements) if alike else elements, groups)
    except ModelError as error:
        raise ModelError(f"The mesh {path.name}: {error}") from None
