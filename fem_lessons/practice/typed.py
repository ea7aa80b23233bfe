"""An answer as plain data, which a record or a hand-in can hold and a box can show again."""

import inspect
import math
import re
from collections.abc import Mapping
from numbers import Real
from typing import TypeAlias

from ..common.words import shown

Typed: TypeAlias = "str | float | list[Typed] | dict[str, Typed] | None"

MOST_ENTRIES = 400  # of one list
LONGEST_TEXT = 4000


def as_typed(given: object, depth: int = 4) -> Typed:
    """Return numbers as numbers, a formula as its text, and a function as its source."""
    if given is None or given is ...:
        return None
    if hasattr(given, "toarray"):
        given = given.toarray()
    if hasattr(given, "tolist") and not inspect.isclass(given):
        given = given.tolist()
    if isinstance(given, str):
        return given[:LONGEST_TEXT]
    if isinstance(given, list | tuple) and depth > 0:
        return [as_typed(entry, depth - 1) for entry in given[:MOST_ENTRIES]]
    if isinstance(given, Mapping) and depth > 0:
        return {str(name): as_typed(entry, depth - 1) for name, entry in list(given.items())[:MOST_ENTRIES]}
    try:
        return _single(given)
    except (ValueError, TypeError, OverflowError, OSError):  # a number that is too large, or a function without source
        return shown(given)


def _single(given: object) -> Typed:
    if isinstance(given, int) and abs(given) < 10**15:
        return given
    if isinstance(given, Real) and math.isfinite(given):
        return float(given)
    if inspect.isfunction(given):
        return inspect.getsource(given)[:LONGEST_TEXT]
    if hasattr(given, "free_symbols"):
        return _formula(given)[:LONGEST_TEXT]
    return shown(given)


def _formula(given: object) -> str:
    """Return a sympy formula as text that can be typed: with integrals done, and Euler's number told from a symbol E."""
    words = str(given.doit() if hasattr(given, "doit") else given)
    if "E" in map(str, getattr(given, "free_symbols", ())):
        return words
    return re.sub(r"\bE\b", "exp(1)", words)
