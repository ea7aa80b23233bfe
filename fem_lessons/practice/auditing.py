"""Trying an exercise as a class would, over many seeds: for `fem-lessons check`, and for the course's own tests."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..common.words import shown
from ..core import ModelError, listing
from ..show.vocabulary.views import Page
from ..show.vocabulary.working import prose
from . import cards, own
from .formula import Formula
from .numeric import Number
from .parts import Parts
from .problem import Problem
from .recipe import Recipe, Variant, stopped, written
from .typed import as_typed
from .verdict import Verdict
from .working.check import Working

SEEDS = 30
RESIDUE = re.compile(r"np\.(float|int)\d|(?<!np\.)array\(\[[-\d ]|\bnan\b|\d\.\d{12,}|\de-1[5-9]|[-−]0\.0(?!\d)| at 0x")


class Fault(NamedTuple):
    seed: int
    numbers: str
    words: str

    def __str__(self) -> str:
        numbers = f" ({self.numbers})" if self.numbers else ""
        return f"Seed {self.seed}{numbers}: {self.words}"


def faults(recipe: Recipe, seeds: int = SEEDS, in_full: int = SEEDS) -> list[Fault]:
    """Return what is wrong with an exercise.

    The first `in_full` seeds are also typed and have their texts read, which is slower. Seed 0 is drawn as well.
    """
    found: list[Fault] = []
    asked: dict[str, Variant] = {}
    for seed in range(seeds if recipe.choices else 1):
        try:
            variant = recipe.drawn(seed)
        except ModelError as error:
            return [*found, Fault(seed, "", str(error))]
        except Exception as error:  # a later part of it, which is made when first needed
            return [*found, Fault(seed, "", _stop(recipe, error))]
        words: list[str] = []
        try:
            words += _in_marking(variant, typed=seed < in_full)
            if seed < in_full:
                words += _in_showing(variant)
            words += _in_asking(variant, asked)
        except Exception as error:
            words.append(_stop(recipe, error))
        found += [Fault(seed, written(variant.numbers), one) for one in words]
    if not found and seeds > 1 and len(asked) == 1 and any(len(values) > 1 for values in recipe.choices.values()):
        found.append(Fault(1, "", 'The statement is the same for all numbers. Put them in it, as in f"{L} m long".'))
    return found


def in_brief(found: Sequence[Fault]) -> list[str]:
    """Return each fault once, with the first seed that shows it."""
    alike: dict[str, list[Fault]] = {}
    for fault in found:
        alike.setdefault(re.sub(r"[-−]?\d[\d.]*", "", fault.words), []).append(fault)
    lines = []
    for first, *others in alike.values():
        more = sorted({fault.seed for fault in others} - {first.seed})
        seeds = "seed" if len(more) == 1 else "seeds"
        lines.append(f"{first} Likewise {seeds} {listing(more)}." if more else str(first))
    return lines


def in_this_kernel(seeds: int) -> list[str]:
    """Return the faults of a notebook's own predictions, and of the exercises that its cells define."""
    recipes = [*own.GROUPS.get(own.CELLS, {}).values(), *own.PREDICTIONS.values()]
    return [f"{recipe.name}: {line}" for recipe in recipes for line in in_brief(faults(recipe, seeds, seeds))]


def _stop(recipe: Recipe, error: Exception) -> str:
    return f"It stops{stopped(error, recipe.make.__code__.co_filename)}"


def _in_marking(variant: Variant, typed: bool) -> Iterator[str]:
    problem = variant.problem
    if not problem.is_fair():
        yield problem.unfairness()
        return
    for how, given in _forms(problem, problem.right_answer(), typed).items():
        verdict = problem.verdict(given)
        if not verdict.right:
            yield f"The answer{how} does not pass. The reply is: {_reply(verdict)}"
            return
    if problem.verdict(...).right is not None:
        yield "A blank is taken for an answer."
    if isinstance(problem, Working) and variant.seed > 1:
        return  # its 50 slips have no say in the draw, and are the same code for every model
    for reply, slip in problem.wrong_answers().items():
        for how, given in _forms(problem, slip, typed).items():
            verdict = problem.verdict(given)
            if verdict.right:
                yield f"The slip {shown(reply)}{how} passes for the answer. Change it, or take it out."
                break
            if verdict.right is None or reply not in verdict.slips or repr(prose(reply)) not in repr(verdict.note()):
                yield f"The slip {shown(reply)}{how} does not get its own reply, but: {_reply(verdict)}"
                break


def _reply(verdict: Verdict) -> str:
    return repr(prose(verdict.reason)).strip()


def _forms(problem: Problem, answer: object, typed: bool) -> dict[str, object]:
    """Return the ways in which a student hands in an answer, each under words that say how."""
    forms = {"": answer}
    if isinstance(problem, Number):
        forms[", rounded to three digits,"] = _each(answer, lambda value: float(f"{value:.3g}"))
    if typed and isinstance(problem, Number | Formula | Parts):
        forms[", as typed into the box,"] = _typed(problem, answer)
    return forms


def _typed(problem: Problem, answer: object) -> object:
    if isinstance(problem, Parts) and isinstance(answer, dict):
        return {name: _typed(problem.asked[name], one) for name, one in answer.items()}
    if isinstance(problem, Number):
        return _each(answer, "{:.6g}".format)
    if isinstance(problem, Formula):
        return _texts(as_typed(answer))
    return answer


def _texts(answer: object) -> object:
    return [_texts(entry) for entry in answer] if isinstance(answer, list) else str(answer)


def _each(values: object, change: Callable[[float], object]) -> object:
    return np.vectorize(change, otypes=[object])(np.asarray(values, dtype=float)).tolist()


def _in_showing(variant: Variant) -> Iterator[str]:
    problem = variant.problem
    pages = {
        "statement": _statement(problem),
        "hints": Page(cards.hint_notes(problem, len(problem.hints))),
        "solution": Page(problem.worked()),
    }
    for name, page in pages.items():
        residue = RESIDUE.search(repr(page))
        if residue:
            yield f"In the {name}, a number is not rounded for reading: {residue[0].strip()}. Write it as in {{x:.4g}}."
        if variant.seed == 0:
            html = page.html()
            if html.count("<div") != html.count("</div>") or (page.items and not page.latex()):
                yield f"The {name} cannot be written as HTML and LaTeX."
    if variant.seed == 0:
        cards.question(problem, live=True, with_picture=False)


def _statement(problem: Problem) -> Page:
    return Page([prose(problem.statement), *filter(None, [problem.picture]), *problem.question()])


def _in_asking(variant: Variant, asked: dict[str, Variant]) -> Iterator[str]:
    """Find a question that reads as an earlier one does, and has another answer."""
    problem = variant.problem
    earlier = asked.setdefault(repr(_statement(problem)), variant)
    if earlier is variant or problem.verdict(earlier.problem.right_answer()).right:
        return
    changed = [name for name, value in variant.numbers.items() if repr(value) != repr(earlier.numbers[name])]
    if not changed:
        yield "The same numbers give another answer each time. Draw nothing at random: list the values in @problem."
    elif _statement(problem).html() == _statement(earlier.problem).html():  # or the picture tells it
        yield f"The answer changes with {' or '.join(changed)}, which the statement does not tell the student."
