"""Models take like arguments and give like results."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fem_lessons import (
    Bar,
    Beam,
    Distributed,
    Fixed,
    Force,
    Frame,
    ModelError,
    Pin,
    Plane,
    Plastic,
    Support,
    Traction,
    Truss,
    rectangle_mesh,
)

E, A, I, L = 200.0, 3.0, 5.0, 4.0
# A cantilever along (3, 4)/5, pulled by 10 along its axis and by −2 across it.
ARM = Frame([[0, 0], [2.4, 3.2]], [[0, 1]], E=E, A=A, I=I, supports=[Fixed(0)], loads=[Force(fx=7.6, fy=6.8, at=1)])


def test_a_frame_has_the_quantities_of_a_bar_and_of_a_beam():
    result, x, y = ARM.solve(), 1.0, np.array([-0.5, 0, 0.5])
    assert result.strain(x, element=0) == pytest.approx(10 / (E * A))
    assert result.rotation(L, element=0) == pytest.approx(-2 * L**2 / (2 * E * I))
    assert_allclose(result.stress(x, y, element=0), 10 / A + 2 * (L - x) * y / I)


def test_a_truss_has_the_stress_of_a_bar():
    held, loads = [Pin(0), Pin(1)], [Force(fy=-6, at=2)]
    roof = Truss([[0, 0], [8, 0], [4, 3]], [[0, 2], [1, 2]], E=E, A=[2, 4], supports=held, loads=loads)
    assert [roof.solve().stress(1, element=e) for e in (0, 1)] == pytest.approx([-5 / 2, -5 / 4])
    with pytest.raises(ModelError, match="needs the area"):
        roof.replace(E=None, A=None, EA=1).solve().stress(1, element=0)


def test_a_place_on_a_frame_needs_its_member():
    with pytest.raises(ModelError, match="element="):
        ARM.solve().moment(1)


def test_a_function_is_no_property_of_a_frame():
    with pytest.raises(ModelError, match="one number, or one per element"):
        ARM.replace(A=lambda x: 1 + x)


def test_with_an_element_x_counts_from_its_first_node():
    beam = Beam([2, 3, 6], EI=1, supports=[Fixed(2)], loads=[Distributed(qy=-2), Force(fy=-1, at=5)]).solve()
    assert beam.moment(0.5, element=1) == pytest.approx(-(2.5**2) - 1.5)
    assert beam.curve("M", element=1).min == pytest.approx((-(3**2) - 2, 0))


def test_any_model_takes_displacement_control():
    held = [Support(on="left", ux=0), Support((0, 0), uy=0)]
    mesh, loads = rectangle_mesh(1, 1, 1, 1), [Traction(tx=1, on="right")]
    block = Plane(mesh, E=1000, nu=0.3, state="strain", supports=held, loads=loads)
    corner = int(mesh.nodes.sum(axis=1).argmax())
    run = block.solve_nonlinear(material=Plastic(1), control=(corner, "ux"), displacements=np.linspace(5e-4, 0.02, 20))
    # Elastic in plane strain at first, and on the plateau 2·σ_Y/√3 in the end.
    assert run.factors[[0, -1]] == pytest.approx([1000 * 5e-4 / (1 - 0.3**2), 2 / np.sqrt(3)], rel=1e-3)


def test_a_misspelt_keyword_of_newton_is_named():
    with pytest.raises(ModelError, match=r"'factor'.*factors"):
        Bar([0, 1], EA=1, supports=[Fixed(0)]).solve_nonlinear(factor=3)


def test_a_frame_gives_its_displacement_between_nodes_in_global_directions():
    x = np.array([1.0, L])
    along, across = 10 * x / (E * A), -2 * x**2 * (3 * L - x) / (6 * E * I)
    expected = np.outer(along, [0.6, 0.8]) + np.outer(across, [-0.8, 0.6])
    assert_allclose(ARM.solve().displacement(x, element=0), expected)
    assert_allclose(ARM.solve().displacement(1, element=0), expected[0])


def test_a_plastic_truss_has_small_displacements_like_a_plastic_bar():
    """Three bars meet below a ceiling, the outer ones at 45°. The middle one yields at 100, and then all unload."""
    nodes, held = [[0, 0], [-1, 1], [0, 1], [1, 1]], [Pin(1), Pin(2), Pin(3)]
    truss = Truss(nodes, [[0, 1], [0, 2], [0, 3]], E=1000, A=1, supports=held, loads=[Force(fy=-220, at=0)])
    run = truss.solve_nonlinear(material=Plastic(100), factors=[1, 0])
    outer, left = 120 / np.sqrt(2), 100 - 220 / (1 + 1 / np.sqrt(2))
    assert_allclose(run.at(0).forces.N[:, 0], [outer, 100, outer])
    assert_allclose(run.forces.N[:, 0], [-left / np.sqrt(2), left, -left / np.sqrt(2)])
    large = truss.solve_nonlinear(material=Plastic(100), geometry="total")
    assert abs(large.u[1]) < 0.95 * abs(run.at(0).u[1])  # the outer bars turn toward the load


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda: Force(-1, 3), "needs a name for -1.*fx, fy"),
        (lambda: Beam([0, 1], EJ=1), "no argument 'EJ'.*EI"),
        (lambda: ARM.replace(EJ=1), "no argument 'EJ'.*EI"),
        (lambda: Frame([[0, 0], [1, 0]], EA=1, EI=1), "needs elements="),
        (lambda: Beam([0, 1], nodes=[0, 1], EI=1), "nodes twice"),
        (lambda: Bar([0, 1], EA=1).solve_nonlinear(steps=4), "^solve_nonlinear has no argument 'steps'"),
        (lambda: Bar([0, 1], EA=1, supports=[Fixed(0)]).solve().error(exact=3), "is 3. Give a function"),
        (lambda: Bar([0, 1], EA=1, rhoA=1).respond(0.1, 2, damping=0.05), r"\(c0, c1\)"),
        (lambda: Plane(rectangle_mesh(1, 1, 1, 1), E=1, nu=0, supports=[Fixed("left")]), "on='left'"),
    ],
)
def test_wrong_arguments_are_named(slip, words):
    with pytest.raises(ModelError, match=words):
        slip()


@pytest.mark.parametrize("geometry", ["linear", "total"])
def test_a_truss_of_one_bar_has_the_curves_of_that_bar(geometry):
    parts = {"E": 200, "A": 2, "loads": [Force(fx=100, node=1)]}
    bar = Bar([0, 1], supports=[Fixed(0)], **parts)
    truss = Truss([[0, 0], [1, 0]], [[0, 1]], supports=[Pin(0), Support(1, uy=0)], **parts)
    runs = [model.solve_nonlinear(geometry=geometry, material=Plastic(20, 100)) for model in (bar, truss)]
    for quantity in "u", "N", "strain", "stress", "plastic_strain":
        assert runs[1].curve(quantity)(0.5) == pytest.approx(runs[0].curve(quantity)(0.5))
