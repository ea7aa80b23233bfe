"""Pinning a learner's function to the values that its variables have now.

Python looks a variable up only when the function runs. Without this, the next turn of a loop would change
the result of the last one.
"""

import copy
import os
import sysconfig
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from types import CellType, CodeType, FunctionType, MethodType, SimpleNamespace
from typing import TypeGuard

import numpy as np

from .record import Record

Function = Callable[..., object]

_LIBRARIES = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


class Pinned:
    """A function that gives what the `original` would have given when it was pinned, and compares equal to it."""

    def __init__(self, original: Function) -> None:
        self.__wrapped__ = original  # `inspect` reads the arguments from here
        self.call = Copier().function(original)
        # One point and its value. They show a change that no copy can keep out, such as one inside a module.
        self.witness: tuple[tuple[float, ...], float] | None = None

    def __call__(self, *args: object, **kwargs: object) -> object:
        return self.call(*args, **kwargs)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Pinned):
            return self.__wrapped__ == other.__wrapped__
        return self.__wrapped__ == other

    def __repr__(self) -> str:
        return repr(self.__wrapped__)

    def __hash__(self) -> int:
        return hash(self.__wrapped__)

    def __getattr__(self, name: str) -> object:
        return getattr(self.__wrapped__, name)

    def __reduce__(self) -> tuple[type, tuple[Function]]:
        return Pinned, (self.__wrapped__,)

    def __deepcopy__(self, memo: dict[int, object]) -> "Pinned":
        return self


def pinned(function: Function) -> Pinned:
    """Return the function with its variables as they are now.

    >>> size = 1
    >>> first = pinned(lambda x: size * x)
    >>> size = 2
    >>> first(10)
    10
    """
    return function if isinstance(function, Pinned) else Pinned(function)


def with_pinned_functions(arguments: Mapping[str, object]) -> dict[str, object]:
    """Return those of a model's arguments that hold functions, themselves or in their loads, with these pinned."""
    changes: dict[str, object] = {}
    for name, value in arguments.items():
        if value is None:
            continue
        if _needs_pinning(value):
            changes[name] = Pinned(value)
        elif isinstance(value, tuple) and value and isinstance(value[0], Record):
            changes[name] = tuple([_pinned_record(item) for item in value])
    return changes


def _pinned_record(record: object) -> object:
    if not isinstance(record, Record):
        return record
    if not any(map(callable, vars(record).values())):
        return record
    changes = {name: Pinned(value) for name, value in vars(record).items() if _needs_pinning(value)}
    return record.replace(**changes) if changes else record


def _needs_pinning(value: object) -> TypeGuard[Function]:
    return callable(value) and not isinstance(value, Pinned | np.ufunc) and not hasattr(value, "free_symbols")


def names_in(code: CodeType) -> Iterator[str]:
    """Yield the global names and attributes that code mentions, also in its inner functions."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from names_in(constant)


def is_learners(function: FunctionType) -> bool:
    """Tell a function that was written in a notebook or a script from one of a library."""
    return not function.__code__.co_filename.startswith((*_LIBRARIES, _PACKAGE, "<frozen"))


class Variables(dict[str, object]):
    """Copies of some global variables. Any other is looked up where it lives."""

    def __init__(self, live: dict[str, object]) -> None:
        super().__init__({name: value for name in ("__name__", "__builtins__") if (value := live.get(name))})
        self.live = live

    def __missing__(self, name: str) -> object:
        return self.live[name]


class Copier:
    """Copies a function with all the data and the other functions that it reads, each of them once."""

    def __init__(self) -> None:
        self._done: dict[int, object] = {}

    def function(self, function: Function) -> Function:
        copied = self.value(function)
        assert callable(copied)
        return copied

    def value(self, value: object) -> object:
        if id(value) not in self._done:
            self._done[id(value)] = value  # for data that holds itself
            self._done[id(value)] = self._copied(value)
        return self._done[id(value)]

    def _copied(self, value: object) -> object:
        if isinstance(value, Pinned | type | np.generic):
            return value
        if isinstance(value, FunctionType):
            return self._copied_function(value) if is_learners(value) else value
        if isinstance(value, MethodType):
            return MethodType(self.function(value.__func__), self.value(value.__self__))
        if isinstance(value, partial):
            keywords = {name: self.value(item) for name, item in value.keywords.items()}
            return partial(self.function(value.func), *map(self.value, value.args), **keywords)
        if isinstance(value, list | tuple | dict):
            return self._copied_collection(value)
        if hasattr(type(value), "__array__"):
            return copy.deepcopy(value)
        if isinstance(value, SimpleNamespace | np.vectorize) or _has_learners_class(value):
            return self._copied_object(value)
        return value

    def _copied_collection(self, items: list[object] | tuple[object, ...] | dict[object, object]) -> object:
        if not items:  # there is nothing to read in it, so the function is meant to fill it
            return items
        if type(items) is dict:
            return {key: self.value(item) for key, item in items.items()}
        if type(items) is list:
            return [self.value(item) for item in items]
        if type(items) is tuple:
            return tuple(self.value(item) for item in items)
        return copy.copy(items)

    def _copied_object(self, original: object) -> object:
        try:
            twin = copy.copy(original)
            vars(twin).update({name: self.value(item) for name, item in vars(original).items()})
        except (TypeError, copy.Error):
            return original
        return twin

    def _copied_function(self, function: FunctionType) -> FunctionType:
        variables = Variables(function.__globals__)
        old_cells = function.__closure__ or ()
        new_cells = tuple(CellType() for _ in old_cells)
        twin = FunctionType(function.__code__, variables, function.__name__, None, new_cells)
        self._done[id(function)] = twin  # it may call itself
        for name in names_in(function.__code__):
            if name in function.__globals__:
                variables[name] = self.value(function.__globals__[name])
        for old, new in zip(old_cells, new_cells, strict=True):
            with suppress(ValueError):  # the variable has no value yet
                new.cell_contents = self.value(old.cell_contents)
        if function.__defaults__:
            twin.__defaults__ = tuple(map(self.value, function.__defaults__))
        if function.__kwdefaults__:
            twin.__kwdefaults__ = {name: self.value(item) for name, item in function.__kwdefaults__.items()}
        vars(twin).update(vars(function))
        return twin


def _has_learners_class(value: object) -> bool:
    kind = type(value)
    methods = [member for member in vars(kind).values() if isinstance(member, FunctionType)]
    return kind.__module__ == "__main__" or (bool(methods) and all(map(is_learners, methods)))
