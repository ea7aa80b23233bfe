"""A hand-in: the one small file that a sheet saves. It holds what was typed, and no verdict."""

import json
from collections.abc import Mapping
from typing import NamedTuple

from ..core import ModelError
from ..files import text
from ..practice.typed import Typed, as_typed

KIND = "fem-lessons hand-in"
FORMAT = 1
LARGEST = 1_000_000


class NotAHandIn(ModelError):
    """A file of another kind."""


class HandIn(NamedTuple):
    assignment: str
    title: str  # of the assignment, for people
    sheet: str
    student: str  # for people: the marks go to the owner of the sheet
    saved: str  # by the student's clock, in ISO 8601
    answers: Mapping[str, Typed]  # by the name of the exercise

    def written(self) -> str:
        return json.dumps({"kind": KIND, "format": FORMAT} | self._asdict(), ensure_ascii=False, indent=1)


def read(data: bytes) -> HandIn:
    """Return the hand-in in a file's bytes. Whatever else the file says is passed over."""
    if len(data) > LARGEST:
        raise NotAHandIn(f"It has more than {LARGEST:,} bytes, which no hand-in has.")
    if KIND.encode() not in data.replace(b"\0", b""):  # without the zeros, also in UTF-16
        raise NotAHandIn("It is no hand-in.")
    try:
        content = json.loads(text.decoded(data))
        if content["format"] > FORMAT:
            raise ModelError("It was written by a later version of the course. Install that version.")
        answers = {str(name): as_typed(answer) for name, answer in content["answers"].items()}
        assignment, title, sheet, student, saved = (str(content[key])[:200] for key in HandIn._fields[:5])
    except ModelError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise ModelError("It is damaged, or was cut short.") from None
    return HandIn(assignment, title, sheet, student, saved, answers)
