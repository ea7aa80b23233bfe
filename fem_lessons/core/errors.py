"""One family of errors. Each message says what is wrong, where, and what to do."""

from collections.abc import Sequence
from types import TracebackType
from typing import TYPE_CHECKING, cast

from .arrays import Array

if TYPE_CHECKING:
    from ..models.model import Model
    from ..results.nonlinear import NonlinearRun
    from ..results.result import Result


class ModelError(ValueError):
    """A model, or a question put to it, cannot be answered as it stands.

    >>> from fem_lessons import Springs
    >>> Springs([[0, 1]], k=[1, 2])
    Traceback (most recent call last):
    fem_lessons.core.errors.ModelError: The stiffness k has 2 values for 1 element. Give one number, or one per element.
    """

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback through the solver, which would bury the message.
        return [f"{type(self).__name__}: {self}"]


class MechanismError(ModelError):
    """The structure can move without straining. `motion` is that movement, one value per degree of freedom.

    >>> from fem_lessons import Springs
    >>> try:
    ...     Springs([[0, 1]], k=1).solve()
    ... except MechanismError as error:
    ...     error.motion.round(6)
    array([1., 1.])
    """

    def __init__(self, message: str, motion: Array | None = None, model: "Model | None" = None) -> None:
        super().__init__(message)
        self.motion = motion
        self.model = model


class ConvergenceError(ModelError):
    """Newton's method found no equilibrium. `run` keeps its iterations, and the load steps that did converge.

    >>> from fem_lessons import Bar, Fixed, Force
    >>> try:
    ...     Bar([0, 1], EA=1, supports=[Fixed(0)], loads=[Force(fx=1, at=1)]).solve_nonlinear(most_iterations=2)
    ... except ConvergenceError as error:
    ...     len(error.run.iterations)
    2
    """

    def __init__(self, message: str, run: "NonlinearRun[Result] | None" = None) -> None:
        super().__init__(message)
        self.run = run


class RoundOffWarning(UserWarning):
    """The equations were solved, but round-off may have eaten most of the digits.

    >>> import warnings
    >>> from fem_lessons import Fixed, Springs
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     result = Springs([[0, 1], [1, 2]], k=[1, 1e13], supports=[Fixed(0)]).solve()
    >>> caught[0].category.__name__
    'RoundOffWarning'
    """


class raised_by:
    """In this block, a mechanism's error learns which model it is about, so that a lab can draw it.

    A lack of memory is put into words too.
    """

    def __init__(self, model: object) -> None:
        self.model = model

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        if isinstance(error, MemoryError):
            cure = "Use a coarser one, or close other notebooks."
            raise ModelError(f"There is not enough memory for this model. {cure}") from None
        if isinstance(error, MechanismError) and error.model is None:
            error.model = cast("Model", self.model)


def counted(count: int, noun: str) -> str:
    """Return "1 mode" or "2 modes"."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def listing(items: Sequence[object] | Array, most: int = 8) -> str:
    """Return "1, 2 and 3", cut short after `most` items."""
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most} more")
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} and {words[-1]}"
