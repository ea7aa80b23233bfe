"""Beginners' errors, made in the course's own programs, get their cause in plain words."""

import inspect
import linecache

import numpy as np
import pytest

from fem_lessons.practice.register import recipe

BEAM_PLACES = "[2 * e, 2 * e + 1, 2 * e + 2, 2 * e + 3]"


def reply(name, old, new):
    """Return the reply to the course's program with one piece of it changed, as if in a notebook's cell."""
    problem = recipe(name).variant(0)
    source = inspect.getsource(problem.answer)
    assert old in source
    source = "from __future__ import annotations\n" + source.replace(old, new)
    cell = f"<cell {hash(source)}>"
    linecache.cache[cell] = (len(source), None, source.splitlines(keepends=True), cell)
    names = {"__name__": "__main__", "np": np}
    exec(compile(source, cell, "exec"), names)
    verdict = problem.verdict(names[problem.answer.__name__])
    assert verdict.right is False
    return verdict.reason


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("beam.program", BEAM_PLACES, "[e, e + 1, e + 2, e + 3]", "location array"),
        ("beam.program", BEAM_PLACES, "[e, e + 1]", "picks 2 × 2 entries, and the right side has 4 × 4"),
        ("beam.program", BEAM_PLACES, "[4 * e, 4 * e + 1, 4 * e + 2, 4 * e + 3]", "past the end"),
        ("beam.program", "EI[e]", "EI", "such as `EI[e]`"),
        ("beam.program", "q[e]", "q", "such as `q[e]`"),
        ("beam.program", "np.array(k)", "k", "cannot calculate with a list"),
        ("beam.program", "h**3", "h^3", "`^` is no power"),
        ("beam.program", "h**3", "H**3", "Did you mean `h`?"),
        ("beam.program", "6 * h,", "6(h),", "needs the `*`"),
        ("beam.program", "EI[e]", "EI(e)", "square brackets"),
        ("beam.program", "np.zeros((size, size))", "np.zeros((size, size), int)", "cannot take decimals"),
        ("beam.program", "np.zeros((size, size))", "np.zeros(size, size)", "pair of brackets"),
        ("beam.program", "u = np.zeros(size)", "u = np.array([0] * size)", "whole numbers"),
        ("beam.program", "range(len(x) - 1)", "range(len(x))", "n − 1 elements"),
        ("beam.program", "range(len(x) - 1)", "range(len(x) - 2)", "All of `K` is zero"),
        ("beam.program", " if dof not in held", "", "Is the support applied"),
        ("beam.program", "np.array([h / 2, h * h / 12, h / 2, -h * h / 12])", "np.array(2 * [h, h, h, h])", "repeats"),
        ("springs.program", "+= stiffness *", "+= k *", "`k` is a whole list"),
        (
            "springs.program",
            "stiffness * np.array([[1, -1], [-1, 1]])",
            "int(stiffness) * [[1, -1], [-1, 1]]",
            "repeats",
        ),
        ("beam.program", "K[np.ix_(free, free)]", "K[free, free]", "rows and columns together"),
        ("beam.program", "K[np.ix_(free, free)]", "K[free]", "not square"),
        ("bar.program", "EA[e]", "EA", "such as `EA[e]`"),
        ("heat.program", "kA[e]", "kA", "such as `kA[e]`"),
        ("thermal.program", "EA[e] / h[e]", "EA[e] / h", "`h` has"),
    ],
)
@pytest.mark.filterwarnings("ignore::SyntaxWarning")
def test_an_error_gets_its_cause(name, old, new, words):
    assert words in reply(name, old, new)


def test_a_singular_matrix_is_not_blamed_on_the_solver():
    reason = reply("beam.program", BEAM_PLACES, "[e, e + 1, e + 2, e + 3]")
    assert "linalg" not in reason
    assert "support" not in reason
