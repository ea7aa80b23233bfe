"""The one Newton–Raphson: find u where the residual r = F − F_internal(u) vanishes, load step by load step."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.linalg import norm
from scipy.linalg import LinAlgError

from .arrays import Array
from .line_search import ENOUGH, step_length
from .linear import Elimination, Solver, factorise_any
from .progress import counting
from .system import Block, Matrix, System

SMALL = 60  # up to this many unknowns the tangent is a full matrix, and is kept to look at
LARGE = 2_000  # from this many unknowns on, it pays to try the Cholesky factors of a mesh's tangent
STIFFENING = 1e-9  # the share of the structure's stiffness that a line search lends to parts that have none
POLISH = 10  # the most corrections that a line search spends on a residual that is small already

RAN_AWAY = "the iterates ran away, or left the range of the material law"
SINGULAR = "the tangent is singular, so nothing resists the next correction"
UNBALANCED = "no multiple of the correction balances the load"


Memory = list[tuple[Array, Array]] | None  # the plastic strain and its accumulated size, in each batch of elements


class Balance(NamedTuple):
    """The elements at some u. Each block's k is its tangent, and its f is its loads less its internal forces."""

    blocks: Sequence[Block]
    fields: dict[str, Array]  # stresses and the like, to show
    memory: Memory = None  # what the material will remember if this u is accepted
    axes: Array | None = None  # the direction of each member, if members may turn


Evaluator = Callable[[Array, float, Memory], Balance]  # from u, the load factor and the memory


class Iteration(NamedTuple):
    """One correction: at `start` the `residual` and the `tangent` gave the new `u`. `change` is ‖Δu‖/‖u‖.

    A line search takes a multiple of Δu, so `u` − `start` may differ from it.
    """

    step: int
    factor: float
    start: Array
    residual: Array
    tangent: Array | None
    u: Array
    change: float


class Equilibrium(NamedTuple):
    factor: float
    u: Array
    balance: Balance


class _Tangent(NamedTuple):
    solve: Solver
    full: Array | None


@dataclass
class Newton:
    """`linear` gives the supports and the loads at factor 1. `balance(u, factor, memory)` evaluates the elements.

    With a `control`, each target is that degree of freedom's displacement, and the load factor is found to suit.
    While it is `searching`, a line search scales each correction. With a `rescue`, it starts to search once plain
    Newton has failed, and may then take that many iterations in a step.
    """

    linear: System
    balance: Evaluator
    modified: bool
    tolerance: float
    most_iterations: int
    control: int | None = None
    searching: bool = False
    rescue: int = 0
    plastic: bool = False
    least_size: float = 0.0  # of the ‖u‖ against which a correction is measured
    iterations: list[Iteration] = field(default_factory=list)
    lengths: dict[int, float] = field(default_factory=dict)  # the α of each searched iteration, by its index
    path: list[Equilibrium] = field(default_factory=list)

    def run(self, targets: Array, u: Array, halvings: int = 0) -> str:
        """Follow the targets from a starting guess. Return why that failed, or nothing if it did not.

        A step that fails may be cut in half so many times. The parts then stand in the path too.
        """
        origin = 0.0
        with np.errstate(all="ignore"):
            for i in counting(len(targets), "Load step"):
                failure = self._advance(origin, targets[i], u, halvings)
                if failure:
                    return failure
                origin = targets[i]
        return ""

    def _advance(self, origin: float, goal: float, guess: Array, halvings: int) -> str:
        """Go from one target to the next: in one step, or else in smaller ones, or else with a line search."""
        done = 0.0
        share = 1.0
        while done < 1:
            target = origin + (goal - origin) * (done + share) if done + share < 1 else goal
            u = self.path[-1].u if self.path else guess
            first = len(self.iterations)
            failure = self._step(target, u)
            if not failure:
                done += share
            elif share > 0.5**halvings:
                share /= 2
            elif self._rescued(target, u, first):
                done += share
                share = 1 - done
            else:
                return failure
        return ""

    def _rescued(self, target: float, u: Array, first: int) -> bool:
        """Try a failed step again with a line search. If that works, it replaces the iterations from `first` on."""
        if self.searching or not self.rescue:
            return False
        plain = self.iterations
        self.iterations = plain[:first]
        self.searching = True
        self.most_iterations = self.rescue
        failure = self._step(target, u)
        if failure:
            self.iterations = plain
            self.lengths.clear()
        return not failure

    def _step(self, target: float, u: Array) -> str:
        """Correct u until it is in equilibrium, and add it to the path. Return why that failed, if it did."""
        factor = target if self.control is None else self._last_factor
        judge = _Judge(self, factor)
        change = np.inf
        for count in range(self.most_iterations + 1):
            balance, system = self._evaluate(u, factor)
            if not _is_finite(balance):
                return RAN_AWAY
            if self.searching and self.plastic and self._has_flowed_away(u, factor):
                return RAN_AWAY
            residual = system.constraints.reduce(system.F)
            if judge.accepts(count, change, residual, balance):
                self.path.append(Equilibrium(factor, u, balance))
                return ""
            if count == self.most_iterations:
                break
            K = self._stiffened(system.K, u) if self.searching else system.K
            if count == 0 or not self.modified:
                try:
                    tangent = self._tangent(K)
                except LinAlgError:
                    return SINGULAR
            du, factor = self._correction(K, tangent.solve, residual, u, factor, target)
            change = judge.change(u, du)
            if self.searching:
                length = self._search(u, du, factor)
                if length is None:
                    if change > self.tolerance:
                        return UNBALANCED
                    length = 1.0  # only round-off is left to search in
                self.lengths[len(self.iterations)] = length
                du = length * du
            self.iterations.append(Iteration(len(self.path), float(factor), u, residual, tangent.full, u + du, change))
            u = u + du
        return f"it has not converged after {self.most_iterations} iterations"

    @property
    def _last_factor(self) -> float:
        return self.path[-1].factor if self.path else 0.0

    def _evaluate(self, u: Array, factor: float) -> tuple[Balance, System]:
        """Return the elements at u, and the system whose K is the tangent and whose F is out of balance."""
        constraints = self.linear.constraints
        memory = self.path[-1].balance.memory if self.path else None
        balance = self.balance(u, factor, memory)
        nodal = factor * self.linear.P - constraints.springs * u
        return balance, System(balance.blocks, nodal, constraints)

    def _has_flowed_away(self, u: Array, factor: float) -> bool:
        """A plastic stress is E·(ε − εₚ). Far beyond collapse, the round-off in that difference could balance any load."""
        linear = self.linear
        load = norm(linear.F) + norm(linear.right_side)
        factors = [factor] + [point.factor for point in self.path]
        force = load * np.abs(factors).max()
        return bool(force > 0 and norm(linear.K.diagonal() * u) > 1e11 * force)

    @cached_property
    def _brace(self) -> Matrix:
        """A spring on the controlled displacement, which keeps the tangent regular at a limit point."""
        size = self.linear.K.size
        if self.control is None:
            return Matrix(size, [])
        stiffness = abs(self.linear.K.diagonal()).max()
        return Matrix(size, [(np.array([[self.control]]), np.full((1, 1, 1), stiffness))])

    def _tangent(self, K: Matrix) -> _Tangent:
        constraints = self.linear.constraints
        solve, full = _factorised((K + self._brace).reduced(constraints))
        if self.control is not None and full is not None:
            full = K.reduced(constraints).dense()  # the structure's own, without the brace
        return _Tangent(solve, full)

    def _correction(
        self, K: Matrix, solve: Solver, residual: Array, u: Array, factor: float, target: float
    ) -> tuple[Array, float]:
        """Return the Δu of K·Δu = r, and the load factor that goes with it."""
        constraints = self.linear.constraints
        du = constraints.still_to_move(u, factor)
        if du.any() or self.control is not None:
            held_back = K @ du - self._brace @ (target - u)
            residual = residual - constraints.reduce(held_back)
        du += constraints.expand(solve(residual))
        if self.control is None:
            return du, factor
        per_load = constraints.known + constraints.expand(solve(self.linear.right_side))
        more = (target - u[self.control] - du[self.control]) / per_load[self.control]
        return du + more * per_load, factor + more

    def _stiffened(self, K: Matrix, u: Array) -> Matrix:
        """Add a trace of the linear stiffness, so that a level tangent gives a direction. The solution stays the same."""
        ratio = abs((u @ (K @ u)) / (u @ (self.linear.K @ u)))
        if not 0 < ratio < np.inf:
            ratio = 1.0
        return K + self.linear.K * (STIFFENING * ratio)

    def _search(self, u: Array, du: Array, factor: float) -> float | None:
        """Return the multiple of Δu to take, if any. A correction that brings a prescribed displacement is taken whole."""
        prescribed = self.linear.constraints.weight == 0
        if self.control is not None:
            prescribed[self.control] = True
        if norm(du[prescribed]) > 1e-12 * norm((u + du)[prescribed]):
            return 1.0
        constraints = self.linear.constraints
        if constraints.still_to_move(u, factor)[constraints.following].any():
            return 1.0
        direction = np.where(prescribed, 0.0, du)

        def work(length: float) -> float:
            _, system = self._evaluate(u + length * du, factor)
            return float(direction @ system.F)

        at_start = work(0.0)
        if at_start == 0 or not np.isfinite(at_start):
            return 1.0
        uphill = at_start * (direction @ (self.linear.K @ direction)) < 0  # from a tangent that is not positive
        if uphill and not abs(work(1.0) / at_start) <= ENOUGH:
            back = step_length(lambda length: work(-length) / at_start)
            return 1.0 if back is None else -back
        return step_length(lambda length: work(length) / at_start)


class _Judge:
    """Decides when a load step has converged. Sizes count from the whole path, so that unloading to zero converges."""

    def __init__(self, newton: Newton, factor: float) -> None:
        linear = newton.linear
        load = norm(linear.F) + 1e-6 * norm(linear.right_side)  # a support's move may leave only round-off
        factors = [factor] + [point.factor for point in newton.path]
        self.force = float(load * np.abs(factors).max())
        self.size = max([float(norm(point.u)) for point in newton.path], default=0.0)
        self.size = max(self.size, newton.least_size)
        self.loaded = linear.F.any()
        self.tolerance = newton.tolerance
        self.polish = min(POLISH, newton.most_iterations) if newton.searching else 0
        self.last = newton.most_iterations

    def change(self, u: Array, du: Array) -> float:
        size = max(float(norm(u + du)), self.size)
        return float(norm(du) / (size or 1.0))

    def accepts(self, count: int, change: float, residual: Array, balance: Balance) -> bool:
        """A tangent that is far too stiff also gives a small change, so the residual must be small as well."""
        scale = max(self.force, *(float(norm(block.f)) for block in balance.blocks))
        if count < 2 and not self.loaded:  # without loads, only the start says what a large force is
            self.force = scale
        if not np.isfinite(scale):  # forces so large that their squares overflow
            return False
        left = norm(residual)
        if not (change < self.tolerance and left <= np.sqrt(self.tolerance) * scale / 10):
            return False
        if self.polish and count < self.last and left > self.tolerance * scale / 1000:
            self.polish -= 1  # where a law is steep, the forces settle long after the displacements
            return False
        return True


def _is_finite(balance: Balance) -> bool:
    return all(np.isfinite(block.k).all() and np.isfinite(block.f).all() for block in balance.blocks)


def _is_symmetric_mesh(K: Matrix) -> bool:
    """Whether K comes from elements as large as a tetrahedron's, and all of them are symmetric."""
    if max(k.shape[1] for _, k in K.parts) < 12:
        return False
    return all(abs(k - k.mT).max() <= 1e-12 * abs(k).max() for _, k in K.parts if k.size)


def _factorised(K: Matrix) -> tuple[Solver, Array | None]:
    if K.size >= LARGE and _is_symmetric_mesh(K):
        with suppress(LinAlgError):  # past a limit point the tangent is not positive definite
            return Elimination(K).solver(), None
    if K.size > SMALL:
        return factorise_any(K.sparse(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01), None
    tangent = K.dense()
    return np.linalg.inv(tangent).dot, tangent
