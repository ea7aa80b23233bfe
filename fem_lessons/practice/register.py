"""The register of all exercises: the course's, and a lecturer's own."""

import inspect
import pkgutil
import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path
from types import FunctionType
from typing import NamedTuple, TypeVar

import numpy as np

from ..common.words import shown
from ..core import ModelError
from ..files import course_file
from . import own
from .problem import Problem
from .recipe import Recipe, Variant

__all__ = ["Recipe", "Variant", "lessons", "problem", "recipe", "recipes"]

Maker = TypeVar("Maker", bound=Callable[..., Problem])

_RECIPES: dict[str, Recipe] = {}
_MARK = "_fem_lessons_exercise"


class _Marked(NamedTuple):
    """What a lecturer's function carries with it."""

    recipe: Recipe
    source: bytes  # of its file, when it was defined


def problem(title: str = "", /, **choices: Sequence[object]) -> Callable[[Maker], Maker]:
    """Make an exercise of a function that returns a `Number` or another kind of question.

    `choices` lists the values that each argument may take. Seed 0 gives the first of each, and other seeds draw from
    them. In rods.py the exercise is called "rods.stretch", and in a cell "notebook.stretch", or "stretch" for short.

    >>> from fem_lessons import Number, exercise
    >>> @problem("A spring's stretch", F=[10, 20, 30], k=[4, 5])
    ... def stretch(F, k):
    ...     return Number(f"{F} N pull on a spring of {k} N/mm. Find its stretch.", answer=F / k, unit="mm")
    >>> exercise(stretch).check("0.25 cm")
    Right.
    """
    if not isinstance(title, str) or not title.strip():
        raise ModelError('An exercise needs its title first, as in @problem("A rod\'s stretch", L=[2, 3, 4]).')
    lists = {name: _listed(name, values) for name, values in choices.items()}

    def register(make: Maker) -> Maker:
        if not isinstance(make, FunctionType):
            raise ModelError("@problem(...) must stand above a function, which starts with `def`.")
        if make.__module__.startswith(f"{__package__}.problems."):
            name = f"{make.__module__.rpartition('.')[2]}.{make.__name__}"
            _RECIPES[name] = Recipe(name, title, make, lists)
            return make
        name, file = named(make)
        _check_arguments(make, list(lists))
        made = Recipe(name, title, make, lists, file)
        own.add(made, inspect.unwrap(make).__globals__)
        setattr(make, _MARK, _Marked(made, b"" if file is None else file.read_bytes()))
        return make

    return register


def named(make: FunctionType) -> tuple[str, Path | None]:
    """Return the name of a lecturer's function, and its file. Neither depends on how the file was loaded."""
    inner = inspect.unwrap(make)
    written_in = Path(inner.__code__.co_filename)
    is_file = written_in.name == Path(inner.__globals__.get("__file__") or "").name and written_in.is_file()
    if not is_file:
        return f"{own.CELLS}.{make.__name__}", None
    file = own.true_path(written_in)
    if file.stem.lower() in [*lessons(), own.CELLS]:
        raise ModelError(_taken(file))
    if not re.fullmatch(r"[\w-]+", file.stem):
        better = course_file.slug(file.stem).replace("-", "_")
        raise ModelError(f"{file.name} gives its name to its exercises. Use letters, digits and _, as in {better}.py.")
    return f"{file.stem}.{make.__name__}", file


def _check_arguments(make: FunctionType, names: Sequence[str]) -> None:
    try:
        inspect.signature(make).bind(**dict.fromkeys(names))
    except TypeError:
        takes = ", ".join(inspect.signature(make).parameters)
        raise ModelError(
            f"The function {make.__name__} takes ({takes}), and has values for ({', '.join(names)}). "
            'List values for each argument and no others, as in @problem("Its title", L=[2, 3, 4]).'
        ) from None


def lessons() -> list[str]:
    """Return the names of the course's files of problems."""
    return [module.name for module in pkgutil.iter_modules(import_module(f"{__package__}.problems").__path__)]


def recipes(lesson: str | None = None) -> dict[str, Recipe]:
    """Return the problems of one lesson or of a lecturer's file that has been run, or all of the course's."""
    if isinstance(lesson, str) and lesson in own.GROUPS:
        return dict(own.GROUPS[lesson])
    if lesson is not None and lesson not in lessons():
        known = ", ".join([*lessons(), *own.GROUPS])
        raise ModelError(f"No lesson's exercises are called {shown(lesson)}. There are: {known}.")
    for name in [lesson] if lesson else lessons():
        import_module(f"{__package__}.problems.{name}")
    return {name: recipe for name, recipe in _RECIPES.items() if lesson in (None, name.partition(".")[0])}


def recipe(name: str) -> Recipe:
    """Return an exercise by its name. No lecturer's file is run for it."""
    if isinstance(name, str) and f"{own.CELLS}.{name}" in own.GROUPS.get(own.CELLS, {}):
        name = f"{own.CELLS}.{name}"
    lesson = str(name).partition(".")[0]
    is_known = lesson in own.GROUPS or lesson in lessons()
    if is_known and name in recipes(lesson):
        return recipes(lesson)[name]
    message = f"There is no exercise {shown(name)}."
    names = [*recipes(), *(one for group in own.GROUPS.values() for one in group)]
    near = get_close_matches(str(name), names, 3, 0.3)
    if near:
        message += f" The nearest are: {', '.join(near)}."
    if not is_known and "." in str(name) and lesson.isidentifier():
        message += f" If it is your own, put {lesson}.py beside the notebook."
    raise ModelError(message)


def asked_for(wanted: str | Callable[..., Problem]) -> Recipe:
    """Return the exercise that a user's own code or command names, as its file is today."""
    if isinstance(wanted, Problem):
        raise ModelError("Give the exercise's function itself, without brackets, under a line @problem(...).")
    if not callable(wanted):
        group, dot, function = str(wanted).partition(".")
        if dot:
            refuse_two_meanings(group, function)
            look_for(group)
        return recipe(wanted)
    if getattr(wanted, "__module__", "").startswith(f"{__package__}.problems."):
        return recipe(f"{wanted.__module__.rpartition('.')[2]}.{wanted.__name__}")
    if not is_exercise(wanted):
        called = getattr(wanted, "__name__", shown(wanted))
        raise ModelError(f'{called} is no exercise yet. Put @problem("Its title") above the function.')
    made, source = getattr(wanted, _MARK)
    if made.file is None or not made.file.is_file() or made.file.read_bytes() == source:
        return made
    own.recipes_in(made.file)
    return recipe(made.name)


def is_exercise(function: object) -> bool:
    return hasattr(function, _MARK)


def look_for(group: str | None) -> None:
    """Run the lecturer's file that a user has named, if there is one. For None, run the course's and those in use."""
    if group is None:
        course = course_file.current()
        for path in [] if course is None else own.course_files(course):
            own.run(path)
        for name in list(own.GROUPS):
            look_for(name)
    elif isinstance(group, str) and group not in [*lessons(), own.CELLS]:
        file = own.file_called(group)
        if file is not None:
            own.run(file)


def refuse_two_meanings(group: str, function: str) -> None:
    file = own.file_called(group) if group in lessons() else None
    if file is not None and re.search(rb"def\s+" + re.escape(function.encode()) + rb"\s*\(", file.read_bytes()):
        raise ModelError(_taken(file))


def _taken(file: Path) -> str:
    return (
        f'fem-lessons has exercises called "{file.stem.lower()}.…" itself, and those of {file.name} could not be told '
        f"from them. Rename the file, to my_{file.stem.lower()}.py for example."
    )


def _listed(name: str, values: object) -> Sequence[object]:
    if isinstance(values, np.ndarray):
        values = values.tolist()
    if not isinstance(values, list | tuple | range):
        raise ModelError(f"The choices for {name} must be a list, as in {name}=[2, 3, 4], and not {shown(values)}.")
    if not values:
        raise ModelError(f"The list of choices for {name} is empty. Give at least one value.")
    return values
