"""The keys of a table in a model file: are they known, and is each value what it should be?"""

from collections.abc import Sequence
from difflib import get_close_matches

from ..common import checks
from ..common.words import shown
from ..core import ModelError, listing
from . import schema

Keys = dict[str, object]

_FROM_PYTHON = {
    "over": ("from", "to"),
    "p": ("pressure",),
    "spin": ("omega",),
}  # arguments that a file spells otherwise
_NOT_NUMBERS = (*schema.WORDS, *schema.TEXTS, *schema.LISTS, *schema.ENDS, "on", "groups", "terms", "directions")


def checked(data: object, known: Sequence[str], where: str = "") -> Keys:
    """Return a table with its keys as we spell them, once its values are known to be what they should be."""
    if not isinstance(data, dict):
        raise ModelError(f'{where} is {shown(data)}. Give keys and values in braces, as in {{at = 0, type = "pin"}}.')
    inside = f" in {where}" if where else ""
    spelling = {key.lower(): key for key in known}
    table: Keys = {}
    for typed, value in data.items():
        key = spelling.get(typed.lower())
        if key is None:
            guess = _guess(typed, spelling)
            raise ModelError(
                f"The key {shown(typed)}{inside} is unknown.{guess} The keys here are {listing(known, 40)}."
            )
        if key in table:
            raise ModelError(f"The key {key} is repeated{inside}, in another letter case. Give it once.")
        table[key] = _value(key, value, inside)
    return table


def word(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


def _guess(typed: str, spelling: dict[str, str]) -> str:
    meant = [key for key in _FROM_PYTHON.get(typed.lower(), ()) if key in spelling]
    if not meant:
        near = get_close_matches(typed.lower()[:40], list(spelling), n=1, cutoff=0.5)
        meant = [spelling[key] for key in near]
    return f" Did you mean {listing(meant)}?" if meant else ""


def _value(key: str, value: object, inside: str) -> object:
    if key in schema.WORDS:
        return word(value)
    if key == "on" and isinstance(value, dict):
        return checked(value, ["x", "y", "z"], f"on{inside}")
    if key in schema.TEXTS and not isinstance(value, str):
        raise ModelError(f"{key} is {shown(value)}. Give text in quotes.")
    if isinstance(value, dict) and _takes_groups(key, inside):
        for group, number in value.items():
            _check_numbers(number, f"{key} of {shown(group)}{inside}")
    elif key not in _NOT_NUMBERS:
        _check_numbers(value, key + inside)
    return value


def _takes_groups(key: str, inside: str) -> bool:
    if inside:
        return key in schema.BY_ELEMENT
    return key in schema.PROPERTIES


def _check_numbers(value: object, name: str) -> None:
    if isinstance(value, list):
        for item in value:
            _check_numbers(item, name)
    elif isinstance(value, str):
        raise ModelError(
            f"{name} is the text {shown(value)}. Write a bare number with a decimal point: no quotes, units or sums."
        )
    elif not _is_ordinary(value):
        checks.number(value, name)


def _is_ordinary(value: object) -> bool:
    """Tell quickly whether a number needs no closer look, as a file may hold a million."""
    if type(value) is float or type(value) is int:
        return abs(value) <= checks.LARGEST
    return False
