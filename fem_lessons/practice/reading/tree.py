"""A number or a formula as a tree, and its value."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from .errors import Unreadable

CONSTANTS = {"π": math.pi, "ℯ": math.e}
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "abs": abs,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
}


@dataclass(frozen=True)
class Numeral:
    value: float


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Sum:
    """Each term comes with its sign, 1 or −1. So −x is a sum of one term."""

    terms: tuple[tuple[int, Tree], ...]


@dataclass(frozen=True)
class Product:
    """What stands above a fraction line, and what below."""

    above: tuple[Tree, ...]
    below: tuple[Tree, ...] = ()


@dataclass(frozen=True)
class Power:
    base: Tree
    exponent: Tree


@dataclass(frozen=True)
class Call:
    function: str
    argument: Tree


Tree: TypeAlias = Numeral | Name | Sum | Product | Power | Call


def value_at(tree: Tree, point: Mapping[str, float]) -> float:
    """Return the value for these values of the names. All is done in floats, so no power takes long."""
    try:
        return _finite(tree, {**CONSTANTS, **point})
    except ZeroDivisionError:
        raise Unreadable("That holds a division by zero.") from None
    except OverflowError:
        raise Unreadable("That is far too large: look for a power that should be a product.") from None
    except ValueError:
        raise Unreadable("That has no real value: look for a root or a logarithm of something negative.") from None


def _finite(tree: Tree, point: Mapping[str, float]) -> float:
    value = _value(tree, point)
    if not math.isfinite(value):
        raise OverflowError
    return value


def _value(tree: Tree, point: Mapping[str, float]) -> float:
    if isinstance(tree, Numeral):
        return tree.value
    if isinstance(tree, Name):
        return point[tree.name]
    if isinstance(tree, Sum):
        return sum(sign * _finite(term, point) for sign, term in tree.terms)
    if isinstance(tree, Product):
        value = math.prod(_finite(factor, point) for factor in tree.above)
        for factor in tree.below:
            value /= _finite(factor, point)
        return value
    if isinstance(tree, Call):
        return FUNCTIONS[tree.function](_finite(tree.argument, point))
    base = _finite(tree.base, point)
    exponent = _finite(tree.exponent, point)
    if base == 0 and exponent < 0:
        raise ZeroDivisionError
    return math.pow(base, exponent)
