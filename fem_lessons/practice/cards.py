"""A problem with its blanks, as HTML: for an answer box, for the still picture of one, and for a sheet."""

from collections.abc import Mapping
from html import escape

from ..show.render import html
from ..show.vocabulary.look import GREY
from ..show.vocabulary.views import Heading, Note, View
from ..show.vocabulary.working import prose
from .attempts import Attempts
from .parts import Parts
from .problem import Problem
from .typed import Typed

WHOLE = ""  # the name of the one blank of a problem without parts


def title(attempts: Attempts) -> Heading:
    words = attempts.recipe.title
    return Heading(f"{words} (seed {attempts.seed})" if attempts.seed else words)


def hint_notes(problem: Problem, count: int) -> list[View]:
    hints = problem.hints
    return [prose(f"**Hint {i + 1} of {len(hints)}.** {hint}") for i, hint in enumerate(hints[:count])]


def lines(problem: Problem) -> Mapping[str, Problem]:
    """Return what is asked in each blank, by the blank's name."""
    return problem.asked if isinstance(problem, Parts) else {WHOLE: problem}


def answer_of(problem: Problem, entered: Mapping[str, Typed]) -> Typed:
    """Return the answer that the blanks hold."""
    return dict(entered) if isinstance(problem, Parts) else entered.get(WHOLE)


def entries_of(problem: Problem, answer: Typed) -> Mapping[str, Typed]:
    """Return what each blank holds of an answer."""
    if not isinstance(problem, Parts):
        return {WHOLE: answer}
    if isinstance(answer, list):
        return dict(zip(problem.asked, answer, strict=False))
    if not isinstance(answer, dict):
        return {}
    return {problem.aliases.get(name, name): entry for name, entry in answer.items()}


def question(problem: Problem, live: bool, with_picture: bool = True) -> str:
    """Return the statement, the picture and the blanks. Each part has a place for its own reply."""
    views = [prose(problem.statement), problem.picture if with_picture else None]
    pieces = [html.body([view for view in views if view is not None])]
    if live and isinstance(problem, Parts) and problem.advice:
        pieces.append(html.fragment(Note(problem.advice, colour=GREY)))
    for name, asked in lines(problem).items():
        blank = asked.blank()
        piece = "" if blank is None else blank.html(name, live)
        if isinstance(problem, Parts):
            pieces += map(html.fragment, problem.above(name))
            views = [prose(asked.statement), asked.picture if with_picture else None]
            words = html.body([view for view in views if view is not None])
            piece = f'<div class="fem-part" data-part="{escape(name)}">{words}{piece}<div class="fem-mark"></div></div>'
        pieces.append(piece)
    guidance = " ".join(dict.fromkeys(asked.guidance() for asked in lines(problem).values())).strip()
    if guidance:
        pieces.append(html.fragment(Note(guidance, markup=True, colour=GREY)))
    return "".join(pieces)
