"""Point masses."""

from dataclasses import KW_ONLY

from ..common.record import Record
from .kinds import Number, Point


class Mass(Record):
    """A point mass `m`, `at` a place or on a `node`. It has inertia, but no weight: give that as a load.

    >>> Mass(2.5, at=1)
    Mass(m=2.5, at=1)
    """

    m: Number
    _: KW_ONLY
    at: Point | None = None
    node: int | None = None
