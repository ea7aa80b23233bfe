"""A model with mass: its modes, and its motion through time."""

from collections.abc import Sequence
from typing import cast

from ..analyses import inertia, motion
from ..analyses.inertia import Inertia
from ..analyses.problem import AnyProblem
from ..common.features import need_numbers
from ..common.record import Record
from ..core import Array, limits
from ..core.errors import raised_by
from ..inputs.kinds import Numbers
from ..inputs.masses import Mass
from ..results.modes import Modes
from ..results.outcome import Kind, Solvable
from ..results.response import Response, Start, dynamics_of
from .model import Model


class Structure(Model, kw_only=True):
    masses: Sequence[Mass] = ()

    def modes(
        self: Solvable[Kind], count: int | None = None, *, mass: str = "consistent", normalise: str = "mass"
    ) -> Modes[Kind]:
        """Return the `count` lowest modes of vibration, or else up to six.

        The `mass` is "consistent" or "lumped". `normalise` scales each shape to unit "mass" (φᵀ·M·φ = 1), to a
        largest displacement of 1 ("max"), or to unit "length". A small model in symbols gives formulas.
        """
        if isinstance(self, Model) and self.in_symbols:
            from ..symbolic.modes import SymbolicModes

            return cast("Modes[Kind]", SymbolicModes(self, count, mass, normalise))
        with raised_by(self):
            return Modes(self, _moving_inertia(cast(Structure, self), mass), count, normalise)

    def respond(
        self: Solvable[Kind],
        dt: float,
        steps: int,
        *,
        beta: float = 0.25,
        gamma: float = 0.5,
        u0: Start = 0,
        v0: Start = 0,
        damping: Numbers = (0, 0),
        mass: str = "consistent",
    ) -> Response[Kind]:
        """Return the motion over so many `steps` of length `dt`, by Newmark's method.

        `u0` and `v0` are the displacements and velocities at the start: one value per degree of freedom, a result,
        or for a bar or beam a function of x. `damping` is (c₀, c₁) of C = c₀·M + c₁·K.
        """
        need_numbers(self, "respond()")
        model = cast(Structure, self)
        dynamics = dynamics_of(model, _moving_inertia(model, mass), dt, steps, damping)
        with raised_by(self):
            return Response(self, dynamics, motion.by_newmark(dynamics, beta, gamma, u0, v0))

    def mass_matrix(self, mass: str = "consistent") -> Array:
        """Return the assembled mass matrix, "consistent" or "lumped", before any row is struck out."""
        if self.in_symbols:
            from ..symbolic.modes import mass_in_symbols

            return cast(Array, mass_in_symbols(self, mass))
        return limits.dense(_inertia(self, mass).M)

    def _lists(self) -> dict[str, tuple[type[Record], ...]]:
        return super()._lists() | {"masses": (Mass,)}

    def _check(self, problem: AnyProblem) -> None:
        if self.masses:
            inertia.point_masses(self.masses, problem.numbering)


def _inertia(model: Structure, kind: str) -> Inertia:
    return inertia.inertia_of(model.problem, model.masses, kind, takes_density="rho" in model.defaults)


def _moving_inertia(model: Structure, kind: str) -> Inertia:
    found = _inertia(model, kind)
    inertia.check_free_to_move(found)
    return found
