"""Loads. All act in the global directions: x to the right, y up."""

import inspect
from collections.abc import Callable
from dataclasses import KW_ONLY
from typing import Any, Self

import numpy as np

from ..common import Record

FORCE = {"ux": "fx", "uy": "fy", "uz": "fz", "rz": "mz", "y": "term"}  # the force that works on each displacement
INTENSITY = {"ux": "qx", "uy": "qy"}
PLACES = ("at", "node", "on", "over", "element")


class Load(Record, kw_only=True):
    """What all loads share: `time` is a function of t that multiplies the load in a dynamic analysis."""

    time: Callable[[Any], Any] | None = None

    @property
    def _timed(self) -> bool:
        return self.time is not None or any(takes_time(getattr(self, key, None)) for key in INTENSITY.values())

    def _times(self, factor: float) -> Self:
        def scaled(size: Any) -> Any:
            return (lambda *x: factor * size(*x)) if callable(size) else (factor * np.array(size)).tolist()

        return self.replace(**{key: scaled(size) for key, size in self._given().items() if key not in PLACES})


def takes_time(q: Any) -> bool:
    """Tell a function q(x, t) from a function q(x)."""
    if not callable(q) or isinstance(q, np.ufunc):
        return False
    try:
        parameters = inspect.signature(q).parameters.values()
    except (TypeError, ValueError):
        return False
    return sum(p.default is p.empty and p.kind <= p.POSITIONAL_OR_KEYWORD for p in parameters) == 2


class Force(Load, kw_only=True):
    """A point force `at` a position, or on a `node`. Springs have no positions: there `at` is the node.

    In a mesh it may be `on` a group or a line, and then acts in full on each node there.

    >>> Force(fx=20, at=2)
    Force(fx=20, at=2)
    """

    fx: Any = 0
    fy: Any = 0
    fz: Any = 0
    at: Any = None
    node: int | None = None
    on: Any = None


class Couple(Load):
    """A moment `mz`, anticlockwise positive, `at` a position or on a `node`.

    >>> Couple(20, at=0)
    Couple(mz=20, at=0)
    """

    mz: Any
    _: KW_ONLY
    at: Any = None
    node: int | None = None


class Distributed(Load):
    """A force per unit length: a number, `[start, end]` for one that varies linearly, or a function of x,
    or of x and t.

    It acts `over` a stretch `(from, to)`, on one `element`, or with neither on the whole length.

    On a bar or beam it may be a sympy formula in x, with steps, kinks and Macaulay's brackets. There
    `P * DiracDelta(x - a)` is a force P, and `qy=C * SingularityFunction(x, a, -2)` is a clockwise couple C.

    >>> Distributed(qx=[0, 10], over=(1, 2))
    Distributed(qx=[0, 10], over=[1, 2])
    """

    _: KW_ONLY
    qx: Any = 0
    qy: Any = 0
    over: Any = None
    element: int | None = None


class Traction(Load, kw_only=True):
    """A force per unit area `on` an edge or a face. Each component is a number or a function of position.

    >>> Traction(tx=10, on="right")
    Traction(tx=10, on='right')
    """

    tx: Any = 0
    ty: Any = 0
    tz: Any = 0
    on: Any


class Pressure(Load):
    """A pressure that pushes `on` an edge or a face, along its normal: a number or a function of position.

    >>> Pressure(5, on="inner")
    Pressure(p=5, on='inner')
    """

    p: Any
    _: KW_ONLY
    on: Any


class BodyForce(Load, kw_only=True):
    """A force per unit volume, such as weight. Each component is a number or a function of position.

    >>> BodyForce(by=-25)
    BodyForce(by=-25)
    """

    bx: Any = 0
    by: Any = 0
    bz: Any = 0
