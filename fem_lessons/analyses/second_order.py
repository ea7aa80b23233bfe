"""Second-order analysis: (K + K_G)·u = F, where K_G holds the normal forces that this very u gives."""

import warnings
from dataclasses import dataclass, replace

import numpy as np

from ..core import Array, ModelError
from ..core.cautious import is_positive_definite
from ..meshing.network import Network
from ..physics.bending import Bending
from ..physics.rotated import Rotated
from ..physics.second_order import second_order
from . import buckling, static
from .problem import Problem
from .solution import Solution
from .trust import callers_level

MOST_PASSES = 200
SETTLED = 1e-9  # a change in N below this share of the largest
ROUND_OFF = 1e-5  # one below this that has stopped falling, as where EA is huge
COARSE = 1.5  # k·h, with k² = |N|/EI, above which a cubic no longer follows the deflection

CURE = "Reduce the loads, or stiffen the frame. solve_nonlinear() can follow it beyond."


@dataclass(frozen=True, eq=False)
class SecondOrderSolution(Solution[Network, Rotated]):
    passes: int = 1  # solves with K + K_G


def solve(linear: Problem[Network, Rotated]) -> SecondOrderSolution:
    """Begin with the normal forces of linear statics, and solve again until they no longer change."""
    N = buckling.normal_forces(static.solve(linear))
    straight = np.zeros(linear.numbering.locations.shape)
    last_change = np.inf
    for passes in range(1, MOST_PASSES + 1):
        problem = replace(linear, elements=second_order(linear.elements, N, straight))
        if not is_positive_definite(problem.system.supported_K):
            break
        solution = static.solve(problem)
        new = buckling.normal_forces(solution)
        change = abs(new - N).max() / (abs(new).max() or 1.0)
        if change <= SETTLED or last_change <= change <= ROUND_OFF:
            return SecondOrderSolution(problem, solution.u, static=False, passes=passes)
        N = new
        last_change = change
    factors = buckling.solve(linear, 1).factors
    check_below_buckling(factors)
    fault = "As the frame sways its normal forces shift, and it finds no stable equilibrium"
    raise ModelError(f"{fault}: these loads are too near to buckling. {CURE}")


def check_below_buckling(factors: Array) -> None:
    if len(factors) and factors[0] <= 1 + 1e-9:
        fault = f"The frame buckles at {factors[0]:.4g} times these loads, so they have no stable equilibrium."
        raise ModelError(f"{fault} {CURE}")


def coarseness(solution: Solution[Network, Rotated]) -> Array:
    """Return k·h of each element, negative in compression. A pin-ended column buckles at −π."""
    members = solution.problem.elements
    assert isinstance(members.across, Bending)
    line = members.line
    N = buckling.normal_forces(solution)
    EI = np.where(members.across.EI == 0, np.inf, members.across.EI)
    kh = np.sign(N) * np.sqrt(abs(N) / EI) * line.h
    least = np.minimum.reduceat(kh.min(axis=1), line.first)
    most = np.maximum.reduceat(kh.max(axis=1), line.first)
    return np.where(-least > np.minimum(most, COARSE), least, most)


def warn_if_coarse(kh: Array, first: int) -> None:
    element = int(abs(kh).argmax())
    worst = abs(kh[element])
    if worst > COARSE:
        fault = f"Element {element + first} is too long for its normal force, so its second-order moments are rough."
        cure = f"Divide it into {int(np.ceil(worst / 0.75))} or more, as refined() does."
        warnings.warn(f"{fault} {cure}", stacklevel=callers_level())
