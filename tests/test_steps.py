"""The worked steps show the numbers that one gets by hand, as text, HTML and LaTeX."""

import html
import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from fem_lessons import Bar, Distributed, Fixed, Force, Frame, Hinge, Springs, Support, sketch
from fem_lessons.show.vocabulary.views import Equation, Grid, Matrix, Page

pytestmark = pytest.mark.filterwarnings("error")

ASCII = str.maketrans("−⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "-0123456789-")

WALLS = Springs([[0, 1], [1, 2], [2, 3]], k=[100, 200, 100], supports=[Fixed(0), Fixed(3)], loads=[Force(fx=500, at=2)])
BRANCH = Springs(
    [[3, 1], [1, 2], [2, 4], [1, 0]],
    k=[100, 200, 300, 400],
    supports=[Fixed(3), Support(4, ux=0.5)],
    loads=[Force(fx=50, at=0), Force(fx=-80, at=2)],
)
UNIFORM = Bar([0, 1, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10), Force(fx=20, at=2)])
STEPPED = Bar(
    [0, 0.4, 1.2],
    E=200e9,
    A=[0.5e-3, 0.4e-3],
    supports=[Fixed(0)],
    loads=[Distributed(qx=10e3), Force(fx=40e3, at=0.4), Force(fx=5e3, at=1.2)],
)
TAPER = Bar([0, 1, 2], E=1, A=lambda x: x + 1, supports=[Fixed(0)], loads=[Force(fx=-10, at=2)])
HELD = Bar([0, 5], EA=1000, supports=[Fixed(0), Fixed(5)], loads=[Distributed(qx=10)])
SPRUNG = Springs([[0, 1]], k=50, supports=[Support(0, kx=25)], loads=[Force(fx=100, at=1)])
UNLOADED = Springs([[0, 1]], k=1, supports=[Fixed(0)])
LONG = Springs([[e, e + 1] for e in range(200)], k=4, supports=[Fixed(0)], loads=[Force(fx=2, at=200)])


def value(text):
    """Read a number as it is written: 2.5×10⁸, 10⁻³, −20/3, or a sum such as 100 + 200."""
    text = re.sub(r"(×|^)10(?=[⁻⁰¹²³⁴-⁹])", lambda match: "e" if match[1] else "1e", text).translate(ASCII)
    return float(sum(map(Fraction, text.replace("+ ", "").replace("- ", "-").split())))


def shown(model, part):
    """Return every matrix of numbers in a part of the steps, times the factor written before it, in order."""
    found = []
    for item in model.solve().steps(part).items:
        factor = 1
        general = "has the matrix" in repr(item)  # the formula in letters
        for piece in item.parts if isinstance(item, Equation) and not general else ():
            if isinstance(piece, Matrix):
                texts = [[" ".join(term.text for term in cell) for cell in row] for row in piece.cells]
                if not re.search("[uR]", str(texts)):
                    found.append(factor * np.vectorize(value)(texts).squeeze())
                factor = 1
            elif piece.text.endswith(" ·"):
                factor = value(piece.text.removesuffix(" ·"))
    return found


def rows(model, part):
    [grid] = [item for item in model.solve().steps(part).items if isinstance(item, Grid)]
    return [list(row) for row in grid.rows]


def words(model, *parts):
    return " ".join(repr(model.solve().steps(*parts)).split())


def spring(k):
    return [[k, -k], [-k, k]]


@pytest.mark.parametrize(
    ("model", "part", "expected"),
    [
        (WALLS, "elements", [spring(100), spring(200), spring(100)]),
        (WALLS, "solution", [[[300, -200], [-200, 300]], [0, 500], [2, 3]]),
        (WALLS, "reactions", [[[100, -100, 0, 0], [0, 0, -100, 100]], [0, 2, 3, 0], [0, 0], [-200, -300]]),
        (
            BRANCH,
            "solution",
            [
                [[400, -400, 0], [-400, 700, -200], [0, -200, 500]],
                [50, 0, -80],
                [0, 0, -150],
                [50, 0, 70],
                [0.4795455, 0.3545455, 0.2818182],
            ],
        ),
        (UNIFORM, "assembly", [[[1, -1, 0], [-1, 2, -1], [0, -1, 1]], [5, 10, 25], [5, 10, 25]]),
        (UNIFORM, "reactions", [[1, -1, 0], [0, 35, 60], 5, -40]),
        (UNIFORM, "forces", [spring(1), [0, 35], [5, 5], [-40, 30], spring(1), [35, 60], [5, 5], [-30, 20]]),
        (STEPPED, "elements", [spring(2.5e8), [2000, 2000], spring(1e8), [4000, 4000]]),
        (STEPPED, "solution", [[[3.5e8, -1e8], [-1e8, 1e8]], [46000, 9000], [0.00022, 0.00031]]),
        (TAPER, "elements", [spring(1.5), spring(2.5)]),
        (TAPER, "solution", [[[4, -2.5], [-2.5, 2.5]], [0, -10], [-20 / 3, -32 / 3]]),
        (HELD, "reactions", [spring(200), [0, 0], [25, 25], [-25, -25]]),
        (SPRUNG, "solution", [[[75, -50], [-50, 50]], [0, 100], [4, 6]]),
    ],
)
def test_the_matrices_are_those_of_the_hand_calculation(model, part, expected):
    for got, wanted in zip(shown(model, part), expected, strict=True):
        assert_allclose(got, wanted, rtol=5e-5)


@given(st.integers(1, 8), st.floats(1, 10), st.integers(-6, 6), st.integers(-9, 12), st.integers(-6, 6))
def test_the_numbers_are_right_in_any_units(n, digits, length, stiffness, load):
    L, EA, q = digits * 10.0**length, 10.0**stiffness / 3, -7 * 10.0**load
    bar = Bar([0, L], EA=EA, supports=[Fixed(0)], loads=[Distributed(qx=q)]).refined(n)
    k, f = shown(bar, "elements")[:2]
    K, F, u = shown(bar, "solution")
    x = bar.nodes[1:]
    assert_allclose(k, spring(EA * n / L), rtol=1e-4)
    assert_allclose(f, q * L / n / 2, rtol=1e-4)
    assert_allclose(u, q * (L * x - x**2 / 2) / EA, rtol=1e-4)
    assert_allclose(np.linalg.solve(np.atleast_2d(K), np.atleast_1d(F)), u, rtol=1e-2)
    assert_allclose(shown(bar, "reactions")[-1], -q * L, rtol=1e-4)
    assert rows(bar, "equilibrium")[0][-1] == "0"


def test_tables_of_numbering_forces_and_equilibrium():
    assert [row[2] for row in rows(BRANCH, "numbering")] == ["[3, 1]", "[1, 2]", "[2, 4]", "[1, 0]"]
    assert rows(STEPPED, "forces") == [["0", "57000", "53000"], ["1", "13000", "5000"]]
    assert rows(WALLS, "forces")[2] == ["2", "−300", "−300"]
    assert rows(BRANCH, "equilibrium") == [["forces in x", "−30", "30", "0"]]


def test_shares_factors_and_fractions_are_written_as_on_paper():
    assert "100 + 200" in words(WALLS, "assembly")
    assert "2.5×10⁸ ·" in words(STEPPED, "elements")
    triangle = words(Bar([0, 1], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=[0, 1])]), "elements")
    assert "[1/6]" in triangle and "[1/3]" in triangle


def test_each_element_keeps_its_own_colour():
    K = next(item for item in WALLS.solve().steps("assembly").items if isinstance(item, Equation)).parts[-1].cells
    assert K[0][0][0].colour == K[1][1][0].colour != K[1][1][1].colour == K[1][2][0].colour


def test_special_supports_are_explained():
    assert "u₃ = 0, u₄ = 0.5" in words(BRANCH, "supports")
    assert "nothing is left to solve" in words(HELD, "solution")
    assert "every row and column stays" in words(SPRUNG, "supports")
    assert "−25 · (4) = −100" in words(SPRUNG, "reactions")


def test_a_large_model_shows_a_pattern_and_short_tables():
    steps = LONG.solve().steps()
    assert "201 × 201, 601 entries, half-bandwidth 1" in repr(steps)
    assert "The other 198 elements" in repr(steps)
    assert len(repr(steps).splitlines()) < 200
    assert "<svg" in steps.html() and "tikzpicture" in steps.latex()
    assert rows(LONG, "solution")[-1] == ["200", "100"]
    assert rows(LONG, "reactions") == [["0", "−2"]]
    assert rows(LONG, "forces")[-1] == ["199", "2", "2"]


@pytest.mark.parametrize(
    ("model", "numbers"),
    [
        (WALLS, ["−200", "−300"]),
        (BRANCH, ["0.47955", "0.35455", "0.28182", "−35.455", "65.455"]),
        (STEPPED, ["0.00022", "0.00031", "−57000"]),
        (TAPER, ["−6.6667", "−10.667"]),
        (HELD, ["−25"]),
        (SPRUNG, ["−100"]),
        (UNLOADED, ["0"]),
        *[(UNIFORM.refined(n), ["35", "60", "−40"]) for n in (1, 4, 5, 6, 7)],
    ],
)
def test_text_html_and_latex_show_the_same_numbers(model, numbers):
    steps = model.solve().steps()
    text, page, latex = repr(steps), steps.html(), steps.latex()
    for form in (text, html.unescape(re.sub("<[^>]*>", " ", page)), latex.replace(r"\ensuremath{{-}}", "−")):
        assert set(numbers) <= set(re.findall(r"−?\d+(?:\.\d+)?", form))
    assert not re.search(r"−0(?![.\d])|10⁻¹[⁰¹²³⁴-⁹]|\bnan\b|not a number", text)
    assert re.findall(r"^(\d)\. ", text, re.MULTILINE) == list("12345678")
    assert all(page.count(f"<{tag}") == page.count(f"</{tag}>") for tag in ("div", "table", "tr", "td", "span"))
    assert latex.isascii() and "U+" not in latex
    assert latex.count("{") == latex.count("}") and latex.count(r"\begin") == latex.count(r"\end")


def test_parts_can_be_chosen():
    text = repr(WALLS.solve().steps("reactions", "assembly"))
    assert text.index("Assembly") < text.index("Reactions")
    assert "Numbering" not in text


def test_a_title_stays_text():
    title = r"<script>x</script> $a^2$ **b** \input{c} 5% & d_{e}"
    model = UNIFORM.replace(title=title)
    report = Page([sketch(model), model.solve().steps()])
    page, latex = report.html(), report.latex()
    assert title in repr(report)
    assert "<script>" not in page and "&lt;script&gt;" in page and "<b>b</b>" not in page
    assert r"\input" not in latex
    assert r"\textbackslash{}input\{c\} 5\% \& d\_\{e\}" in latex


def test_steps_count_from_one_if_the_model_does():
    nodes = [[0, 0], [0, 4], [3, 4]]
    supports = [Fixed(1), Fixed(3)]
    frame = Frame(nodes, [[1, 2], [2, 3]], EA=9, EI=2, rhoA=1, supports=supports, hinges=[Hinge(2)], numbered_from=1)
    bar = Bar([0, 1, 2], EA=1, rhoA=1, order=2, supports=[Fixed(0)], loads=[Distributed(qx=1)], numbered_from=1)
    bubbles = bar.replace(basis="hierarchic")
    for model in frame, bar, bubbles:
        text = repr(model.solve().steps()) + repr(model.modes().steps())
        assert "numbered from 1" in text
        assert "Element 2:" in text
        assert "m⁽²⁾" in text
        assert not re.search("₀|⁽⁰⁾|Element 0|node 0", text)
    assert "moments about node 1" in repr(frame.solve().steps("equilibrium"))
    assert "u₁, u₂, u₃, u₄, u₅" in repr(bar.solve().steps("numbering"))
    assert "u₁, u₂, u₃, α₁, α₂" in repr(bubbles.solve().steps("numbering"))
    table = bar.solve().steps("numbering").items[-1]
    assert [list(row) for row in table.rows] == [["1", "1, 2", "[1, 4, 2]"], ["2", "2, 3", "[2, 5, 3]"]]
