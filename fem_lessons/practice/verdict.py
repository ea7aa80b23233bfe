"""What the checker finds about an answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..show.render import html
from ..show.vocabulary.look import GREEN, GREY, ORANGE, RED
from ..show.vocabulary.views import Note, View
from ..show.vocabulary.working import prose

BLANK = "Not answered yet. Put your answer in place of the three dots."


@dataclass(frozen=True)
class Verdict:
    """`right` is None while an answer is missing, or some of its parts."""

    right: bool | None
    reason: str = ""
    slips: tuple[str, ...] = ()  # the reply to each mistake that was recognised
    unread: bool = False  # it could not be read, so it is no attempt
    carried: bool = False  # it is wrong only because an earlier part is
    cells: tuple[tuple[int, ...], ...] = ()  # the wrong entries of a vector or a matrix
    parts: Mapping[str, "Verdict"] = field(default_factory=dict)
    brief: str = ""  # stands for the reason where each part shows its own reply
    picture: View | None = None  # such as a sketch with its faults marked

    @property
    def is_attempt(self) -> bool:
        if self.parts:
            return any(part.is_attempt for part in self.parts.values())
        return self.right is not None and not self.unread

    @property
    def share(self) -> float:
        """The share of the marks that it earns. Parts count alike, and an error costs only where it is made."""
        if self.parts and not self.right:
            return sum(part.share for part in self.parts.values()) / len(self.parts)
        return 1.0 if self.right or self.carried else 0.0

    @property
    def colour(self) -> str:
        if self.right is None:
            return GREY
        if self.right:
            return GREEN
        return ORANGE if self.carried or self.unread else RED

    def note(self) -> Note:
        opening = ""
        if self.right:
            opening = "**Right.** "
        elif self.right is False and not self.carried:
            opening = "**Not yet.** "
        return prose((opening + self.reason).strip())


def slipped(*replies: str) -> Verdict:
    """Return the verdict on an answer in which each of these mistakes was made."""
    if len(replies) == 1:
        return Verdict(False, replies[0], replies)
    return Verdict(False, "Two slips at once would give this." + _listed(replies), replies)


def one_of(replies: Sequence[str]) -> Verdict:
    """Return the verdict on an answer to which any one of these mistakes leads."""
    if len(replies) == 1:
        return slipped(replies[0])
    return Verdict(False, "More than one slip gives this. Which is yours?" + _listed(replies), tuple(replies))


def two_of(pairs: Sequence[tuple[str, str]]) -> Verdict:
    """Return the verdict on an answer to which each of these pairs of mistakes leads."""
    replies = tuple(dict.fromkeys(reply for pair in pairs for reply in pair))
    if len(replies) == 2:
        return slipped(*replies)
    return Verdict(False, "Two of these slips at once would give this. Which are yours?" + _listed(replies), replies)


def unread(reason: str) -> Verdict:
    return Verdict(False, reason, unread=True)


def _listed(replies: Sequence[str]) -> str:
    return "".join(f"\n• {reply}" for reply in replies)


class Feedback(View):
    """The reply to an answer. It is true if the answer was right."""

    def __init__(self, verdict: Verdict, notice: str = "") -> None:
        self.right = bool(verdict.right)
        self._verdict = verdict
        self._notes = [verdict.note()]
        if notice:
            self._notes.append(Note(notice, colour=GREY))

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return "\n".join(map(repr, self._notes))

    def html(self) -> str:
        picture = self._verdict.picture
        return html.card([*self._notes, picture] if picture else self._notes, self._verdict.colour)

    def latex(self) -> str:
        return "\n".join(note.latex() for note in self._notes)
