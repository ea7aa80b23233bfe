"""The side on which moments are drawn, and the number of the first node: for a notebook, or for a whole course.

The side changes only pictures, so it holds for everything that is drawn. The numbering changes what `Fixed(1)` means.
So it belongs to the notebook or file in which a model is typed, and is fixed into the model when that is made.
"""

import inspect
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from . import checks

TENSION = "tension side"
COMPRESSION = "compression side"
USUAL = "usual"  # the compression side of a beam, so that sagging is up, and the tension side of a frame
SIDES = (TENSION, COMPRESSION, USUAL)

_PACKAGE = __name__.partition(".")[0]
_PLUMBING = (__name__, f"{_PACKAGE}.common.record", f"{_PACKAGE}.meshing.counting")  # between a user's line and here


class Conventions(NamedTuple):
    moments: str = USUAL
    numbered_from: int = 0


_FIRSTS: dict[Path | None, int] = {}  # as they were chosen in each file, and for None in the notebook
_CHOSEN: dict[str, str] = {}
_FOR_NOW: ContextVar[str | None] = ContextVar("moments", default=None)  # each thread has its own


def conventions(*, moments: str | None = None, numbered_from: int | None = None) -> Conventions:
    """Choose conventions at the top of a notebook, in place of its course's, and return those that are in force.

    `moments` are drawn on the "tension side", on the "compression side", or as "usual": sagging up on a beam, and on
    the tension side of a frame. Their signs stay as they are.
    With `numbered_from=1`, the models and meshes that this notebook or file makes from here on count from 1.
    Model files, boards and the models of exercises keep their own numbers.

    >>> conventions()
    Conventions(moments='usual', numbered_from=0)
    """
    if moments is not None:
        moments = side_called(moments)
    if numbered_from is not None:
        _FIRSTS[_file_of(_caller() or "")] = checks.whole(numbered_from, "numbered_from", 0, 1)
    if moments is not None:
        _CHOSEN["moments"] = moments
    return Conventions(_side(), first_for_caller())


def side_called(words: object) -> str:
    """Return one of the `SIDES`, in whatever letter case and with or without the word "side"."""
    if isinstance(words, str):
        words = " ".join(words.lower().replace("-", " ").replace("_", " ").split())
        if f"{words} side" in SIDES:
            words = f"{words} side"
    return checks.option(words, "moments", SIDES)


def moment_side(usual: str) -> str:
    """Return the side on which to draw M, in a picture that has this `usual` one."""
    side = _side()
    return usual if side == USUAL else side


@contextmanager
def moments_on(side: str | None) -> Iterator[None]:
    """Draw M on this side until the block ends. None changes nothing."""
    token = _FOR_NOW.set(_FOR_NOW.get() if side is None else side_called(side))
    try:
        yield
    finally:
        _FOR_NOW.reset(token)


def first_for_caller() -> int:
    """Return the first number for the code that is making a model. The package's own code counts from 0."""
    name = _caller()
    return 0 if name is None else first_in(_file_of(name))


def first_in(file: Path | None) -> int:
    """Return the first number in a Python file, or for None in the notebook."""
    from ..files import course_conventions

    if file in _FIRSTS:
        return _FIRSTS[file]
    if file is None:
        return course_conventions.first_in_notebook()
    return course_conventions.first_in_file(file)


def forget() -> None:
    """Drop all that was chosen or read, as a new kernel would."""
    from ..files import course_conventions

    _FIRSTS.clear()
    _CHOSEN.clear()
    course_conventions.forget()


def _side() -> str:
    from ..files import course_conventions

    return _FOR_NOW.get() or _CHOSEN.get("moments") or course_conventions.here().moments


def _caller() -> str | None:
    """Return the file name of the code that called the package, or None if the package called itself."""
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__") in _PLUMBING:
        frame = frame.f_back
    if frame is None or str(frame.f_globals.get("__name__")).partition(".")[0] == _PACKAGE:
        return None
    return frame.f_code.co_filename


@lru_cache(maxsize=1024)
def _file_of(name: str) -> Path | None:
    """Return the Python file of this name, or None for a cell. A debugger writes cells into a folder of the kernel."""
    if not os.path.isfile(name) or Path(name).parent.name.startswith("ipykernel_"):
        return None
    return Path(os.path.realpath(name))
