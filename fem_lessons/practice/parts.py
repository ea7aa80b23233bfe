"""Problems in parts, where an error is carried forward."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ..core import ModelError, listing
from ..show.vocabulary.views import View
from ..show.vocabulary.working import prose
from .problem import Problem
from .verdict import Verdict, unread

Part = Problem | Callable[..., Problem]


@dataclass(frozen=True, kw_only=True)
class Parts(Problem):
    """A question in named `parts`, each a problem of its own.

    A part may be a function whose arguments name earlier parts. It gets their right answers, and then the learner's
    own: so a part that follows rightly from a wrong one is told so, and earns its marks.
    """

    parts: Mapping[str, Part]

    @cached_property
    def asked(self) -> dict[str, Problem]:
        """Each part as it is when all before it are right."""
        asked: dict[str, Problem] = {}
        for name, part in self.parts.items():
            for needed in _needs(part):
                if needed not in asked:
                    raise ModelError(f"The part {name!r} takes {needed!r}, which is not the name of an earlier part.")
            asked[name] = _made(part, {needed: asked[needed].right_answer() for needed in _needs(part)})
        return asked

    def verdict(self, given: object) -> Verdict:
        if isinstance(given, list | tuple) and len(given) == len(self.parts):
            given = dict(zip(self.parts, given, strict=True))
        return super().verdict(given)

    def judge(self, given: object) -> Verdict:
        if not isinstance(given, Mapping) or not given.keys() <= self.parts.keys():
            example = f"`.check({next(iter(self.parts))}=...)`"
            return unread(f"Give each answer under its name, as in {example}. The names are {listing(self.parts)}.")
        verdicts: dict[str, Verdict] = {}
        own: dict[str, object] = {}  # the learner's values, as far as later parts can go on from them
        for name, asked in self.asked.items():
            verdicts[name] = self._judged(name, given.get(name), own, verdicts)
            value = asked.understood(given.get(name)) if verdicts[name].is_attempt else None
            if value is None and verdicts[name].right is None:
                value = self._passed_on(name, own)
            own[name] = asked.right_answer() if value is None else value
        return _overall(verdicts)

    def right_answer(self) -> dict[str, object]:
        return {name: asked.right_answer() for name, asked in self.asked.items()}

    def wrong_answers(self) -> dict[str, object]:
        return {
            reply: {name: wrong} for name, asked in self.asked.items() for reply, wrong in asked.wrong_answers().items()
        }

    def question(self) -> list[View]:
        views: list[View] = []
        for name, asked in self.asked.items():
            views += [prose(f"`{name}`: {asked.statement}"), *asked.question()]
        return views

    def key(self) -> list[View]:
        views: list[View] = []
        for asked in self.asked.values():
            views += [prose(asked.statement), *asked.worked()]
        return views

    def is_fair(self) -> bool:
        return all(asked.is_fair() for asked in self.asked.values())

    def _judged(self, name: str, given: object, own: Mapping[str, object], earlier: Mapping[str, Verdict]) -> Verdict:
        """Judge a part against the right working, and failing that against the learner's own."""
        verdict = self.asked[name].verdict(given)
        if verdict.right is not False or verdict.unread:
            return verdict
        following = self._following(name, own)
        if following is None:
            return verdict
        on_own = following.verdict(given)
        wrong = self._wrong_before(name, earlier)
        if on_own.right and not wrong:  # it differs only by the rounding of earlier answers
            return on_own
        if on_own.right:
            return Verdict(False, f"This follows rightly from your {listing(wrong)}.", carried=True)
        if wrong and (on_own.slips or not verdict.slips):
            return replace(on_own, reason=f"Going on from your {listing(wrong)}: {on_own.reason}")
        return verdict

    def _following(self, name: str, own: Mapping[str, object]) -> Problem | None:
        needs = _needs(self.parts[name])
        if not needs:
            return None
        try:
            return _made(self.parts[name], {needed: own[needed] for needed in needs})
        except (ModelError, ArithmeticError, ValueError, IndexError):  # such as from a matrix that is singular
            return None

    def _passed_on(self, name: str, own: Mapping[str, object]) -> object:
        """Return what a part that was left out would have been, so that an error is carried across it."""
        following = self._following(name, own)
        return None if following is None else following.right_answer()

    def _wrong_before(self, name: str, earlier: Mapping[str, Verdict]) -> list[str]:
        """Return the wrong parts that this one goes on from, also through those that were left out."""
        wrong = []
        for needed in _needs(self.parts[name]):
            if earlier[needed].right is None:
                wrong += self._wrong_before(needed, earlier)
            elif not earlier[needed].right and not earlier[needed].unread:
                wrong.append(needed)
        return list(dict.fromkeys(wrong))


def _needs(part: Part) -> list[str]:
    return [] if isinstance(part, Problem) else list(inspect.signature(part).parameters)


def _made(part: Part, earlier: Mapping[str, object]) -> Problem:
    return part if isinstance(part, Problem) else part(**earlier)


def _overall(verdicts: Mapping[str, Verdict]) -> Verdict:
    """Speak of the first line that is wrong, since the rest may only follow from it."""
    slips = tuple(slip for verdict in verdicts.values() for slip in verdict.slips)
    for name, verdict in verdicts.items():
        if verdict.unread:
            return Verdict(False, f"**{name}** cannot be read. {verdict.reason}", slips, parts=verdicts)
        if verdict.right is False:
            reason = f"The first wrong line is **{name}**. {verdict.reason}"
            carried = [later for later, one in verdicts.items() if one.carried]
            if carried:
                verb = "follows" if len(carried) == 1 else "follow"
                reason += f"\nYour {listing(carried)} {verb} rightly from your earlier lines."
            return Verdict(False, reason, slips, parts=verdicts)
    missing = [name for name, verdict in verdicts.items() if verdict.right is None]
    if not missing:
        return Verdict(True, parts=verdicts)
    if len(missing) == len(verdicts):
        return Verdict(None, "Not answered yet.", parts=verdicts)
    done = len(verdicts) - len(missing)
    return Verdict(None, f"**Right so far:** {done} of {len(verdicts)}. Go on with **{missing[0]}**.", parts=verdicts)
