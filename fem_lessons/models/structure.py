"""A model with mass: its modes, and its motion through time."""

from collections.abc import Sequence
from dataclasses import KW_ONLY
from typing import Any

import numpy as np

from ..common import Record, inputs
from ..core import Array, Matrix, ModelError
from ..elements import member
from .model import Model
from .modes import Modes
from .response import Response


class Mass(Record):
    """A point mass `m`, `at` a place or on a `node`. It has inertia, but no weight: give that as a load.

    >>> Mass(2.5, at=1)
    Mass(m=2.5, at=1)
    """

    m: float
    _: KW_ONLY
    at: Any = None
    node: int | None = None


class Structure(Model, kw_only=True):
    masses: Sequence[Mass] = ()

    def modes(self, count: int | None = None, *, mass: str = "consistent", normalise: str = "mass") -> Modes:
        """Return the `count` lowest modes of vibration, or else up to six.

        The `mass` is "consistent" or "lumped". `normalise` scales each shape to unit "mass" (φᵀ·M·φ = 1), to a
        largest displacement of 1 ("max"), or to unit "length".
        """
        inputs.need_numbers(self, "modes()")
        return Modes(self, count, mass, normalise)

    def respond(
        self,
        dt: float,
        steps: int,
        *,
        beta: float = 0.25,
        gamma: float = 0.5,
        u0: Any = 0,
        v0: Any = 0,
        damping: Any = (0, 0),
        mass: str = "consistent",
    ) -> Response:
        """Return the motion over so many `steps` of length `dt`, by Newmark's method.

        `u0` and `v0` are the displacements and velocities at the start: one value per degree of freedom, a result,
        or for a bar or beam a function of x. `damping` is (c₀, c₁) of C = c₀·M + c₁·K.
        """
        inputs.need_numbers(self, "respond()")
        return Response(self, dt, steps, mass, damping)._stepped(beta, gamma, u0, v0)

    def mass_matrix(self, mass: str = "consistent") -> Array:
        """Return the assembled mass matrix, "consistent" or "lumped", before any row is struck out."""
        inputs.need_numbers(self, "mass_matrix()")
        return inputs.dense(self._mass(mass))

    def _consistent_masses(self) -> list[Array]:
        """Return the mass matrices of each block."""
        return [np.zeros_like(block.k) for block in self._system.blocks]

    def _element_masses(self, mass: str) -> list[Array]:
        blocks, matrices = self._system.blocks, self._consistent_masses()
        if inputs.option(mass, "mass", ["consistent", "lumped"]) == "consistent":
            return matrices
        moves = [name for name in self._directions if name != "rz"]
        pairs = zip(matrices, [self._kinds[block.dofs] for block in blocks], strict=True)
        return [np.sum([member.lumped(m, kinds == name) for name in moves], axis=0) for m, kinds in pairs]

    def _mass(self, mass: str) -> Matrix:
        points = np.zeros(self._size)
        for item in self.masses:
            self._by_node(points)[self._find(item)] += item.m * np.not_equal(self._directions, "rz")
        M = self._system.matrix(self._element_masses(mass), points)
        if not M.diagonal().any():
            cure = "Give it " + "a density (rho=), or " * hasattr(self, "rho") + "masses=[Mass(m, at=...)]."
            raise ModelError(f"This model has no mass, so it cannot vibrate. {cure}")
        return M

    def _moving_mass(self, mass: str) -> Matrix:
        if not (M := self._mass(mass)).reduced(self._constraints).diagonal().any():
            raise ModelError("No mass of this model is free to move. Use more elements, or fewer supports.")
        return M

    def __post_init__(self) -> None:
        self._set(masses=inputs.items(self.masses, "masses", (Mass,)))
        super().__post_init__()
        for item in () if self._symbolic else self.masses:
            inputs.positive(item.m, f"The mass of {item}")
            self._find(item)

    def _load_history(self, t: Array) -> Array:
        """Return F at each time."""
        timed = [load for load in self.loads if load._timed]
        steady = self.replace(loads=[load for load in self.loads if not load._timed]) if timed else self
        F = np.tile(steady.F, (len(t), 1))
        for load in timed:
            F_load = self.replace(loads=[load.replace(time=None)])._loads_at(t)
            time = np.ones_like if load.time is None else load.time
            F += F_load * inputs.evaluate(time, f"time of {load}", t, symbols="t")[:, None]
        return F

    def _loads_at(self, t: Array) -> Array:
        return self.F
