"""The numbers that lesson 09 quotes, and its model programs."""

import numpy as np
import pytest
from pytest import approx

from fem_lessons import Plane, Support, Traction, exercise, hole_mesh, shape_functions, sketch
from fem_lessons.practice.problems.plane import quad_stiffness, triangle_stiffness

D = 1e6 / 0.99 * np.array([[1, 0.1, 0], [0.1, 1, 0], [0, 0, 0.45]])


def plate(radius, n, element, pull=0):
    symmetry = [Support(on="left", ux=0), Support(on="bottom", uy=0)]
    loads = [Traction(tx=100, on="right"), Traction(ty=pull, on="top")]
    return Plane(hole_mesh(50, radius, n, n, element), E=210e3, nu=0.3, supports=symmetry, loads=loads)


@pytest.mark.parametrize("pull", [-100, 0, 100])
def test_the_opening_mesh_finds_kirschs_peak(pull):
    assert plate(3, 6, "Q8", pull).solve().value("sxx", (0, 3), "averaged") == approx(300 - pull, rel=0.03)


def test_averaging_does_not_recover_the_peak():
    coarse = plate(10, 4, "T3").solve()
    assert round(coarse.stresses.sxx.max()) == round(coarse.element_stresses.sxx.max()) == 266
    assert [round(plate(10, 20, element).solve().stresses.sxx.max()) for element in ("T6", "Q9")] == approx(
        [336, 336], abs=1
    )


def test_the_jacobian_and_where_it_vanishes():
    xi, eta = 0.3, -0.7
    J = shape_functions("Q4", [xi, eta], derivative=1) @ [[0, 0], [2, 0], [4, 2], [0, 1]]
    assert approx(np.array([[6 + 2 * eta, 1 + eta], [2 + 2 * xi, 3 + xi]])) == 4 * J
    assert np.linalg.det(J) == approx(1 + xi / 4 + eta / 4)
    assert np.linalg.det(shape_functions("Q4", [1, 1], derivative=1) @ [[0, 0], [2, 0], [1, 0.5], [0, 1]]) == approx(0)


@pytest.mark.parametrize(
    ("name", "program", "X"),
    [
        ("triangle", triangle_stiffness, [[0, 0], [2, 0.3], [0.4, 1]]),
        ("quadrilateral", quad_stiffness, [[0, 0], [2, 0], [4, 2], [0, 1]]),
    ],
)
def test_the_model_programs_agree_with_the_solver(name, program, X):
    model = Plane(nodes=X, elements=[list(range(len(X)))], E=1e6, nu=0.1, thickness=0.1)
    assert program(np.array(X), D, 0.1) == approx(model.K, abs=1e-6)
    assert exercise(f"plane.{name}").check(program)


def test_a_varying_traction_is_labelled_with_its_peak():
    model = plate(10, 4, "Q4").replace(loads=[Traction(tx=lambda x, y: y, on="right")])
    assert "50 MPa" in [getattr(mark, "text", "") for mark in sketch(model, units="N mm").marks]


def test_equal_thirds_on_an_edge_are_named():
    assert "equal thirds" in repr(exercise("plane.edge_load").check([1000, 1000, 1000]))


def test_the_picture_of_the_jacobian_exercise_numbers_the_corners_as_its_question_does():
    marks = exercise("plane.gradient")._problem.picture.marks
    assert [(mark.x, mark.y) for mark in marks if getattr(mark, "text", "") == "3"] == [(7, 3)]
