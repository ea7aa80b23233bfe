"""Hinges."""

from dataclasses import KW_ONLY

from ..common.record import Record
from .kinds import Number, Point


class Hinge(Record):
    """A joint that carries no moment, `at` a place or on a `node`. With `element`, only that element's end is released.

    In a `Frame`, `k` makes it semi-rigid: a rotational spring, in moment per radian, joins that end to the node.
    In a `SpaceFrame` it turns freely `about` the member's own axes that are named, such as "z" or "yz", or else all three.

    >>> Hinge(5)
    Hinge(at=5)
    """

    at: Point | None = None
    _: KW_ONLY
    node: int | None = None
    element: int | None = None
    about: str | None = None
    k: Number | None = None
