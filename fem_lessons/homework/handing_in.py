"""Handing in from a notebook."""

from collections.abc import Mapping
from pathlib import Path

from ..common.words import shown
from ..core import ModelError, listing
from ..files import text
from ..practice import record
from ..practice.cards import WHOLE
from ..practice.keeping.event import now
from ..practice.problem import is_blank
from ..practice.typed import Typed, as_typed
from ..show.vocabulary.look import GREY, INK, RED
from ..show.vocabulary.views import Heading, Note, Page, View
from . import handins, readable, sheet_data
from .handins import HandIn
from .sheet_data import Asked, SheetData

Entries = dict[str, Typed]  # by the name of the blank


def hand_in(sheet: text.FileName, answers: Mapping[int | str, object] | None = None) -> View:
    """Save the hand-in file of a problem sheet, and say which answers are missing or cannot be read.

    `answers` go by the number of the question. One in parts takes a dict by the parts' names. One that you leave
    out gets the answer that you checked last, if this is a practice sheet, or else that of the hand-in that is there
    already. Nothing is marked, and nothing is sent.

    >>> hand_in("Ada_3f9a1c.html", {1: 2.5, 2: [[4, -4], [-4, 4]], 3: "b"})  # doctest: +SKIP
    """
    data = sheet_data.read(text.path_of(sheet))
    given = _by_exercise(data, {} if answers is None else answers)
    path = text.path_of(data.file)
    saved = _saved(path, data)
    handed: dict[str, Typed] = {}
    lines = []
    for number, asked in enumerate(data.questions, start=1):
        sources = {
            "given here": _given(asked, given.get(asked.exercise), number),
            "as you checked it": _checked(asked),
            "as saved before": _entries(asked, saved.get(asked.exercise)),
        }
        entries: Entries = {}
        used = []
        for source, found in sources.items():
            if found.keys() - entries.keys():
                used.append(source)
            entries = found | entries
        handed[asked.exercise] = entries.get(WHOLE, entries or None)
        lines.append(_standing(number, asked, entries, used))
    written = HandIn(data.assignment, data.title, data.sheet, data.student, now().isoformat(), handed)
    text.write(path, written.written())
    closing = f"Saved {data.file}. Hand that file in. Only the form of each answer was checked."
    return Page([Heading(f"{data.title}: {data.student}"), *lines, Note(closing)])


def _by_exercise(data: SheetData, answers: object) -> dict[str, object]:
    if not isinstance(answers, Mapping):
        raise ModelError('Give the answers by the numbers of their questions, as in {1: 2.5, 2: "b"}.')
    names = {str(number): asked.exercise for number, asked in enumerate(data.questions, start=1)}
    given = {}
    for key, answer in answers.items():
        name = names.get(str(key), str(key))
        if name not in names.values():
            raise ModelError(f"This sheet has no question {shown(key)}. Its questions go from 1 to {len(names)}.")
        given[name] = answer
    return given


def _saved(path: Path, data: SheetData) -> Mapping[str, Typed]:
    """Return the answers of the hand-in that is about to be replaced."""
    if not path.exists():
        return {}
    cure = "Move or rename it, and run this again."
    try:
        earlier = handins.read(text.read_bytes(path, handins.LARGEST, cure))
    except ModelError:
        earlier = None
    if earlier is None or (earlier.assignment, earlier.sheet) != (data.assignment, data.sheet):
        raise ModelError(f"There is a file {data.file} already, which is no hand-in for this sheet. {cure}")
    return earlier.answers


def _given(asked: Asked, answer: object, number: int) -> Entries:
    names = [form.name for form in asked.forms]
    if names != [WHOLE] and answer is not None and answer is not ...:
        is_in_order = isinstance(answer, list | tuple) and len(answer) == len(names)
        if not is_in_order and not (isinstance(answer, Mapping) and answer.keys() <= set(names)):
            raise ModelError(
                f'Question {number} is in parts. Give a dict, as in {{{number}: {{"{names[0]}": ...}}}}. '
                f"The names are {listing(names, len(names))}."
            )
    return _entries(asked, answer)


def _checked(asked: Asked) -> Entries:
    """Return the last answer in the record, right or wrong. Parts may have been checked one by one."""
    entries: Entries = {}
    if asked.seed is not None:
        for event in record.events(asked.exercise):
            if event.seed == asked.seed and event.action == "answer":
                entries |= _entries(asked, event.answer)
    return entries


def _entries(asked: Asked, answer: object) -> Entries:
    forms = {form.name: form for form in asked.forms}
    by_name: Mapping[str, object] = {}
    if WHOLE in forms:
        by_name = {WHOLE: answer}
    elif isinstance(answer, Mapping):
        by_name = answer
    elif isinstance(answer, list | tuple):
        by_name = dict(zip(forms, answer, strict=False))
    return {
        name: readable.plain(forms[name], entry) if name in forms else as_typed(entry)  # a record may hold an alias
        for name, entry in by_name.items()
        if entry is not None and entry is not ...
    }


def _standing(number: int, asked: Asked, entries: Entries, sources: list[str]) -> Note:
    opening = f"{number}. {asked.title}:"
    if not entries:
        return Note(f"{opening} missing.", colour=GREY)
    faults = []
    for form in asked.forms:
        if form.name in entries:
            answer = entries[form.name]
            fault = "Fill in every entry, with 0 for a zero." if is_blank(answer) else readable.fault(form, answer)
            if fault:
                faults.append(f"{form.name}: {fault}" if form.name else fault)
    missing = [form.name for form in asked.forms if form.name not in entries and not form.optional]
    if missing:
        faults.append(f"Missing: {listing(missing, len(missing))}.")
    words = f"{opening} {listing(sources)}. {' '.join(faults)}".strip()
    return Note(words, markup=True, colour=RED if faults else INK)
