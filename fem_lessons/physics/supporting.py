"""From the supports that a learner lists to constraints on the degrees of freedom."""

from collections.abc import Sequence

import numpy as np

from ..common.checks import number
from ..core import Array, Constraints, ModelError, listing
from ..inputs.dofs import UX, UY, UZ, Dof
from ..inputs.supports import Support, held_by, springs_of
from .numbering import Numbering


def constrain(supports: Sequence[Support], numbering: Numbering) -> Constraints:
    """Return which degrees of freedom the supports leave free, the values of the others, and the springs."""
    weight = np.ones(numbering.size)  # 1 where free, and 0 where held
    known = np.zeros(numbering.size)
    springs = np.zeros(numbering.size)
    for support in supports:
        nodes = numbering.geometry.nodes_under(support)
        held, sprung = _directions(support, numbering.dofs)
        for dof, value in held.items():
            rows = numbering.at(nodes, dof)
            for row in rows.tolist():
                if weight[row] == 0 and known[row] != value:
                    cure = f"Prescribe {dof.name} there once."
                    raise ModelError(f"{support} contradicts another support at that place. {cure}")
                weight[row] = 0
                known[row] = value
        for dof, stiffness in sprung.items():
            springs[numbering.at(nodes, dof)] += stiffness
    sliding: list[int] = []
    for support in supports:
        if support.angle is not None:
            sliding += _incline(support, numbering, weight, known)
    weight[numbering.idle] = 0
    used = numbering.geometry.used
    if not used.all():  # a node that no element touches has no equation
        numbering.by_node(weight)[~used] = 0
    return Constraints.of(weight, known, springs, [row for row in sliding if weight[row - 1]])


def _directions(support: Support, dofs: Sequence[Dof]) -> tuple[dict[Dof, float], dict[Dof, float]]:
    """Return the displacement in each direction that a support holds, and the stiffness in each where it is a spring."""
    held = {}
    for dof, typed in held_by(support, dofs).items():
        value = number(typed, dof.name, support)
        if dof in dofs or value != 0:  # ux = 0 on a beam asks for nothing that the beam does not already do
            held[dof] = value
    sprung = {dof: number(value, dof.spring, support) for dof, value in springs_of(support).items()}
    named = {*held, *sprung}
    does_nothing = not named and support.angle is None
    if does_nothing or not named.issubset(dofs):
        keys = listing([dof.name for dof in dofs] + [dof.spring for dof in dofs if dof.spring])
        raise ModelError(f"{support} does not fit this model, whose supports take {keys}. Give one of these.")
    if sprung and min(sprung.values()) < 0:
        raise ModelError(f"{support} has a negative stiffness. Give a positive one.")
    return held, sprung


def _incline(support: Support, numbering: Numbering, weight: Array, known: Array) -> list[int]:
    """Give the u and v of a roller on a slope the weights cos α and sin α of one unknown. Return the rows of v."""
    dofs = numbering.dofs
    in_the_plane = UX in dofs and UY in dofs and UZ not in dofs
    if not in_the_plane or any(not dof.turns for dof in held_by(support, dofs)):
        raise ModelError(f"{support}: an angle is for a roller on a truss, frame or plane, without ux or uy.")
    nodes = numbering.geometry.nodes_under(support)
    pairs = np.column_stack([numbering.at(nodes, UX), numbering.at(nodes, UY)])
    angle = np.radians(number(support.angle, "angle") % 180)
    along = np.round([np.cos(angle), np.sin(angle)], 15)
    across = np.array([-along[1], along[0]])
    if (known[pairs] @ across).any():
        raise ModelError(f"{support} contradicts a displacement prescribed at that place. Give one of the two.")
    # A node that another support guides in another direction cannot slide at all.
    free = (weight[pairs] == 1).all(axis=1)
    guided_alike = abs(weight[pairs] @ along) > 1 - 1e-12
    weight[pairs] = np.outer(free | guided_alike, along)
    return list(pairs[:, 1].tolist())
