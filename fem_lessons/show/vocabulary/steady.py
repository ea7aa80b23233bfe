"""Scales that hold still while a slider moves. With autoscaling, twice the load would give the same picture."""

import math
from collections import Counter
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .views import Span

ROOM = 3.0  # a scale is at most this many times what the starting state needs
COLOUR_ROOM = 1.3  # less for colours, which would turn pale
USUAL_ANGLES = 32.0, 22.0  # in degrees: the turn about the upright axis, and the tilt
STALE = 1.5  # a scale that has grown comes back once it is this many times wider than a new one would be
TINY = 1 / 150  # data smaller than this share of the scale gets a new one


class Memory:
    """The scales of one lab: axis limits, magnifications and colour ranges, each under a key."""

    def __init__(self) -> None:
        self.home: dict[Hashable, Span] = {}  # the scales at the start, to which they return when they can
        self.held: dict[Hashable, Span] = {}
        self.seen: dict[Hashable, Span] | None = None  # while gathering
        self.may_shrink = True
        self.calls: Counter[str] = Counter()
        self.angles = USUAL_ANGLES  # from which things in space are seen
        self.units = ""  # of the latest picture, for the one that explains an error

    def span(self, key: Hashable, low: float, high: float) -> Span:
        """Return limits that hold the data and, if at all possible, are the same as last time."""
        if not math.isfinite(high - low):
            return low, high  # remembering it would spoil every later frame
        if self.seen is not None:
            old = self.seen.get(key, (low, high))
            self.seen[key] = min(old[0], low), max(old[1], high)
            return low, high
        data = low, high
        home = self.home.setdefault(key, data)
        held = self.held.get(key, home)
        if self.may_shrink and self._suits(home, data):
            held = home
        elif not self._suits(held, data):
            held = _refitted(held, data)
        if self.may_shrink:
            fresh = _refitted(home, data)  # what a move straight from the start would give
            is_beyond_home = low < home[0] or high > home[1]
            if is_beyond_home and held[1] - held[0] > STALE * (fresh[1] - fresh[0]):
                held = fresh
        self.held[key] = held
        return held

    def _suits(self, scale: Span, data: Span) -> bool:
        start, end = scale
        slack = (1e-9 if self.may_shrink else 0.06) * (end - start)  # a peak between sampled frames fits the margin
        fits = start - slack <= data[0] and data[1] <= end + slack
        return fits and not (self.may_shrink and _tiny(data, scale))

    @contextmanager
    def gathering(self) -> Iterator[dict[Hashable, Span]]:
        """Only record what is asked for, to choose scales from afterwards."""
        outer = self.seen
        seen: dict[Hashable, Span] = {}
        self.seen = seen
        try:
            yield seen
        finally:
            self.seen = outer

    def settle(self, start: dict[Hashable, Span], extremes: dict[Hashable, Span]) -> None:
        """Choose scales that reach toward the ends of the controls, yet leave the starting state easy to see."""
        for key, (low, high) in start.items():
            least, most = extremes.get(key, (low, high))
            below = max(low - least, 0)
            above = max(most - high, 0)
            room = COLOUR_ROOM if str(key).startswith("colour") else ROOM
            spare = (room - 1) * (high - low)
            if spare and below + above > spare:
                first = min(below, max(spare / 2, spare - above))
                below = first
                above = spare - first
            self.home[key] = low - below, high + above

    @property
    def magnified_as_at_start(self) -> bool:
        return all(self.home[key] == held for key, held in self.held.items() if isinstance(key, str))

    @contextmanager
    def active(self) -> Iterator[None]:
        """Let `steady` use this memory while one frame is described."""
        self.calls.clear()
        token = _ACTIVE.set(self)
        try:
            yield
        finally:
            _ACTIVE.reset(token)


def _refitted(scale: Span, data: Span) -> Span:
    """Return a new scale, with room to spare, for data that has left a scale or become tiny in it."""
    low, high = data
    if scale[0] <= low and high <= scale[1]:
        return low - (high - low) * (low != 0), high + (high - low) * (high != 0)
    start = min(scale[0], low)
    end = max(scale[1], high)
    extra = 0.4 * (end - start)
    if low < scale[0]:
        start -= extra
    if high > scale[1]:
        end += extra
    return start, end


def _tiny(data: Span, scale: Span) -> bool:
    """Tell whether data is too small to see. A level line away from zero is not, and round-off is not worth seeing."""
    low, high = (min(data[0], 0), max(data[1], 0)) if scale[0] <= 0 <= scale[1] else data
    return 1e-9 * (scale[1] - scale[0]) < high - low < TINY * (scale[1] - scale[0])


_ACTIVE: ContextVar[Memory | None] = ContextVar("memory", default=None)


def remember_units(units: str) -> None:
    memory = _ACTIVE.get()
    if units and memory:
        memory.units = units


def viewpoint() -> tuple[float, float]:
    """Return the turn and the tilt, in degrees, from which things in space are seen. In a lab the learner sets them."""
    memory = _ACTIVE.get()
    return USUAL_ANGLES if memory is None else memory.angles


def is_turned() -> bool:
    return viewpoint() != USUAL_ANGLES


def largest_so_far(name: str, size: float) -> float:
    """Return the largest size that a lab has been given under this name since it was reset."""
    memory = _ACTIVE.get()
    if memory is None or not math.isfinite(size):
        return size
    memory.calls[name] += 1
    key = name, memory.calls[name]
    size = max(size, memory.held.get(key, (0, 0))[1])
    memory.held[key] = 0, size
    return size


def steady_span(name: str, low: float, high: float) -> Span:
    """Return the range to scale a drawing by: the data's own, or in a lab one that holds still."""
    memory = _ACTIVE.get()
    if memory is None:
        return low, high
    memory.calls[name] += 1
    return memory.span(f"{name} {memory.calls[name]}", float(low), float(high))


def steady(name: str, size: float) -> float:
    """Return the size that is drawn at full scale. It is never zero."""
    return steady_span(name, 0.0, size)[1] or 1.0
