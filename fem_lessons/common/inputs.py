"""Turning what a learner typed into numbers, or into an error that says what to type instead."""

import math
import numbers
from collections.abc import Callable, Sequence, Sized
from typing import Any

import numpy as np

from ..core import Array, Matrix, ModelError, counted, frozen, listing
from .functions import evaluate as evaluate
from .words import LARGEST, SMALLEST
from .words import shown as shown

Property = float | Sequence[float] | Array | Callable[..., Any]  # one number, one per element, or a function of x

MOST_UNKNOWNS = 1_000_000
MOST_DENSE = 5_000
MOST_KEPT = 40_000_000  # numbers in one history; a run holds about six such, in 2 GB


def number(value: Any, name: str, owner: object = None) -> float:
    """Return a finite real number. Its `owner` is written out only for an error, since that is slow."""
    if type(value) in (int, float, np.float64) and -LARGEST <= value <= LARGEST:  # the usual case, kept quick
        return float(value)
    name = name if owner is None else f"{name} of {owner}"
    if isinstance(value, np.ndarray | np.generic) and value.ndim == 0:
        value = _as_typed(np.asarray(value)).item()
    if is_sympy_constant(value):
        value = float(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise ModelError(f"{name} is {shown(value)}, which is not a number. Give a plain number, such as 2.5 or 200e9.")
    if not -LARGEST <= value <= LARGEST:  # type: ignore[operator]
        raise ModelError(f"{name} is {shown(value)}. Give a finite number (below 1e60), and check how it was computed.")
    return float(value)


def positive(value: Any, name: str) -> float:
    if (value := number(value, name)) < SMALLEST:
        raise ModelError(f"{name} is {value:g}. It must be positive (1e-60 at least): check its sign and its units.")
    return value


def not_negative(value: Any, name: str) -> float:
    if (value := number(value, name)) < 0:
        raise ModelError(f"{name} is {value:g}. It cannot be negative: check its sign.")
    return value


def whole(value: Any, name: str, least: int = 0, most: float = math.inf) -> int:
    if number(value, name) % 1 or not least <= value <= most:
        span = f"{least} or more" if most == math.inf else f"from {least} to {most:,}"
        raise ModelError(f"{name} is {shown(value)}. Give a whole number, {span}.")
    return int(value)


def index(value: Any, count: int, noun: str, user: object) -> int:
    """Return the number of a node or element that exists."""
    if number(value, f"The {noun}", user) % 1 or not 0 <= value < count:
        raise ModelError(f"{user} names {noun} {shown(value)}, which does not exist. Choose from 0 to {count - 1}.")
    return int(value)


def option(value: Any, name: str, options: Sequence[Any]) -> Any:
    if not isinstance(value, str) or value not in options:
        raise ModelError(f"{name} is {shown(value)}. The choices are {listing([repr(o) for o in options], 20)}.")
    return value


def is_list(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, (list, tuple, range)) or is_like_an_array(value)


def is_like_an_array(value: object) -> bool:
    """Tell whether this is another library's array, such as a pandas Series or DataFrame."""
    kind = type(value)
    return hasattr(kind, "__array__") and hasattr(kind, "__len__") and not isinstance(value, np.ndarray | np.generic)


def is_sympy_constant(value: object) -> bool:
    """Tell whether this is a real number such as sympy's √3 or π."""
    return getattr(value, "is_number", None) is True and getattr(value, "is_extended_real", None) is True


def check_length(values: Sized, name: str) -> None:
    """Refuse a huge list before it is copied."""
    if isinstance(values, range):
        count = (values.stop - values.start) // values.step  # `len` fails on a huge one
    else:
        count = values.size if isinstance(values, np.ndarray) else len(values)
    most = 2 * MOST_UNKNOWNS if isinstance(values, range) else MOST_KEPT
    if count > most:
        raise ModelError(f"{name} has {shown(count)} entries, and the limit is {most:,}. Use a coarser model.")


def _as_typed(values: Array) -> Array:
    """Return 32-bit numbers as the decimals that they stand for: 0.7, not 0.699999988."""
    if values.dtype == np.float32:
        return values.astype(str).astype(float)
    return values


def array(values: Any, name: str) -> Array:
    """Return a list of finite numbers, or a list of equally long lists, as a new read-only array."""
    if not is_list(values):
        raise ModelError(f"{name} is {shown(values)}. Give a list in square brackets, such as [0, 1, 2].")
    check_length(values, name)
    try:
        result = _as_typed(np.array(values))
    except ValueError:
        raise ModelError(f"The entries of {name} differ in length. Give each as many numbers as the first.") from None
    if result.dtype.kind not in "iuf" or not (abs(result.astype(float)) <= LARGEST).all():
        for place, value in np.ndenumerate(np.array(values, dtype=object)):
            number(value, f"{name}{list(place)}")
    return frozen(result.astype(float))


def per_element(value: Any, name: str, count: int, check: Callable[[Any, str], float] = positive) -> Array:
    """Return one value for each element, from one number or from a list."""
    if not is_list(value):
        return np.full(count, check(value, name))
    values = array(value, name)
    if values.shape != (count,):
        have = f"{counted(values.size, 'value')} for {counted(count, 'element')}"
        raise ModelError(f"{name} has {have}. Give one number, or one per element.")
    worst = int(np.argmin(values))
    check(values[worst], f"{name} of element {worst}")
    return values


def items(values: Any, name: str, kinds: tuple[type, ...]) -> tuple[Any, ...]:
    """Return a tuple of supports, loads or the like, from a list or from a single one."""
    values = tuple(values) if is_list(values) else (values,)
    for value in values:
        if not isinstance(value, kinds):
            wanted = listing([f"{kind.__name__}(...)" for kind in kinds])
            raise ModelError(f"{name} holds {shown(value)}, which does not belong there. This model takes {wanted}.")
    return values


def node_lists(rows: Any, count: int, noun: str, numbers: Array | None = None) -> Array:
    """Return equally long lists of the numbers of nodes that exist, one list in each row."""
    nodes = array(rows, f"The nodes of each {noun.lower()}")
    nodes = nodes.reshape(len(nodes), -1 if len(nodes) else 1)
    for row, place in np.argwhere((nodes != np.floor(nodes)) | (nodes < 0) | (nodes >= count))[:1]:
        node = nodes[row, place]
        index(node if node % 1 else int(node), count, "node", f"{noun} {row if numbers is None else numbers[row]}")
    return frozen(nodes.astype(int))


def connectivity(elements: Any, count: int | None) -> Array:
    """Return the two node numbers of each element, (element, 2), for `count` nodes if that is known."""
    pairs = array(elements, "elements")
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise ModelError("elements must list the two nodes of each element, such as [[0, 1], [1, 2]].")
    pairs = node_lists(pairs, count or MOST_UNKNOWNS, "Element")
    for element in np.flatnonzero(pairs[:, 0] == pairs[:, 1])[:1]:
        raise ModelError(f"Element {element} joins node {pairs[element, 0]:g} to itself. Give it two different nodes.")
    if len(unused := np.setdiff1d(np.arange(count or pairs.max() + 1), pairs)):
        cure = "Join it to the rest, or take it out." if count else "Number the nodes from 0, without gaps."
        raise ModelError(f"No {'element' if count else 'spring'} touches node {listing(unused)}. {cure}")
    return pairs


def by_number(item: Any) -> Any:
    """Return a support or load whose `at` is a node's number as one that says so: one place, one spelling."""
    is_number = isinstance(getattr(item, "at", None), numbers.Real) and item.node is None
    return item.replace(at=None, node=item.at) if is_number else item


def within_limit(unknowns: int, most: int = MOST_UNKNOWNS, limit: str = "the limit") -> None:
    if unknowns > most:
        raise ModelError(f"This model has {unknowns:,} unknowns, and {limit} is {most:,}. Use a coarser model.")


def need_numbers(thing: object, what: str) -> None:
    """Refuse a model that holds symbols, or its result."""
    if getattr(getattr(thing, "model", thing), "_symbolic", False):
        cure = "Give it numbers, or read the formulas and steps() of what solve() returns."
        raise ModelError(f"{what} needs a model in numbers, and this one holds sympy symbols. {cure}")


def within_history(numbers: int) -> None:
    if numbers > MOST_KEPT:
        cure = "Use fewer steps, modes or elements."
        raise ModelError(f"This run would keep {numbers:,} numbers at once, and the limit is {MOST_KEPT:,}. {cure}")


def dense(matrix: Matrix) -> Array:
    within_limit(matrix.size, MOST_DENSE, "the limit for a full matrix")
    return frozen(matrix.dense())


def factors(model: Any, material: str, section: str) -> tuple[str, ...]:
    """Return the arguments that make up a product such as EA: either ("EA",) or ("E", "A")."""
    product = material + section
    apart = getattr(model, material) is not None and getattr(model, section) is not None
    whole = getattr(model, product) is not None
    serves_another = material == "E" and any(getattr(model, name, 0) is None for name in ("EA", "EI"))
    if not (whole or apart) or (whole and (apart or (getattr(model, material) is not None and not serves_another))):
        fault = "is given twice, in whole or in part" if whole else "is missing"
        raise ModelError(f"{product} {fault}. Give either {product}=, or both {material}= and {section}=.")
    return (material, section) if apart else (product,)
