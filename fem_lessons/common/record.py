"""The base of everything a learner describes: it never changes, and it compares and prints as it was typed."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Any, ClassVar, Self, dataclass_transform

import numpy as np

from ..core import ModelError, frozen, listing
from .inputs import check_length, is_like_an_array, is_list, shown
from .pinning import Pinned, pinned

_CHANGEABLE = (list, tuple, range, dict, np.ndarray)


@dataclass_transform(eq_default=False, frozen_default=True)
class Record:
    """Every subclass is a frozen dataclass: the names annotated in its body are its arguments."""

    _defaults: ClassVar[dict[str, Any]]  # of each argument, in the order in which they are typed

    _called: ClassVar[str] = ""  # in messages, if not by the name of the class

    def __init_subclass__(cls, kw_only: bool = False) -> None:
        fields = dataclasses.fields(dataclasses.dataclass(frozen=True, eq=False, repr=False, kw_only=kw_only)(cls))  # type: ignore[arg-type]
        cls._defaults = {f.name: f.default for f in sorted(fields, key=lambda f: f.kw_only is True) if f.init}
        cls.__init__ = _explaining(cls.__init__)  # type: ignore[method-assign]

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, _CHANGEABLE):
                vars(self)[name] = _copied(value)

    def replace(self, **changes: Any) -> Self:
        """Return a copy with some arguments changed."""
        return type(self)(**{name: getattr(self, name) for name in self._defaults} | changes)

    def __eq__(self, other: Any) -> bool:
        return type(other) is type(self) and _plain(self._given()) == _plain(other._given())

    def __hash__(self) -> int:
        return hash(type(self))

    def __repr__(self) -> str:
        arguments = ", ".join(f"{name}={brief(value)}" for name, value in self._given().items())
        return f"{type(self).__name__}({arguments})"

    def _given(self) -> dict[str, Any]:
        """Return the arguments that differ from their defaults."""
        values = ((name, getattr(self, name), default) for name, default in self._defaults.items())
        return {name: value for name, value, default in values if value is not default and not _equals(value, default)}

    def _set(self, **values: Any) -> None:
        """Bring arguments into their usual form, while the record is being made."""
        vars(self).update(values)


def _explaining(init: Callable[..., None]) -> Callable[..., None]:
    """Return a constructor that answers wrong arguments in a learner's words, not with Python's TypeError."""

    @wraps(init)
    def construct(self: Record, /, *unnamed: Any, **named: Any) -> None:
        unnamed = tuple([_as_array(value) for value in unnamed])
        named = {name: _as_array(value) for name, value in named.items()}
        try:
            init(self, *unnamed, **named)
        except TypeError:
            if vars(self):  # the arguments were taken, so the fault lies further in
                raise
            raise ModelError(_misfit(self, unnamed, named)) from None

    return construct


def _as_array(value: object) -> object:
    """Return another library's array as numpy's, which is read by position, and anything else as it is."""
    if type(value) in (int, float, str, list, tuple) or not is_like_an_array(value):
        return value
    return np.asarray(value)


def _misfit(record: Any, unnamed: Sequence[Any], named: Mapping[str, Any]) -> str:
    owner, known = record._called or type(record).__name__, listing(list(record._defaults), 30)
    free = [field.name for field in dataclasses.fields(record) if not field.kw_only]
    for name in named:
        if name not in record._defaults:
            return f"{owner} has no argument {name!r}. It has {known}."
        if name in free[: len(unnamed)]:
            return f"{owner} is given {name} twice, once without its name. Give it once."
    if len(unnamed) > len(free):
        return f"{owner} needs a name for {shown(unnamed[len(free)])}, as in name=value. Its arguments are {known}."
    needed = [name for name, default in record._defaults.items() if default is dataclasses.MISSING]
    return f"{owner} needs {listing([f'{name}=' for name in needed if name not in [*named, *free[: len(unnamed)]]])}."


def pin_functions(record: Record) -> None:
    """Keep later changes to a learner's variables out of a record that is being made, and out of those that it lists."""
    for name, value in vars(record).items():
        if _needs_pinning(value):
            vars(record)[name] = pinned(value)
        elif isinstance(value, tuple) and value and isinstance(value[0], Record):
            vars(record)[name] = tuple([_with_pinned_functions(item) for item in value])


def _with_pinned_functions(record: object) -> object:
    if not isinstance(record, Record):
        return record
    changes = {name: pinned(value) for name, value in vars(record).items() if _needs_pinning(value)}
    return record.replace(**changes) if changes else record


def _needs_pinning(value: object) -> bool:
    return callable(value) and not isinstance(value, Pinned | np.ufunc) and not hasattr(value, "free_symbols")


def holds_symbols(value: Any) -> bool:
    """Tell whether a sympy expression stands anywhere in a record, without importing sympy."""
    if isinstance(value, Record):
        value = tuple(vars(value).values())
    if isinstance(value, tuple) or (isinstance(value, np.ndarray) and value.dtype == object):
        return any(map(holds_symbols, value))
    if hasattr(value, "free_symbols") and hasattr(value, "signature"):  # a sympy.Lambda, whose x is not free
        return True
    return bool(getattr(value, "free_symbols", None))  # sympy's π and √3 are numbers


def brief(value: Any) -> str:
    """Return an argument as one would type it, with long lists cut short."""
    if is_list(value):
        return "[" + ", ".join([brief(item) for item in value[:12]] + ["..."] * (len(value) > 12)) + "]"
    if isinstance(value, int | float | np.number):
        return shown(value) if isinstance(value, int) else f"{value:.6g}"
    return "<function>" if callable(value) and not hasattr(value, "free_symbols") else repr(_plain(value))


def _equals(value: Any, default: Any) -> bool:
    return isinstance(value, (int, float, str, tuple)) and value == default


def _copied(value: Any) -> Any:
    """Return a copy that a later change to the learner's own list or array does not reach."""
    check_length(value, "A list in this model")
    if isinstance(value, (list, tuple, range)):
        return tuple([_copied(item) if isinstance(item, _CHANGEABLE) else item for item in value])
    return frozen(value.copy()) if isinstance(value, np.ndarray) else dict(value)


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return list(map(_plain, value))
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value
