"""The one Newton–Raphson: find u where the residual r = F − F_internal(u) vanishes, load step by load step."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import LinAlgError

from .arrays import Array
from .linear import Solver, factorise_any
from .progress import counting
from .system import Block, Matrix, System

SMALL = 60  # up to this many unknowns the tangent is a full matrix, and is kept to look at


class Balance(NamedTuple):
    """The elements at some u. Each block's k is its tangent, and its f is its loads less its internal forces."""

    blocks: Sequence[Block]
    fields: dict[str, Any]  # stresses and the like, to show
    state: Any = None  # what the material will remember if this u is accepted


class Iteration(NamedTuple):
    """One correction: at `start` the `residual` and the `tangent` gave the new `u`. `change` is ‖Δu‖/‖u‖."""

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


@dataclass
class Newton:
    """`linear` gives the supports and the loads at factor 1. `balance(u, factor, state)` evaluates the elements.

    With a `control`, each target is that degree of freedom's displacement, and the load factor is found to suit.
    """

    linear: System
    balance: Callable[[Array, float, Any], Balance]
    modified: bool
    tolerance: float
    most_iterations: int
    control: int | None = None
    iterations: list[Iteration] = field(default_factory=list)
    path: list[Equilibrium] = field(default_factory=list)

    def run(self, targets: Array, u: Array, halvings: int = 0) -> str:
        """Follow the targets from a starting guess. Return why that failed, or nothing if it did not.

        A step that fails may be cut in half so many times. The parts then stand in the path too.
        """
        reached = 0.0
        with np.errstate(all="ignore"):
            for i in counting(len(targets), "Load step"):
                origin, done, share = reached, 0.0, 1.0
                while done < 1:
                    target = origin + (targets[i] - origin) * (done + share) if done + share < 1 else targets[i]
                    if not (failure := self._step(len(self.path), target, self.path[-1].u if self.path else u)):
                        reached, done = target, done + share
                    elif (share := share / 2) < 0.5**halvings:
                        return failure
        return ""

    def _step(self, step: int, target: float, u: Array) -> str:
        constraints, norm = self.linear.constraints, np.linalg.norm
        state, factor = (self.path[-1].balance.state, self.path[-1].factor) if step else (None, 0.0)
        factor = target if self.control is None else factor
        size = max([norm(point.u) for point in self.path], default=0.0)  # so that unloading to zero converges too
        force = norm(self.linear.F) + 1e-6 * norm(self.linear.right_side)  # a support's move may leave only round-off
        force *= max([abs(factor), *(abs(point.factor) for point in self.path)])
        # A spring on the controlled displacement keeps the tangent regular at a limit point. Its force is added back.
        brace = Matrix(len(u), [])
        if self.control is not None:
            brace = Matrix(len(u), [(np.array([[self.control]]), abs(self.linear.K.diagonal()).max().reshape(1, 1, 1))])
        change = np.inf
        for count in range(self.most_iterations + 1):
            balance = self.balance(u, factor, state)
            system = System(balance.blocks, factor * self.linear.P - constraints.springs * u, constraints)
            if not all(np.isfinite(block.k).all() and np.isfinite(block.f).all() for block in balance.blocks):
                return "the iterates ran away, or left the range of the material law"
            residual = constraints.reduce(system.F)
            scale = max(force, *(norm(block.f) for block in balance.blocks))
            if count < 2 and not self.linear.F.any():  # without loads, only the start says what a large force is
                force = scale
            # A tangent that is far too stiff also gives a small change, so the residual must be small as well.
            if change < self.tolerance and norm(residual) <= np.sqrt(self.tolerance) * scale / 10:
                self.path.append(Equilibrium(factor, u, balance))
                return ""
            if count == self.most_iterations:
                break
            try:
                if count == 0 or not self.modified:
                    solve, tangent = _factorised((system.K + brace).reduced(constraints))
                    tangent = system.K.reduced(constraints).dense() if brace.parts and tangent is not None else tangent
            except LinAlgError:
                return "the tangent is singular, so nothing resists the next correction"
            du = np.where(constraints.weight == 0, factor * constraints.known - u, 0.0)  # supports that must still move
            du += constraints.expand(solve(residual - constraints.reduce(system.K @ du - brace @ (target - u))))
            if self.control is not None:
                per_load = constraints.known + constraints.expand(solve(self.linear.right_side))
                more = (target - u[self.control] - du[self.control]) / per_load[self.control]
                du, factor = du + more * per_load, factor + more
            change = float(norm(du) / (max(norm(u + du), size) or 1.0))
            self.iterations.append(Iteration(step, float(factor), u, residual, tangent, u + du, change))
            u = u + du
        return f"it has not converged after {self.most_iterations} iterations"


def _factorised(K: Matrix) -> tuple[Solver, Array | None]:
    if K.size > SMALL:
        return factorise_any(K.sparse(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01), None
    tangent = K.dense()
    return np.linalg.inv(tangent).dot, tangent
