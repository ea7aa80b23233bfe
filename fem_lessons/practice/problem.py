"""What every kind of problem has, and the register of all problems."""

import pkgutil
import random
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from difflib import get_close_matches
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from ..common.words import shown
from ..core import ModelError
from ..show.vocabulary.views import View

BLANK = "Not answered yet. Put your answer in place of the three dots."


class Verdict(NamedTuple):
    """`right` is None for a blank."""

    right: bool | None
    reason: str = ""


@dataclass(frozen=True)
class Problem:
    """Texts may use **bold**, `code`, x_{sub} and x^{sup}. `working` holds texts and views, like `result.steps()`."""

    statement: str
    _: KW_ONLY
    hints: Sequence[str]
    working: Sequence[str | View]
    picture: View | None = None

    def judge(self, given: Any) -> Verdict:
        raise NotImplementedError

    def right_answer(self) -> Any:
        """Return what a learner who is right would hand in."""
        raise NotImplementedError

    def wrong_answers(self) -> dict[str, Any]:
        """Return what a learner who slips would hand in, under the reply that it must get."""
        raise NotImplementedError

    def question(self) -> list[View]:
        """Return what follows the statement: the options, or the form of the answer."""
        return []

    def key(self) -> list[View]:
        """Return the answer as the solution gives it."""
        raise NotImplementedError

    def is_fair(self) -> bool:
        """Tell whether these numbers let every slip be told from the answer and from the others."""
        return True


@dataclass(frozen=True)
class Recipe:
    name: str
    title: str
    make: Callable[..., Problem]
    choices: dict[str, Sequence[Any]]

    def variant(self, seed: int) -> Problem:
        """Return the problem with the first of each choice for seed 0, or else with a fair draw from them."""
        first = {name: values[0] for name, values in self.choices.items()}
        if seed == 0 or not self.choices:
            return self.make(**first)
        draws = random.Random(f"{self.name} {seed}")  # only random() is promised to repeat in every Python
        for _ in range(200):
            numbers = {name: values[int(draws.random() * len(values))] for name, values in self.choices.items()}
            if numbers != first and (made := self.make(**numbers)).is_fair():
                return made
        raise RuntimeError(f"The choices of {self.name} give no fair variant.")


_RECIPES: dict[str, Recipe] = {}


def problem(title: str, /, **choices: Sequence[Any]) -> Callable[[Callable[..., Problem]], Callable[..., Problem]]:
    """Register a function that makes a problem from numbers, under the name "file.function"."""

    def register(make: Callable[..., Problem]) -> Callable[..., Problem]:
        name = f"{make.__module__.rpartition('.')[2]}.{make.__name__}"
        _RECIPES[name] = Recipe(name, title, make, choices)
        return make

    return register


def lessons() -> list[str]:
    """Return the names of the files of problems."""
    return [module.name for module in pkgutil.iter_modules(import_module(f"{__package__}.problems").__path__)]


def recipes(lesson: str | None = None) -> dict[str, Recipe]:
    """Return the problems of one lesson, or of all, in the order of their files."""
    if lesson is not None and lesson not in lessons():
        raise ModelError(f"No lesson's exercises are called {shown(lesson)}. There are: {', '.join(lessons())}.")
    for name in [lesson] if lesson else lessons():
        import_module(f"{__package__}.problems.{name}")
    return {name: recipe for name, recipe in _RECIPES.items() if lesson in (None, name.partition(".")[0])}


def recipe(name: str) -> Recipe:
    lesson = str(name).partition(".")[0]
    if lesson in lessons() and name in recipes(lesson):
        return _RECIPES[name]
    near = get_close_matches(str(name), list(recipes()), 3, 0.3)
    raise ModelError(f"There is no exercise {shown(name)}." + f" The nearest are: {', '.join(near)}." * bool(near))


def is_blank(given: Any, depth: int = 3) -> bool:
    """Tell whether an answer, or an entry of it, is still missing."""
    if isinstance(given, np.ndarray) and given.dtype == object:
        given = given.tolist()
    if isinstance(given, list | tuple):
        return depth > 0 and any(is_blank(entry, depth - 1) for entry in given)
    return given is None or given is ...
