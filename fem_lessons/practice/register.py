"""The register of all exercises, and the drawing of their numbers."""

import pkgutil
import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from importlib import import_module
from typing import NamedTuple, TypeVar

from ..common.words import shown
from ..core import ModelError
from .problem import Problem

Maker = TypeVar("Maker", bound=Callable[..., Problem])


class Variant(NamedTuple):
    seed: int
    numbers: Mapping[str, object]
    problem: Problem


@dataclass(frozen=True)
class Recipe:
    name: str
    title: str
    make: Callable[..., Problem]
    choices: Mapping[str, Sequence[object]]

    def variant(self, seed: int) -> Problem:
        return self.drawn(seed).problem

    def drawn(self, seed: int) -> Variant:
        """Return the first of each choice for seed 0, or else a fair draw from them."""
        first = {name: values[0] for name, values in self.choices.items()}
        if seed == 0 or not self.choices:
            return Variant(seed, first, self.make(**first))
        draws = random.Random(f"{self.name} {seed}")  # only random() is promised to repeat in every Python
        for _ in range(200):
            numbers = {name: values[int(draws.random() * len(values))] for name, values in self.choices.items()}
            if numbers == first:
                continue
            made = self.make(**numbers)
            if made.is_fair():
                return Variant(seed, numbers, made)
        raise RuntimeError(f"The choices of {self.name} give no fair variant.")


_RECIPES: dict[str, Recipe] = {}


def problem(title: str, /, **choices: Sequence[object]) -> Callable[[Maker], Maker]:
    """Register a function that makes a problem from numbers, under the name "file.function"."""

    def register(make: Maker) -> Maker:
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
    message = f"There is no exercise {shown(name)}."
    near = get_close_matches(str(name), list(recipes()), 3, 0.3)
    if near:
        message += f" The nearest are: {', '.join(near)}."
    raise ModelError(message)
