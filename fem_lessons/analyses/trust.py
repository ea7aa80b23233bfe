"""Before a solution is trusted: is the model a mechanism, and has round-off left any digits?"""

import sys
import warnings
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from ..core import Array, ModelError, RoundOffWarning, Solver, TiedConstraints, counted, singular
from ..core.iterative import ConjugateGradients, LimpError, StalledError, patience
from ..core.limits import out_of_memory

if TYPE_CHECKING:
    from .problem import AnyProblem


def trusted_solver(problem: "AnyProblem") -> Solver:
    """Return the solver of the supported equations, once it is sure that their solution can be trusted."""
    try:
        solve = problem.elimination.solver()
    except np.linalg.LinAlgError:
        _refuse_a_mechanism(problem)
        raise _no_digits(problem) from None
    if singular.softness(solve, _scale(problem)) > singular.DOUBTFUL:
        return solve
    _refuse_a_mechanism(problem)
    softness = singular.softness(solve, problem.system.supported_K.diagonal())
    if softness < 1e-15:
        raise _no_digits(problem)
    if softness < singular.DOUBTFUL:
        left = counted(int(np.log10(softness) + 16), "correct digit")
        warnings.warn(
            f"Round-off may leave only {left}. {problem.round_off_cure}", RoundOffWarning, stacklevel=callers_level()
        )
    return solve


def iterating_solver(problem: "AnyProblem", smooth: sparse.csr_array) -> Solver:
    """Return a solver that iterates, if that passes the same screen. Whatever is in doubt goes to the factors.

    No iteration can balance the screen's patternless load on a mechanism, whatever the model's own loads are.
    """
    elimination = problem.elimination
    try:
        iterate = ConjugateGradients(elimination.whole, smooth, patience(elimination))
        softness = singular.softness(iterate, _scale(problem))
    except LimpError:
        return _after_iteration(problem, suspect=True)
    except np.linalg.LinAlgError:
        return _after_iteration(problem, suspect=False)
    except MemoryError:
        raise out_of_memory(elimination.K.size) from None
    if softness <= singular.DOUBTFUL:
        return _after_iteration(problem, suspect=True)
    # A solve and its refinement leave an error of at most about tolerance²/softness.
    iterate.tolerance = min(iterate.tolerance, np.sqrt(1e-9 * softness))
    iterate.most *= 2
    current: Solver = iterate

    def solve(b: Array) -> Array:
        nonlocal current
        try:
            return current(b)
        except StalledError:
            current = _after_iteration(problem, suspect=False)
            return current(b)

    return solve


def _after_iteration(problem: "AnyProblem", suspect: bool) -> Solver:
    """Factorise after all, or say why not. If a mechanism is the `suspect`, look for it first, which costs less."""
    if suspect:
        _refuse_a_mechanism(problem)
    if problem.elimination.fits:
        return trusted_solver(problem)
    fault = f"Iteration stalls on these {problem.constraints.count:,} equations, and they are too many to factorise."
    causes = "ν near 0.5, thin parts, flat elements, reduced integration, a loose part or very unequal stiffnesses"
    cure = "Change that, or use a coarser mesh: a compact solid of about 80,000 unknowns can be factorised."
    raise ModelError(f"{fault} The usual causes are {causes}. {cure}") from None


def _scale(problem: "AnyProblem") -> Array:
    """Return the size of the stiffness around each unknown."""
    constraints = problem.constraints
    scale = singular.scale_of(problem.system.K, problem.numbering.translations)
    if isinstance(constraints, TiedConstraints):
        return scale @ constraints.basis.power(2)
    return constraints.reduce(constraints.weight * scale)


def callers_level() -> int:
    """Return the stack level of the learner's own line, at which a warning should point."""
    level = 1
    frame = sys._getframe(1)
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith("fem_lessons."):
        frame = frame.f_back
        level += 1
    return level


def _refuse_a_mechanism(problem: "AnyProblem") -> None:
    motions = problem.free_motions()
    if len(motions):
        raise problem.mechanism(_with_peak_one(motions[0])) from None


def _with_peak_one(motion: Array) -> Array:
    peak = np.argmax(abs(motion) > 0.999 * abs(motion).max())  # the first of several that are alike
    return motion / motion[peak]


def _no_digits(problem: "AnyProblem") -> ModelError:
    return ModelError(f"Round-off would leave no correct digit in the solution of this model. {problem.round_off_cure}")
