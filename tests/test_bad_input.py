"""Bad input gets a ModelError that says what is wrong, where, and what to do."""

import math
import re
from fractions import Fraction

import numpy as np
import pytest
import sympy
from numpy.testing import assert_allclose

from fem_lessons import Bar, Distributed, Fixed, Force, ModelError, Springs, Support

pytestmark = pytest.mark.filterwarnings("error")

NAN = float("nan")
ADVICE = re.compile(r"\b(give|choose|check|add|use|list|make|number|ask|prescribe|must|takes|choices|has)\b", re.I)


def springs(**changes):
    return Springs(**{"elements": [[0, 1], [1, 2]], "k": [1, 2], "supports": [Fixed(0)]} | changes)


def bar(**changes):
    return Bar(**{"nodes": [0, 1, 2], "EA": 1, "supports": [Fixed(0)]} | changes)


def assert_refused(action, words):
    with pytest.raises(ModelError, match=re.escape(words)) as caught:
        action()
    assert ADVICE.search(str(caught.value))
    assert len(str(caught.value)) < 300
    assert caught.value._render_traceback_() == [f"{caught.type.__name__}: {caught.value}"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"k": [1, 0]}, "k of element 1 is 0. It must be positive"),
        ({"k": [-3, 1]}, "k of element 0 is -3"),
        ({"k": Fraction(-1, 2)}, "k is -0.5"),
        ({"k": [1, NAN]}, "k[1] is nan"),
        ({"k": math.inf}, "k is inf"),
        ({"k": [1, 10**5000]}, "k[1] is a huge number"),
        ({"k": "100"}, "k is '100', which is not a number"),
        ({"k": [1, None]}, "k[1] is None"),
        ({"k": [1, 2, 3]}, "3 values for 2 elements"),
        ({"elements": []}, "the two nodes of each element"),
        ({"elements": [0, 1]}, "the two nodes of each element"),
        ({"elements": 2}, "elements is 2"),
        ({"elements": [[0, 1], [1]]}, "differ in length"),
        ({"elements": [[0, 1], [1, 1]]}, "Element 1 joins node 1 to itself"),
        ({"elements": [[0, 1], [1, -2]]}, "Element 1 names node -2"),
        ({"elements": [[0, 1.5], [1, 2]]}, "Element 0 names node 1.5"),
        ({"elements": [[1, 2], [2, 3]]}, "No spring touches node 0"),
        ({"supports": [Fixed(3)]}, "Fixed(at=3) names node 3, which does not exist. Choose from 0 to 2"),
        ({"supports": [0]}, "supports holds 0"),
        ({"supports": [Support(0)]}, "Support(at=0) does not fit"),
        ({"supports": [Fixed()]}, "must name one place"),
        ({"supports": [Fixed(0), Support(0, ux=1)]}, "Support(at=0, ux=1) contradicts"),
        ({"supports": [Support(0, ux=NAN)]}, "ux of Support(at=0, ux=nan) is nan"),
        ({"supports": [Support(0, kx=-1)]}, "negative stiffness"),
        ({"loads": [Force(fx=1, at=-1)]}, "names node -1"),
        ({"loads": [Force(fx=1, at=1, node=1)]}, "must name one place"),
        ({"loads": [Force(fx=NAN, at=1)]}, "fx of Force(fx=nan, at=1) is nan"),
        ({"loads": [Force(fx=10**5000, at=1)]}, "is a huge number"),
        ({"loads": [Distributed(qx=1)]}, "This model takes Force(...)"),
        ({"loads": [Fixed(1)]}, "loads holds Fixed(at=1)"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_springs_are_refused_where_they_are_typed(changes, words):
    assert_refused(lambda: springs(**changes), words)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"nodes": [0]}, "two nodes or more"),
        ({"nodes": [[0, 0], [1, 0]]}, "two nodes or more"),
        ({"nodes": [0, 1, 1, 2]}, "Element 1, from x = 1 to 1, has zero length"),
        ({"nodes": [0, 0]}, "Element 0, from x = 0 to 0, has zero length"),
        ({"nodes": [0, 0.3, 0.1 + 0.2, 1]}, "Element 1, from x = 0.3 to 0.3, has zero length"),
        ({"nodes": [0, 2, 1]}, "Element 1, from x = 2 to 1, runs backwards"),
        ({"nodes": [0, NAN, 2]}, "nodes[1] is nan"),
        ({"nodes": [0, "1"]}, "nodes[1] is '1'"),
        ({"EA": 0}, "EA is 0. It must be positive"),
        ({"EA": [1, -1]}, "EA of element 1 is -1"),
        ({"EA": [1, 2, 3]}, "EA has 3 values for 2 elements"),
        ({"EA": 1j}, "EA is 1j"),
        ({"EA": None}, "EA is missing"),
        ({"EA": None, "E": 1}, "EA is missing"),
        ({"E": 1, "A": 1}, "EA is given twice"),
        ({"E": 1}, "EA is given twice"),
        ({"EA": None, "E": -1, "A": -1}, "E is -1"),
        ({"EA": lambda x: 2 - x}, "EA at x = 2 is 0"),
        ({"EA": lambda x: (x - 0.5) ** 2 - 0.01}, "EA at x = 0."),
        ({"EA": lambda x: 1 / x}, "EA returns inf at x = 0"),
        ({"EA": lambda: 1}, "It must take x and return a number"),
        ({"EA": lambda x: "1"}, "It must take x and return a number"),
        ({"EA": lambda x: None}, "function given for EA"),
        ({"supports": [Fixed(2.5)]}, "x = 2.5 is off the bar. Choose a place from 0 to 2"),
        ({"loads": [Force(fx=1, at=2.001)]}, "Force(fx=1, at=2.001): x = 2.001 is off the bar"),
        ({"loads": [Force(fx=1)]}, "must name one place"),
        ({"loads": [Force(fx=1, at=NAN)]}, "The position of Force(fx=1, at=nan) is nan"),
        ({"loads": [Force(fx=[1, 2], at=0.5)]}, "not a number"),
        ({"loads": [Distributed(qx=1, over=(1, 3))]}, "x = 3 is off the bar"),
        ({"loads": [Distributed(qx=1, over=(2, 1))]}, "runs backwards"),
        ({"loads": [Distributed(qx=1, over=1)]}, "must name one stretch"),
        ({"loads": [Distributed(qx=1, over=(0, 1), element=0)]}, "must name one stretch"),
        ({"loads": [Distributed(qx=1, element=2)]}, "names element 2"),
        ({"loads": [Distributed(qx=[1, 2, 3])]}, "has 3 values"),
        ({"loads": [Distributed(qx=NAN)]}, "qx of Distributed(qx=nan) is nan"),
        ({"loads": [Distributed(qx="10*x")]}, "'10*x', which is not a number"),
        ({"loads": [Distributed(qx=lambda x: np.sqrt(1 - x))]}, "returns nan at x = 1."),
        ({"loads": [Distributed(qx=lambda x: np.sin(1e9 * x))]}, "too rough to integrate"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bar_is_refused_where_it_is_typed(changes, words):
    assert_refused(lambda: bar(**changes), words)


@pytest.mark.parametrize(
    ("action", "words"),
    [
        (lambda: springs(supports=[]).solve(), "nodes 0, 1 and 2 can move without straining anything. It has no supp"),
        (lambda: bar(supports=[]).solve(), "It has no supports: add one"),
        (lambda: springs(elements=[[0, 1], [2, 3]]).solve(), "nodes 2 and 3 can move"),
        (lambda: bar().refined(0), "The number of parts is 0"),
        (lambda: bar().refined(2.5), "Give a whole number"),
        (lambda: bar().refined(10**9), "the limit is 1,000,000"),
        (lambda: bar().refined(3000).K, "Use a coarser model"),
        (lambda: bar().replace(k=1), "Bar has no argument 'k'"),
        (lambda: bar().element_stiffness(2), "names element 2"),
        (lambda: bar().solve().displacement(3), "x = 3 is off the model"),
        (lambda: bar().solve().displacement(NAN), "x = nan is off the model"),
        (lambda: bar().solve().displacement("tip"), "x is not a position"),
        (lambda: bar().solve().normal_force(1, "best"), "'fe', 'recovered' and 'exact'"),
        (lambda: bar().solve().normal_force(1, side="top"), '"left" or "right"'),
        (lambda: bar().solve().curve("M"), "quantity is 'M'"),
        (lambda: bar().solve().stress(1), "A stress needs the area"),
        (lambda: bar().solve().steps("all"), "'numbering', 'elements'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_question_that_has_no_answer(action, words):
    assert_refused(action, words)


def test_a_misspelt_column_names_those_that_exist():
    with pytest.raises(AttributeError, match="It has fx"):
        _ = bar().solve().reactions.fy


@pytest.mark.parametrize("two", [np.int64(2), np.float32(2), np.array(2.0), Fraction(2), sympy.Integer(2)], ids=repr)
def test_any_kind_of_real_number_is_welcome(two):
    model = Bar(
        [0, two], E=two, A=[two / 2], supports=[Support(0, kx=two)], loads=[Force(fx=two, at=two), Distributed(qx=two)]
    )
    assert_allclose(model.refined(two).solve().u[[0, -1]], [3, 7])
