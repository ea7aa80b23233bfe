"""Linear statics: the one procedure of the finite element method."""

import numpy as np

from ..core import Array, Solver, System
from .problem import E, G, Problem
from .solution import Solution


def solve(problem: Problem[G, E]) -> Solution[G, E]:
    """The steps of lesson 00. The first, the mesh, is the problem's geometry and numbering."""
    problem.check_steady()
    # 2. Elements, and 3. Assembly: asking for the system computes each kᵉ and fᵉ, whose sums are K and F.
    system = problem.system
    # 4. Supports: put in the displacements that are known, and keep the rows of the others.
    u = system.constraints.known.copy()
    if system.constraints.count > 0:
        # 5. Solution: solve K·u = F for the other displacements.
        solver = problem.static_solver()
        u += system.constraints.expand(solver(system.right_side))
        u = corrected(u, system, solver)
    # 6. Results, and 7. Checks: reactions and forces follow from u, when they are asked for.
    return Solution(problem, without_round_off(u, system))


def corrected(u: Array, system: System, solver: Solver) -> Array:
    """Solve once more for what is still out of balance. That wins back digits where stiffnesses differ widely."""
    out_of_balance = system.constraints.reduce(system.F - system.K @ u)
    return u + system.constraints.expand(solver(out_of_balance))


def without_round_off(u: Array, system: System) -> Array:
    """Return u with 0 for each free displacement that is only the round-off of the largest."""
    size = abs(u) * np.sqrt(abs(system.K.plain_diagonal()))  # u·√K has one unit, for rotations and displacements
    negligible = size < 1e-15 * size.max()
    free = (system.constraints.weight == 1) & ~system.constraints.tied  # a tied one may have no stiffness of its own
    return np.where(negligible & free, 0.0, u)
