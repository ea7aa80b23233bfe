"""Spins that hinges set free in a space frame: a joint that turns by itself, or members that turn about their own axis.

Such a spin strains nothing and moves no node. It is harmless unless a couple drives it, so it is found and held.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import connected_components

from ..core import Array
from ..meshing.network import Network

SQUARE = 1e-6  # a cosine below this is taken for a right angle


class Spins(NamedTuple):
    """The independent spins of some `nodes` and `elements` that turn together.

    Each column of `motions` has the three rotations of each of the nodes, and then the twist of each element.
    """

    nodes: Array
    elements: Array
    motions: Array


def free_spins(network: Network, axes: Array, hinged: Array, held: Array) -> list[Spins]:
    """Return the spins that involve a hinge. Any other is a mechanism like the rest, and is left for the solver to find.

    `hinged` marks the released rotations by (element, end, local axis), and `held` the supported ones by (node, axis).
    """
    loose = _loose_nodes(network, axes, hinged, held)
    count = network.node_count
    # A member's twist follows a node wherever its end carries a torque.
    elements, ends = np.nonzero(~hinged[:, :, 0] & loose[network.elements])
    size = count + network.element_count
    links = sparse.coo_array((np.ones(len(ends)), (network.elements[elements, ends], count + elements)), (size, size))
    _, groups = connected_components(links, directed=False)
    at_hinges = network.elements[hinged.any(axis=2)]
    with_hinges = np.flatnonzero(hinged.any(axis=(1, 2)))
    ends_at = defaultdict(list)
    for (element, end), node in np.ndenumerate(network.elements):
        ends_at[int(node)].append((element, end))
    found = []
    for group in np.union1d(groups[at_hinges[loose[at_hinges]]], groups[count + with_hinges]):
        nodes = np.flatnonzero(groups[:count] == group)
        members = np.flatnonzero(groups[count:] == group)
        rows = _joint_rows(nodes, members, ends_at, axes, hinged, held)
        anchored = (~hinged[members, :, 0] & ~loose[network.elements[members]]).any(axis=1)
        unit = np.eye(3 * len(nodes) + len(members))
        motions = _null_space(np.vstack([*rows, unit[3 * len(nodes) :][anchored]]))
        if motions.size:
            found.append(Spins(nodes, members, motions))
    return found


def to_hold(spins: Spins, hinged: Array) -> tuple[Array, Array]:
    """Return one rotation to hold for each spin: as rows of (node, axis), and as elements, at their released end."""
    count = 3 * len(spins.nodes)
    has_own_twist = hinged[spins.elements, :, 0].any(axis=1)
    preference = np.concatenate([np.ones(count), 1000.0 * has_own_twist])  # that twist is along the member itself
    _, order = linalg.qr(spins.motions.T * preference, mode="r", pivoting=True)
    chosen = order[: spins.motions.shape[1]]
    node, axis = np.divmod(chosen[chosen < count], 3)
    return np.column_stack([spins.nodes[node], axis]), spins.elements[chosen[chosen >= count] - count]


def _loose_nodes(network: Network, axes: Array, hinged: Array, held: Array) -> Array:
    """Mark the nodes that could turn about some axis without bending a member or moving a support."""
    grip = held[:, :, None] * np.eye(3)
    for axis in 1, 2:
        elements, ends = np.nonzero(~hinged[:, :, axis])
        about = axes[elements, axis]
        np.add.at(grip, network.elements[elements, ends], about[:, :, None] * about[:, None, :])
    return np.linalg.eigvalsh(grip)[:, 0] < SQUARE**2


def _joint_rows(
    nodes: Array, members: Array, ends_at: dict[int, list[tuple[int, int]]], axes: Array, hinged: Array, held: Array
) -> list[Array]:
    """Return what must be zero in a spin: a node turns no support, bends no member, and twists one only as a whole."""
    size = 3 * len(nodes) + len(members)
    twist = {element: 3 * len(nodes) + i for i, element in enumerate(members.tolist())}
    rows = []
    for i, node in enumerate(nodes.tolist()):
        rotations = slice(3 * i, 3 * i + 3)
        for direction in np.eye(3)[held[node]]:
            rows.append(np.zeros(size))
            rows[-1][rotations] = direction
        for element, end in ends_at[node]:
            for axis in np.flatnonzero(~hinged[element, end]):
                rows.append(np.zeros(size))
                rows[-1][rotations] = axes[element, axis]
                if axis == 0:
                    rows[-1][twist[element]] = -1
    return rows


def _null_space(rows: Array) -> Array:
    values, vectors = np.linalg.eigh(rows.T @ rows)
    return vectors[:, values < SQUARE**2]
