"""Before a solution is trusted: is the model a mechanism, and has round-off left any digits?"""

import warnings
from typing import TYPE_CHECKING

import numpy as np

from ..core import Array, ModelError, RoundOffWarning, Solver, counted, factorise, singular

if TYPE_CHECKING:
    from .problem import AnyProblem

CURE = "Use fewer elements, or stiffnesses and element lengths that differ less."


def trusted_solver(problem: "AnyProblem") -> Solver:
    """Return the solver of the supported equations, once it is sure that their solution can be trusted."""
    system = problem.system
    constraints = system.constraints
    K = system.supported_K
    scale = constraints.reduce(constraints.weight * singular.scale_of(system.K, problem.numbering.translations))
    try:
        solve = factorise(K)
    except np.linalg.LinAlgError:
        _refuse_a_mechanism(problem)
        raise _no_digits() from None
    if singular.softness(solve, scale) > singular.DOUBTFUL:
        return solve
    _refuse_a_mechanism(problem)
    softness = singular.softness(solve, K.diagonal())
    if softness < 1e-15:
        raise _no_digits()
    if softness < singular.DOUBTFUL:
        left = counted(int(np.log10(softness) + 16), "correct digit")
        warnings.warn(f"Round-off may leave only {left}. {CURE}", RoundOffWarning, stacklevel=5)
    return solve


def _refuse_a_mechanism(problem: "AnyProblem") -> None:
    motions = problem.free_motions()
    if len(motions):
        raise problem.mechanism(_with_peak_one(motions[0])) from None


def _with_peak_one(motion: Array) -> Array:
    peak = np.argmax(abs(motion) > 0.999 * abs(motion).max())  # the first of several that are alike
    return motion / motion[peak]


def _no_digits() -> ModelError:
    return ModelError(f"Round-off would leave no correct digit in the solution of this model. {CURE}")
