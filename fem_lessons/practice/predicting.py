"""A prediction: committed before a lab is tried, and then compared with the truth."""

import pkgutil
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from ..common.checks import option
from ..show.vocabulary.views import Page
from ..show.vocabulary.working import prose
from . import predictions
from .attempts import Attempts
from .problem import Problem
from .register import Recipe


class Forecast:
    """A question to answer before a lab, as made by `predict`."""

    def __init__(self, name: str, make: Callable[[], Problem]) -> None:
        self._attempts = Attempts(Recipe(f"predict:{name}", "Predict", make, {}), 0)

    def __repr__(self) -> str:
        problem = replace(self._attempts.problem, picture=None)
        return repr(Page([prose(f"**Predict.** {problem.statement}"), *problem.question()])).strip()

    def _ipython_display_(self) -> None:
        from .prediction_box import PredictionBox  # loads ipywidgets

        PredictionBox(self._attempts).display(repr(self))


def predict(name: str) -> Forecast:
    """Return the question that goes before a lab, named "lesson.lab". Commit an answer, try the lab, and compare.

    >>> "Predict" in repr(predict("springs.three_springs"))
    True
    """
    lesson = option(str(name).partition(".")[0], "The prediction's lesson", _lessons())
    name = option(name, "The prediction", _names(lesson))
    return Forecast(name, getattr(import_module(f"{predictions.__name__}.{lesson}"), name.partition(".")[2]))


def names() -> list[str]:
    return [name for lesson in _lessons() for name in _names(lesson)]


def _lessons() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(predictions.__path__)]


def _names(lesson: str) -> list[str]:
    return [f"{lesson}.{name}" for name in import_module(f"{predictions.__name__}.{lesson}").__all__]
