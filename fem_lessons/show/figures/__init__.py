"""The drawings of the derivations: one file for each lesson, one function for each figure."""

import pkgutil
from importlib import import_module

from ...common.checks import option
from ..vocabulary.views import Picture


def figure(name: str) -> Picture:
    """Return a figure of a lesson, named "lesson.figure".

    >>> figure("springs.free_body").height > 0
    True
    """
    lesson = option(str(name).partition(".")[0], "The figure's lesson", _lessons())
    module = import_module(f"{__name__}.{lesson}")
    return getattr(
        module, option(name, "The figure", [f"{lesson}.{one}" for one in module.__all__]).partition(".")[2]
    )()


def names() -> list[str]:
    return [f"{lesson}.{one}" for lesson in _lessons() for one in import_module(f"{__name__}.{lesson}").__all__]


def _lessons() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(__path__)]
