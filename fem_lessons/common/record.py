"""The base of everything a learner describes: it never changes, and it compares and prints as it was typed."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import ClassVar, Protocol, Self, TypeVar, cast, dataclass_transform

import numpy as np

from ..core import ModelError, frozen, listing
from .checks import check_length, is_like_an_array, is_list
from .conventions import first_for_caller
from .words import shown

Typed = TypeVar("Typed", contravariant=True)
Kept = TypeVar("Kept", covariant=True)

_CHANGEABLE = (list, tuple, range, dict, np.ndarray)
_PLAIN = frozenset([int, float, str, type(None)])


class Converted(Protocol[Typed, Kept]):
    """Tells an editor that an argument is typed in one form, such as a list, and kept in another, such as an array."""

    def __get__(self, record: object, kind: type | None = None) -> Kept: ...

    def __set__(self, record: object, value: Typed) -> None: ...


def left_out() -> Converted[Typed, Kept]:
    """Return None, as the default of an argument that is filled in when the record is made."""
    return cast(Converted[Typed, Kept], None)


@dataclass_transform(
    eq_default=False
)  # if told that it is frozen, mypy would forget what an inherited argument becomes
class Record:
    """Every subclass is a frozen dataclass: the names annotated in its body are its arguments."""

    defaults: ClassVar[dict[str, object]]  # of each argument, in the order in which they are typed
    called: ClassVar[str] = ""  # in messages, if not by the name of the class

    def __init_subclass__(cls, kw_only: bool = False) -> None:
        dataclasses.dataclass(frozen=True, eq=False, repr=False, kw_only=kw_only)(cls)
        fields = sorted(_fields(cls), key=lambda field: field.kw_only is True)
        cls.defaults = {field.name: field.default for field in fields if field.init}
        cls.__init__ = _explaining(cls.__init__)  # type: ignore[method-assign]

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if type(value) not in _PLAIN and isinstance(value, _CHANGEABLE):
                vars(self)[name] = _copied(value)

    def replace(self, **changes: object) -> Self:
        """Return a copy with some arguments changed."""
        return type(self)(**arguments(self) | changes)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and _plain(given(self)) == _plain(given(other))

    def __hash__(self) -> int:
        return hash(type(self))

    def __repr__(self) -> str:
        typed = ", ".join(f"{name}={brief(value)}" for name, value in given(self).items())
        return f"{type(self).__name__}({typed})"

    def _set(self, **values: object) -> None:
        """Bring arguments into their usual form, while the record is being made."""
        vars(self).update(values)

    def _derived(self) -> tuple[str, ...]:
        """Name the arguments that were filled in from others, and so do not count as given."""
        return ()


def arguments(record: Record) -> dict[str, object]:
    """Return the arguments that would make this record again."""
    derived = record._derived()
    return {name: getattr(record, name) for name in record.defaults if name not in derived}


def given(record: Record) -> dict[str, object]:
    """Return the arguments that differ from their defaults."""
    return {name: value for name, value in arguments(record).items() if not _equals(value, record.defaults[name])}


def holds_symbols(value: object) -> bool:
    """Tell whether a sympy symbol stands anywhere in a record, without importing sympy. Its π and √3 are numbers."""
    if value is None or isinstance(value, (int, float, str)):
        return False
    if isinstance(value, Record):
        return any(map(holds_symbols, vars(value).values()))
    if isinstance(value, tuple) or (isinstance(value, np.ndarray) and value.dtype == object):
        return any(map(holds_symbols, value))
    if not hasattr(value, "free_symbols"):
        return False
    return bool(value.free_symbols) or hasattr(value, "signature")  # the x of a sympy.Lambda is not free


def brief(value: object) -> str:
    """Return an argument as one would type it, with long lists cut short."""
    if is_list(value):
        entries = [brief(item) for item in value[:12]]
        if len(value) > 12:
            entries.append("...")
        return f"[{', '.join(entries)}]"
    if isinstance(value, int):
        return shown(value)
    if isinstance(value, float | np.number):
        return f"{value:.6g}"
    if callable(value) and not hasattr(value, "free_symbols"):
        return "<function>"
    return repr(_plain(value))


def _fields(kind: type[Record]) -> tuple[dataclasses.Field[object], ...]:
    return dataclasses.fields(kind)  # type: ignore[arg-type]


def _explaining(init: Callable[..., None]) -> Callable[..., None]:
    """Return a constructor that answers wrong arguments in a learner's words, not with Python's TypeError."""

    @wraps(init)
    def construct(self: Record, /, *unnamed: object, **named: object) -> None:
        if not _PLAIN.issuperset(map(type, (*unnamed, *named.values()))):  # a frame may have thousands of loads
            unnamed = tuple(map(_as_array, unnamed))
            named = {name: _as_array(value) for name, value in named.items()}
        if "numbered_from" in self.defaults:
            _follow_convention(unnamed, named)
        try:
            init(self, *unnamed, **named)
        except TypeError:
            if vars(self):  # the arguments were taken, so the fault lies further in
                raise
            raise ModelError(_misfit(type(self), unnamed, named)) from None

    return construct


def _follow_convention(unnamed: Sequence[object], named: dict[str, object]) -> None:
    """Give a model or a mesh the numbering of the notebook or file that makes it. On a mesh, the mesh decides."""
    meshes = [value for value in [*unnamed[:1], named.get("mesh")] if isinstance(value, Record)]
    if "numbered_from" not in named:
        if not meshes and first_for_caller():
            named["numbered_from"] = 1
        return
    mesh_counts_from_one = any(vars(mesh).get("numbered_from") for mesh in meshes)
    if mesh_counts_from_one and _equals(named["numbered_from"], 0) and first_for_caller():
        raise ModelError(
            "This mesh counts from 1, as is the convention here. "
            "For a model from 0, call conventions(numbered_from=0) before you make the mesh."
        )


def _as_array(value: object) -> object:
    """Return another library's array as numpy's, which is read by position, and anything else as it is."""
    return np.asarray(value) if is_like_an_array(value) else value


def _misfit(kind: type[Record], unnamed: Sequence[object], named: Mapping[str, object]) -> str:
    owner = kind.called or kind.__name__
    known = listing(list(kind.defaults), 30)
    positional = [field.name for field in _fields(kind) if not field.kw_only]
    filled = positional[: len(unnamed)]
    for name in named:
        if name not in kind.defaults:
            return f"{owner} has no argument {name!r}. It has {known}."
        if name in filled:
            return f"{owner} is given {name} twice, once without its name. Give it once."
    if len(unnamed) > len(positional):
        extra = shown(unnamed[len(positional)])
        return f"{owner} needs a name for {extra}, as in name=value. Its arguments are {known}."
    needed = [name for name, default in kind.defaults.items() if default is dataclasses.MISSING]
    missing = [f"{name}=" for name in needed if name not in named and name not in filled]
    return f"{owner} needs {listing(missing)}."


def _equals(value: object, default: object) -> bool:
    if value is default:
        return True
    return isinstance(value, (int, float, str, tuple)) and value == default


def _copied(value: object) -> object:
    """Return a copy that a later change to the learner's own list or array does not reach."""
    if isinstance(value, (list, tuple, range)):
        check_length(value, "A list in this model")
        return tuple([item if type(item) in _PLAIN else _copied(item) for item in value])
    if isinstance(value, np.ndarray):
        check_length(value, "A list in this model")
        return frozen(value.copy())
    if isinstance(value, dict):
        return dict(value)
    return value


def _plain(value: object) -> object:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return value
