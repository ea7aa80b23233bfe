"""Supports: places whose displacement is prescribed, or which rest on springs."""

from collections.abc import Sequence
from dataclasses import KW_ONLY

from ..common.record import Record
from .dofs import RX, RY, RZ, UX, UY, UZ, Dof
from .kinds import Group, Number, Point


class Support(Record):
    """A place whose displacement is prescribed (`ux`, `uy`, `rz`), or which rests on springs (`kx`, `ky`, `krz`).

    The place is `at`, a position, or `node`, a node's number. Where a position is not one number,
    a number as `at` is a node. In a mesh it may also be `on` a group, or on a line such as {"x": 0}.
    In space there are also `uz`, `rx` and `ry`, with the springs `kz`, `krx` and `kry`.

    >>> Support(2.0, ux=0.01)
    Support(at=2, ux=0.01)
    """

    at: Point | None = None
    _: KW_ONLY
    node: int | None = None
    on: Group | None = None
    ux: Number | None = None
    uy: Number | None = None
    uz: Number | None = None
    rz: Number | None = None
    kx: Number | None = None
    ky: Number | None = None
    kz: Number | None = None
    krz: Number | None = None
    angle: Number | None = None
    rx: Number | None = None
    ry: Number | None = None
    krx: Number | None = None
    kry: Number | None = None

    def _holds(self, dofs: Sequence[Dof]) -> Sequence[Dof]:
        """Return the directions that this kind of support holds without being told."""
        return ()


class Fixed(Support):
    """A wall: it holds everything that can move at its place.

    >>> Fixed(0)
    Fixed(at=0)
    """

    def _holds(self, dofs: Sequence[Dof]) -> Sequence[Dof]:
        return dofs


class Pin(Support):
    """A support that holds its place and lets it turn.

    >>> Pin(0, krz=500)
    Pin(at=0, krz=500)
    """

    def _holds(self, dofs: Sequence[Dof]) -> Sequence[Dof]:
        return [dof for dof in dofs if not dof.turns]


class Roller(Support):
    """A support that holds its place in y alone. With `uy` it has settled by that much.

    In a truss, frame or plane it may slide along the direction `angle`, in degrees from the x axis.

    >>> Roller(6, uy=-0.01)
    Roller(at=6, uy=-0.01)
    """

    def _holds(self, dofs: Sequence[Dof]) -> Sequence[Dof]:
        return [UY] if self.angle is None else []


def held_by(support: Support, dofs: Sequence[Dof]) -> dict[Dof, object]:
    """Return the value that a support prescribes in each direction that it holds, on a node with these `dofs`."""
    sprung = springs_of(support)
    held: dict[Dof, object] = {dof: 0 for dof in support._holds(dofs) if dof not in sprung}
    typed = {UX: support.ux, UY: support.uy, UZ: support.uz, RX: support.rx, RY: support.ry, RZ: support.rz}
    return held | {dof: value for dof, value in typed.items() if value is not None}


def springs_of(support: Support) -> dict[Dof, object]:
    """Return the stiffness in each direction in which a support is a spring."""
    typed = {UX: support.kx, UY: support.ky, UZ: support.kz, RX: support.krx, RY: support.kry, RZ: support.krz}
    return {dof: value for dof, value in typed.items() if value is not None}
