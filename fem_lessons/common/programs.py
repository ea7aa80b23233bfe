"""A learner's own code: the line in which it failed, and the programs that exercises have handed to labs."""

import linecache
import traceback

from .record import Record

_HANDED_OUT: dict[int, object] = {}  # by identity; holding a value keeps its id from being used again


def failing_line(error: BaseException, function: object) -> str:
    """Return the innermost line that led to an error, of the notebook or of the function's own module, or ""."""
    module = str(getattr(function, "__module__", ""))
    own = {"__main__"} if module.startswith("fem_lessons.") else {"__main__", module}
    found = ""
    for frame, number in traceback.walk_tb(error.__traceback__):
        if frame.f_globals.get("__name__") in own:
            found = linecache.getline(frame.f_code.co_filename, number or 0).strip() or found
    return found


def hand_out(*values: object) -> None:
    """Note what an exercise gives to drive a lab: a program, and the words that say whose it is."""
    for value in values:
        _HANDED_OUT[id(value)] = value


def is_handed_out(value: object) -> bool:
    """Tell whether a value came from `hand_out`, or is a model that is built on such a program."""
    if isinstance(value, Record):
        parts = [getattr(part, "__wrapped__", part) for part in vars(value).values()]
        return any(id(part) in _HANDED_OUT for part in [*parts, *vars(value).values()])
    return id(value) in _HANDED_OUT
