"""Rigid links beyond small displacements. A link that carries a force softens or stiffens a structure, as a bar does."""

from collections.abc import Sequence

import numpy as np

from ..core import Array, Matrix, ModelError, TiedConstraints, without_noise
from ..elements import rigid
from ..inputs.ties import AnyTie, RigidLink
from ..physics.tying import nodes_of, points_of
from .solution import AnySolution


def geometric_stiffness(solution: AnySolution, ties: Sequence[AnyTie]) -> Matrix:
    """Return the K_G of the rigid links, under the forces that they carry in a solution."""
    problem = solution.problem
    constraints = problem.constraints
    numbering = problem.numbering
    parts: list[tuple[Array, Array]] = []
    if not isinstance(constraints, TiedConstraints):
        return Matrix(numbering.size, parts)
    multipliers = constraints.multipliers(solution.unbalanced)
    typical = abs(solution.unbalanced[numbering.translations]).max()
    for number, tie in enumerate(ties):
        if isinstance(tie, RigidLink):
            nodes = nodes_of(tie, problem.geometry)
            dofs = np.column_stack([numbering.at(nodes, dof) for dof in numbering.leading])
            forces = without_noise(-(multipliers * (constraints.owners == number)) @ constraints.C, 1e5 * typical)
            k = rigid.geometric(points_of(problem.geometry)[nodes], forces[dofs])
            parts.append((dofs.reshape(1, -1), k[None]))
    return Matrix(numbering.size, parts)


def refuse_links(ties: Sequence[AnyTie], what: str) -> None:
    for tie in ties:
        if isinstance(tie, RigidLink):
            fault = f"{tie} is an equation for small rotations, and does not turn with the structure as {what} needs."
            raise ModelError(f"{fault} Put a stiff member in its place.")
