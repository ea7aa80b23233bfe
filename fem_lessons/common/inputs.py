"""Turning what a learner typed into numbers, or into an error that says what to type instead."""

import math
import numbers
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..core import Array, Matrix, ModelError, counted, frozen, listing

Property = float | Sequence[float] | Array | Callable[..., Any]  # one number, one per element, or a function of x

MOST_UNKNOWNS = 1_000_000
MOST_DENSE = 5_000
MOST_KEPT = 40_000_000  # numbers in one history; a run holds about six such, in 2 GB
LARGEST, SMALLEST = 1e60, 1e-60  # products of such numbers still fit in a float


def shown(value: Any) -> str:
    """Return the value as a message quotes it."""
    try:
        text = repr(value.tolist() if isinstance(value, np.ndarray | np.generic) else value)
    except ValueError:  # Python refuses to write out an integer of thousands of digits
        text = "a huge number"
    return text if len(text) <= 60 else text[:57] + "..."


def number(value: Any, name: str, owner: object = None) -> float:
    """Return a finite real number. Its `owner` is written out only for an error, since that is slow."""
    if type(value) in (int, float, np.float64) and -LARGEST <= value <= LARGEST:  # the usual case, kept quick
        return float(value)
    name = name if owner is None else f"{name} of {owner}"
    if isinstance(value, np.ndarray | np.generic) and value.ndim == 0:
        value = value.item()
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
    return isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim > 0)


def array(values: Any, name: str) -> Array:
    """Return a list of finite numbers, or a list of equally long lists, as a new read-only array."""
    if not is_list(values):
        raise ModelError(f"{name} is {shown(values)}. Give a list in square brackets, such as [0, 1, 2].")
    try:
        result = np.array(values)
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


def evaluate(function: Callable[..., Any], name: str, *points: Array, symbols: str = "x", finite: bool = True) -> Array:
    """Return a learner's function at all points, also if it was written for one point at a time."""
    if not callable(function):
        raise ModelError(
            f"{name} is {shown(function)}. Give a function. It must take {', '.join(symbols)} and return a number."
        )
    shape = np.broadcast_shapes(*(np.shape(p) for p in points))
    with np.errstate(all="ignore"):
        try:
            try:
                values = np.broadcast_to(function(*(np.array(p) for p in points)), shape)
            except Exception:  # `if x < 1` and math.sin refuse arrays
                values = np.vectorize(function, otypes=[object])(*points)
            if values.dtype.kind not in "iufbO":
                raise TypeError(f"it returns {shown(values.flat[0])}")
            values = values.astype(float)
        except Exception as error:
            fault = f"The function given for {name} fails ({type(error).__name__}: {error})"
            raise ModelError(f"{fault}. It must take {', '.join(symbols)} and return a number.") from error
    if finite and (bad := ~(abs(values) <= LARGEST)).any():
        at = ", ".join(f"{s} = {np.broadcast_to(p, shape)[bad][0]:.6g}" for s, p in zip(symbols, points, strict=True))
        raise ModelError(f"The function given for {name} returns {values[bad][0]} at {at}. Make it finite there.")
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
