"""The syntax of an Abaqus input file: cards of a keyword, its parameters and its rows of data.

Letter case and blanks mean nothing in a keyword line, a word may be cut short, and a comma at its end continues it.
"""

import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from ..core import ModelError, listing
from . import text

PARAMETERS = {  # of the keywords that make up the mesh
    "NODE": ("NSET", "SYSTEM", "INPUT"),
    "ELEMENT": ("TYPE", "ELSET", "INPUT"),
    "NSET": ("NSET", "ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED"),
    "ELSET": ("ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED"),
    "SURFACE": ("NAME", "TYPE", "COMBINE", "CROP", "INTERNAL", "TRIM", "PROPERTY", "REGION TYPE"),
    "INSTANCE": ("NAME", "PART"),
    "INCLUDE": ("INPUT",),
}
FLAGS = ("GENERATE", "INTERNAL", "UNSORTED", "CROP", "TIED")  # parameters without a value
SECTIONS = (
    "SOLID SECTION",
    "BEAM SECTION",
    "BEAM GENERAL SECTION",
    "SHELL SECTION",
    "SHELL GENERAL SECTION",
    "MEMBRANE SECTION",
)
CONTACT = ("CONTACT", "CONTACT PAIR")
JOINING = (
    "TIE",
    "MPC",
    "EQUATION",
    "COUPLING",
    "KINEMATIC COUPLING",
    "DISTRIBUTING COUPLING",
    "SHELL TO SOLID COUPLING",
    "RIGID BODY",
    "EMBEDDED ELEMENT",
    "FASTENER",
    "CYCLIC SYMMETRY MODEL",
    "PRE-TENSION SECTION",
    "COHESIVE BEHAVIOR",
)
MOVING = (
    "NGEN",
    "NFILL",
    "NCOPY",
    "NMAP",
    "ELGEN",
    "ELCOPY",
    "ADJUST",
    "IMPERFECTION",
    "IMPORT",
    "PARAMETER SHAPE VARIATION",
    "SYMMETRIC MODEL GENERATION",
)
FRAMING = ("PART", "END PART", "ASSEMBLY", "END ASSEMBLY", "END INSTANCE", "SYSTEM")
LOOKALIKES = ("END", "PARAMETER")  # whole keywords, though they look like the start of one above
KEYWORDS = (*PARAMETERS, *SECTIONS, *CONTACT, *JOINING, *MOVING, *FRAMING, *LOOKALIKES)
MOST_INCLUDES = 100


class Card(NamedTuple):
    """The keyword and its parameters are spelt out in capitals, if they are among those above."""

    line: int
    keyword: str
    options: dict[str, str]
    rows: list[list[str]]


def spelt_out(word: str, known: Collection[str]) -> str:
    """Return the known word that this one stands for, or else itself in capitals."""
    short = "".join(word.upper().split())
    fitting = [full for full in known if full.replace(" ", "").startswith(short)]
    for full in fitting:
        if full.replace(" ", "") == short:
            return full
    if len(fitting) > 1:
        raise ModelError(f"The word {word.strip()!r} is short for any of {listing(fitting)}. Write it out.")
    return fitting[0] if fitting else " ".join(word.upper().split())


class Cards:
    """All the cards of a file and of those that it includes."""

    def __init__(self, path: Path, folder: Path, most_bytes: int) -> None:
        self.folder = folder.resolve()
        self.bytes_left = most_bytes
        self.includes = 0
        self.cards: list[Card] = []
        self._read(path)

    def _read(self, path: Path) -> None:
        data = text.read_bytes(path, self.bytes_left)
        self.bytes_left -= len(data)
        for number, line in _whole_lines(text.decoded(data)):
            if line[0] == "*":
                card = _card(number, line)
                if card.keyword != "INCLUDE":
                    self.cards.append(card)
                if card.keyword == "INCLUDE" or (card.keyword in PARAMETERS and "INPUT" in card.options):
                    self._include(card, path.parent)
            elif self.cards:
                self.cards[-1].rows.append(_words(line))

    def _include(self, card: Card, beside: Path) -> None:
        if not card.options.get("INPUT"):
            raise ModelError(f"Line {card.line} has an include that names no file. Add INPUT= and its name.")
        other = (beside / card.options["INPUT"].replace("\\", "/")).resolve()
        if not other.is_relative_to(self.folder):
            raise ModelError(
                f"Line {card.line} has an include from outside the model's folder. Move {other.name} into it."
            )
        self.includes += 1
        if self.includes > MOST_INCLUDES:
            raise ModelError(f"It has more than {MOST_INCLUDES} includes, or one that includes itself.")
        self._read(other)


def _whole_lines(content: str) -> Iterator[tuple[int, str]]:
    """Yield the lines that are no comments with their numbers, each keyword line joined to those that continue it."""
    pending: list[str] = []
    start = 0
    for number, line in enumerate(map(str.strip, content.split("\n")), 1):
        if not line or line.startswith("**"):
            continue
        if pending:
            if pending[-1].endswith(",") and _holds_parameters(line):
                pending.append(line)
                continue
            yield start, "".join(pending)
            pending = []
        if line[0] == "*":
            pending = [line]
            start = number
        else:
            yield number, line
    if pending:
        yield start, "".join(pending)


def _holds_parameters(line: str) -> bool:
    """Tell parameters from data, since many files end a keyword line with a comma that continues nothing."""
    if line[0] == "*":
        return False
    if "=" in line:
        return True
    return all(word and any(flag.startswith(word.upper()) for flag in FLAGS) for word in _words(line))


def _words(line: str) -> list[str]:
    line = line.rstrip(", \t")
    if '"' not in line:
        return [word.strip() for word in line.split(",")]
    # A comma within quotes is part of a name.
    return [word.replace('"', "").strip() for word in re.findall(r'(?:^|,)((?:"[^"]*"|[^,])*)', line)]


def _card(number: int, line: str) -> Card:
    first, *words = _words(line[1:])
    keyword = spelt_out(first, KEYWORDS) if first else ""
    known = PARAMETERS.get(keyword, ())
    if keyword in SECTIONS:
        known = ("ELSET",)
    if keyword in CONTACT:
        known = ("TIED", "ADJUST")
    options = {}
    for word in filter(None, words):
        key, equals, value = word.partition("=")
        fitting = [name for name in known if (name in FLAGS) != bool(equals)]
        options[spelt_out(key, fitting)] = value.strip()
    return Card(number, keyword, options, [])
