"""The symbols of a formula, and the ways in which learners spell them."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from ...core import listing
from .errors import Unfinished, Unreadable, quoted
from .grammar import parsed
from .tokens import Token, tokens_of
from .tree import FUNCTIONS, Tree

LONGEST_FORMULA = 4000  # a field holds far less, but the record keeps this much of a formula that came from code
LONGEST_WORD = 40

GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
GREEK |= {name.title(): letter.upper() for name, letter in GREEK.items()}

_WORD = re.compile(r"[^\W\d_][\w']*")
_OTHER_NAMES = {"log": "ln", "Abs": "abs", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "pi": "π", "π": "π"}


class Symbols:
    """A symbol of two capitals, such as EA, may also be written as a product of its letters."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = list(names)
        self._products = [name for name in names if re.fullmatch("[A-Z]{2}", name) and not set(name) & set(names)]
        self._meanings = {name: name for name in FUNCTIONS} | _OTHER_NAMES
        for letter in "eE":  # sympy writes Euler's number as E
            if not any(name.startswith(letter) for name in names):
                self._meanings[letter] = "ℯ"
        for name in self._products:
            self._meanings |= {name[0]: name[0], name[1]: name[1], name[::-1]: name}
        for name in names:
            self._meanings |= dict.fromkeys(_spellings(name), name)
        self._meanings |= {name: name for name in names}

    def read(self, text: str) -> Tree:
        if len(text) > LONGEST_FORMULA:
            raise Unreadable("That formula is far too long.")
        tokens = []
        for token in tokens_of(text, _WORD, self.names):
            if token.kind == "word":
                tokens += [Token("word", name) for name in self._names_in(token.text)]
            else:
                tokens.append(token)
        if not tokens:
            raise Unfinished("The field is empty. Write a formula, or 0 for none.")
        return parsed(tokens)

    def with_letters(self, point: Mapping[str, float], free: float) -> dict[str, float]:
        """Return a point with values for E and A too, whose product is EA. Where there is a choice, `free` makes it."""
        values = dict(point)
        waiting = list(self._products)
        while waiting:
            name = next((name for name in waiting if set(name) & set(values)), waiting[0])
            waiting.remove(name)
            first = name[0]
            second = name[1]
            if second in values:
                values.setdefault(first, values[name] / values[second])
            else:
                values[second] = values[name] / values.setdefault(first, free)
        return values

    def apart(self) -> str:
        """Return the reply to a formula that holds E without A."""
        return (
            f"Only {listing(self._products)} can stand in the formula, not the letters apart. "
            f"Keep them together, as in 1/{self._products[0]}."
        )

    def unknown(self, what: str) -> str:
        return f"Your formula holds {what}. Write it with {listing(self.names)} alone."

    def _names_in(self, word: str) -> tuple[str, ...]:
        """Split a word such as qhEA into the fewest names."""
        if len(word) > LONGEST_WORD:
            raise Unreadable(self.unknown(quoted(word)))
        best: dict[int, list[tuple[str, ...]]] = {0: [()]}  # the shortest splits of each beginning, two at most
        for end in range(1, len(word) + 1):
            splits = {
                (*split, self._meanings[word[start:end]])
                for start in range(end)
                if word[start:end] in self._meanings
                for split in best[start]
            }
            fewest = min(map(len, splits), default=0)
            best[end] = sorted(split for split in splits if len(split) == fewest)[:2]
        found = best[len(word)]
        if len(found) > 1:
            raise Unreadable(f"{quoted(word)} can be read in two ways. Put * between the symbols.")
        if found:
            return found[0]
        known = max(end for end in best if best[end])
        rest = word[known:]
        if known and rest[0].isdigit():
            raise Unreadable(f"{self.unknown(quoted(word))} For a power, write ^ before it.")
        if any(rest.lower().startswith(name.lower()) for name in self.names):
            raise Unreadable(f"{self.unknown(quoted(word))} Mind the capitals.")
        if any(spelling.startswith(rest) for spelling in self._meanings):
            raise Unfinished(self.unknown(quoted(word)))
        raise Unreadable(self.unknown(quoted(word)))


def stem_and_index(name: str) -> tuple[str, str]:
    """Return ("k", "0") for k0 or k_0, and ("σ", "x") for sigma_x."""
    stem, _, index = name.partition("_")
    if not index:
        stem = name.rstrip("0123456789")
        index = name[len(stem) :]
    return GREEK.get(stem, stem), index


def _spellings(name: str) -> list[str]:
    stem, index = stem_and_index(name)
    stems = [stem, *(word for word, letter in GREEK.items() if letter == stem)]
    if stem == "ε" or (stem == "e" and index):  # e0 is how a strain ε₀ is typed
        stems += ["ε", "eps", "epsilon"]
    if re.fullmatch("d[a-z]", stem):  # dw is how w′ is typed
        stems.append(stem[1] + "'")
    if index:
        return [stem + joint + index for stem in stems for joint in ("", "_")]
    return stems
