"""Doors to the layers above the solver.

`result.steps()` needs the drawing code, which the solver must not import. The package's __init__ says where
each such service lives, and it is loaded when first used.
"""

from importlib import import_module
from typing import Any

from .. import _SERVICES


def call(service: str, *args: Any, **kwargs: Any) -> Any:
    return getattr(import_module(f"fem_lessons.{_SERVICES[service]}"), service)(*args, **kwargs)


class Shown:
    """Something that draws itself at the end of a notebook cell."""

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return call("portrait", self)._repr_mimebundle_(text=repr(self))
