"""One number in digits, with its decimal mark and its groups of thousands as any country writes them."""

import math
import re

from .errors import Unreadable, quoted

_SPACED = r"[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?![0-9])"  # 200 000 and 200'000
_SMALL = r"0[.,]000(?: [0-9]{3})*(?: [0-9]{1,3})(?![0-9])"  # 0.000 012
DIGITS = re.compile(rf"{_SMALL}|(?:{_SPACED}|[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+)*\.?")


def value_of(digits: str, exponent: str = "0") -> float:
    """Return the value of what DIGITS has matched, times a power of ten.

    >>> value_of("1.234,5"), value_of("1,234.5"), value_of("0,500"), value_of("1,2", "-3")
    (1234.5, 1234.5, 0.5, 0.0012)
    """
    plain = _with_point(digits)
    value = float(f"{plain}e{exponent}")
    if math.isinf(value):
        raise Unreadable("That number is far too large.")
    if value == 0 and plain.strip("0."):
        raise Unreadable("That number is far too small. If you mean zero, write 0.")
    return value


def _with_point(digits: str) -> str:
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        small = digits.replace(",", ".")
        large = digits.replace(",", "")
        raise Unreadable(f"Does {quoted(digits)} mean {small} or {large}? Write it in one of these two ways.")
    joined = digits.replace(" ", "").replace("'", "")
    if joined.count(".") + joined.count(",") <= 1:
        return joined.replace(",", ".")
    if re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+", digits):
        return digits.replace(".", "").replace(",", ".")
    raise Unreadable(f"Which is the decimal mark in {quoted(digits)}? Write one number, with one point at most.")
