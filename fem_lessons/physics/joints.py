"""Semi-rigid joints: a rotational spring between a node and the own rotation of a member's end."""

from collections.abc import Mapping

import numpy as np

from ..core import Block
from ..inputs.dofs import RZ
from .numbering import Numbering, Release


def joint_springs(stiffness: Mapping[Release, float], numbering: Numbering) -> Block:
    """Return the springs as elements with d = [θ of the node, θ of the end]. Each bears the number of its member."""
    ends = sorted(stiffness)
    elements = np.array([end.element for end in ends])
    of_nodes = numbering.at(np.array([end.node for end in ends]), RZ)
    of_ends = numbering.locations[elements, [3 * end.end + 2 for end in ends]]
    k = np.array([stiffness[end] for end in ends])[:, None, None] * np.array([[1, -1], [-1, 1]])
    return Block(elements, np.column_stack([of_nodes, of_ends]), k, np.zeros((len(ends), 2)))
