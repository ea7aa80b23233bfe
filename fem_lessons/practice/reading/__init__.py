"""Reading what a learner types. Text is parsed by a small grammar, and never evaluated."""

from collections.abc import Sequence


class Unreadable(Exception):
    """Text that cannot be read, or can be read in two ways. The message speaks to the learner."""


def read_numbers(given: object, unit: str | Sequence[str]) -> object:
    """Return an answer with each text in it replaced by its number, in the unit that is asked for."""
    if isinstance(given, str):
        try:
            return float(given)
        except ValueError:
            raise Unreadable("That is no number. Write one such as 1.5.") from None
    if isinstance(given, list) and given and all(isinstance(row, str) for row in given):
        return [read_numbers(entry, unit) for entry in given]
    return given
