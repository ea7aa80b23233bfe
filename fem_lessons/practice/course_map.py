"""The map of the course: a tile for each lesson, with a bar that has one piece for each exercise."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..show.render import html
from ..show.vocabulary.look import BLUE, FAINT, GREEN, GREY, ORANGE, PURPLE
from ..show.vocabulary.views import Page
from .outcomes import HELPED, SOLVED, Outcome
from .syllabus import Lesson

# Pieces differ in height too, for those who cannot tell the colours apart.
_KINDS = [
    ("solved alone", GREEN, 14, (Outcome.ALONE,)),
    ("with help", BLUE, 10, HELPED),
    ("guessed", PURPLE, 7, (Outcome.GUESSED,)),
    ("tried", ORANGE, 4, (Outcome.BEGUN, Outcome.TRIED)),
    ("to do", FAINT, 14, (Outcome.UNANSWERED,)),
]


@dataclass(frozen=True, repr=False)
class CourseMap(Page):
    """Its items are a headline, a table and notes. In HTML the map comes first, and the table is folded away."""

    lessons: Mapping[Lesson, Sequence[Outcome]]

    def html(self) -> str:
        headline, table, *notes = self.items
        tiles = "".join(_tile(lesson, outcomes) for lesson, outcomes in self.lessons.items())
        label = f'<summary style="cursor:pointer;color:{GREY}">Every exercise</summary>'
        folded = f'<details style="padding:4px 10px">{label}{html.fragment(table)}</details>'
        sheet = f'<div class="fem-map" style="padding:2px 6px">{tiles}</div>'
        return html.framed(html.fragment(headline) + sheet + _legend() + html.body(notes) + folded)


def _tile(lesson: Lesson, outcomes: Sequence[Outcome]) -> str:
    solved = sum(outcome in SOLVED for outcome in outcomes)
    pieces = []
    for words, colour, height, members in _KINDS:
        count = sum(outcome in members for outcome in outcomes)
        pieces += [_piece(colour, height, words)] * count
    edge = GREEN if outcomes and solved == len(outcomes) else FAINT
    number = f'<b style="color:{BLUE}">{lesson.number}</b>'
    count_words = f'<span style="float:right;font-size:12px;color:{GREY}">{solved} of {len(outcomes)}</span>'
    style = (
        f"display:inline-block;vertical-align:top;width:240px;margin:3px 4px;padding:5px 9px;"
        f"border:1px solid {edge};border-radius:6px;font-size:13px"
    )
    return (
        f'<div style="{style}"><div>{number} {html.text(lesson.title)}</div>'
        f"<div>{count_words}{''.join(pieces)}</div></div>"
    )


def _legend() -> str:
    keys = [
        f'<span style="margin-right:14px;white-space:nowrap">{_piece(colour, height, words)} {words}</span> '
        for words, colour, height, _ in _KINDS
    ]
    return f'<div style="padding:4px 10px;font-size:12px;color:{GREY}">{"".join(keys)}</div>'


def _piece(colour: str, height: int, words: str) -> str:
    style = f"display:inline-block;width:12px;height:{height}px;margin-right:2px;border-radius:2px;background:{colour}"
    return f'<span title="{words}" style="{style}"></span>'
