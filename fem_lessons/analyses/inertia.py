"""The mass of a problem: that of its elements, and point masses."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..common import checks
from ..core import Array, Matrix, ModelError, TiedConstraints, factorise
from ..elements import member
from ..inputs.masses import Mass
from ..physics.numbering import Numbering
from .problem import AnyProblem


@dataclass(frozen=True, eq=False)
class Inertia:
    kind: str  # "consistent" or "lumped"
    element_masses: list[Array]  # mᵉ of each block
    M: Matrix
    supported_M: Matrix


def inertia_of(problem: AnyProblem, masses: Sequence[Mass], kind: object, takes_density: bool) -> Inertia:
    kind = checks.option(kind, "mass", ["consistent", "lumped"])
    matrices = problem.elements.masses(problem.numbering)
    if matrices is None:
        matrices = [np.zeros(block.k.shape) for block in problem.blocks]
    if kind == "lumped":
        matrices = lumped(problem, matrices)
    M = problem.system.matrix(matrices, point_masses(masses, problem.numbering))
    if not M.plain_diagonal().any():
        cure = "Give it masses=[Mass(m, at=...)]."
        if takes_density:
            cure = "Give it a density (rho=), or masses=[Mass(m, at=...)]."
        raise ModelError(f"This model has no mass, so it cannot vibrate. {cure}")
    return Inertia(kind, matrices, M, M.reduced(problem.constraints))


def check_free_to_move(inertia: Inertia) -> None:
    if not inertia.supported_M.plain_diagonal().any():
        raise ModelError("No mass of this model is free to move. Use more elements, or fewer supports.")


def nearest_allowed(u: Array, constraints: TiedConstraints, M: Matrix) -> Array:
    """Return the unknowns of the motion that the ties allow and that is nearest to u, weighted by the mass.

    That is what a tie does when it snaps tight: it keeps the momentum, or the heat, whichever node is its slave.
    """
    q = constraints.unknowns_of(u)
    gap = np.where(constraints.following, u - constraints.expand(q), 0.0)
    if constraints.count == 0 or not gap.any():
        return q
    reduced = M.reduced(constraints)
    [massless] = np.nonzero(reduced.diagonal() == 0)
    stay = Matrix(reduced.size, [(massless[:, None], np.ones((len(massless), 1, 1)))])
    return q + factorise(reduced + stay)(constraints.reduce(M @ gap))


def point_masses(masses: Sequence[Mass], numbering: Numbering) -> Array:
    """Return what point masses add to the diagonal of M."""
    diagonal = np.zeros(numbering.size)
    for mass in masses:
        size = checks.positive(mass.m, f"The mass of {mass}")
        nodes = numbering.geometry.nodes_under(mass)
        for dof in numbering.leading:
            diagonal[numbering.at(nodes, dof)] += size
    return diagonal


def lumped(problem: AnyProblem, matrices: list[Array]) -> list[Array]:
    """Share each element's mass among its nodes, in one direction after another."""
    directions = [problem.numbering.marks(dof) for dof in problem.numbering.leading]
    pairs = zip(problem.blocks, matrices, strict=True)
    return [np.sum([member.lumped(m, marks[block.dofs]) for marks in directions], axis=0) for block, m in pairs]
