"""A prediction: committed before a lab is tried, and then compared with the truth."""

import pkgutil
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from types import FunctionType

from ..common.checks import option
from ..core import ModelError
from ..show.vocabulary.views import Page
from ..show.vocabulary.working import prose
from . import authoring, own, predictions, register
from .attempts import Attempts
from .problem import Problem
from .program import Program
from .register import Recipe


class Forecast:
    """A question to answer before a lab, as made by `predict`."""

    def __init__(self, name: str, make: Callable[[], Problem]) -> None:
        self._attempts = Attempts(Recipe(f"predict:{name}", "Predict", make, {}), 0)
        if isinstance(self._attempts.problem, Program):
            raise ModelError("A prediction is answered in its box, so it cannot be a Program.")

    def __repr__(self) -> str:
        problem = replace(self._attempts.problem, picture=None)
        return repr(Page([prose(f"**Predict.** {problem.statement}"), *problem.question()])).strip()

    def _ipython_display_(self) -> None:
        from .prediction_box import PredictionBox  # loads ipywidgets

        PredictionBox(self._attempts).display(repr(self))


def predict(name: str | Callable[[], Problem]) -> Forecast:
    """Return the question that goes before a lab, named "lesson.lab". Commit an answer, try the lab, and compare.

    Your own is a function without arguments that returns the question. Give that, or its name as "file.function".

    >>> "Predict" in repr(predict("springs.three_springs"))
    True
    """
    function = _own_function(name)
    if function is not None:
        if not authoring.takes(function, 0):
            raise ModelError(f"A prediction has no numbers to draw, so {function.__name__} must take no arguments.")
        forecast = Forecast(register.named(function)[0], function)
        own.PREDICTIONS[forecast._attempts.recipe.name] = forecast._attempts.recipe
        return forecast
    lesson = option(str(name).partition(".")[0], "The prediction's lesson", _lessons())
    name = option(name, "The prediction", _names(lesson))
    return Forecast(name, getattr(import_module(f"{predictions.__name__}.{lesson}"), name.partition(".")[2]))


def _own_function(wanted: object) -> FunctionType | None:
    """Return a lecturer's function as its file is today, or None if one of the course's is meant."""
    if isinstance(wanted, Problem):
        raise ModelError("Give predict a function that returns the question, by its name and without brackets.")
    if isinstance(wanted, FunctionType):
        file = register.named(wanted)[1]
        is_imported = wanted.__module__ != "__main__" and wanted.__qualname__.isidentifier()
        if file is None or not is_imported:
            return wanted
        name = wanted.__name__
    else:
        group, _, name = str(wanted).partition(".")
        register.refuse_two_meanings(group, name)
        file = None if group in register.lessons() else own.file_called(group)
        if file is None:
            return None
    function = getattr(own.run(file).module, name, None)
    if isinstance(function, FunctionType):
        return function
    if isinstance(wanted, FunctionType):
        return wanted
    raise ModelError(f"{file.name} has no function called {name!r}.")


def names() -> list[str]:
    return [name for lesson in _lessons() for name in _names(lesson)]


def _lessons() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(predictions.__path__)]


def _names(lesson: str) -> list[str]:
    return [f"{lesson}.{name}" for name in import_module(f"{predictions.__name__}.{lesson}").__all__]
