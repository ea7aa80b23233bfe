"""The conditions at the ends of an `Ode`. Each is a case of alpha·y + beta·y′ = value."""

from typing import ClassVar

from ..common.record import Record
from .kinds import Number


class Value(Record):
    """The essential condition y = value.

    >>> Value(1)
    Value(value=1)
    """

    value: Number

    alpha: ClassVar[Number] = 1
    beta: ClassVar[Number] = 0


class Slope(Record):
    """The natural condition y′ = value.

    >>> Slope(0)
    Slope(value=0)
    """

    value: Number

    alpha: ClassVar[Number] = 0
    beta: ClassVar[Number] = 1


class Mixed(Record):
    """The condition alpha·y + beta·y′ = value.

    >>> Mixed(2, 1, 0)
    Mixed(alpha=2, beta=1, value=0)
    """

    alpha: Number
    beta: Number
    value: Number


EndCondition = Value | Slope | Mixed
