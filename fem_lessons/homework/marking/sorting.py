"""Which hand-in counts for each student, and what became of every other file."""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import NamedTuple

from ..assignment import Assignment, Copy
from ..handins import HandIn
from .found import DAMAGED, FOREIGN, LITTER, Found, one_line
from .senders import Sender, Senders

COUNTED = "Marked"
DIFFERENT = "Doubled with other answers, and not marked"
SAME = "Doubled with the same answers"
OTHER_STUDENT = "Another student's sheet, and not marked"
OTHER_WEEK = "Of another assignment"
NO_SHEET = "Of a sheet that is not in the key"
KINDS = [DIFFERENT, OTHER_STUDENT, OTHER_WEEK, NO_SHEET, DAMAGED, FOREIGN, SAME, LITTER, COUNTED]


class Fate(NamedTuple):
    kind: str
    path: str
    reason: str


@dataclass
class Student:
    copy: Copy
    hand_in: HandIn | None = None
    late: bool = False
    doubts: list[str] = field(default_factory=list)  # for the lecturer to look into


class _Candidate(NamedTuple):
    path: str
    hand_in: HandIn
    sender: Sender | None


class Sorting:
    """`students` are in the order of the class list, and `fates` has one entry for each file."""

    def __init__(self, assignment: Assignment, files: Sequence[Found]) -> None:
        self._assignment = assignment
        self._by_sheet = {copy.sheet: Student(copy) for copy in assignment.copies}
        self._candidates: dict[str, list[_Candidate]] = defaultdict(list)
        self._useless: dict[str, list[Fate]] = defaultdict(list)  # by the sheet of whoever sent them
        self.students = list(self._by_sheet.values())
        self.fates: list[Fate] = []
        known = Senders(assignment.copies)
        senders = [known.of(file.place) for file in files]
        self._has_names = any(sender.may_be for sender in senders if sender)  # blind marking hides them
        for file, sender in zip(files, senders, strict=True):
            self._place(file, sender)
        for student in self.students:
            self._choose(student)

    def _place(self, file: Found, sender: Sender | None) -> None:
        hand_in = file.hand_in
        if hand_in is None:
            self._set_aside(Fate(file.kind, file.path, file.reason), sender)
            return
        says = f'It says that it is "{one_line(hand_in.title)}" by {one_line(hand_in.student)}.'
        if hand_in.assignment != self._assignment.id:
            self._set_aside(Fate(OTHER_WEEK, file.path, says), sender)
            return
        owner = self._by_sheet.get(hand_in.sheet)
        if owner is None:
            self._set_aside(Fate(NO_SHEET, file.path, f"{says} Was that name taken off the class list?"), sender)
        elif sender is not None and sender.may_be and owner.copy not in sender.may_be:
            self.fates.append(Fate(OTHER_STUDENT, file.path, f"It answers the sheet of {owner.copy.name}."))
            owner.doubts.append(f"their sheet was handed in by {sender.may_be[0].name}")
            for copy in sender.may_be:
                self._by_sheet[copy.sheet].doubts.append(f"handed in the sheet of {owner.copy.name}")
        else:
            self._candidates[hand_in.sheet].append(_Candidate(file.path, hand_in, sender))

    def _set_aside(self, fate: Fate, sender: Sender | None) -> None:
        self.fates.append(fate)
        if sender is not None and fate.kind != LITTER:
            for copy in sender.may_be:
                self._useless[copy.sheet].append(fate)

    def _choose(self, student: Student) -> None:
        candidates = self._candidates[student.copy.sheet]
        for fate in self._useless[student.copy.sheet]:
            if not candidates or fate.kind == DAMAGED:  # it may have been the later one
                student.doubts.append(f"sent a file that is {_lower(fate.kind)}")
        if candidates:
            self._take(student, candidates)
        student.doubts = list(dict.fromkeys(student.doubts))

    def _take(self, student: Student, candidates: Sequence[_Candidate]) -> None:
        chosen = max(candidates, key=self._rank)
        student.hand_in = chosen.hand_in
        student.late = chosen.sender is not None and chosen.sender.late
        self.fates.append(Fate(COUNTED, chosen.path, f"For {student.copy.name}, {_when(chosen)}."))
        for other in candidates:
            if other is chosen:
                continue
            if other.hand_in.answers == chosen.hand_in.answers:
                self.fates.append(Fate(SAME, other.path, f"Like {chosen.path}."))
            else:
                reason = f"It was {_when(other)}. {student.copy.name} is marked on {chosen.path}, {_when(chosen)}."
                self.fates.append(Fate(DIFFERENT, other.path, reason))
                student.doubts.append("several hand-ins differ")
        if len({(one.sender.name, one.sender.number) for one in candidates if one.sender}) > 1:
            student.doubts.append("several people handed in this sheet")
        elif chosen.sender is not None and self._is_by_a_stranger(chosen):
            student.doubts.append(f"handed in as {one_line(chosen.sender.name)}, who is not on the class list")
        if chosen.hand_in.answers.keys() - {question.exercise for question in self._assignment.questions}:
            student.doubts.append("also answers questions that are not on the sheet")

    def _rank(self, candidate: _Candidate) -> tuple[bool, datetime, str]:
        """The last that was saved counts. The answers break a tie, so that no file's name or place does."""
        answers = json.dumps(candidate.hand_in.answers, sort_keys=True)
        return not self._is_by_a_stranger(candidate), _saved(candidate.hand_in), answers

    def _is_by_a_stranger(self, candidate: _Candidate) -> bool:
        return self._has_names and candidate.sender is not None and not candidate.sender.may_be


def _saved(hand_in: HandIn) -> datetime:
    try:
        moment = datetime.fromisoformat(hand_in.saved)
    except ValueError:
        moment = datetime.min
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _when(candidate: _Candidate) -> str:
    return f"saved {one_line(candidate.hand_in.saved, 40)}"


def _lower(words: str) -> str:
    return words[0].lower() + words[1:]
