"""Mistakes in an element's matrix and load vector, each computed by making it. All are in the element's own axes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...analyses.problem import AnyProblem
from ...core import Array
from ...elements.rotation import places_of
from ...physics.axial import Axial
from ...physics.bending import Bending
from ...physics.conduction import LineConduction
from ...physics.members import Member
from ...physics.rotated import Rotated
from ...physics.shearing import Shearing
from ...show.steps.naming import elements_in
from .lines import Slip

WHOLE_LENGTH = "You used the length of the whole model. Each element has its own length."
FORCES = np.array([1, 0, 1, 0])  # among the four entries of a beam element
COUPLES = np.array([0, 1, 0, 1])


def matrix_slips(problem: AnyProblem, element: int, k: Array) -> Iterator[Slip]:
    yield "Minus signs are missing. An element resists only **differences** between its nodes.", abs(k)
    yield "The entries off the diagonal are missing. They tie the element's nodes to each other.", np.diag(np.diag(k))
    family = problem.elements
    if isinstance(family, Rotated):
        for member, places in zip((family.along, family.across), places_of(len(k)), strict=True):
            own = np.ix_(places, places)
            for reply, block in _member_matrix(member, element, k[own]):
                whole = k.copy()
                whole[own] = block
                yield reply, whole
        if isinstance(family.across, Bending):
            along = np.isin(np.arange(len(k)), places_of(len(k))[0])
            yield "The terms EA/h are missing. A frame member is a bar as well as a beam.", k * np.outer(~along, ~along)
    elif isinstance(family, Member):
        yield from _member_matrix(family, element, k)
        lengths = family.line.lengths
        if isinstance(family, Axial | LineConduction):
            yield WHOLE_LENGTH, k * lengths[element] / lengths.sum()
        if type(family) is Bending:
            ratio = lengths.sum() / lengths[element]
            yield WHOLE_LENGTH, k * np.outer(ratio**COUPLES, ratio**COUPLES) / ratio**3


def _member_matrix(member: Member, element: int, k: Array) -> Iterator[Slip]:
    h = member.line.lengths[element]
    if isinstance(member, Axial | LineConduction):
        factor = "EA/h" if isinstance(member, Axial) else "kA/L"
        yield f"You have not divided by the length. The factor is {factor}.", k * h
        yield f"You multiplied by the length. The factor is {factor}: a longer element passes less.", k * h**2
        yield f"You divided by the square of the length. The factor is {factor}.", k / h
    if isinstance(member, LineConduction):
        A = member.line.integral(np.broadcast_to(member.A, member.line.x.shape))[element] / h
        yield "The area is missing. The factor is kA/L.", k / A
    if type(member) is Bending:
        yield from _bending_matrix(h, k)


def _bending_matrix(h: float, k: Array) -> Iterator[Slip]:
    yield "You divided EI by h. The factor in front is EI/h³.", k * h**2
    yield "You divided EI by h². The factor in front is EI/h³.", k * h
    yield "You have not divided EI by h³.", k * h**3
    yield "The h are missing inside the matrix: it holds 6h, 4h² and 2h².", k / np.outer(h**COUPLES, h**COUPLES)
    yield "The entries between two rotations are 4h² and 2h². You took h for h².", k / h ** np.outer(COUPLES, COUPLES)
    signs = FORCES - COUPLES
    yield "The terms 6h have the wrong signs. Up and anticlockwise are positive.", k * np.outer(signs, signs)
    swapped = k.copy()
    swapped[np.ix_([1, 3], [1, 3])] = k[np.ix_([1, 3], [3, 1])]
    yield "4h² and 2h² have changed places. The larger stands on the diagonal.", swapped


def load_slips(problem: AnyProblem, element: int, f: Array) -> Iterator[Slip]:
    yield "The signs are reversed. A load vector points the way of the load, not of the reactions to it.", -f
    family = problem.elements
    changes: list[Slip] = []
    if isinstance(family, Rotated):
        for member, places in zip((family.along, family.across), places_of(len(f)), strict=True):
            for reply, change in _load_changes(member, element):
                whole = np.zeros(len(f))
                whole[places] = change[element]
                changes.append((reply, whole))
    elif isinstance(family, Member):
        for reply, change in [*_load_changes(family, element), _whole_length(family)]:
            blocks = family.as_blocks(np.zeros((*change.shape, change.shape[1])), change, problem.numbering)
            changes.append((reply, elements_in(blocks)[element].f))
    else:
        changes.append(("Each node got the whole of what enters. The nodes share it.", (np.count_nonzero(f) - 1) * f))
    slipped: dict[str, Array] = {}
    for reply, change in changes:  # one slip may be made both along a member and across it
        slipped[reply] = slipped.get(reply, f) + change
    yield from slipped.items()


def _spread(member: Member) -> Array:
    """Return the part of each load vector that comes from distributed loads."""
    none = np.zeros_like(member.loads.forces)
    return replace(member, loads=member.loads._replace(forces=none, couples=none)).load_vectors()


def _whole_length(member: Member) -> Slip:
    lengths = member.line.lengths[:, None]
    powers = 1 + COUPLES if isinstance(member, Bending) else 1
    return WHOLE_LENGTH, _spread(member) * ((lengths.sum() / lengths) ** powers - 1)


def _load_changes(member: Member, element: int) -> Iterator[Slip]:
    """Yield what each mistake adds to the load vectors of all elements."""
    h = member.line.lengths[:, None]
    spread = _spread(member)
    point = member.load_vectors() - spread
    thermal = member.all_loads() - member.load_vectors()
    forces = spread * FORCES if isinstance(member, Bending) else spread
    if isinstance(member, LineConduction):
        yield (
            "Each node got all that enters along the element. The nodes share it: half each, if it is uniform.",
            forces,
        )
        yield "The element's length is missing. What enters is given per length, or per volume.", forces / h - forces
        return
    yield "Each node got the whole load q·h. The nodes share it: q·h/2 each, if it is uniform.", forces
    yield "The length is missing from the forces. q is a load per length, so they are q·h/2.", forces / h - forces
    yield "The distributed load is missing.", -spread
    yield "The load between the nodes is missing. It goes into f, shared by the shape functions.", -point
    yield "The share of temperature or lack of fit is missing. It goes into f like a load.", -thermal
    yield (
        "The share of temperature or lack of fit is reversed. An element that grows pushes its nodes apart.",
        -2 * thermal,
    )
    if isinstance(member, Bending) and not isinstance(member, Shearing):
        yield from _couple_changes(spread, point, h, element)
    elif spread.shape[1] == 2:
        halves = spread.mean(axis=1, keepdims=True) - spread
        yield "You gave half to each node. This load is not uniform, so the nearer node takes more.", halves
        halves = point.mean(axis=1, keepdims=True) - point
        yield "You gave half of the force to each node. The nearer node takes more.", halves


def _couple_changes(spread: Array, point: Array, h: Array, element: int) -> Iterator[Slip]:
    couples = (spread + point) * COUPLES
    yield "The couples are missing. The load also does work when an end turns.", -couples
    yield (
        "The second couple has the sign of the first. The load turns the ends in **opposite** ways.",
        couples * [0, 0, 0, -2],
    )
    yield (
        "The first couple has the sign of the second. The load turns the ends in **opposite** ways.",
        couples * [0, -2, 0, 0],
    )
    yield "The couples are the wrong way round. A downward load turns the left end clockwise.", -2 * couples
    yield "The couples lack a factor h. A uniform load gives q·h²/12.", spread * COUPLES * (1 / h - 1)
    if np.isclose(spread[element, 1], -spread[element, 3], atol=0):
        yield "You took q·h²/8, the moment in a simple span. The couples are q·h²/12.", spread * COUPLES / 2
