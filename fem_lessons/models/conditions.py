"""Boundary conditions of an `Ode`."""

from dataclasses import dataclass

from .record import Record


@dataclass(frozen=True, eq=False, repr=False)
class Value(Record):
    """The essential condition y = value.

    >>> Value(1)
    Value(value=1)
    """

    value: float


@dataclass(frozen=True, eq=False, repr=False)
class Slope(Record):
    """The natural condition y′ = value.

    >>> Slope(0)
    Slope(value=0)
    """

    value: float


@dataclass(frozen=True, eq=False, repr=False)
class Mixed(Record):
    """The condition alpha·y + beta·y′ = value.

    >>> Mixed(2, 1, 0)
    Mixed(alpha=2, beta=1, value=0)
    """

    alpha: float
    beta: float
    value: float


Condition = Value | Slope | Mixed
