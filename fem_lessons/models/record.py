"""The base of everything a learner describes: it never changes, and it compares and prints as it was typed."""

import dataclasses
from functools import cache
from numbers import Real
from typing import Any, Self

import numpy as np

from ..core.errors import ModelError, listing
from .inputs import shown

_CHANGEABLE = (list, tuple, range, dict, np.ndarray)


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Record:
    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, _CHANGEABLE):
                self._set(name, _copied(value))

    def replace(self, **changes: Any) -> Self:
        """Return a copy with some arguments changed."""
        names = [field.name for field in dataclasses.fields(self) if field.init]
        for name in changes.keys() - names:
            raise ModelError(f"{type(self).__name__} has no argument {name!r}. It has {listing(names, 30)}.")
        return dataclasses.replace(self, **changes)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, type(self))
            and type(other) is type(self)
            and _plain(self._given()) == _plain(other._given())
        )

    def __hash__(self) -> int:
        return hash(type(self))

    def __repr__(self) -> str:
        arguments = ", ".join(f"{name}={brief(value)}" for name, value in self._given().items())
        return f"{type(self).__name__}({arguments})"

    def _given(self) -> dict[str, Any]:
        """Return the arguments that differ from their defaults."""
        return {
            name: value
            for name, default in _defaults(type(self))  # type: ignore[arg-type]  # mypy takes a class for its instance
            if (value := getattr(self, name)) is not default and not _equals(value, default)
        }

    def _set(self, name: str, value: Any) -> None:
        object.__setattr__(self, name, value)


def holds_symbols(value: Any) -> bool:
    """Tell whether a sympy expression stands anywhere in a record, without importing sympy."""
    if isinstance(value, Record):
        value = tuple(vars(value).values())
    if isinstance(value, tuple) or (isinstance(value, np.ndarray) and value.dtype == object):
        return any(map(holds_symbols, value))
    return hasattr(value, "free_symbols") and not isinstance(value, Real)  # sympy's plain numbers are numbers


@cache
def _defaults(kind: Any) -> list[tuple[str, Any]]:
    """Return each argument of a kind of record with its default, in the order in which they are typed."""
    return [(f.name, f.default) for f in sorted(dataclasses.fields(kind), key=lambda f: f.kw_only is True)]


def _equals(value: Any, default: Any) -> bool:
    return (
        value == () == default
        if isinstance(value, tuple)
        else isinstance(value, int | float | str) and value == default
    )


def _copied(value: Any) -> Any:
    """Return a copy that a later change to the learner's own list or array does not reach."""
    if isinstance(value, np.ndarray):
        value = value.copy()
        value.flags.writeable = False
    elif isinstance(value, list | tuple | range):
        value = tuple([_copied(item) if isinstance(item, _CHANGEABLE) else item for item in value])
    return dict(value) if isinstance(value, dict) else value


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return list(map(_plain, value))
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def brief(value: Any) -> str:
    if isinstance(value, tuple | np.ndarray) and np.ndim(value[:0] if isinstance(value, tuple) else value):
        return "[" + ", ".join([brief(item) for item in value[:12]] + ["..."] * (len(value) > 12)) + "]"
    if isinstance(value, float | np.number):
        return f"{value:.6g}"
    if isinstance(value, int):
        return shown(value)
    return "<function>" if callable(value) and not hasattr(value, "free_symbols") else repr(_plain(value))
