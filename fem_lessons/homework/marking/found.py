"""A file that was found among the hand-ins, and what its bytes turn out to be."""

import hashlib
import unicodedata
from typing import NamedTuple

from ...core import ModelError
from .. import handins
from ..handins import HandIn, NotAHandIn

DAMAGED = "Damaged, or not opened"
FOREIGN = "No hand-in"
LITTER = "Left by an operating system"

Place = tuple[str, ...]  # the folders and zips that a file lies in, and its name


class Found(NamedTuple):
    """A hand-in, or else the `kind` of file that it is and the `reason` why it is none."""

    place: Place
    hand_in: HandIn | None = None
    kind: str = ""
    reason: str = ""
    digest: str = ""  # orders the files that have one name

    @property
    def path(self) -> str:
        return one_line("/".join(self.place), 400)


def is_litter(place: Place) -> bool:
    names = [name.lower() for name in place]
    return "__macosx" in names or names[-1].startswith("._") or names[-1] in (".ds_store", "thumbs.db", "desktop.ini")


def recognised(place: Place, data: bytes) -> Found:
    """Tell what a file is by its content, whatever it is called."""
    digest = hashlib.sha256(data).hexdigest()
    if not data.strip():
        return Found(place, None, DAMAGED, "It is empty.")
    try:
        return Found(place, handins.read(data), digest=digest)
    except ModelError as error:
        if b'id="fem-sheet"' in data:
            return Found(place, None, FOREIGN, "It is a sheet, which holds no answers, and not the file that it saves.")
        return Found(place, None, FOREIGN if isinstance(error, NotAHandIn) else DAMAGED, str(error))


def one_line(words: str, longest: int = 200) -> str:
    """Return someone's words without line ends, or the signs that steer a terminal or turn text round."""
    letters = [_visible(letter) for letter in unicodedata.normalize("NFC", words[: longest + 1])]
    if len(words) > longest:
        letters[-1] = "…"
    return "".join(letters)


def _visible(letter: str) -> str:
    if letter.isspace():
        return " "
    return letter if letter.isprintable() else "\ufffd"
