"""Which variables a function reads and writes, and which other functions a value holds."""

import dis
import inspect
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache, partial
from types import CodeType, FunctionType, MethodType

import numpy as np

from ..common.record import Record

MOST_ITEMS = 500  # a longer list holds numbers, and is not searched for functions


def names_read(function: FunctionType) -> frozenset[str]:
    """Return the global names that a function reads."""
    return _names(function.__code__, ("LOAD_GLOBAL", "LOAD_NAME"))


def names_written(function: FunctionType) -> frozenset[str]:
    """Return the names that a function changes through `global`."""
    return _names(function.__code__, ("STORE_GLOBAL", "DELETE_GLOBAL"))


@lru_cache(1024)
def _names(code: CodeType, operations: tuple[str, ...]) -> frozenset[str]:
    names = {step.argval for step in dis.get_instructions(code) if step.opname in operations}
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            names |= _names(constant, operations)
    return frozenset(names)


def functions_in(value: object) -> Iterator[FunctionType]:
    """Yield the functions that a value is or holds: in a list, a dictionary, a load, a closure or a default."""
    waiting = [value]
    seen = set()
    while waiting:
        item = waiting.pop()
        if id(item) in seen:
            continue
        seen.add(id(item))
        if isinstance(item, FunctionType):
            yield item
        waiting += _parts(item)


def _parts(value: object) -> list[object]:
    if isinstance(value, list | tuple | dict):
        if len(value) > MOST_ITEMS:
            return []
        return list(value.values() if isinstance(value, dict) else value)
    if isinstance(value, Record):
        return [getattr(value, name) for name in value.defaults]
    if isinstance(value, partial):
        return [value.func, *value.args, *value.keywords.values()]
    if isinstance(value, MethodType):
        return [value.__func__]
    if isinstance(value, np.vectorize):
        return [value.pyfunc]
    if not isinstance(value, FunctionType):
        return []
    parts = [*(value.__defaults__ or ()), *(value.__kwdefaults__ or {}).values()]
    for cell in value.__closure__ or ():
        with suppress(ValueError):  # the variable has no value yet
            parts.append(cell.cell_contents)
    return parts


def is_function(value: object) -> bool:
    """Tell a function or a class from data that can be called, such as a curve."""
    if isinstance(value, FunctionType | MethodType | partial | np.vectorize | type):
        return True
    return callable(value) and inspect.getattr_static(value, "__wrapped__", None) is not None
