"""What a model must tell of itself before its ties can be applied: where it has hinges, and where it has mass."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ..analyses import inertia
from ..analyses.problem import AnyProblem
from ..analyses.space import SpaceProblem
from ..core import Array, ModelError, assemble
from ..inputs.hinges import Hinge
from ..inputs.masses import Mass
from ..inputs.ties import AnyTie
from ..physics.rotated import Rotated
from ..physics.tying import with_ties

SomeProblem = TypeVar("SomeProblem", bound=AnyProblem)


def tied(problem: SomeProblem, ties: Sequence[AnyTie], hinges: Sequence[Hinge], masses: Sequence[Mass]) -> SomeProblem:
    """Return the problem with ties among its constraints."""
    loose = _loose_rotations(problem, hinges)
    constraints = with_ties(problem.constraints, ties, problem.numbering, loose, _heaviness(problem, masses))
    return replace(problem, constraints=constraints)


def _loose_rotations(problem: AnyProblem, hinges: Sequence[Hinge]) -> Array:
    """Mark the rotations of nodes that stand for the hinged end of one member, and not for a joint."""
    if isinstance(problem, SpaceProblem):
        return problem.loose_rotations
    numbering = problem.numbering
    geometry = problem.geometry
    loose = np.zeros(numbering.size, dtype=bool)
    loose[numbering.idle] = True
    if not hinges:
        return loose
    of_beams = numbering.locations
    if isinstance(problem.elements, Rotated):  # the ends of a bar do not turn with its nodes
        of_beams = np.where(problem.elements.bars[:, None], -1, numbering.locations)
    for hinge in hinges:
        nodes = geometry.nodes_under(hinge)
        rotations = [numbering.at(nodes, dof)[0] for dof in numbering.dofs if dof.turns]
        locations = of_beams
        if hinge.element is not None:
            locations = locations[geometry.element(hinge.element, hinge)]
        loose[rotations] |= np.isin(rotations, locations)
    return loose


def _heaviness(problem: AnyProblem, masses: Sequence[Mass]) -> Array:
    """Return 2 where there is mass, 1 where there is only in a consistent mass matrix, and 0 where there is none."""
    numbering = problem.numbering
    diagonal = inertia.point_masses(masses, numbering)
    with suppress(ModelError):  # a density without an area is refused when modes are asked for
        matrices = problem.elements.masses(numbering)
        if matrices is not None:
            pairs = zip(problem.blocks, matrices, strict=True)
            diagonal += assemble(numbering.size, [(block.dofs, m.diagonal(axis1=1, axis2=2)) for block, m in pairs])
    return np.where(diagonal > 0, 1 + numbering.translations, 0)
