"""Boundary conditions of an `Ode`. Each is a case of alpha·y + beta·y′ = value."""

from ..common import Record


class Value(Record):
    """The essential condition y = value.

    >>> Value(1)
    Value(value=1)
    """

    value: float
    alpha, beta = 1, 0


class Slope(Record):
    """The natural condition y′ = value.

    >>> Slope(0)
    Slope(value=0)
    """

    value: float
    alpha, beta = 0, 1


class Mixed(Record):
    """The condition alpha·y + beta·y′ = value.

    >>> Mixed(2, 1, 0)
    Mixed(alpha=2, beta=1, value=0)
    """

    alpha: float
    beta: float
    value: float


Condition = Value | Slope | Mixed
