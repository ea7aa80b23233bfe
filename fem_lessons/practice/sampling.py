"""Formulas as their values at a few points, which is how they are compared. sympy is loaded only if it must be."""

import numbers
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..core import Array, listing
from .comparing import too_deep
from .reading import Unreadable
from .reading.quantities import read_entries
from .reading.symbols import Symbols
from .reading.tree import Tree, value_at

if TYPE_CHECKING:
    import sympy

Entries: TypeAlias = NDArray[np.object_]  # each a tree or a sympy expression

POINTS = 5
NO_VALUE = "Your formula has no real, finite value for positive symbols. Look for a division by zero."


def sympy_symbols(names: Sequence[str]) -> tuple["sympy.Symbol", ...]:
    import sympy

    return tuple(sympy.Symbol(name, positive=True) for name in names)


def entries_of(given: object, symbols: Symbols) -> Entries:
    """Return an answer as an array of formulas, whether it was typed or came from code."""
    no_formula = Unreadable(f"Write a formula in {listing(symbols.names)}, with `*` for times and `^` for a power.")
    given = read_entries(given, lambda text, _: symbols.read(text))
    if too_deep(given, 2):
        raise no_formula
    try:
        entries = np.array(given.tolist() if hasattr(given, "tolist") else given, dtype=object)
    except Exception:  # it may be anything at all
        raise no_formula from None
    if entries.size == 0 or entries.ndim > 2:
        raise no_formula
    for entry in entries.flat:
        if _is_sympy(entry):
            unknown = sorted({str(symbol) for symbol in entry.free_symbols} - set(symbols.names))
            if unknown:
                raise Unreadable(symbols.unknown(listing(unknown)))
        elif isinstance(entry, bool) or not isinstance(entry, Tree | numbers.Number):
            raise no_formula
    return entries


def sampled(entries: Entries, symbols: Symbols) -> Array:
    """Return the values at each point, (point, ...)."""
    rows = [[_value(entry, point, symbols) for entry in entries.flat] for point in _points(symbols)]
    if not np.isfinite(rows).all():
        raise Unreadable(NO_VALUE)
    return np.reshape(rows, (POINTS, *entries.shape))


def sampled_function(function: Callable[..., object], symbols: Symbols) -> Array:
    """Return the values of an author's function of the symbols."""
    try:
        return np.array([function(*point.values()) for point in _points(symbols)], dtype=float)
    except (TypeError, ValueError, AttributeError):  # it needs true symbols, as it does to differentiate
        return sampled(entries_of(function(*sympy_symbols(symbols.names)), symbols), symbols)


def _points(symbols: Symbols) -> list[dict[str, float]]:
    values = np.random.default_rng(1).uniform(0.4, 2.3, (POINTS, len(symbols.names)))
    return [dict(zip(symbols.names, row, strict=True)) for row in values.tolist()]


def _is_sympy(entry: object) -> bool:
    return "sympy" in sys.modules and isinstance(entry, sys.modules["sympy"].Expr)


def _value(entry: "sympy.Expr", point: Mapping[str, float], symbols: Symbols) -> float:
    if isinstance(entry, Tree):
        value = value_at(entry, symbols.with_letters(point, 1.0))
        other = value_at(entry, symbols.with_letters(point, 2.0))
        if not np.isclose(value, other, rtol=1e-6, atol=1e-12):
            raise Unreadable(symbols.apart())
        return value
    try:
        if _is_sympy(entry):  # symbols count by name, whatever was assumed of them
            entry = entry.subs({symbol: point[str(symbol)] for symbol in entry.free_symbols}).doit()
        return float(entry)
    except Exception:
        raise Unreadable(NO_VALUE) from None
