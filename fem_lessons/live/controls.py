"""The controls of a lab: what they are, and the widgets that stand for them."""

import math
import numbers
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from ..core.errors import ModelError
from ..models import inputs
from ..show.numbers import sub

_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta kappa mu nu xi rho sigma tau phi omega Omega dt".split(),
        [*"αβγδεζηθκμνξρστφωΩ", "Δt"],
        strict=True,
    )
)  # noqa: SIM905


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
        return value in self.values


@dataclass(frozen=True)
class Slider(Control):
    unit: str
    symbol: str | None
    step: float
    log: bool

    def caption(self, name: str) -> str:
        symbol = _symbol(name) if self.symbol is None else self.symbol
        words = f"{self.label} {symbol}".strip() if self.label else symbol or super().caption(name)
        return f"{words} ({self.unit})" if self.unit else words

    def widget(self, continuous: bool) -> Any:
        low, high = self.values[0], self.values[-1]
        common = {"value": self.start, "step": self.step, "continuous_update": continuous}
        if self.log:
            return widgets.FloatLogSlider(min=math.log10(low), max=math.log10(high), readout_format=".3~g", **common)
        if isinstance(self.step, int):
            return widgets.IntSlider(min=low, max=high, **common)
        return widgets.FloatSlider(min=low, max=high, readout_format=".5~g", **common)

    def read(self, widget: Any) -> Any:
        # A browser's 0.30000000000000004 must hit the node at 0.3.
        return widget.value if isinstance(self.step, int) and not self.log else float(f"{widget.value:.12g}")

    def allowed(self, value: Any) -> bool:
        whole = isinstance(self.step, int) and not self.log
        return (
            isinstance(value, numbers.Real) and self.values[0] <= value <= self.values[-1] and not (whole and value % 1)
        )


@dataclass(frozen=True)
class Choice(Control):
    names: Sequence[str]

    def widget(self, continuous: bool) -> Any:
        kind = widgets.RadioButtons if len(self.names) <= 3 else widgets.Dropdown
        return kind(options=list(self.names), index=list(self.values).index(self.start))

    def read(self, widget: Any) -> Any:
        return self.values[widget.index or 0]

    def write(self, widget: Any, value: Any) -> None:
        widget.index = list(self.values).index(value)


@dataclass(frozen=True)
class Switch(Control):
    def widget(self, continuous: bool) -> Any:
        return widgets.Checkbox(self.start, indent=False)


@dataclass(frozen=True)
class Play(Control):
    interval: int

    def widget(self, continuous: bool) -> Any:
        return widgets.IntSlider(self.start, min=0, max=self.values[-1], readout=False)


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
    is given. The symbol is the argument's own name if that is short. A `log` slider steps by factors.

    >>> slider(1, 4, 2, "elements").values
    range(1, 5)
    """
    low_, high_, start_ = (inputs.number(v, "A slider's range") for v in (low, high, start))
    if not low_ <= start_ <= high_ or low_ == high_ or (log and low_ <= 0):
        raise ModelError(
            f"slider({low:g}, {high:g}, {start:g}) must be slider(low, high, start), with the start between the ends{', all positive' * log}."
        )
    if step is not None:
        inputs.positive(step, "A slider's step")
    whole = all(isinstance(v, numbers.Integral) for v in (low, high, start, step or 1))
    if whole and not log and (not unit or step):
        return Slider(str(label), start, range(low, high + 1, int(step or 1)), str(unit), symbol, int(step or 1), False)  # type: ignore[arg-type]
    a, b = (math.log10(low_), math.log10(high_)) if log else (low_, high_)
    step = float(step or _round_step((b - a) / 150))
    count = min(math.ceil((b - a) / step - 1e-9), 1000)
    inner = [a + i * max(step, (b - a) / count) for i in range(1, count)]
    values = [low_, *(float(f"{10**v if log else round(v / step, 9) * step:.12g}") for v in inner), high_]
    return Slider(str(label), start_, values, str(unit), symbol, step, log)


def choice(options: Sequence[Any] | Mapping[str, Any], label: str = "", *, start: Any = None) -> Choice:
    """Return a choice among values, or among the values of a dictionary by their names. It starts at the first.

    >>> choice({"steel": 200e9, "aluminium": 70e9}, "material").start
    200000000000.0
    """
    named = dict(options) if isinstance(options, Mapping) else {str(value): value for value in options}
    values = list(named.values())
    if isinstance(options, str) or not values or (start is not None and start not in values):
        raise ModelError("choice() needs a list of options, and a start that is one of them.")
    return Choice(str(label), values[0] if start is None else start, values, [str(name) for name in named])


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
    frames = inputs.whole(frames, "The number of frames", 2)
    return Play(
        str(label), inputs.whole(start, "start", 0, frames - 1), range(frames), inputs.whole(interval, "interval", 1)
    )


def _round_step(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return float(f"{next(m * decade for m in (1, 2, 5, 10) if m * decade >= least * (1 - 1e-9)):.3g}")


def _symbol(name: str) -> str:
    """Return k₁ for k1 and ν for nu, and nothing for a name that is a word."""
    match = re.fullmatch(r"([^\W\d_]+?)_?(\d*)", name)
    if not match or (len(match[1]) > 2 and match[1] not in _GREEK and not match[1].isupper()):
        return ""
    return _GREEK.get(match[1], match[1]) + sub(match[2])
