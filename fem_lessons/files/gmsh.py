"""The mesh in a Gmsh file of format 2 or 4.

meshio's reader lacks parametric nodes, keeps only one group of each curve or surface, and mixes up node numbers
that have gaps, so this reads the few sections itself.
"""

import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..common.checks import MOST_UNKNOWNS
from ..core import Array, ModelError
from . import mesh_parts as parts
from . import text
from .gmsh_numbers import GmshFile, Numbers
from .mesh_parts import MeshParts, Rows, Shape

SHAPES = {  # by Gmsh's number for the type
    1: parts.LINE2,
    2: parts.TRIANGLE3,
    3: parts.QUAD4,
    4: parts.TET4,
    5: parts.BRICK8,
    6: parts.WEDGE6,
    7: parts.PYRAMID5,
    8: parts.LINE3,
    9: parts.TRIANGLE6,
    10: parts.QUAD9,
    11: parts.TET10,
    12: parts.BRICK27,
    15: parts.POINT,
    16: parts.QUAD8,
    17: parts.BRICK20,
    18: parts.WEDGE15,
}
ENTITIES = ("point", "curve", "surface", "volume")
HIGHEST_NUMBER = 20 * MOST_UNKNOWNS  # of a node: the numbers may have gaps, and a table holds them all


class Block(NamedTuple):
    """Elements of one shape in the same physical groups, with their places in the order of the file."""

    shape: Shape
    tags: list[int]
    places: Array
    nodes: Array


def read(data: bytes) -> MeshParts:
    """Return the elements of the highest dimension, and the physical groups under their names and their numbers."""
    file = GmshFile(data)
    if file.has("PartitionedEntities"):
        raise ModelError("It is partitioned into several parts. Export it without partitions.")
    if file.version < 4:
        labels, nodes = _nodes_2(file)
        blocks = _elements_2(file.numbers("Elements"))
    else:
        labels, nodes = _nodes_4(file.numbers("Nodes"), file.version)
        blocks = _elements_4(file)
    blocks = _renumbered(blocks, labels)
    dimension = max((block.shape.dimension for block in blocks), default=0)
    elements = _in_order([block for block in blocks if block.shape.dimension == dimension])
    return MeshParts(dimension, nodes, elements, _groups(file, blocks, dimension))


def _shape(code: int) -> Shape:
    if code not in SHAPES:
        raise ModelError(f"It has elements of Gmsh's type {code}, of high order or unknown. {parts.SUPPORTED}")
    parts.check_supported(SHAPES[code], f"Gmsh's type {code}")
    return SHAPES[code]


def _check_claim(numbers: Numbers, count: int) -> None:
    """Refuse a header that claims more than the limit or than the file holds, before memory is set aside for it."""
    if count > 2 * MOST_UNKNOWNS:
        raise ModelError(
            f"It claims {count:,} {numbers.name.lower()}, and the limit is {MOST_UNKNOWNS:,} unknowns. Use a coarser mesh."
        )
    if not 0 <= count <= numbers.remaining("int"):
        raise _miscounted(numbers, count)


def _miscounted(numbers: Numbers, count: int) -> ModelError:
    return ModelError(
        f"It claims {count:,} {numbers.name.lower()}, and holds another number. It is damaged: export it again."
    )


# Format 2: one list of nodes, and one of elements, each with its type and its physical group.


def _nodes_2(file: GmshFile) -> tuple[Array, Array]:
    parametric = file.has("ParametricNodes")
    numbers = file.numbers("ParametricNodes" if parametric else "Nodes")
    count = numbers.count_line()
    _check_claim(numbers, count)
    if parametric:
        labels, nodes = _parametric_nodes_2(numbers, count)
    else:
        labels, nodes = numbers.table(count, ("int", 1), ("real", 3))
    if numbers.remaining("int"):
        raise _miscounted(numbers, count)
    return labels.ravel(), nodes


def _parametric_nodes_2(numbers: Numbers, count: int) -> tuple[Array, Array]:
    """Each node also names its entity's dimension and tag, and then has one parameter on a curve or two on a surface."""
    labels = [np.zeros((0, 1), dtype=int)]
    nodes = [np.zeros((0, 3))]
    while count:
        start = numbers.place
        dimension = numbers.table(1, ("int", 1), ("real", 3), ("int", 2))[2][0, 0]
        columns = [("int", 1), ("real", 3), ("int", 2), ("real", {1: 1, 2: 2}.get(dimension, 0))]
        # The nodes of one dimension follow each other, so they are read together.
        numbers.place = start
        run = numbers.run_length(min(count, 10_000), columns, 2)
        label, coordinates, _, _ = numbers.table(run, *columns)
        labels.append(label)
        nodes.append(coordinates)
        count -= run
    return np.vstack(labels), np.vstack(nodes)


def _elements_2(numbers: Numbers) -> list[Block]:
    count = numbers.count_line()
    _check_claim(numbers, count)
    values = numbers.take("int", numbers.remaining("int"))
    try:
        walk = _walk_binary if numbers.types else _walk_text
        found, end = walk(values.data, count)
    except IndexError:
        raise _miscounted(numbers, count) from None
    if end != len(values) or len(found) != count:
        raise _miscounted(numbers, count)
    codes, first_tag, first_node = np.array(found, dtype=int).reshape(-1, 3).T
    physical = np.where(first_node > first_tag, values[first_tag], 0)
    order = np.lexsort((physical, codes))
    changes = np.flatnonzero((np.diff(codes[order]) != 0) | (np.diff(physical[order]) != 0))
    blocks = []
    for places in np.split(order, changes + 1):
        if len(places):
            shape = SHAPES[codes[places[0]]]
            tag = int(physical[places[0]])
            nodes = values[first_node[places, None] + np.arange(shape.nodes)]
            blocks.append(Block(shape, [tag] if tag else [], places, nodes))
    return blocks


def _walk_text(values: memoryview, count: int) -> tuple[list[tuple[int, int, int]], int]:
    """Return each element's type and where its tags and its nodes start, and where the last element ends.

    An element is written as its number, its type, its count of tags, the tags, and the nodes.
    """
    found = []
    sizes: dict[int, int] = {}
    place = 0
    for _ in range(count):
        code = values[place + 1]
        if code not in sizes:
            sizes[code] = _shape(code).nodes
        first_node = place + 3 + max(values[place + 2], 0)
        found.append((code, place + 3, first_node))
        place = first_node + sizes[code]
    return found, place


def _walk_binary(values: memoryview, count: int) -> tuple[list[tuple[int, int, int]], int]:
    """The same for a binary file, where the type and the count of tags stand once before a run of elements."""
    found: list[tuple[int, int, int]] = []
    sizes: dict[int, int] = {}
    place = 0
    while len(found) < count:
        code = values[place]
        run = min(values[place + 1], count)
        tags = max(values[place + 2], 0)
        if code not in sizes:
            sizes[code] = _shape(code).nodes
        place += 3
        for _ in range(run):
            found.append((code, place + 1, place + 1 + tags))
            place += 1 + tags + sizes[code]
    return found, place


# Format 4: a block of nodes and of elements for each entity, which is a point, a curve, a surface or a volume.


def _header_4(numbers: Numbers, version: float) -> tuple[int, int]:
    """Return the counts of blocks, and of nodes or elements."""
    blocks, count = numbers.take("size", 2 if version == 4.0 else 4).tolist()[:2]
    _check_claim(numbers, max(blocks, count))
    return blocks, count


def _block_header_4(numbers: Numbers, version: float) -> tuple[int, int, int, int]:
    """Return the entity's dimension and tag, the elements' type or whether nodes are parametric, and their count."""
    first, second, kind = numbers.take("int", 3).tolist()
    dimension = second if version == 4.0 else first
    entity = first if version == 4.0 else second
    if not 0 <= dimension <= 3:
        raise numbers.damaged()
    return dimension, entity, kind, numbers.one("size")


def _nodes_4(numbers: Numbers, version: float) -> tuple[Array, Array]:
    blocks, total = _header_4(numbers, version)
    labels = [np.zeros(0, dtype=int)]
    nodes = [np.zeros((0, 3))]
    for _ in range(blocks):
        dimension, _, parametric, count = _block_header_4(numbers, version)
        width = 3 + dimension if parametric else 3
        if version == 4.0:
            label, coordinates = numbers.table(count, ("int", 1), ("real", width))
        else:
            label = numbers.take("size", count)
            coordinates = numbers.table(count, ("real", width))[0]
        labels.append(label.ravel())
        nodes.append(coordinates[:, :3])
    if numbers.remaining("int") or sum(map(len, labels)) != total:
        raise _miscounted(numbers, total)
    return np.concatenate(labels), np.vstack(nodes)


def _elements_4(file: GmshFile) -> list[Block]:
    tags = _physical_tags_4(file.numbers("Entities"), file.version) if file.has("Entities") else {}
    numbers = file.numbers("Elements")
    block_count, total = _header_4(numbers, file.version)
    blocks = []
    done = 0
    for _ in range(block_count):
        dimension, entity, code, count = _block_header_4(numbers, file.version)
        shape = _shape(code)
        rows = numbers.table(count, ("int" if file.version == 4.0 else "size", 1 + shape.nodes))[0]
        if count:
            blocks.append(Block(shape, tags.get((dimension, entity), []), done + np.arange(count), rows[:, 1:]))
        done += count
    if numbers.remaining("int") or done != total:
        raise _miscounted(numbers, total)
    return blocks


def _physical_tags_4(numbers: Numbers, version: float) -> dict[tuple[int, int], list[int]]:
    """Return the physical groups of each entity, by its dimension and tag."""
    tags = {}
    for dimension, count in enumerate(numbers.take("size", 4).tolist()):
        for _ in range(count):
            entity = numbers.one("int")
            numbers.take("real", 3 if dimension == 0 and version > 4.0 else 6)  # its place, or the box round it
            signed = numbers.take("int", numbers.one("size"))
            tags[dimension, entity] = sorted(set(abs(signed).tolist()))
            if dimension > 0:
                numbers.take("int", numbers.one("size"))  # the entities that bound it
    return tags


# From blocks to a mesh.


def _renumbered(blocks: list[Block], labels: Array) -> list[Block]:
    """Return the blocks with their nodes counted from 0, in the order of the file."""
    wrong = labels[(labels < 1) | (labels > HIGHEST_NUMBER)]
    if len(wrong):
        raise ModelError(
            f"It has a node {wrong[0]:,}, and nodes are numbered from 1 to {HIGHEST_NUMBER:,} at most. "
            "Renumber the mesh, or export it again."
        )
    number = np.full(labels.max(initial=0) + 2, -1, dtype=np.int32)  # both ends stand for unknown nodes
    number[labels] = np.arange(len(labels))
    repeated = labels[number[labels] != np.arange(len(labels))]
    if len(repeated):
        raise ModelError(f"It defines node {repeated[0]} twice. Export it again.")
    renumbered = []
    for block in blocks:
        nodes = number.take(block.nodes, mode="clip")
        if (nodes < 0).any():
            raise ModelError(f"It uses node {block.nodes[nodes < 0][0]}, which does not exist. Export it again.")
        renumbered.append(block._replace(nodes=nodes))
    return renumbered


def _in_order(blocks: list[Block]) -> Rows:
    """Return the elements in the order of the file. Format 2 repeats one for each group that it is in."""
    if not blocks:
        return []
    widths = {block.shape.nodes for block in blocks}
    padded = [np.pad(b.nodes, [(0, 0), (0, max(widths) - b.shape.nodes)], constant_values=-1) for b in blocks]
    rows = np.vstack(padded)[np.argsort(np.concatenate([block.places for block in blocks]))]
    keys = np.sort(rows, axis=1)
    order = np.lexsort(keys.T)
    repeats = order[1:][(keys[order[1:]] == keys[order[:-1]]).all(axis=1)]
    rows = np.delete(rows, repeats, axis=0)
    if len(widths) == 1:
        return rows
    return [[node for node in row if node >= 0] for row in rows.tolist()]


def _groups(file: GmshFile, blocks: list[Block], dimension: int) -> dict[str, Rows]:
    members = defaultdict(list)
    for block in blocks:
        for tag in block.tags:
            members[block.shape.dimension, tag].append(block)
    names = text.decoded(file.section("PhysicalNames")) if file.has("PhysicalNames") else ""
    labels = [(int(d), int(tag), name) for d, tag, name in re.findall(r'(?m)^\s*(\d)\s+(\d{1,18})\s+"(.*)"', names)]
    labels += [(d, tag, str(tag)) for d, tag in sorted(members)]
    precedence = (2, 1, 0, 3) if dimension == 3 else (1, 0, 2)  # what can take a traction keeps the bare name
    groups: dict[str, Rows] = {}
    for wanted in precedence:
        for d, tag, label in labels:
            if d == wanted and (d, tag) in members:
                name = f"{ENTITIES[d]} {label}" if label in groups else label
                groups |= _group(name, members[d, tag], dimension)
    return groups


def _group(name: str, blocks: list[Block], dimension: int) -> dict[str, Rows]:
    """Return edges and faces by their corners, and points and parts of the body by their nodes."""
    if blocks[0].shape.dimension in (0, dimension):
        return {name: np.unique(np.concatenate([block.nodes.ravel() for block in blocks]))}
    by_corners = defaultdict(list)
    for block in blocks:
        by_corners[block.shape.corners].append(block.nodes[:, : block.shape.corners])
    return parts.side_groups(name, [np.vstack(rows) for rows in by_corners.values()])
