"""The account of a run: who is missing, what needs the lecturer's eye, and what became of every file."""

from collections.abc import Sequence
from typing import NamedTuple

from .found import LITTER
from .results import Result
from .sorting import COUNTED, KINDS, Fate

MOST_ON_SCREEN = 15  # lines under one heading


class Section(NamedTuple):
    heading: str
    lines: list[str]


def sections(results: Sequence[Result], fates: Sequence[Fate]) -> list[Section]:
    missing = []
    unread = []
    doubts = []
    for result in results:
        student = result.student
        who = f"{student.copy.name} ({student.copy.id})" if student.copy.id else student.copy.name
        if student.hand_in is None:
            missing.append(who)
        doubts += [f"{who}: {doubt}." for doubt in result.doubts]
        for place, marked in result.answers.items():
            unread += [f"{who}, Q{place + 1}: {words}" for words in marked.unread]
    found = [
        Section("Missing", missing),
        Section("Answers that could not be read, and have no marks until you give them", unread),
        Section("To look into", doubts),
    ]
    for kind in KINDS:
        lines = [f"{fate.path}: {fate.reason}" if fate.reason else fate.path for fate in fates if fate.kind == kind]
        found.append(Section(kind, lines))
    return [section for section in found if section.lines]


def headline(title: str, results: Sequence[Result], fates: Sequence[Fate]) -> str:
    marked = sum(result.student.hand_in is not None for result in results)
    return f"{title}: marked {marked} of {len(results)} students. Files found: {len(fates)}."


def in_full(opening: str, found: Sequence[Section]) -> str:
    blocks = [_block(section, len(section.lines)) for section in found]
    return "\n\n".join([opening, *blocks]) + "\n"


def on_screen(opening: str, found: Sequence[Section]) -> str:
    blocks = [_block(section, MOST_ON_SCREEN) for section in found if section.heading not in (COUNTED, LITTER)]
    return "\n\n".join([opening, *blocks]) + "\n"


def _block(section: Section, most: int) -> str:
    lines = section.lines[:most]
    if len(section.lines) > most:
        lines.append(f"... and {len(section.lines) - most} more, in the file")
    return "\n  ".join([f"{section.heading} ({len(section.lines)}):", *lines])
