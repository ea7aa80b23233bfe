"""Cutting text into numbers, words and signs."""

import re
import unicodedata
from collections.abc import Collection
from typing import Literal, NamedTuple

from .errors import Unreadable, quoted
from .numerals import DIGITS, value_of

SIGNS = "+-*/^()√"
PLAIN_WORD = re.compile(
    r"π|[pP][iI](?=°)|(?:[^\W\d_π]|°)+|[%‰]"
)  # of a number or a unit, where the 2 of mm2 is a power

_SAME = {"-": "−–—‐‑‒", "*": "×·⋅∙•∗✕", "/": "÷⁄∕", "(": "[{", ")": "]}", "°": "º˚", "'": "’′´", "^": "ˆ"}
_ONE_SPELLING = str.maketrans({other: sign for sign, others in _SAME.items() for other in others})
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_FRACTION = re.compile("[¼-¾⅐-⅞]")
_EXPONENT = re.compile(r" ?([eE])([-+]?[0-9]+)")
_LEFT_SIDE = re.compile(r"(?:[^\W\d][\w']{0,11} ?)?[=≈] ?")  # as in "u = 1.2"


class Token(NamedTuple):
    kind: Literal["number", "word", "sign"]
    text: str
    value: float = 0.0


def tokens_of(text: str, word: re.Pattern[str] = PLAIN_WORD, symbols: Collection[str] = ()) -> list[Token]:
    """Return the tokens of a text. `symbols` tell whether the e of 2e0 begins a name."""
    text = _tidied(text)
    tokens = []
    place = 0
    while place < len(text):
        digits = DIGITS.match(text, place)
        letters = word.match(text, place)
        if text[place] == " ":
            place += 1
            continue
        if digits:
            token = _number(digits, symbols)
        elif letters:
            token = Token("word", letters[0])
        elif text[place] in SIGNS:
            token = Token("sign", text[place])
        elif text[place] in ",;":
            raise Unreadable("One field takes one value. A decimal comma stands between two digits, as in 1,5.")
        else:
            raise Unreadable(f"The sign {quoted(text[place])} has no meaning here. Use + − * / ^ and brackets.")
        tokens.append(token)
        place += len(token.text)
    return tokens


def _number(digits: re.Match[str], symbols: Collection[str]) -> Token:
    exponent = _EXPONENT.match(digits.string, digits.end())
    if exponent is None or exponent[0].strip() in symbols or exponent[1] in symbols:
        return Token("number", digits[0], value_of(digits[0]))
    return Token("number", digits[0] + exponent[0], value_of(digits[0], exponent[2]))


def _tidied(text: str) -> str:
    """Return the text with one spelling of each sign, and single plain spaces."""
    if re.search(rf"\d\s*{_FRACTION.pattern}", text):
        raise Unreadable("Is that a sum or a product? Write one and a half as 1.5 or 3/2.")
    text = re.sub(r"_\{(\w+)\}", r"_\1", text)
    text = _RAISED.sub(r"^(\g<0>)", text)
    text = _FRACTION.sub(r"(\g<0>)", text)
    text = unicodedata.normalize("NFKC", text.translate(_ONE_SPELLING))  # ² becomes 2, ₀ becomes 0 and ½ becomes 1⁄2
    text = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")  # unseen marks in pasted text
    text = " ".join(text.translate(_ONE_SPELLING).replace("**", "^").split())
    left_side = _LEFT_SIDE.match(text)
    if left_side:
        return text[left_side.end() :]
    return text
