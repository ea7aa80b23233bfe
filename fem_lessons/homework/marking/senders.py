"""Who handed a file in, as Moodle and Canvas write it into the file's path.

Moodle: "Ann Lee_4711_assignsubmission_file/week3.json", or the same with _ in place of the slash.
Canvas: "leeann_LATE_4711_90210_week3-1.json".
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...files.headers import folded
from ..assignment import Copy

_MOODLE = re.compile(r"(?P<name>.*?)_(?:(?P<number>\d+)_)?assignsubmission_", re.IGNORECASE)
_CANVAS = re.compile(r"(?P<name>[^_]*)_(?P<late>late_)?(?P<number>\d+)_\d+_.*\.\w+$", re.IGNORECASE)
_MOST_WORDS = 12  # of a name


class Sender(NamedTuple):
    name: str
    number: str
    late: bool
    may_be: tuple[Copy, ...]  # the sheets of the students who have this name


def names_a_sender(name: str) -> bool:
    return bool(_MOODLE.match(name) or _CANVAS.match(name))


class Senders:
    def __init__(self, copies: Sequence[Copy]) -> None:
        self._by_name: dict[str, list[Copy]] = defaultdict(list)
        self._by_plain_letters: dict[str, list[Copy]] = defaultdict(list)
        for copy in copies:
            name = re.sub(r" \(\d+\)$", "", copy.name)  # the number of a namesake
            for spelling in _spellings(name):
                self._by_name[spelling].append(copy)
            for spelling in _spellings(_plain_letters(name)):
                self._by_plain_letters[spelling].append(copy)

    def of(self, path: Sequence[str]) -> Sender | None:
        """Return the outermost sender in a path, since a student may call the inner files anything."""
        for name in path:
            found = _MOODLE.match(name)
            if found:
                return self._sender(found)
        senders = [self._sender(found) for found in map(_CANVAS.match, path) if found]
        known = [sender for sender in senders if sender.may_be]
        if known:
            return known[0]
        return senders[-1] if senders else None  # the outer ones may be a lecturer's week_3_2030_all.zip

    def _sender(self, found: re.Match[str]) -> Sender:
        name = found["name"]
        number = found["number"] or ""
        copies = self._by_name.get(folded(name)) or self._by_plain_letters.get(folded(_plain_letters(name)), [])
        numbered = [copy for copy in copies if number and copy.id == number]
        return Sender(name, number, bool(found.groupdict().get("late")), tuple(numbered or copies))


def _spellings(name: str) -> set[str]:
    """Return a name as one word, beginning with each of its parts in turn: "annlee" and "leeann"."""
    words = [folded(word) for word in re.split(r"[\s,]+", name)[:_MOST_WORDS]]
    return {"".join(words[first:] + words[:first]) for first in range(len(words))} - {""}


def _plain_letters(name: str) -> str:
    """Return what is left of a name in any encoding, and where a system drops the letters with accents."""
    return name.encode("ascii", errors="ignore").decode()
