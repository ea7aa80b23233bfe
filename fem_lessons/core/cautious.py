"""Newton's method for large rotations, where a long step may end at an equilibrium that the load would never reach."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import LinAlgError

from .arrays import Array
from .linear import SYMMETRIC, sparse_factors
from .matrix import Matrix
from .newton import SMALL, Newton

MOST_TURN = 0.8  # radians that a node may turn in one part of a step
MOST_GIVE = 1.1  # how much further the loads may move in one part than the tangents at both its ends foretell
LEAST_SHARE = 2.0**-16  # of a step
MOST_TRIES = 2_000  # in one step

UNSTABLE = "the equilibrium turns unstable"
JUMPED = "the structure jumps to another shape"


@dataclass(kw_only=True)
class CautiousNewton(Newton):
    """Takes each load step in as many parts as it needs. Only whole steps stay in the path.

    A part is halved if it fails, if one of the `rotations` changes much, or if under a load it snaps or ends unstable.
    """

    rotations: Array  # marks them in u
    reached: float = 0.0  # the last load factor that was in equilibrium

    def _advance(self, origin: float, goal: float, guess: Array, halvings: int) -> str:
        step = len(self.path)
        first = len(self.iterations)
        failure = self._in_parts(origin, goal, guess)
        self.iterations[first:] = [iteration._replace(step=step) for iteration in self.iterations[first:]]
        self.path[step:] = [] if failure else self.path[-1:]
        return failure

    def _in_parts(self, origin: float, goal: float, guess: Array) -> str:
        done = 0.0
        share = 1.0
        for _ in range(MOST_TRIES):
            target = origin + (goal - origin) * (done + share) if done + share < 1 else goal
            first = len(self.iterations)
            failure = self._part(target, self.path[-1].u if self.path else guess)
            if not failure:
                done += share
                share = min(2 * share, 1 - done)
            elif share < LEAST_SHARE:
                return failure
            else:
                del self.iterations[first:]
                self.lengths = {i: length for i, length in self.lengths.items() if i < first}
                share /= 2
            if done >= 1:
                return ""
        return "it advances only in tiny parts of the step"

    def _part(self, target: float, start: Array) -> str:
        origin = self._last_factor
        first = len(self.iterations)
        failure = self._step(target, start)
        if failure:
            return failure
        factor, u, _ = self.path[-1]
        if abs(u - start)[self.rotations].max(initial=0) > MOST_TURN:
            self.path.pop()
            return JUMPED
        if self.control is None and not is_positive_definite(self._evaluate(u, factor)[1].supported_K):
            self.path.pop()
            return UNSTABLE
        if self.control is None and self._has_snapped(origin, start, self.iterations[first].u):
            self.path.pop()
            return JUMPED
        self.reached = factor
        return ""

    def _has_snapped(self, origin: float, start: Array, foretold: Array) -> bool:
        """Tell whether the last part passed something softer than both its ends, as where an arch snaps through."""
        u = self.path[-1].u
        if np.linalg.norm(u - start) <= 1e-3 * np.linalg.norm(u):
            return False
        loads = self.linear.F
        travel = abs(loads @ (u - start))
        if travel <= MOST_GIVE * abs(loads @ (foretold - start)):
            return False
        _, system = self._evaluate(u, origin)
        residual = system.constraints.reduce(system.F)
        back, _ = self._correction(system.K, self._tangent(system.K).solve, residual, u, origin, origin)
        return bool(travel > MOST_GIVE * abs(loads @ back))


def is_positive_definite(K: Matrix) -> bool:
    """Tell whether every displacement takes work. Then all the pivots of K are positive."""
    try:
        if K.size <= SMALL:
            np.linalg.cholesky(K.dense())
            return True
        return bool((sparse_factors(K.sparse(), **SYMMETRIC).U.diagonal() > 0).all())
    except LinAlgError:
        return False
