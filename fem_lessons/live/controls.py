"""The controls of a lab: what they are, and the widgets that stand for them."""

import math
import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

import ipywidgets as widgets
import numpy as np

from ..common import checks
from ..common.words import shown
from ..core import ModelError, listing
from ..show.vocabulary.numbers import sub
from .number import NumberSlider

MOST_STOPS = 10_000  # of a slider's handle; the browser is sent a label for each

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "zeta": "ζ",
    "eta": "η",
    "theta": "θ",
    "kappa": "κ",
    "mu": "μ",
    "nu": "ν",
    "xi": "ξ",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "omega": "ω",
    "Omega": "Ω",
    "dt": "Δt",
}


@dataclass(frozen=True)
class Control:
    """One argument of a lab's function. `values` are all that it can take, in order."""

    label: str
    start: Any
    values: Sequence[Any]

    def caption(self, name: str) -> str:
        return self.label or name.replace("_", " ")

    def widget(self, continuous: bool) -> Any:
        """Return the widget that the learner moves."""
        raise NotImplementedError

    def read(self, widget: Any) -> Any:
        return widget.value

    def write(self, widget: Any, value: Any) -> None:
        widget.value = value

    def allowed(self, value: Any) -> bool:
        return _position(value, self.values) is not None

    def offer(self) -> str:
        """Say in words which values are allowed."""
        raise NotImplementedError

    @property
    def extremes(self) -> Sequence[Any]:
        """The values that lie furthest apart."""
        return self.values[0], self.values[-1]


@dataclass(frozen=True)
class Slider(Control):
    unit: str
    symbol: str | None
    step: float
    log: bool
    _origin: float = 0  # steps are counted from here; for a log slider, it is a power of ten

    def caption(self, name: str) -> str:
        symbol = _symbol(name) if self.symbol is None else self.symbol
        words = f"{self.label} {symbol}".strip() if self.label else symbol or super().caption(name)
        return f"{words} ({self.unit})" if self.unit else words

    def widget(self, continuous: bool) -> Any:
        whole = isinstance(self.step, int)
        if whole and self.step == 1:  # every value is a step, so the browser has nothing to round
            return widgets.IntSlider(self.start, min=self.values[0], max=self.values[-1], continuous_update=continuous)
        return NumberSlider(self.stops, self.start, whole, continuous)

    @cached_property
    def stops(self) -> Sequence[float]:
        """Where the handle can stand: at the ends, at the start, and at the round values in between."""
        if isinstance(self.step, int) and self.step == 1:
            return self.values
        low, high = self.extremes
        if self.log:
            digits = max(3, 1 - math.floor(math.log10(self.step)))
            powers = _multiples(math.log10(low), math.log10(high), self.step, self._origin)
            steps = [float(f"{10**power:.{digits}g}") for power in powers]
        else:
            steps = _multiples(low, high, self.step, self._origin)
        exact = {low, self.start, high}
        inner = [step for step in steps if low < step < high]
        distinct = [step for step in inner if not any(math.isclose(step, other, rel_tol=1e-14) for other in exact)]
        return sorted(exact.union(distinct))

    def read(self, widget: Any) -> Any:
        value = widget.value
        if isinstance(self.step, int) or value in (self.start, *self.extremes):
            return value
        # Only round-off is removed: 0.1 + 0.2 must hit the node at 0.3, and 1/3 must stay 1/3.
        if not self.log and abs(value) < 1e-14 * self.step:
            return 0.0
        short = float(f"{value:.12g}")
        return short if math.isclose(short, value, rel_tol=1e-15) else value

    def write(self, widget: Any, value: Any) -> None:
        widget.value = int(value) if isinstance(self.step, int) else float(value)

    def allowed(self, value: Any) -> bool:
        if not isinstance(value, numbers.Real) or not self.values[0] <= value <= self.values[-1]:
            return False
        return not (isinstance(self.step, int) and value % 1)

    def offer(self) -> str:
        return f"a {'whole ' * isinstance(self.step, int)}number from {self.values[0]:g} to {self.values[-1]:g}"


@dataclass(frozen=True)
class Choice(Control):
    names: Sequence[str]

    def widget(self, continuous: bool) -> Any:
        kind = widgets.RadioButtons if len(self.names) <= 3 else widgets.Dropdown
        return kind(options=list(self.names), index=_position(self.start, self.values))

    def read(self, widget: Any) -> Any:
        return self.values[widget.index or 0]

    def write(self, widget: Any, value: Any) -> None:
        widget.index = _option(value, self.values, self.names)

    def allowed(self, value: Any) -> bool:
        return _option(value, self.values, self.names) is not None

    def offer(self) -> str:
        return f"one of {listing([repr(name) for name in self.names], 30)}"

    @property
    def extremes(self) -> Sequence[Any]:
        return self.values


@dataclass(frozen=True)
class Switch(Control):
    def widget(self, continuous: bool) -> Any:
        return widgets.Checkbox(self.start, indent=False)

    def write(self, widget: Any, value: Any) -> None:
        widget.value = bool(value)

    def offer(self) -> str:
        return "True or False"


@dataclass(frozen=True)
class Play(Control):
    interval: int

    def widget(self, continuous: bool) -> Any:
        return widgets.IntSlider(self.start, min=0, max=self.values[-1], readout=False)

    def offer(self) -> str:
        return f"a whole number from 0 to {self.values[-1]}"


def slider(
    low: float,
    high: float,
    start: float,
    label: str = "",
    unit: str = "",
    *,
    step: float | None = None,
    log: bool = False,
    symbol: str | None = None,
) -> Slider:
    """Return a slider from `low` to `high`, named by a `label` in words, a `symbol` and a `unit`.

    Whole numbers without a unit count things and stay whole. Otherwise there are about a hundred steps, unless `step`
    is given. The start, and a number that is typed, hold exactly even between steps.
    The symbol is the argument's own name if that is short. A `log` slider steps by factors.

    >>> slider(1, 4, 2, "elements").values
    range(1, 5)
    """
    low_, high_, start_ = (checks.number(v, "A slider's range") for v in (low, high, start))
    if not low_ <= start_ <= high_ or low_ == high_ or (log and low_ <= 0):
        raise ModelError(
            f"slider({low_:g}, {high_:g}, {start_:g}) must be slider(low, high, start), "
            f"with the start between the ends{', all positive' * bool(log)}."
        )
    if step is not None:
        checks.positive(step, "A slider's step")
    whole = all(isinstance(v, numbers.Integral) for v in (low, high, start, step or 1))
    if whole and not log and (not unit or step):
        stride = int(step or 1)
        counts: Sequence[int] = range(int(low), int(high) + 1, stride)
        counts = counts if counts[-1] == high else [*counts, int(high)]
        return Slider(str(label), int(start), counts, str(unit), symbol, stride, False, int(low))
    a, b = (math.log10(low_), math.log10(high_)) if log else (low_, high_)
    origin = a if step else 0.0
    step = float(step or _round_step((b - a) / 150))
    count = min(math.ceil((b - a) / step - 1e-9), 1000)
    inner = [a + i * max(step, (b - a) / count) for i in range(1, count)]
    values = [low_, *(float(f"{10**v if log else round(v / step, 9) * step:.12g}") for v in inner), high_]
    return Slider(str(label), start_, values, str(unit), symbol, step, log, origin)


def choice(options: Sequence[Any] | Mapping[str, Any], label: str = "", *, start: Any = None) -> Choice:
    """Return a choice among values, or among the values of a dictionary by their names. It starts at the first.

    >>> choice({"steel": 200e9, "aluminium": 70e9}, "material").start
    200000000000.0
    """
    if isinstance(options, str) or not isinstance(options, Iterable):
        raise ModelError(f"choice() needs a list or a dictionary of options, not {shown(options)}.")
    named = dict(options) if isinstance(options, Mapping) else {str(value): value for value in options}
    values = list(named.values())
    first = 0 if start is None else _option(start, values, list(named))
    if not values or first is None:
        raise ModelError("choice() needs a list of options, and a start that is one of them.")
    return Choice(str(label), values[first], values, [str(name) for name in named])


def switch(start: bool = False, label: str = "") -> Switch:
    """Return a tick box.

    >>> switch(True, "hold the right end").start
    True
    """
    if isinstance(start, str):
        raise ModelError(f'A switch takes its start first: switch(False, "{start}").')
    return Switch(str(label), bool(start), (False, True))


def play(frames: int, label: str = "time", *, interval: int = 50, start: int = 0) -> Play:
    """Return a player that counts from 0 to frames − 1, one frame each `interval` milliseconds, with a slider to scrub.

    If the lab's function does not take this argument, it returns a function that does. The analysis then runs once
    for each setting of the other controls, and only the drawing runs for each frame.

    >>> play(3).values
    range(0, 3)
    """
    frames = checks.whole(frames, "The number of frames", 2)
    return Play(
        str(label), checks.whole(start, "start", 0, frames - 1), range(frames), checks.whole(interval, "interval", 1)
    )


def _position(value: Any, values: Sequence[Any]) -> int | None:
    """Return where a value stands among others. They may be arrays, which `list.index` cannot compare."""
    same = [i for i, other in enumerate(values) if other is value]
    return next(iter(same or (i for i, other in enumerate(values) if _equal(other, value))), None)


def _equal(a: Any, b: Any) -> bool:
    return isinstance(a, str) == isinstance(b, str) and np.array_equal(a, b)  # numpy 2.0 fails on a word and a number


def _option(wanted: Any, values: Sequence[Any], names: Sequence[Any]) -> int | None:
    """Return which option has this value, or else this name."""
    position = _position(wanted, values)
    return _position(wanted, names) if position is None else position


def _multiples(low: float, high: float, step: float, origin: float) -> list[float]:
    """Return origin + i·step from low to high, or every so many of them if they are more than a handle can have."""
    first = math.ceil((low - origin) / step)
    last = math.floor((high - origin) / step)
    stride = max(1, math.ceil((last - first) / MOST_STOPS))
    kind = int if isinstance(step, int) else float
    # In decimals, three steps of 0.1 are 0.3.
    return [kind(Decimal(str(origin)) + i * Decimal(str(step))) for i in range(first, last + 1, stride)]


def _round_step(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return float(f"{next(m * decade for m in (1, 2, 5, 10) if m * decade >= least * (1 - 1e-9)):.3g}")


def _symbol(name: str) -> str:
    """Return k₁ for k1 and ν for nu, and nothing for a name that is a word."""
    match = re.fullmatch(r"([^\W\d_]+?)_?(\d*)", name)
    if not match or (len(match[1]) > 2 and match[1] not in _GREEK and not match[1].isupper()):
        return ""
    return _GREEK.get(match[1], match[1]) + sub(match[2])
