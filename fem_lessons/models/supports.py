"""Supports, and how they become constraints on the degrees of freedom."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY
from typing import Any

import numpy as np

from ..common import Record
from ..common.inputs import number
from ..core import Array, Constraints, ModelError, listing

SPRING = {"ux": "kx", "uy": "ky", "uz": "kz", "rz": "krz"}


class Support(Record):
    """A place whose displacement is prescribed (`ux`, `uy`, `rz`), or which rests on springs (`kx`, `ky`, `krz`).

    The place is `at`, a position, or `node`, a node's number. Where a position is not one number,
    a number as `at` is a node. In a mesh it may also be `on` a group, or on a line such as {"x": 0}.

    >>> Support(2.0, ux=0.01)
    Support(at=2, ux=0.01)
    """

    at: Any = None
    _: KW_ONLY
    node: int | None = None
    on: Any = None
    ux: Any = None
    uy: Any = None
    uz: Any = None
    rz: Any = None
    kx: Any = None
    ky: Any = None
    kz: Any = None
    krz: Any = None
    angle: Any = None

    def _held(self, directions: Sequence[str]) -> dict[str, Any]:
        """Return the prescribed value in each direction that this support holds."""
        sprung = self._springs()
        held = {name: 0 for name in self._holds(directions) if name not in sprung}
        return held | {name: value for name in SPRING if (value := getattr(self, name)) is not None}

    def _springs(self) -> dict[str, Any]:
        return {name: value for name, key in SPRING.items() if (value := getattr(self, key)) is not None}

    def _holds(self, directions: Sequence[str]) -> Sequence[str]:
        return ()


class Fixed(Support):
    """A wall: it holds everything that can move at its place.

    >>> Fixed(0)
    Fixed(at=0)
    """

    def _holds(self, directions: Sequence[str]) -> Sequence[str]:
        return directions


class Pin(Support):
    """A support that holds its place and lets it turn.

    >>> Pin(0, krz=500)
    Pin(at=0, krz=500)
    """

    def _holds(self, directions: Sequence[str]) -> Sequence[str]:
        return [name for name in directions if name != "rz"]


class Roller(Support):
    """A support that holds its place in y alone. With `uy` it has settled by that much.

    In a truss, frame or plane it may slide along the direction `angle`, in degrees from the x axis.

    >>> Roller(6, uy=-0.01)
    Roller(at=6, uy=-0.01)
    """

    def _holds(self, directions: Sequence[str]) -> Sequence[str]:
        return ["uy"] if self.angle is None else []


def constrain(
    supports: Sequence[Support], find: Callable[[Any], Array], directions: Sequence[str], size: int
) -> Constraints:
    """Return the constraints of these supports. `find` gives the nodes at a support's place."""
    weight, known, springs = np.ones(size), np.zeros(size), np.zeros(size)
    for support in supports:
        first = find(support) * len(directions)
        held, sprung = support._held(directions), support._springs()
        # ux = 0 on a beam asks for nothing that the beam does not already do.
        held = {name: value for name, value in held.items() if name in directions or number(value, name, support)}
        if not (held or sprung or support.angle is not None) or (held.keys() | sprung.keys()) - set(directions):
            keys = listing([*directions, *(SPRING[name] for name in directions if name in SPRING)])
            raise ModelError(f"{support} does not fit this model, whose supports take {keys}. Give one of these.")
        for name, value in held.items():
            dofs, value = first + directions.index(name), number(value, name, support)
            if any(weight[dof] == 0 and known[dof] != value for dof in dofs.tolist()):
                raise ModelError(f"{support} contradicts another support at that place. Prescribe {name} there once.")
            weight[dofs], known[dofs] = 0, value
        for name, value in sprung.items():
            if (value := number(value, SPRING[name], support)) < 0:
                raise ModelError(f"{support} has a negative stiffness. Give a positive one.")
            springs[first + directions.index(name)] += value
    sliding = []
    for support in supports:
        if support.angle is not None:
            if directions[:2] != ("ux", "uy") or "uz" in directions or support._held(directions).keys() - {"rz"}:
                raise ModelError(f"{support}: an angle is for a roller on a truss, frame or plane, without ux or uy.")
            pairs, angle = find(support)[:, None] * len(directions) + [0, 1], number(support.angle, "angle") % 180
            c, s = np.round([np.cos(np.radians(angle)), np.sin(np.radians(angle))], 15)
            if (known[pairs] @ [-s, c]).any():
                raise ModelError(f"{support} contradicts a displacement prescribed at that place. Give one of the two.")
            # A node that another support guides in another direction cannot slide at all.
            slides = (weight[pairs] == 1).all(axis=1) | (abs(weight[pairs] @ [c, s]) > 1 - 1e-12)
            weight[pairs] = np.outer(slides, [c, s])
            sliding += pairs[:, 1].tolist()
    return Constraints.of(weight, known, springs, [dof for dof in sliding if weight[dof - 1]])
