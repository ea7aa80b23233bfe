"""Pictures count as the learner counts, and a kind of model with no picture still shows itself."""

import numpy as np
import pytest

from fem_lessons import (
    Bar,
    Beam,
    Fixed,
    Force,
    Frame,
    Hinge,
    Mesh,
    ModelError,
    Plane,
    Springs,
    Truss,
    deformed,
    diagrams,
    sketch,
)
from fem_lessons.core import MechanismError
from fem_lessons.models.model import Model, built_once
from fem_lessons.show.portraits import explain, portrait
from fem_lessons.show.screen import views_of
from fem_lessons.show.vocabulary.views import Dots, Grid, Label, Note, Picture, flattened

CORNERS = [[0, 0], [0, 3], [4, 3], [4, 0]]


def models(first):
    """Return the same structures, counted from `first`."""
    chain = np.array([[0, 1], [1, 2], [2, 3]]) + first
    held = [Fixed(node=first), Fixed(node=first + 3)]
    along = {"supports": held, "loads": [Force(fx=50, node=first + 1)], "numbered_from": first}
    across = along | {"loads": [Force(fy=-50, node=first + 1)]}
    hinges = [Hinge(node=first + 2, element=first + 2)]
    triangles = np.array([[0, 2, 1], [0, 3, 2]]) + first
    return {
        "springs": Springs(chain, k=70, **along),
        "bar": Bar([0, 10, 20, 30], EA=70, **along),
        "beam": Beam([0, 10, 20, 30], EI=70, hinges=hinges, **across),
        "truss": Truss(CORNERS, [*chain, [first, first + 2]], EA=70, **along),
        "frame": Frame(CORNERS, chain, EA=700, EI=70, hinges=hinges, **along),
        "plane": Plane(nodes=CORNERS, elements=triangles, E=70, nu=0.3, **along),
    }


def texts(picture):
    return {mark.text for panel in picture.panels() for mark in panel.marks if isinstance(mark, Label)}


def lines(picture):
    marks = [mark for panel in picture.panels() for mark in panel.marks if hasattr(mark, "style")]
    return [(mark.x, mark.y, mark.offset, mark.style) for mark in marks]


@pytest.mark.parametrize("kind", list(models(0)))
def test_counting_from_one_changes_the_numbers_and_nothing_else(kind):
    usual = models(0)[kind]
    model = models(1)[kind]
    written = texts(sketch(model))
    assert {"1", "2", "3", "4"} <= written
    assert not {"0", "(0)", "k₀ = 70"} & written
    np.testing.assert_equal(lines(sketch(model, highlight=1)), lines(sketch(usual, highlight=0)))
    np.testing.assert_equal(lines(deformed(model.solve())), lines(deformed(usual.solve())))
    with pytest.raises(ModelError, match="element 0"):
        sketch(model, highlight=0)


def test_the_diagrams_of_a_frame_do_not_depend_on_its_counting():
    np.testing.assert_equal(*[lines(diagrams(models(first)["frame"].solve())) for first in (0, 1)])


def test_the_rows_under_a_result_count_from_one():
    picture, grid = flattened(portrait(models(1)["springs"].solve()))
    assert [row[0] for row in grid.rows] == ["1", "2", "3", "4"]
    assert {text.split()[0] for text in texts(picture) if "=" in text} == {
        "N₁",
        "N₂",
        "N₃",
        "R₁",
        "R₄",
        "u₁",
        "u₂",
        "u₃",
        "u₄",
    }


def test_time_steps_count_from_zero_and_elements_from_one():
    grid = portrait(models(1)["bar"].replace(rhoA=1).respond(0.1, 2).forces)
    assert [row[0] for row in grid.rows] == ["0", "1", "2"]
    assert "element 1" in grid.header[1]


def test_a_lab_can_return_a_mesh_that_counts_from_one():
    [picture] = views_of(Mesh(CORNERS, [[1, 4, 3, 2]], {"left": [1, 2]}, numbered_from=1))
    assert texts(picture) == {"1", "2", "3", "4", "(1)", "left"}
    assert not picture.marks[-2].x.any()  # the group's dots


def unknown_kind(known):
    """Return a model of a kind that no picture knows, with the problem of a known one."""

    class Novel(Model):
        @built_once
        def problem(self):
            return known.problem

    return Novel()


def test_a_model_with_no_picture_shows_words_and_tables():
    model = unknown_kind(models(0)["truss"])
    assert isinstance(portrait(model), Note)
    [grid] = flattened(portrait(model.solve()))
    assert list(grid.header) == ["node", "ux", "uy", "reaction fx", "reaction fy"]
    with pytest.raises(ModelError, match="can be sketched"):
        sketch(model)


def test_a_mechanism_with_no_picture_is_explained_in_words():
    with pytest.raises(MechanismError) as caught:
        unknown_kind(Springs([[0, 1]], k=1)).solve()
    [message] = explain(caught.value)
    assert "mechanism" in message.text


def test_any_model_along_x_gets_a_plain_sketch():
    model = unknown_kind(models(0)["bar"])
    [nodes] = [mark for mark in portrait(model).marks if isinstance(mark, Dots)]
    assert list(nodes.x) == [0, 10, 20, 30]
    picture, grid = flattened(portrait(model.solve()))
    assert isinstance(picture, Picture)
    assert isinstance(grid, Grid)
