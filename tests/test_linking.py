"""Pointing at an element lights up its entries in K, and pointing at an entry lights up the sketch."""

import os
import re
from html.parser import HTMLParser

import nbformat
import numpy as np
import pytest
import sympy
from playwright.sync_api import expect

import fem_lessons as fem
from fem_lessons import Fixed, Force, Pin, Roller
from fem_lessons.show.render import html
from fem_lessons.show.render.blocks import in_blocks
from fem_lessons.show.screen import Screen
from fem_lessons.show.vocabulary.steady import Memory
from tools.browser import chromium, jupyterlab, run_all
from tools.refresh import METADATA

GOES_ON = "the edge of a block of columns"
SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]]
TETRAHEDRON = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]]


def springs(first=0):
    elements = np.add([[0, 1], [1, 2], [2, 3], [1, 3]], first).tolist()
    loads = [Force(fx=10, at=2 + first)]
    return fem.Springs(elements, k=[100, 200, 100, 50], supports=[Fixed(first)], loads=loads, numbered_from=first)


def portal(**more):
    nodes = [[0, 0], [0, 3], [4, 3], [4, 0]]
    supports = [Fixed(node=0), Pin(node=3)]
    more = {"loads": [Force(fx=5, node=1)]} | more
    return fem.Frame(nodes, [[0, 1], [1, 2], [3, 2]], EA=1e4, EI=100, supports=supports, **more)


MODELS = {
    "springs": springs,
    "from one": lambda: springs(first=1),
    "bar": lambda: fem.Bar([0, 1, 3], EA=6, order=3, supports=[Fixed(0)], loads=[fem.Distributed(qx=1)]),
    "beam": lambda: fem.Beam([0, 2, 5], EI=8, supports=[Fixed(0), Roller(5)], hinges=[fem.Hinge(2)]),
    "ode": lambda: fem.Ode([0, 1, 2], left=fem.Value(0), right=fem.Value(1)),
    "truss": lambda: fem.Truss(SQUARE[:3], [[0, 1], [2, 1], [0, 2]], EA=1, supports=[Pin(node=0), Roller(node=1)]),
    "frame": portal,
    "plane": lambda: fem.Plane(
        nodes=SQUARE, elements=[[0, 1, 2], [0, 2, 3]], E=1, nu=0.25, supports=[Fixed(node=0), Fixed(node=3)]
    ),
    "solid": lambda: fem.Solid(
        nodes=TETRAHEDRON, elements=[[0, 1, 2, 3]], E=1, nu=0.25, supports=[Fixed(node=n) for n in range(3)]
    ),
    "wall": lambda: fem.Heat([0, 1, 2], k=[1, 2], conditions=[fem.Temperature(5, at=0)]),
    "slab": lambda: fem.Heat(fem.rectangle_mesh(2, 1, 2, 1), k=1, conditions=[fem.Temperature(5, on="left")]),
}


class Read(HTMLParser):
    """The classes of the entries of each linked matrix, and those of the marks over sketches."""

    def __init__(self, page):
        super().__init__()
        self.tables = []
        self.marks = []
        self.feed(page)
        self.matrices = []
        for table in filter(any, self.tables):
            rows = [row for row in table if row]
            if self.matrices and self.matrices[-1][0][-1] == GOES_ON:
                rows = [left[:-1] + right[1:] for left, right in zip(self.matrices.pop(), rows, strict=True)]
            self.matrices.append(rows)

    def handle_starttag(self, tag, attributes):
        classes = set(dict(attributes).get("class", "").split())
        if tag == "table":
            self.tables.append([])
        elif tag == "tr":
            self.tables[-1].append([])
            self.is_linked = bool(classes)
        elif tag == "td" and "dashed" in dict(attributes).get("style", "") and self.is_linked:
            self.tables[-1][-1].append(GOES_ON)
        elif tag == "td" and classes and "name" not in classes:
            self.tables[-1][-1].append(classes)
        elif tag == "g":
            self.marks += classes


def marked(matrix, name):
    return {(i, j) for i, row in enumerate(matrix) for j, classes in enumerate(row) if name in classes}


@pytest.mark.parametrize("kind", MODELS)
def test_entries_belong_to_the_elements_whose_location_arrays_name_them(kind):
    model = MODELS[kind]()
    first = model.numbered_from
    read = Read(model.solve().steps("assembly").html())
    K, F = read.matrices[:2]
    size = len(model.K)
    count = model.problem.geometry.element_count
    assert sorted(read.marks) == sorted([f"e{e}" for e in range(count)] + [f"d{dof}" for dof in range(size)])
    for e in range(count):
        location = model.location(e + first).tolist()
        assert marked(K, f"e{e}") == {(i, j) for i in location for j in location}
        assert marked(F, f"e{e}") == {(i, 0) for i in location}
    for dof in range(size):
        assert marked(K, f"d{dof}") == {(i, j) for i in range(size) for j in range(size) if dof in (i, j)}


def test_an_element_that_is_not_added_yet_has_no_entries():
    [K] = Read(html.body([fem.sketch(springs()), fem.assembly(springs(), 1)])).matrices
    assert marked(K, "e0") == {(0, 0), (0, 1), (1, 0), (1, 1)}
    assert not marked(K, "e1")


def test_the_equations_that_are_left_keep_their_degrees_of_freedom():
    K, unknowns, *_ = Read(html.body([fem.sketch(springs()), springs().solve().steps("solution")])).matrices
    assert unknowns == [[{"d1", "e0", "e1", "e3"}], [{"d2", "e1", "e2"}], [{"d3", "e2", "e3"}]]
    assert K[0][2] == {"d1", "d3", "e3"}


def test_the_matrix_of_an_element_belongs_to_it_alone():
    last = Read(html.body([fem.sketch(springs()), springs().solve().steps("elements")])).matrices[-1]
    assert last == [[{"e3", "d1"}, {"e3", "d1", "d3"}], [{"e3", "d1", "d3"}, {"e3", "d3"}]]


def test_nothing_is_added_unless_a_sketch_and_a_matrix_of_one_model_stand_together():
    for views in [fem.sketch(portal())], [fem.assembly(portal())], [fem.sketch(springs()), fem.assembly(portal())]:
        assert html.body(views) == "".join(html.fragment(in_blocks(view)) for view in views)


def test_two_models_in_one_output_do_not_light_each_other():
    page = html.body([fem.sketch(springs()), fem.assembly(springs()), fem.sketch(portal()), fem.assembly(portal())])
    one, other = (set().union(*(classes for row in K for classes in row)) for K in Read(page).matrices)
    assert one and other and not one & other
    assert one | other == set(Read(page).marks)


def test_the_sketch_above_k_is_for_the_screen_alone():
    steps = portal().solve().steps()
    assert steps.html().count('<div class="fem-guide" style="display:none"><svg') == 1
    assert "Picture" not in repr(steps) and "Point at" not in repr(steps)
    assert "tikz" not in steps.latex()


def test_mass_and_capacity_are_linked_too():
    modes = fem.Bar([0, 1, 2], EA=1, rhoA=1, supports=[Fixed(0)]).modes()
    run = MODELS["wall"]().replace(rho=1, c=1).transient(dt=0.1, steps=2, T0=0)
    for steps in modes.steps(), run.steps():
        assembled = Read(steps.html()).matrices[2]
        assert marked(assembled, "e1") == {(1, 1), (1, 2), (2, 1), (2, 2)}


def test_a_lab_links_its_own_sketch_and_adds_none():
    block = fem.Heat([*SQUARE, [0.5, 0.5]], [[4, 0, 1], [4, 1, 2], [4, 2, 3], [4, 3, 0]], k=2)
    page = Screen(
        [
            fem.figure("fields.block"),
            *block.replace(conditions=[fem.Temperature(1, node=0)]).solve().steps("assembly").items,
        ],
        Memory(),
    ).html()
    assert page.count('role="img"') == 1
    assert marked(Read(page).matrices[0], "e1") == {(i, j) for i in (1, 2, 4) for j in (1, 2, 4)}


def test_a_model_in_symbols_is_sketched_without_sample_numbers():
    k = sympy.Symbol("k", positive=True)
    for model in fem.Springs([[0, 1], [1, 2]], k=k, supports=[Fixed(0)]), fem.Bar([0, 1, 2], EA=k, supports=[Fixed(0)]):
        page = model.solve().steps("assembly").html()
        assert marked(Read(page).matrices[0], "e1") == {(1, 1), (1, 2), (2, 1), (2, 2)}
        assert sorted(re.findall(">([^<]+)</text>", page)) == ["0", "1", "2", "u₀", "u₁", "u₂"]


def test_in_a_warmed_frame_alpha_is_the_expansion_alone():
    warmed = repr(portal(alpha=1e-5, loads=[fem.TemperatureChange(dT=30, element=1)]).solve().steps())
    assert "α·ΔT" in warmed and "cos φ = 0, sin φ = 1" in warmed
    assert not re.search("(cos|sin) α", warmed)
    assert "φ" not in repr(portal().solve().steps())


SPRINGS = """from fem_lessons import *
model = Springs([[0, 1], [1, 2], [2, 3], [1, 3]], k=[100, 200, 100, 50], supports=[Fixed(0)])
"""
LIT = """box => ({
    entries: [...box.querySelector("table").querySelectorAll("td[class]:not(.name)")].flatMap(
        (cell, n) => getComputedStyle(cell).boxShadow === "none" ? [] : [[Math.floor(n / 4), n % 4]]),
    marks: [...box.querySelectorAll("g")].filter(g => getComputedStyle(g).opacity === "1").map(g => g.classList[0]),
})"""


def point_at(page, mark):
    """A level line has no height, so Playwright's own hover takes it for hidden."""
    mark.evaluate("mark => mark.scrollIntoView({block: 'center'})")
    box = mark.evaluate("mark => mark.getBoundingClientRect().toJSON()")
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


@pytest.mark.slow
@pytest.mark.parametrize(
    "last",
    [
        "model.solve().steps('assembly')",
        "@lab(n=slider(1, 4, 4))\ndef added(n):\n    return sketch(model), assembly(model, n)",
    ],
    ids=["steps", "lab"],
)
def test_a_real_pointer_lights_up_one_output(last, tmp_path):
    if chromium() is None:
        reason = "No browser found: install Chromium, or name one in FEM_LESSONS_BROWSER."
        (pytest.fail if os.environ.get("FEM_LESSONS_REQUIRE_BROWSER") == "1" else pytest.skip)(reason)
    cells = [nbformat.v4.new_code_cell(SPRINGS + last + ending) for ending in ("", "  # again")]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), tmp_path / "linked.ipynb")
    dark = {"entries": [], "marks": []}
    with jupyterlab(tmp_path / "linked.ipynb") as page:
        run_all(page)
        boxes = page.locator(".jp-RenderedHTML > div > .fem-linked, .fem-awake .fem-linked")
        expect(boxes).to_have_count(2, timeout=120_000)
        box = boxes.first
        point_at(page, box.locator("g.e3"))
        assert box.evaluate(LIT) == {"entries": [[1, 1], [1, 3], [3, 1], [3, 3]], "marks": ["e3"]}
        assert boxes.last.evaluate(LIT) == dark
        box.locator("td.d1.d2").first.hover()
        assert box.evaluate(LIT) == {"entries": [[1, 2]], "marks": ["e1", "d1", "d2"]}
        row = {"entries": [[2, 0], [2, 1], [2, 2], [2, 3]], "marks": ["e1", "e2", "d2"]}
        box.locator("tr.r2 .name").first.hover()
        assert box.evaluate(LIT) == row
        box.locator("circle.d2").hover()
        assert box.evaluate(LIT) == row | {"marks": ["d2"]}
        page.mouse.move(0, 0)
        assert box.evaluate(LIT) == dark
        box.locator("g.e0").focus()
        page.keyboard.press("Tab")
        assert box.evaluate(LIT) == {"entries": [[1, 1], [1, 2], [2, 1], [2, 2]], "marks": ["e1"]}
