"""The ways in which a whole model can move without straining, found from its degrees of freedom."""

import numpy as np

from ...core import Array
from ...physics.numbering import Numbering

AXES = "xyz"


def rigid_motions(numbering: Numbering) -> dict[str, Array]:
    """Return each motion by the name of its balance: the work of all loads and reactions on it is zero."""
    motions = {}
    for dof in numbering.dofs:
        if dof.axis is None:  # it has no direction, like a temperature, and may rise evenly
            motions[f"sum of {dof.force}"] = numbering.marks(dof) * 1.0
        elif not dof.turns:
            motions[f"forces in {AXES[dof.axis]}"] = numbering.marks(dof) * 1.0
    node = f"node {numbering.geometry.first}"
    axes = [axis for axis in range(3) if _can_turn(numbering, axis)]
    for axis in axes:
        about = node if axes == [2] else f"{AXES[axis]}, through {node}"
        motions[f"moments about {about}"] = _turn(numbering, axis)
    return motions


def _can_turn(numbering: Numbering, axis: int) -> bool:
    """A model can turn about an axis if its nodes do, or if they move in both directions across it."""
    turning = {dof.axis for dof in numbering.dofs if dof.turns}
    moving = {dof.axis for dof in numbering.dofs if not dof.turns}
    across = {0, 1, 2} - {axis}
    return axis in turning or across <= moving


def _turn(numbering: Numbering, axis: int) -> Array:
    """Return a small unit rotation about an axis through the first node."""
    coordinates = numbering.geometry.coordinates
    arms = np.zeros((len(coordinates), 3))
    arms[:, : coordinates.shape[1]] = coordinates - coordinates[0]
    shifts = np.cross(np.eye(3)[axis], arms)
    motion = np.zeros(numbering.size)
    for column, dof in enumerate(numbering.dofs):
        if dof.turns:
            motion[numbering.marks(dof)] = dof.axis == axis
        elif dof.axis is not None:
            numbering.by_node(motion)[:, column] = shifts[:, dof.axis]
    return motion
