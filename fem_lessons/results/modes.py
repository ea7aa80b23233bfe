"""The natural vibrations of a model."""

from typing import TYPE_CHECKING

import numpy as np

from ..analyses import modal, motion
from ..analyses.inertia import Inertia
from ..common import checks
from ..core import Array, frozen, limits
from ..inputs.kinds import Numbers
from .outcome import Kind, Solvable
from .response import Response, Start, dynamics_of
from .states import States

if TYPE_CHECKING:
    from ..show.vocabulary.views import Steps


class Modes(States[Kind]):
    """The lowest modes of a `model`: angular frequencies `omega`, ascending, and `shapes`, one row for each mode."""

    def __init__(self, model: Solvable[Kind], inertia: Inertia, count: int | None, normalise: str) -> None:
        super().__init__(model)
        self._solvable = model
        self._inertia = inertia
        self._normalise = normalise
        self._found = modal.solve(model.problem, inertia, count, normalise)
        self.mass = inertia.kind
        self.omega = frozen(self._found.omega)
        self.shapes = frozen(self._found.shapes)

    @property
    def frequency(self) -> Array:
        """The frequencies ω/2π, in cycles per unit of time."""
        return self.omega / (2 * np.pi)

    @property
    def period(self) -> Array:
        """The periods 2π/ω: infinite for a rigid-body mode."""
        return np.divide(2 * np.pi, self.omega, out=np.full(len(self.omega), np.inf), where=self.omega > 0)

    @property
    def M(self) -> Array:
        """The assembled mass matrix."""
        return limits.dense(self._inertia.M)

    def at(self, mode: int) -> Kind:
        """Return a mode, counted from 0, as a result: to draw it, or to read its curves.

        Its forces and reactions are the elastic ones, K·φ, without the inertia of the elements at a support.
        """
        mode = checks.index(mode, len(self.omega), "mode", "The question")
        shape = self.shapes[mode]
        if not self.model.ties:
            return self._snapshot(shape)
        inertia = self.omega[mode] ** 2 * (self._inertia.M @ shape)  # a tie passes this on too
        return self._snapshot(shape, unbalanced=self.model.problem.system.K @ shape - inertia)

    def respond(
        self, dt: float, steps: int, *, u0: Start = 0, v0: Start = 0, damping: Numbers = (0, 0)
    ) -> Response[Kind]:
        """Return the motion as a sum of these modes alone, each followed exactly. The arguments are as for a model."""
        dynamics = dynamics_of(self.model, self._inertia, dt, steps, damping)
        return Response(self._solvable, dynamics, motion.by_modes(dynamics, self._found, u0, v0))

    def steps(self) -> "Steps":
        """Return the eigenproblem written out: the mass matrices, the determinant, its roots and the shapes."""
        from ..show.steps.modal import modal_steps

        return modal_steps(self, self._inertia, self._normalise)

    def __repr__(self) -> str:
        return "Modes with ω = " + ", ".join(f"{omega:.5g}" for omega in self.omega)
