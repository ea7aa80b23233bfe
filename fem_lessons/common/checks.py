"""Turning what a learner typed into numbers, or into an error that says what to type instead."""

import math
import numbers
from collections.abc import Callable, Sequence, Sized
from typing import SupportsFloat, TypeGuard, TypeVar, cast

import numpy as np

from ..core import Array, ModelError, frozen, listing
from ..core.limits import MOST_KEPT, MOST_UNKNOWNS
from .words import LARGEST, SMALLEST, shown

Check = Callable[[object, str], float]  # takes a value and its name, and returns the number or refuses it
Item = TypeVar("Item")


def number(value: object, name: str, owner: object = None) -> float:
    """Return a finite real number. Its `owner` is written out only for an error, since that is slow."""
    if isinstance(value, (int, float)) and not isinstance(value, bool) and -LARGEST <= value <= LARGEST:
        return float(value)
    if owner is not None:
        name = f"{name} of {owner}"
    if isinstance(value, np.ndarray | np.generic) and value.ndim == 0:
        value = _as_typed(np.asarray(value)).item()
    if _is_sympy_constant(value):
        value = float(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise ModelError(f"{name} is {shown(value)}, which is not a number. Give a plain number, such as 2.5 or 200e9.")
    if not abs(cast(float, value)) <= LARGEST:
        raise ModelError(f"{name} is {shown(value)}. Give a finite number (below 1e60), and check how it was computed.")
    return float(value)


def positive(value: object, name: str) -> float:
    size = number(value, name)
    if size < SMALLEST:
        raise ModelError(f"{name} is {size:g}. It must be positive (1e-60 at least): check its sign and its units.")
    return size


def not_negative(value: object, name: str) -> float:
    size = number(value, name)
    if size < 0:
        raise ModelError(f"{name} is {size:g}. It cannot be negative: check its sign.")
    return size


def whole(value: object, name: str, least: int = 0, most: float = math.inf) -> int:
    size = number(value, name)
    if size % 1 or not least <= size <= most:
        span = f"{least} or more" if most == math.inf else f"from {least} to {most:,}"
        raise ModelError(f"{name} is {shown(value)}. Give a whole number, {span}.")
    if isinstance(value, numbers.Integral):  # a float would round a long seed
        return int(value)
    return int(size)


def index(value: object, count: int, noun: str, user: object, first: int = 0) -> int:
    """Return the place, counted from 0, of one of `count` things that the `user` counts from `first`."""
    place = number(value, f"The {noun}", user) - first
    if place % 1 or not 0 <= place < count:
        cure = f"Choose from {first} to {first + count - 1}."
        raise ModelError(f"{user} names {noun} {shown(value)}, which does not exist. {cure}")
    return int(place)


def option(value: object, name: str, options: Sequence[str]) -> str:
    if not isinstance(value, str) or value not in options:
        raise ModelError(f"{name} is {shown(value)}. The choices are {listing([repr(o) for o in options], 20)}.")
    return value


def is_zero(value: object) -> bool:
    """Tell whether an argument that may be anything has been left at 0."""
    return isinstance(value, (int, float)) and value == 0


def is_list(value: object) -> TypeGuard[Sequence[object]]:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, (list, tuple, range)) or is_like_an_array(value)


def is_like_an_array(value: object) -> bool:
    """Tell whether this is another library's array, such as a pandas Series or DataFrame."""
    if value is None or isinstance(value, (int, float, str, list, tuple, np.ndarray, np.generic)):
        return False
    return hasattr(type(value), "__array__") and hasattr(type(value), "__len__")


def array(values: object, name: str) -> Array:
    """Return a list of finite numbers, or a list of equally long lists, as a new read-only array."""
    if not is_list(values):
        raise ModelError(f"{name} is {shown(values)}. Give a list in square brackets, such as [0, 1, 2].")
    check_length(values, name)
    try:
        result = _as_typed(np.array(values))
    except ValueError:
        raise ModelError(f"The entries of {name} differ in length. Give each as many numbers as the first.") from None
    if result.dtype.kind in "iuf":
        floats = result.astype(float, copy=False)
        if abs(floats).max(initial=0) <= LARGEST:  # NaN fails this too
            return frozen(floats)
    for place, value in np.ndenumerate(np.array(values, dtype=object)):
        number(value, f"{name}{list(place)}")
    return frozen(result.astype(float))


def items(values: object, name: str, kinds: tuple[type[Item], ...]) -> tuple[Item, ...]:
    """Return a tuple of supports, loads or the like, from a list or from a single one."""
    checked = []
    for value in values if is_list(values) else [values]:
        if not isinstance(value, kinds):
            wanted = listing([f"{kind.__name__}(...)" for kind in kinds])
            raise ModelError(f"{name} holds {shown(value)}, which does not belong there. This model takes {wanted}.")
        checked.append(value)
    return tuple(checked)


def check_length(values: Sized, name: str) -> None:
    """Refuse a huge list before it is copied."""
    most = MOST_KEPT
    if isinstance(values, range):
        count = (values.stop - values.start) // values.step  # `len` fails on a huge one
        most = 2 * MOST_UNKNOWNS
    elif isinstance(values, np.ndarray):
        count = values.size
    else:
        count = len(values)
    if count > most:
        raise ModelError(f"{name} has {shown(count)} entries, and the limit is {most:,}. Use a coarser model.")


def _is_sympy_constant(value: object) -> TypeGuard[SupportsFloat]:
    """Tell whether this is a real number such as sympy's √3 or π."""
    return getattr(value, "is_number", None) is True and getattr(value, "is_extended_real", None) is True


def _as_typed(values: Array) -> Array:
    """Return 32-bit numbers as the decimals that they stand for: 0.7, not 0.699999988."""
    if values.dtype == np.float32:
        return values.astype(str).astype(float)
    return values
