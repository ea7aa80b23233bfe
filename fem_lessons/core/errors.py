"""One family of errors. Each message says what is wrong, where, and what to do."""

from typing import Any

from .arrays import Array


class ModelError(ValueError):
    """A model, or a question put to it, cannot be answered as it stands."""

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback through the solver, which would bury the message.
        return [f"{type(self).__name__}: {self}"]


class MechanismError(ModelError):
    """The structure can move without straining. `motion` is that movement, one value per degree of freedom."""

    def __init__(self, message: str, motion: Array | None = None, model: Any = None) -> None:
        super().__init__(message)
        self.motion = motion
        self.model = model


class ConvergenceError(ModelError):
    """Newton's method found no equilibrium. `run` keeps its iterations, and the load steps that did converge."""

    def __init__(self, message: str, run: Any = None) -> None:
        super().__init__(message)
        self.run = run


class RoundOffWarning(UserWarning):
    """The equations were solved, but round-off may have eaten most of the digits."""


def listing(items: Any, most: int = 8) -> str:
    """Return "1, 2 and 3", cut short after `most` items."""
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
