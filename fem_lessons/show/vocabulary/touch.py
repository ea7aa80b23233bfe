"""The parts of a picture that answer to the pointer: handles to drag, spots to hang them on, and values to read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...common import checks
from ...core import Array, ModelError


class Spot(NamedTuple):
    """A place on a panel's axes, plus an `offset` in pixels, y up."""

    x: float
    y: float
    offset: tuple[float, float] = (0, 0)


@dataclass(frozen=True)
class Handle:
    """What drags some `controls` of a lab. Its `place` is a spot, or the name of one in a sketch."""

    controls: tuple[str, ...]
    place: Spot | str
    along: str | None


class Probe(NamedTuple):
    """The `values` of a quantity at points of a picture that has no axes to read them from."""

    name: str
    x: Array
    y: Array
    values: Array


# A panel makes these only when they are asked for, since most frames of a lab need neither.
Spots = Callable[[], Mapping[str, Spot]]
Probes = Callable[[], Sequence[Probe]]

DIRECTIONS = {"right": (1, 0), "left": (-1, 0), "up": (0, 1), "down": (0, -1)}


def handle(control: str | Sequence[str], x: float | str, y: float = 0, *, along: str | None = None) -> Handle:
    """Return a handle that drags a lab's slider, or a pair of them. Put it in a `plot`, or return it beside a picture.

    It stands at the point x, y, or on a part of a sketch, such as "load 0", "support 1", "hinge 0" or "node 2".
    The lab finds out how that place moves with the slider, and keeps it under the pointer.
    For a size that hardly moves its handle, say `along` which way it grows: "right", "left", "up" or "down".

    >>> handle("a", "load 0").controls
    ('a',)
    """
    names = tuple(control) if checks.is_list(control) else (control,)
    if len(names) not in (1, 2) or not all(isinstance(name, str) for name in names):
        raise ModelError('A handle takes the name of a slider in quotes, or two names, as in handle("a", a, 0).')
    if len(names) == 2 and names[0] == names[1]:
        raise ModelError(f"A handle names {names[0]!r} twice. Name it once, or name two different sliders.")
    if isinstance(x, str) and checks.number(y, "The handle's y") != 0:
        raise ModelError(f"A handle on {x!r} takes no y. Give it that name alone, or an x and a y.")
    if along is not None:
        checks.option(along, "along", list(DIRECTIONS))
        if len(names) == 2:
            raise ModelError("A handle for two sliders moves freely. Leave along= out.")
    place = x if isinstance(x, str) else Spot(checks.number(x, "The handle's x"), checks.number(y, "The handle's y"))
    return Handle(tuple(map(str, names)), place, along)
