"""Loads. All act in the global directions: x to the right, y up."""

import inspect
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from .record import Record

FORCE = {"ux": "fx", "uy": "fy", "uz": "fz", "rz": "mz", "y": "term"}  # the force that works on each displacement


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Load(Record):
    """What all loads share: `time` is a function of t that multiplies the load in a dynamic analysis."""

    time: Callable[[Any], Any] | None = None

    @property
    def _timed(self) -> bool:
        return self.time is not None or any(takes_time(getattr(self, name, None)) for name in ("qx", "qy"))


def takes_time(q: Any) -> bool:
    """Tell a function q(x, t) from a function q(x)."""
    if not callable(q) or isinstance(q, np.ufunc):
        return False
    try:
        parameters = inspect.signature(q).parameters.values()
    except (TypeError, ValueError):
        return False
    return sum(p.default is p.empty and p.kind <= p.POSITIONAL_OR_KEYWORD for p in parameters) == 2


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Force(Load):
    """A point force `at` a position, or on a `node`. Springs have no positions: there `at` is the node.

    >>> Force(fx=20, at=2)
    Force(fx=20, at=2)
    """

    fx: Any = 0
    fy: Any = 0
    at: Any = None
    node: int | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Couple(Load):
    """A moment `mz`, anticlockwise positive, `at` a position or on a `node`.

    >>> Couple(20, at=0)
    Couple(mz=20, at=0)
    """

    mz: Any
    _: KW_ONLY
    at: Any = None
    node: int | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Distributed(Load):
    """A force per unit length: a number, `[start, end]` for one that varies linearly, or a function of x,
    or of x and t.

    It acts `over` a stretch `(from, to)`, on one `element`, or with neither on the whole length.

    >>> Distributed(qx=[0, 10], over=(1, 2))
    Distributed(qx=[0, 10], over=[1, 2])
    """

    _: KW_ONLY
    qx: Any = 0
    qy: Any = 0
    over: Any = None
    element: int | None = None
