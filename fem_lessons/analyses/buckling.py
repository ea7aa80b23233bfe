"""Buckling: the load factors λ at which K + λ·K_G turns singular."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..core import Array, Matrix, eigen
from ..core.limits import within_history
from ..inputs.ties import AnyTie
from ..meshing.network import Network
from ..physics.rotated import Rotated
from . import links, modal, static
from .problem import Problem
from .solution import Solution


class BucklingShapes(NamedTuple):
    """The positive `factors` with their `shapes`, and the normal force `N` and the `KG` of the loads at factor 1."""

    factors: Array
    shapes: Array
    N: Array
    KG: Matrix


def solve(problem: Problem[Network, Rotated], count: object, ties: Sequence[AnyTie] = ()) -> BucklingShapes:
    """Find the normal forces by statics, and then the factors on them at which the stiffness vanishes."""
    count = checks.whole(count, "The number of buckling modes", 1)
    size = problem.numbering.size
    within_history(3 * min(count, size) * size)
    linear = static.solve(problem)
    N = normal_forces(linear)
    of_links = links.geometric_stiffness(linear, ties)
    KG = geometric_stiffness(problem, N) + of_links
    is_compressed = N.min() < 0 or of_links.plain_diagonal().min() < 0
    factors, q = _lowest(problem, KG, count if is_compressed else 0)
    shapes = eigen.with_fixed_sign(problem.constraints.expand(q))
    return BucklingShapes(factors, shapes / modal.peaks(shapes, problem.numbering)[:, None], N, KG)


def normal_forces(solution: Solution[Network, Rotated]) -> Array:
    """Return N at the Gauss points, without the round-off that would give a beam in pure bending a factor of 1e16."""
    problem = solution.problem
    members = problem.elements
    block = problem.blocks[0]  # the members, without the springs of their joints
    ends = solution.end_forces[0]
    N = members.recovered(members.to_local(solution.u[block.dofs]), members.to_local(ends))["N"]
    moving = problem.numbering.translations[block.dofs]
    terms = (abs(block.k) @ abs(solution.u)[block.dofs, None])[..., 0]  # those of k·d
    force = abs(ends[moving]).max() + 1e-4 * terms[moving].max()
    return np.where(abs(N) > 1e-9 * force, N, 0.0)


def geometric_stiffness(problem: Problem[Network, Rotated], N: Array) -> Matrix:
    k = problem.elements.geometric(N)
    [block] = problem.elements.as_blocks(k, np.zeros(k.shape[:2]), problem.numbering)
    return Matrix(problem.numbering.size, [(block.dofs, block.k)])


def _lowest(problem: Problem[Network, Rotated], KG: Matrix, count: int) -> tuple[Array, Array]:
    K = problem.system.supported_K
    softening = (KG * -1).reduced(problem.constraints)
    if count == 0 or not softening.diagonal().any():
        return np.zeros(0), np.zeros((0, K.size))
    mu, q = eigen.largest(softening, K, problem.solver(), count)
    real = mu > 1e-9 * (abs(softening.diagonal()) / K.diagonal()).max()
    return 1 / mu[real], q[real]
