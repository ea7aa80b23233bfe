"""A sketch's faults in words, with their places."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

from ...show.vocabulary.numbers import decimal
from .faults import Fault
from .lines import Frame

Where = float | tuple[float, float]

NEAR = 0.03  # of the pad's width: so near to a place, a fault is at it

SAYINGS = {
    "not drawn": "Nothing is drawn {where}. Draw {y} from end to end.",
    "flat": "Your sketch is all but flat, and {y} is not. Draw it large enough to show its shape.",
    "reversed": "The sign is reversed throughout: your sketch is upside down.",
    "upside down": "Your sketch is upside down: it rises where {y} falls.",
    "must be positive": "The sign is wrong {where}: {y} is {positive} there.",
    "must be negative": "The sign is wrong {where}: {y} is {negative} there.",
    "missed zero": "{Where}, {y} must be zero.",
    "false zero": "{Where}, {y} is not zero.",
    "missing jump": "A jump is missing {where}.",
    "reversed jump": "The jump {where} goes the wrong way.",
    "false jump": "Your sketch jumps {where}, but {y} does not.",
    "missing kink": "A kink is missing {where}: the slope changes at once there.",
    "reversed kink": "The kink {where} points the wrong way.",
    "false kink": "Your sketch has a kink {where}, but {y} is smooth there.",
    "must start level": "{Where}, the slope must be zero.",
    "false level": "Your sketch is level {where}, but the slope is not zero there.",
    "must be straight": "{Where}, {y} is a straight line, but your sketch curves.",
    "must curve": "{Where}, {y} is curved, but your sketch is straight.",
    "must arch": "{Where}, your sketch curves the wrong way.",
    "must hang": "{Where}, your sketch curves the wrong way.",
    "must be level": "{Where}, {y} is constant.",
    "must rise": "{Where}, {y} must increase.",
    "must fall": "{Where}, {y} must decrease.",
    "peak too far left": "Your sketch peaks {where}. The true peak lies further right.",
    "peak too far right": "Your sketch peaks {where}. The true peak lies further left.",
    "missed point": "{Where}, the curve must pass through the given point.",
    "must be above": "{Where}, {y} lies {above} the given curve.",
    "must be below": "{Where}, {y} lies {below} the given curve.",
    "too high": "{Where}, your sketch lies far too {high} beside the rest of it.",
    "too low": "{Where}, your sketch lies far too {low} beside the rest of it.",
}


@dataclass(frozen=True)
class Wording:
    frame: Frame
    x: str
    y: str
    places: Mapping[float, str]
    reasons: Mapping[Where, str]
    signs: tuple[str, str]
    downward: bool

    def said(self, fault: Fault) -> str:
        where = self._where(fault)
        positive, negative = (f" ({word})" if word else "" for word in self.signs)
        return SAYINGS[fault.kind].format(
            where=where,
            Where=where[0].upper() + where[1:],
            y=_name_and_unit(self.y)[0],
            positive=f"positive{positive}",
            negative=f"negative{negative}",
            above="below" if self.downward else "above",
            below="above" if self.downward else "below",
            high="low" if self.downward else "high",
            low="high" if self.downward else "low",
        )

    def reason(self, fault: Fault) -> str:
        """Return the author's reason for the place of a fault, or else for the stretch that holds its middle."""
        if fault.kind in ("not drawn", "flat", "reversed", "upside down"):
            return ""
        middle = (fault.start + fault.end) / 2
        for where, reason in self.reasons.items():
            if not isinstance(where, tuple) and fault.start == fault.end and self._is_at(middle, where):
                return reason
        for where, reason in self.reasons.items():
            if isinstance(where, tuple) and where[0] < self.frame.position(middle) < where[1]:
                return reason
        return ""

    def _where(self, fault: Fault) -> str:
        name, unit = _name_and_unit(self.x)
        first = self._named(fault.start)
        last = self._named(fault.end)
        start = f"{name} = {self._number(fault.start)}"
        if fault.start == fault.end:
            return f"at {first or start + unit}"
        if fault.start < NEAR and fault.end > 1 - NEAR and not (first and last):
            return "from end to end"
        if not first and not last:
            return f"between {start} and {self._number(fault.end)}{unit}"
        end = f"{name} = {self._number(fault.end)}{unit}"
        return f"between {first or start + unit} and {last or end}"

    def _is_at(self, across: float, place: float) -> bool:
        return abs(self.frame.across(place) - across) <= NEAR

    def _nearest(self, across: float) -> float | None:
        near = [place for place in [*self.places, self.frame.start, self.frame.end] if self._is_at(across, place)]
        return min(near, key=lambda place: abs(self.frame.across(place) - across), default=None)

    def _named(self, across: float) -> str:
        place = self._nearest(across)
        return "" if place is None else self.places.get(place, "")

    def _number(self, across: float) -> str:
        """Return a position no more finely than a hand can show it."""
        place = self._nearest(across)
        if place is None:
            digits = -math.floor(math.log10((self.frame.end - self.frame.start) / 20))
            place = round(self.frame.position(across), digits)
        return decimal(place, 4)


def _name_and_unit(label: str) -> tuple[str, str]:
    """Return "x" and " m" for "x (m)"."""
    match = re.fullmatch(r"(.+?) \((.+)\)", label)
    return (match[1], f" {match[2]}") if match else (label, "")
