"""The grammar of units. All that follows a slash is below the line, as engineers read W/m²K."""

import math
from collections.abc import Sequence
from itertools import product
from typing import TypeAlias

from .errors import Unreadable, quoted
from .tokens import Token
from .unit_names import readings

Unit: TypeAlias = dict[str, float]  # the power of each name in pint

MOST_TOKENS = 40
MOST_READINGS = 500
HIGHEST_POWER = 12

_FORM = "Write one number, and then its unit once, as in 1.5 kN/m."


def unit_readings(tokens: Sequence[Token]) -> list[Unit]:
    """Return each unit that the tokens may stand for, the plainest first."""
    words = [token.text for token in tokens if token.kind == "word" and token.text not in ("sqrt", "per")]
    for word in words:
        if not readings(word):
            raise Unreadable(f"{quoted(word)} is neither a number nor a unit that is known here.")
    choices = [readings(word) for word in words]
    if len(tokens) > MOST_TOKENS or math.prod(map(len, choices)) > MOST_READINGS:
        raise Unreadable(f"That unit is too long. {_FORM}")
    return [_Parser(tokens, rows).whole() for rows in product(*choices)]


class _Parser:
    """`rows` holds one reading of each word."""

    def __init__(self, tokens: Sequence[Token], rows: Sequence[tuple[str, ...]]) -> None:
        self._left = list(tokens)
        self._rows = list(rows)

    def whole(self) -> Unit:
        unit = self._quotient()
        if self._left or any(abs(power) > HIGHEST_POWER for power in unit.values()):
            raise Unreadable(_FORM)
        return {name: power for name, power in unit.items() if power != 0}

    def _take(self, *texts: str) -> bool:
        if self._left and self._left[0].text in texts:
            self._left.pop(0)
            return True
        return False

    def _quotient(self) -> Unit:
        unit: Unit = {}
        side = 1
        self._take("1")  # as in 1/s
        while self._left and self._left[0].text != ")":
            if self._take("/", "per"):
                side = -1
            else:
                self._take("*", "-")  # as in kN-m
            unit = _times(unit, self._factor(), side)
        return unit

    def _factor(self) -> Unit:
        if self._take("√", "sqrt"):
            return _times({}, self._factor(), 0.5)
        if self._take("("):
            inside = self._quotient()
            if not self._take(")"):
                raise Unreadable("A bracket is still open.")
            return _times({}, inside, self._power())
        if not self._left or self._left[0].kind != "word" or self._left[0].text == "per":
            raise Unreadable(_FORM)
        self._left.pop(0)
        *first, last = self._rows.pop(0)
        return _times(dict.fromkeys(first, 1.0), {last: 1.0}, self._power())  # in Nm², only the m is squared

    def _power(self) -> float:
        """Read the 2 of m^2, m^(2) or m2, or return 1."""
        if not self._take("^"):
            following = [token for token in self._left[:2] if token.text != "-"]
            if following and following[0].kind == "number":
                return self._number()
            return 1.0
        if not self._take("("):
            return self._number()
        power = self._number()
        if self._take("/"):
            power /= self._number()
        if not self._take(")"):
            raise Unreadable(_FORM)
        return power

    def _number(self) -> float:
        sign = -1 if self._take("-") else 1
        if not self._left or not 1 / HIGHEST_POWER <= self._left[0].value <= HIGHEST_POWER:
            raise Unreadable(_FORM)
        return sign * self._left.pop(0).value


def _times(unit: Unit, other: Unit, power: float) -> Unit:
    """Return one unit times a power of another."""
    return {name: unit.get(name, 0) + power * other.get(name, 0) for name in unit | other}
