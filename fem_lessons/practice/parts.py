"""Problems in parts, where an error is carried forward."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..common.words import shown
from ..core import ModelError, listing
from ..show.vocabulary.views import Heading, View
from ..show.vocabulary.working import prose
from . import authoring
from .carrying import Chain, Following, Marker, Part
from .problem import Problem, is_blank
from .program import Program
from .verdict import Verdict, unread


@dataclass(frozen=True, kw_only=True)
class Parts(Problem):
    """A question in named `parts`, each a problem of its own.

    A part may be a function whose arguments name earlier parts. It gets their right answers, and then the learner's
    own: so a part that follows rightly from a wrong one is told so, and earns its marks.

    >>> from fem_lessons import Number, exercise, problem
    >>> @problem("A rod in two steps")
    ... def two_steps():
    ...     parts = {"k": Number("Find k.", answer=6 / 2), "u": lambda k: Number("Find u.", answer=12 / k)}
    ...     return Parts("A rod has EA = 6 and L = 2, and carries 12.", parts=parts)
    >>> "Your u follows rightly" in repr(exercise(two_steps).check(k=12, u=1))
    True
    """

    parts: Mapping[str, Part]
    advice: str = ""  # on typing, which stands above the blanks of a live box
    titles: Mapping[str, str] = field(default_factory=dict)  # what replies call a part, if not by its name
    headings: Mapping[str, str] = field(default_factory=dict)  # by the part that each stands above
    aliases: Mapping[str, str] = field(default_factory=dict)  # other names under which a part may be given
    optional: Collection[str] = ()  # the question is solved without these
    on_paper: Collection[str] = ()  # these have no blank, but later parts go on from them

    def __post_init__(self) -> None:
        super().__post_init__()
        if not authoring.replies(self.parts, "parts", '{"k": Number(...)}'):
            raise ModelError("Give at least one part.")
        for name, part in self.parts.items():
            if isinstance(part, Program):
                raise ModelError(f"The part {name!r} is a Program, which has no box. Make it an exercise of its own.")
            if not isinstance(part, Problem | Following) and not callable(part):
                raise ModelError(
                    f"The part {name!r} must be a question such as a Number, or a function that returns one. "
                    f"It is {shown(part)}."
                )

    @cached_property
    def asked(self) -> dict[str, Problem]:
        """Each part as it is when all before it are right."""
        return {name: part for name, part in self._chain.right.items() if name not in self.on_paper}

    def verdict(self, given: object) -> Verdict:
        if isinstance(given, list | tuple) and len(given) == len(self.asked):
            given = dict(zip(self.asked, given, strict=True))
        return super().verdict(given)

    def judge(self, given: object) -> Verdict:
        if not isinstance(given, Mapping) or not {self.aliases.get(name, name) for name in given} <= self.asked.keys():
            names = list(self.asked)
            example = f"`.check({names[0]}=...)`"
            return unread(f"Give each answer under its name, as in {example}. The names are {listing(names, 100)}.")
        marker = Marker(self._chain, self._title)
        for name in self.asked:
            marker.mark(name, self._answer_to(name, given))
        return self._overall(marker.verdicts)

    def right_answer(self) -> dict[str, object]:
        return {name: asked.right_answer() for name, asked in self.asked.items()}

    def wrong_answers(self) -> dict[str, object]:
        return {
            reply: {name: wrong} for name, asked in self.asked.items() for reply, wrong in asked.wrong_answers().items()
        }

    def question(self) -> list[View]:
        views: list[View] = []
        for name, asked in self.asked.items():
            views += [*self.above(name), prose(f"`{name}`: {asked.statement}"), *asked.question()]
        return views

    def above(self, name: str) -> list[View]:
        """Return the heading that stands above a part, if any."""
        return [Heading(self.headings[name])] if name in self.headings else []

    def key(self) -> list[View]:
        views: list[View] = []
        for name, asked in self.asked.items():
            views += [*self.above(name), prose(asked.statement), *asked.worked()]
        return views

    def is_fair(self) -> bool:
        return all(asked.is_fair() for asked in self.asked.values())

    def unfairness(self) -> str:
        unfair = [f"In the part {name}: {part.unfairness()}" for name, part in self.asked.items() if not part.is_fair()]
        return " ".join(unfair)

    @cached_property
    def _chain(self) -> Chain:
        return Chain(self.parts)

    def _title(self, name: str) -> str:
        return self.titles.get(name, name)

    def _answer_to(self, name: str, given: Mapping[str, object]) -> object:
        """Return what is given for a part. Of several answers under its aliases, a wrong one counts."""
        answers = [answer for key, answer in given.items() if self.aliases.get(key, key) == name]
        answers = [answer for answer in answers if not is_blank(answer)]
        if len(answers) > 1:
            answers.sort(key=lambda answer: bool(self.asked[name].verdict(answer).right))
        return answers[0] if answers else None

    def _overall(self, verdicts: Mapping[str, Verdict]) -> Verdict:
        """Speak of the first line that is wrong, since the rest may only follow from it."""
        slips = tuple(slip for verdict in verdicts.values() for slip in verdict.slips)
        for name, verdict in verdicts.items():
            if verdict.right is False:
                opening = f"The first wrong line is **{self._title(name)}**."
                if verdict.unread:
                    opening = f"Your **{self._title(name)}** cannot be read."
                rest = self._after_the_first(name, verdicts)
                whole = Verdict(False, f"{opening} {verdict.reason}\n{rest}".strip(), slips, parts=verdicts)
                return replace(whole, brief=f"{opening} Its reply stands under it. {rest}".strip())
        missing = [name for name, verdict in verdicts.items() if verdict.right is None]
        if len(missing) == len(verdicts):
            return Verdict(None, "Not answered yet.", parts=verdicts)
        needed = [name for name in missing if name not in self.optional]
        if not needed:
            return Verdict(True, parts=verdicts)
        order = list(verdicts)
        last = max(order.index(name) for name in order if name not in missing)
        ahead = order[last + 1 :] or needed
        done = f"{len(verdicts) - len(missing)} of {len(verdicts)}"
        return Verdict(None, f"**Right so far:** {done}. Go on with **{self._title(ahead[0])}**.", parts=verdicts)

    def _after_the_first(self, first: str, verdicts: Mapping[str, Verdict]) -> str:
        later = {self._title(name): one for name, one in verdicts.items() if name != first and one.right is False}
        carried = [title for title, one in later.items() if one.carried]
        faulty = [title for title, one in later.items() if not one.carried]
        sentences = []
        if carried:
            verb = "follows" if len(carried) == 1 else "follow"
            sentences.append(f"Your {listing(carried)} {verb} rightly from your earlier lines.")
        if faulty:
            sentences.append(f"Look again at your {listing(faulty)} too.")
        return " ".join(sentences)
