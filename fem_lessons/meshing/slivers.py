"""Keeping slivers out of a beam. A very short element that is free to move is so stiff that round-off swamps the rest."""

from collections.abc import Sequence

import numpy as np

from ..core import Array
from ..inputs.dofs import RZ, UY
from ..inputs.hinges import Hinge
from ..inputs.masses import Mass
from ..inputs.supports import Support, held_by
from .axis import Axis

HAIR = 2e-4  # of a beam's length: a free element shorter than this leaves fewer than four digits


def gathered(
    masses: Sequence[Mass], axis: Axis, supports: Sequence[Support], hinges: Sequence[Hinge]
) -> tuple[Mass, ...]:
    """Move each mass that is a hair from an end, a hinge, a spring or another mass onto it."""
    hair = HAIR * (axis.end - axis.start)
    held = _held(axis, supports)
    taken = [x for x in _taken(axis, [*supports, *hinges]) if x not in held]
    moved = []
    for mass in masses:
        x = axis.position(mass)
        place = next((other for other in taken if abs(other - x) < hair), x)
        moved.append(mass if place == x else mass.replace(at=place, node=None))
        taken.append(place)
    return tuple(moved)


def without(nodes: Array, axis: Axis, supports: Sequence[Support], others: Sequence[object]) -> Array:
    """Leave out each bare node that is a hair from a new one. Beside a support that holds the beam, it does no harm."""
    hair = HAIR * (axis.end - axis.start)
    taken = _taken(axis, [*supports, *others])
    for new in np.setdiff1d(nodes, [*axis.nodes, *_held(axis, supports)]):
        crowded = (abs(nodes - new) < hair) & ~np.isin(nodes, taken)
        nodes = nodes[~crowded]
    return nodes


def _held(axis: Axis, supports: Sequence[Support]) -> list[float]:
    return [axis.position(support) for support in supports if UY in held_by(support, [UY, RZ])]


def _taken(axis: Axis, items: Sequence[object]) -> list[float]:
    """Return the places whose nodes must stay."""
    return [*map(axis.position, items), axis.start, axis.end]
