"""An exercise has few variants, and a class has many sheets. So within one command each variant is made once."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar, cast

from ..practice.problem import Problem
from ..practice.recipe import Recipe, Variant

Kept = TypeVar("Kept")


class _Judged(NamedTuple):
    """Stands for a problem in the draw, which asks only whether it is fair."""

    fair: bool
    reason: str

    def is_fair(self) -> bool:
        return self.fair

    def unfairness(self) -> str:
        return self.reason


@dataclass(frozen=True)
class _Remembering(Recipe):
    """Draws as its recipe does, but judges each set of numbers once. Their key is a text, as a list has no hash."""

    judged: dict[str, _Judged] = field(default_factory=dict)
    latest: dict[str, Problem] = field(default_factory=dict)  # one problem, since each may hold a solved model

    def made(self, numbers: Mapping[str, object]) -> Problem:
        key = repr(numbers)
        if key not in self.judged:
            problem = super().made(numbers)
            self.latest.clear()
            self.latest[key] = problem
            fair = not numbers or problem.is_fair()
            self.judged[key] = _Judged(fair, "" if fair else problem.unfairness())
        return cast(Problem, self.judged[key])


class Variants(Generic[Kept]):
    """What `keep` makes of each variant of one exercise, such as its page or the variant itself.

    >>> from fem_lessons.practice.register import recipe
    >>> units = recipe("start.units")
    >>> Variants(units, lambda variant: variant.numbers).of(7) == units.drawn(7).numbers
    True
    """

    def __init__(self, recipe: Recipe, keep: Callable[[Variant], Kept]) -> None:
        self._recipe = recipe
        self._keep = keep
        self._drawing = _Remembering(recipe.name, recipe.title, recipe.make, recipe.choices, recipe.file)
        self._kept: dict[str, Kept] = {}

    def of(self, seed: int) -> Kept:
        """Return what is kept for the numbers of a seed. `keep` saw the first seed that gave them."""
        numbers = self._drawing.drawn(seed).numbers
        key = repr(numbers)
        if key not in self._kept:
            problem = self._drawing.latest.get(key) or self._recipe.made(numbers)
            self._kept[key] = self._keep(Variant(seed, numbers, problem))
        return self._kept[key]
