"""Bar and beam elements that make no approximation, for any load and any section."""

from dataclasses import dataclass

import numpy as np

from ..core import Array, Block, shapes
from ..elements import member, spring
from .axial import Axial
from .bending import Bending
from .family import Family
from .members import Fields, Member
from .numbering import Numbering


@dataclass(frozen=True, eq=False)
class Exact(Family):
    """The same `members`, with matrices from their true flexibility in place of shape functions."""

    members: Axial | Bending

    def blocks(self, numbering: Numbering) -> list[Block]:
        if isinstance(self.members, Bending):
            k, f = _bending(self.members)
        else:
            k, f = _stretching(self.members)
        return self.members.as_blocks(k, f, numbering)


def _stretching(bar: Axial) -> tuple[Array, Array]:
    """Return kᵉ and fᵉ from the elongation ∫ N/EA dx."""
    k = 1 / bar.line.integral(1 / bar.EA)
    elongation = bar.line.integral(_with_a_free_start(bar)["strain"])
    first = -k * elongation  # N at the start, with both ends held
    return spring.stiffness(k), np.column_stack([first, _resultant(bar) - first])


def _bending(beam: Bending) -> tuple[Array, Array]:
    """Return kᵉ and fᵉ from the end rotations that the curvature M/EI causes."""
    line = beam.line
    free = _with_a_free_start(beam)
    b = shapes.lagrange(1, line.s, line.h)  # how the two end moments spread along the element
    flexibility = line.total(member.stiffness(b, 1 / beam.EI, line.dx))
    rotations = line.total(member.load(b, free["M"] / beam.EI + beam.free_strain, line.dx))
    db = shapes.lagrange(1, line.s, line.h, 1)  # and how their shear force does
    flexibility += line.total(member.stiffness(db, np.asarray(beam.compliance), line.dx))
    rotations += line.total(member.load(db, free["V"] * beam.compliance, line.dx))
    # A·d are the end rotations against the chord.
    A = np.array([[-1, 0, 1, 0], [1, 0, -1, 0]]) / line.lengths[:, None, None] + [[0, -1, 0, 0], [0, 0, 0, 1]]
    spread = A.mT @ np.linalg.inv(flexibility)
    zero = np.zeros(len(line.lengths))
    moment = line.integral(free["V"]) - line.total(beam.loads.couples)
    clamp = np.column_stack([zero, zero, -_resultant(beam), moment])
    return spread @ A, (spread @ rotations[..., None])[..., 0] - clamp


def _with_a_free_start(members: Member) -> Fields:
    """Return the forces inside each element, as if it were a cantilever held at its end."""
    nothing = np.zeros((len(members.line.lengths), 2))
    return members.recovered(nothing, nothing)


def _resultant(members: Member) -> Array:
    return members.line.integral(members.loads.q) + members.line.total(members.loads.forces)
