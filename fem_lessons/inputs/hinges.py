"""Hinges."""

from dataclasses import KW_ONLY

from ..common.record import Record
from .kinds import Point


class Hinge(Record):
    """A joint that carries no moment, `at` a place or on a `node`. With `element`, only that element's end is released.

    >>> Hinge(5)
    Hinge(at=5)
    """

    at: Point | None = None
    _: KW_ONLY
    node: int | None = None
    element: int | None = None
