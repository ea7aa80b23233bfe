"""Natural frequencies and mode shapes, against closed forms and a dense solver."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.linalg import eigh

from fem_lessons import Bar, Beam, Fixed, Force, Hinge, Mass, MechanismError, ModelError, Pin, Roller, Springs, Support
from fem_lessons.core import eigen

pytestmark = pytest.mark.filterwarnings("error")

BAR = Bar([0, 1, 2], EA=1, rhoA=1, supports=[Fixed(0)])
CANTILEVER = Beam([0, 1], EI=1, rhoA=1, supports=[Fixed(0)])
PAIR = Springs([[0, 1]], k=100, masses=[Mass(1, at=0), Mass(1, at=1)])
MODELS = {
    "uneven bar": Bar([0, 0.3, 1, 2], EA=[3, 1, 2], rhoA=lambda x: 1 + x, supports=[Fixed(0)], masses=[Mass(2, at=1)]),
    "cubic bar": BAR.replace(order=3),
    "hierarchic bar": BAR.replace(order=[2, 4], basis="hierarchic"),
    "free bar": BAR.replace(supports=[]).refined(3),
    "sparse bar": BAR.refined(100),
    "cantilever": CANTILEVER.refined(5),
    "free beam": CANTILEVER.replace(supports=[]).refined(5),
    "sprung beam": CANTILEVER.replace(supports=[Pin(0), Support(1, ky=30)]).refined(4),
    "springs": PAIR,
}


def fixed_free(count):
    """Return the exact frequencies of BAR."""
    return (2 * np.arange(count) + 1) * np.pi / 4


def test_two_elements_with_consistent_mass():
    modes = BAR.modes(normalise="length")
    assert_allclose(modes.omega, [0.80570784, 2.81465157], atol=1e-8)
    assert_allclose(modes.shapes, [[0, 0.57735, 0.81650], [0, 0.57735, -0.81650]], atol=1e-5)
    assert_allclose(modes.M * 6, [[2, 1, 0], [1, 4, 1], [0, 1, 2]])


def test_two_elements_with_lumped_mass():
    assert_allclose(BAR.modes(mass="lumped").omega, [0.76536686, 1.84775907], atol=1e-8)
    assert_allclose(BAR.mass_matrix("lumped"), np.diag([0.5, 1, 0.5]))


@pytest.mark.parametrize("basis", ["hierarchic", "lagrange"])
def test_one_quadratic_element(basis):
    assert_allclose(BAR.replace(nodes=[0, 2], order=2, basis=basis).modes().omega, [0.78834664, 2.83640199], atol=1e-8)


def test_hierarchic_mass_matrix():
    h, c = 3, -(3**2) / 12
    bar = Bar([0, h], E=1, rho=2.5, A=2, order=2, basis="hierarchic")
    assert_allclose(bar.mass_matrix(), 5 * h * np.array([[1 / 3, 1 / 6, c], [1 / 6, 1 / 3, c], [c, c, h**4 / 30]]))


@pytest.mark.parametrize("order", [1, 2, 3, 4])
@pytest.mark.parametrize("mass", ["consistent", "lumped"])
def test_no_mass_is_lost(order, mass):
    bar = BAR.replace(order=order, rhoA=lambda x: 1 + x, masses=[Mass(3, at=0.4)])
    assert bar.mass_matrix(mass).sum() == pytest.approx(4 + 3)


@pytest.mark.parametrize(
    ("supports", "roots"),
    [
        ([Fixed(0)], [1.875104, 4.694091, 7.854757]),
        ([Pin(0), Roller(1)], [np.pi, 2 * np.pi, 3 * np.pi]),
        ([Pin(0)], [0, 3.926602, 7.068583]),
        ([], [0, 0, 4.730041, 7.853205]),
    ],
)
@pytest.mark.parametrize("elements", [70, 160])
def test_beam_roots(supports, roots, elements):
    omega = CANTILEVER.replace(supports=supports).refined(elements).modes(len(roots)).omega
    assert_allclose(np.sqrt(omega), roots, rtol=1e-6)


def test_frequency_and_period():
    modes = PAIR.modes()
    assert_allclose(modes.omega, [0, 14.142136], rtol=1e-7)
    assert_allclose(modes.frequency, [0, 14.142136 / (2 * np.pi)], rtol=1e-7)
    assert_allclose(modes.period, [np.inf, 2 * np.pi / 14.142136], rtol=1e-7)
    assert_allclose(modes.shapes * np.sqrt(2), [[1, 1], [1, -1]])


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("mass", ["consistent", "lumped"])
def test_modes_are_orthogonal_in_M_and_K(name, mass):
    modes = MODELS[name].modes(mass=mass)
    shapes, squares = modes.shapes, modes.omega**2
    assert_allclose(shapes @ modes.M @ shapes.T, np.eye(len(shapes)), atol=1e-8)
    assert_allclose(shapes @ modes.K @ shapes.T, np.diag(squares), atol=1e-8 * squares.max())
    assert (np.diff(squares) >= 0).all()


@given(st.lists(st.tuples(*[st.floats(0.1, 10)] * 3), min_size=2, max_size=8), st.booleans())
def test_any_bar_agrees_with_a_dense_solver(elements, held):
    h, EA, rhoA = np.array(elements).T
    bar = Bar(np.r_[0, h.cumsum()], EA=EA, rhoA=rhoA, supports=[Fixed(0)] * held)
    free = slice(int(held), None)
    squares = eigh(bar.K[free, free], bar.mass_matrix()[free, free], eigvals_only=True)
    assert_allclose(bar.modes(len(squares)).omega ** 2, squares, rtol=1e-7, atol=1e-12 * squares.max())


@pytest.mark.parametrize(("order", "rate"), [(1, 2), (2, 4), (3, 6)])
def test_consistent_frequencies_fall_toward_the_exact_ones(order, rate):
    errors = np.array([BAR.replace(order=order).refined(n).modes(2).omega - fixed_free(2) for n in (1, 2, 4)])
    assert (errors > 0).all() and (np.diff(errors, axis=0) < 0).all()
    assert_allclose(np.log2(errors[1] / errors[2]), rate, atol=0.1)


def test_lumped_frequencies_of_a_bar_rise_toward_the_exact_ones():
    for n in 2, 8, 400:
        h = 2 / n
        assert_allclose(BAR.refined(n // 2).modes(2, mass="lumped").omega, 2 / h * np.sin(fixed_free(2) * h / 2))


def test_normalising():
    assert_allclose(abs(BAR.modes(normalise="max").shapes).max(axis=1), 1)
    assert_allclose(np.linalg.norm(BAR.refined(3).modes(normalise="length").shapes, axis=1), 1)
    first = CANTILEVER.refined(6).modes(normalise="max").at(0)
    assert first.displacement(1) == pytest.approx(1)  # although the rotation there is larger


@pytest.mark.parametrize(("L", "E", "rho", "A"), [(2e-6, 170e9, 2330, 1e-14), (2e6, 210e3, 7.85e-9, 1e4)])
@pytest.mark.parametrize("elements", [20, 200])
def test_any_units(L, E, rho, A, elements):
    bar = Bar([0, L], E=E, rho=rho, A=A, order=3).refined(elements)
    unit = np.pi * np.sqrt(E / rho) / L
    assert_allclose(bar.modes(3).omega / unit, [0, 1, 2], rtol=1e-7)
    assert_allclose(bar.replace(supports=[Fixed(0)]).modes(2).omega / unit, [0.5, 1.5], rtol=1e-7)


def test_loads_and_settlements_do_not_change_the_modes():
    loaded = BAR.replace(loads=[Force(fx=5, at=2, time=np.sin)], supports=[Support(0, ux=0.1)])
    assert_allclose(loaded.modes().shapes, BAR.modes().shapes)


def test_a_free_beam_translates_and_then_turns_about_its_middle():
    beam = CANTILEVER.replace(supports=[]).refined(4)
    modes, x = beam.modes(3, normalise="max"), np.linspace(0, 1, 5)
    assert_array_equal(modes.omega[:2], 0)
    assert_allclose(modes.shapes[:2, ::2], [np.ones(5), 1 - 2 * x], atol=1e-8)
    assert_allclose(beam.modes(1, normalise="max").shapes[0], modes.shapes[0], atol=1e-8)


def test_a_hinge_and_a_loose_part_each_add_a_rigid_mode():
    hinged = CANTILEVER.replace(hinges=[Hinge(0.5)]).refined(4).modes(3).omega
    assert hinged[0] == 0 and hinged[1] > 1
    apart = Springs([[0, 1], [2, 3]], k=[2, 8], masses=[Mass(1, at=node) for node in range(4)])
    assert_allclose(apart.modes().omega, [0, 0, 2, 4])


def test_a_lone_mass_on_a_free_spring_has_only_a_rigid_mode():
    modes = Springs([[0, 1]], k=3, masses=[Mass(4, at=1)]).modes()
    assert_array_equal(modes.omega, [0])
    assert_allclose(modes.shapes, [[0.5, 0.5]])


def test_a_soft_support_is_not_taken_for_none():
    assert PAIR.replace(supports=[Support(0, kx=2e-6)]).modes().omega[0] == pytest.approx(1e-3, rel=1e-6)


def test_massless_nodes_follow_by_statics():
    row = Springs([[0, 1], [1, 2]], k=[300, 600], supports=[Fixed(0)], masses=[Mass(2, at=2)])
    modes = row.modes(normalise="max")
    assert_allclose(modes.omega, [10])
    assert_allclose(modes.shapes, [[0, 2 / 3, 1]])


@pytest.mark.parametrize("elements", [1, 100])
def test_a_tip_mass_on_a_massless_beam(elements):
    beam = Beam([0, 2], EI=16, supports=[Fixed(0)], masses=[Mass(1.5, at=2)]).refined(elements)
    assert_allclose(beam.modes().omega, [2], rtol=1e-6)  # ω² = 3·EI/(m·L³)


def test_massless_rotations_on_the_sparse_path():
    beam = CANTILEVER.replace(supports=[Pin(0), Roller(1)]).refined(200)
    assert_allclose(beam.modes(3, mass="lumped").omega, (np.pi * np.arange(1, 4)) ** 2, rtol=1e-6)


@pytest.mark.parametrize("supports", [[], [Fixed(0)]])
def test_sparse_and_dense_paths_agree(monkeypatch, supports):
    bar = BAR.replace(supports=supports, EA=lambda x: 1 + x).refined(30)
    dense = bar.modes(5)
    monkeypatch.setattr(eigen, "SMALL", 0)
    monkeypatch.delattr(eigen, "eigh")
    assert_allclose(bar.modes(5).omega, dense.omega, rtol=1e-8)
    assert_allclose(bar.modes(5).shapes, dense.shapes, atol=1e-6)


def test_a_long_bar():
    bar = BAR.refined(5_000)
    modes = bar.modes(10)
    assert_allclose(modes.omega, fixed_free(10), rtol=1e-6)
    assert_allclose(modes.shapes, np.sin(np.outer(fixed_free(10), bar.nodes)), atol=1e-5)


def test_equal_frequencies_are_both_found_on_the_sparse_path():
    halves = Bar([0, 2, 4], EA=1, rhoA=1, supports=[Fixed(2)]).refined(200)
    assert_allclose(halves.modes(6).omega, np.repeat(fixed_free(3), 2), rtol=1e-4)


@pytest.mark.parametrize(
    "model",
    [
        lambda s: BAR.replace(EA=[1, 0.5 + s]).refined(4),
        lambda s: BAR.replace(supports=[Fixed(0), Fixed(2)], rhoA=[1, 0.5 + s]).refined(4),
        lambda s: BAR.replace(supports=[], masses=[Mass(0.01 + s, at=2)]).refined(4),
        lambda s: CANTILEVER.replace(supports=[], rhoA=lambda x: 1 + s * x).refined(6),
        lambda s: CANTILEVER.replace(supports=[Pin(0), Roller(1)], EI=lambda x: 1 + (s - 0.5) * x).refined(6),
    ],
)
def test_no_mode_flips_under_a_slider(model):
    shapes = [model(s).modes(4, normalise="length").shapes for s in np.linspace(0, 1, 9)]
    assert min((a * b).sum(axis=1).min() for a, b in pairwise(shapes)) > 0.8


def test_no_mode_flips_as_the_mesh_is_refined():
    for n in 4, 5, 30, 200:
        assert_array_equal(np.sign(CANTILEVER.refined(n).modes(3).shapes[:, -2]), [1, -1, 1])


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (lambda: BAR.replace(rhoA=None).modes(), "no mass.*density"),
        (lambda: BAR.replace(rhoA=0).modes(), "no mass"),
        (lambda: PAIR.replace(masses=[]).modes(), r"no mass.*Give it masses="),
        (lambda: BAR.replace(rhoA=-1).modes(), "rhoA.*negative"),
        (lambda: BAR.replace(rhoA=None, rho=1).modes(), "both rho= and A="),
        (lambda: BAR.modes(3), "has 2 modes.*asked for 3"),
        (lambda: CANTILEVER.modes(2, mass="lumped"), "has 1 mode,"),
        (lambda: BAR.replace(nodes=[0, 2], supports=[Fixed(0), Fixed(2)]).modes(), "No mass.*free to move"),
        (lambda: BAR.modes(0), "whole number"),
        (lambda: BAR.modes(1.5), "whole number"),
        (lambda: BAR.modes(mass="diagonal"), "'consistent' and 'lumped'"),
        (lambda: BAR.modes(normalise="unit"), "'mass', 'max' and 'length'"),
        (lambda: BAR.modes().at(2), "from 0 to 1"),
        (lambda: PAIR.replace(masses=[Mass(-1, at=0)]), "must be positive"),
        (lambda: PAIR.replace(masses=[Mass(1, at=7)]), "does not exist"),
        (lambda: PAIR.replace(masses=[2]), r"Mass\(\.\.\.\)"),
        (lambda: BAR.refined(5_000).modes(5_000), "limit is 40,000,000"),
    ],
)
def test_bad_input(job, words):
    with pytest.raises(ModelError, match=words):
        job()


def test_a_part_with_neither_support_nor_mass_is_a_mechanism():
    with pytest.raises(MechanismError, match="nodes 2 and 3"):
        Springs([[0, 1], [2, 3]], k=1, supports=[Fixed(0)], masses=[Mass(1, at=1)]).modes()


def test_the_steps_multiply_out_the_determinant():
    # K = [[2, −1], [−1, 1]] and M = [[4, 1], [1, 2]], so λ = (5 ∓ 3√2)/7.
    text = BAR.replace(rhoA=6).modes().steps().html()
    for shown in "1 − 10·λ + 7·λ²", "0.10819", "1.3204", "Orthogonality":
        assert shown in text


@pytest.mark.parametrize("name", MODELS)
def test_every_model_writes_its_steps(name):
    steps = MODELS[name].modes(mass="lumped").steps()
    assert "Frequencies" in steps.html() and "Frequencies" in steps.latex()
    assert "nan" not in steps.latex()
