"""Calling a learner's function at many points, whether it was written for arrays or for one point at a time."""

import math
import sys
from collections.abc import Sequence
from types import FunctionType

import numpy as np

from ..core import Array, ModelError
from .pinning import Function, Pinned, names_in
from .words import LARGEST, shown

SPOT_CHECKS = (0.0, 0.23, 0.51, 0.79, 1.0)  # how far through the points


def evaluate(function: object, name: str, *points: Array, symbols: str = "x", finite: bool = True) -> Array:
    """Return a function's value at each point. `points` has an array for each of its arguments, named by `symbols`."""
    duty = f"It must take {', '.join(symbols)} and return a number."
    if not callable(function):
        raise ModelError(f"{name} is {shown(function)}. Give a function. {duty}")
    plain = function.call if isinstance(function, Pinned) else function
    spread = [np.asarray(points[0])] if len(points) == 1 else np.broadcast_arrays(*points)
    with np.errstate(all="ignore"):
        if "sympy" in sys.modules and spread[0].size and _returns_sympy(plain, _point(spread, 0)):
            from ..symbolic.loads import refuse_impulses

            refuse_impulses(plain, name, len(points))
        try:
            values = _all_at_once(plain, points, spread)
            if values is None:
                values = _numbers(np.vectorize(plain, otypes=[object])(*points))
        except Exception as error:
            fault = f"The function given for {name} fails ({type(error).__name__}: {error})"
            raise ModelError(f"{fault}. {duty}") from error
        if isinstance(function, Pinned) and values.size:
            _check_unchanged(function, name, spread, values)
    bad = ~(abs(values) <= LARGEST)
    if finite and bad.any():
        at = ", ".join(f"{symbol} = {p[bad][0]:.6g}" for symbol, p in zip(symbols, spread, strict=True))
        raise ModelError(f"The function given for {name} returns {values[bad][0]} at {at}. Make it finite there.")
    return values


def _returns_sympy(function: Function, point: tuple[float, ...]) -> bool:
    try:
        return hasattr(function(*point), "free_symbols")
    except Exception:
        return False


def _all_at_once(function: Function, points: Sequence[Array], spread: Sequence[Array]) -> Array | None:
    """Return the values from one call with whole arrays, or None if they are not what single points give.

    `if x < 1` refuses an array, but np.min([x, 4 − x]) takes one and mixes all its points without a word.
    """
    try:
        reply = np.asarray(function(*[np.array(p) for p in points]))
        shape = spread[0].shape
        values = reply if reply.shape == shape else np.broadcast_to(reply, shape)
    except Exception:
        return None
    values = _numbers(values)
    if not values.size:
        return values
    places = sorted({int(share * (values.size - 1)) for share in SPOT_CHECKS})
    singles = [_at(function, _point(spread, place)) for place in places]
    if all(single is None for single in singles):  # it was written for arrays alone
        return values
    if reply.ndim == 0 or _asks_all_or_any(function):  # a narrow patch might pass the checks
        return None
    slack = 1e-9 * np.fmax.reduce(abs(values), axis=None)
    for place, single in zip(places, singles, strict=True):
        if single is not None and _differ(single, values.flat[place], slack):
            return None
    return values


def _asks_all_or_any(function: Function) -> bool:
    return isinstance(function, FunctionType) and not {"all", "any"}.isdisjoint(names_in(function.__code__))


def _check_unchanged(function: Pinned, name: str, spread: Sequence[Array], values: Array) -> None:
    if function.witness is None:
        place = int(abs(values).argmax())
        point = _point(spread, place)
        value = _at(function.call, point)
        if value and math.isclose(value, values.flat[place], rel_tol=1e-9):  # not so for a random load
            function.witness = point, value
        return
    point, before = function.witness
    value = _at(function.call, point)
    if value is None or _differ(value, before, 1e-9 * abs(before)):
        fault = f"The function given for {name} has changed since this model was made"
        raise ModelError(f"{fault}, through something that it reads. Make the model again.")


def _point(spread: Sequence[Array], place: int) -> tuple[float, ...]:
    return tuple([p.flat[place] for p in spread])


def _at(function: Function, point: tuple[float, ...]) -> float | None:
    """Return the value at one point, or None if the function cannot give it."""
    try:
        return float(np.asarray(function(*point), dtype=float).item())
    except Exception:
        return None


def _differ(a: float, b: float, slack: float) -> bool:
    return abs(a - b) > slack or math.isnan(a) != math.isnan(b)


def _numbers(values: Array) -> Array:
    if values.dtype.kind not in "iufbO":
        raise TypeError(f"it returns {shown(values.flat[0])}")
    return values.astype(float)
