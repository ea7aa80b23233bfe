"""What a sheet's page says of itself, to its script and to `hand_in`. live/browser/sheet/types.d.ts has it too."""

import json
from pathlib import Path
from typing import NamedTuple

from ..core import ModelError
from ..files import text
from . import handins
from .forms import Form

LARGEST = 50_000_000
_START = '<script type="application/json" id="fem-sheet">'


class Asked(NamedTuple):
    exercise: str
    title: str
    forms: list[Form]
    seed: int | None  # of a practice sheet


class SheetData(NamedTuple):
    assessed: bool
    assignment: str
    title: str
    sheet: str
    student: str
    file: str  # the name of its hand-in
    questions: list[Asked]

    def html(self) -> str:
        questions = []
        for asked in self.questions:
            entry = asked._asdict() | {"forms": [form._asdict() for form in asked.forms]}
            if self.assessed:
                del entry["seed"]
            questions.append(entry)
        content = {"kind": handins.KIND, "format": handins.FORMAT} | self._asdict() | {"questions": questions}
        written = json.dumps(content, ensure_ascii=False).replace("<", "\\u003c")  # so that no name ends the script
        return f"{_START}{written}</script>\n"


def read(path: Path) -> SheetData:
    if not path.is_file():
        raise ModelError(f"There is no file {path}. Put your sheet in the notebook's folder, and give its name.")
    page = text.decoded(text.read_bytes(path, LARGEST, "Give your own sheet."))
    try:
        content = json.loads(page.partition(_START)[2].partition("</script>")[0])
        if content["format"] > handins.FORMAT:
            raise ModelError(f"{path.name} was written by a later version of the course. Install that version.")
        questions = [
            Asked(one["exercise"], one["title"], [Form(**form) for form in one["forms"]], one.get("seed"))
            for one in content["questions"]
        ]
        assignment, title, sheet, student, file = (str(content[key]) for key in SheetData._fields[1:6])
        name = Path(file.replace("\\", "/")).with_suffix(".json").name
        return SheetData(bool(content["assessed"]), assignment, title, sheet, student, name, questions)
    except ModelError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise ModelError(
            f"{path.name} is no sheet to fill in. Give the page with your own name, as you got it."
        ) from None
