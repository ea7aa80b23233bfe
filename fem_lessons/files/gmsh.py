"""Gmsh files, through meshio."""

import contextlib
import io
import re
import tempfile
import warnings
from collections import defaultdict
from pathlib import Path
from typing import Any

import meshio
import numpy as np
from meshio.gmsh import _gmsh22, _gmsh41

from ..common.inputs import MOST_UNKNOWNS
from ..core import Array, ModelError
from . import text

DIMENSIONS = {"vertex": 0, "line": 1, "line3": 1, "triangle": 2, "triangle6": 2, "quad": 2, "quad8": 2, "quad9": 2}
HIGHEST_NUMBER = 20 * MOST_UNKNOWNS  # of a node or an element: the numbers may have gaps


def read(data: bytes) -> tuple[Array, list[Any], dict[str, Array]]:
    """Return the nodes, the plane elements, and the physical groups under their names and their numbers."""
    binary = re.match(rb"\$MeshFormat\s+\S+ 1 ", data) is not None
    data = data if binary else re.sub(r"(?m)^[ \t]*\n|[ \t]+$", "", text.decoded(data) + "\n").encode()
    head = re.search(rb"(?m)^\$MeshFormat\s+(\S+) \d (\d)", data[:10_000])
    if head is None or head[1] not in (b"2", b"2.0", b"2.1", b"2.2", b"4.1"):
        raise ModelError("It is not in Gmsh's format 2.2 or 4.1. Export it again as one of these.")
    if b"$PartitionedEntities" in data:
        raise ModelError("It is partitioned into several parts. Export it without partitions.")
    modern = head[1] == b"4.1"
    for name in "Nodes", "Elements":
        _check_count(_section(data, name), name, modern, binary)
    names = re.findall(r'(?m)^(\d) +(\d+) +"(.*)"', text.decoded(_section(data, "PhysicalNames", b"")))
    mesh, tags = _through_meshio(data, modern, binary, int(head[2]))
    elements: dict[tuple[int, ...], Any] = {}
    members = defaultdict(list)
    for i, block in enumerate(mesh.cells):
        if (dimension := DIMENSIONS.get(block.type)) is None:
            raise ModelError(
                f"It has elements of the type {block.type}, which is not supported. Use plane ones of order 1 or 2."
            )
        if dimension == 2:  # format 2.2 repeats an element for each group that it is in
            elements.update((tuple(sorted(row)), row) for row in block.data.tolist())
        rows = block.data[:, :2] if dimension == 1 else block.data
        if modern:
            for tag in tags[dimension].get(mesh.cell_data["gmsh:geometrical"][i][0], ()) if tags and len(rows) else ():
                members[dimension, abs(int(tag))].append(rows)
        elif "gmsh:physical" in mesh.cell_data:
            own = mesh.cell_data["gmsh:physical"][i]
            for tag in np.unique(own[own != 0]):
                members[dimension, int(tag)].append(rows[own == tag])
    joined = {
        key: np.vstack(parts) if key[0] == 1 else np.unique(np.concatenate([p.ravel() for p in parts]))
        for key, parts in members.items()
    }
    labels = [(int(d), int(tag), name) for d, tag, name in names] + [(d, tag, str(tag)) for d, tag in sorted(joined)]
    groups: dict[str, Array] = {}
    for dimension, tag, label in sorted(
        labels, key=lambda entry: (1, 0, 2, 3).index(min(entry[0], 3))
    ):  # curves come first
        if (dimension, tag) in joined:
            groups[f"{('point', 'curve', 'surface')[dimension]} {label}" if label in groups else label] = joined[
                dimension, tag
            ]
    return mesh.points, list(elements.values()), groups


def _section(data: bytes, name: str, default: bytes | None = None) -> bytes:
    start, end = data.find(f"\n${name}\n".encode()), data.find(f"$End{name}".encode())
    if 0 <= start < end:
        return data[start + len(name) + 3 : end]
    if default is None or start >= 0:
        raise ModelError(f"Its ${name} section is missing or cut off. Export it again.")
    return default


def _check_count(section: bytes, name: str, modern: bool, binary: bool) -> None:
    """Refuse a header that claims more than the limit or than the file holds, before memory is set aside for it."""
    if modern and binary:
        claims = np.frombuffer(section[:32].ljust(32, b"\0"), np.uint64).tolist()
    else:
        claims = [int(word[:20]) for word in section[:200].partition(b"\n")[0].split() if word.isdigit()]
    if len(claims) != (4 if modern else 1):
        raise ModelError(f"The first line of its ${name} section is damaged. Export it again.")
    count = max(claims[:2])
    if count > 2 * MOST_UNKNOWNS or claims[-1] > HIGHEST_NUMBER:
        raise ModelError(
            f"It claims {max(claims):,} {name.lower()}, and the limit is {MOST_UNKNOWNS:,} unknowns. Use a coarser mesh."
        )
    if 4 * count > len(section) or (
        not binary
        and section.count(b"\n") != 1 + (claims[0] + claims[1] * (1 + (name == "Nodes")) if modern else count)
    ):
        raise ModelError(
            f"It claims {count:,} {name.lower()}, and holds another number. It is damaged: export it again."
        )


def _check_numbers(numbers: Array) -> None:
    """Refuse node numbers that meshio would mix up, or that would fill the memory: it makes a table up to the highest."""
    if len(wrong := numbers[~((numbers >= 1) & (numbers <= HIGHEST_NUMBER) & (numbers % 1 == 0))]):
        raise ModelError(
            f"It has a node {wrong[0]:,.12g}, and nodes are numbered from 1 to {HIGHEST_NUMBER:,} at most. "
            "Renumber the mesh, or export it again."
        )
    distinct, counts = np.unique(numbers, return_counts=True)
    if (counts > 1).any():
        raise ModelError(f"It defines node {distinct[counts.argmax()]:.0f} twice. Export it again.")


def _through_meshio(data: bytes, modern: bool, binary: bool, size: int) -> tuple[Any, Any]:
    """Return meshio's mesh, and for format 4.1 the physical tags of each entity.

    meshio keeps only an entity's first tag and fails on one that has none, so it gets the file without the entities.
    """
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.redirect_stdout(io.StringIO()),
        contextlib.redirect_stderr(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
    ):
        path, tags = Path(folder, "mesh.msh"), None
        entities = _section(data, "Entities", b"") if modern else b""
        parts = [
            f"${name}\n".encode() + _section(b"\n" + data, name) + f"$End{name}\n".encode()
            for name in ("MeshFormat", "Nodes", "Elements")
        ]
        try:
            if entities:
                path.write_bytes(entities + b"$EndEntities\n")
                with path.open("rb") as file:
                    tags = _gmsh41._read_entities(file, not binary, size)[0]
            path.write_bytes(parts[1].removeprefix(b"$Nodes\n"))
            with path.open("rb") as file:
                _check_numbers(
                    _gmsh41._read_nodes(file, not binary, size)[1] + 1
                    if modern
                    else _gmsh22._read_nodes(file, not binary)[1]
                )
            path.write_bytes(b"".join(parts))
            return meshio.gmsh.read(path), tags
        except ModelError:
            raise
        except Exception as error:  # meshio raises whatever its parsing runs into
            raise ModelError(
                f"It is damaged, or holds an unknown element ({type(error).__name__}: {str(error)[:80]}). Export it again."
            ) from None
