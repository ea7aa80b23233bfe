"""The bar: reference values, closed forms, and what must hold for any bar."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad

from fem_lessons import Bar, Distributed, Fixed, Force, MechanismError, Support

pytestmark = pytest.mark.filterwarnings("error")

sizes = st.integers(-100, 100).filter(bool).map(lambda n: n / 7)
places = st.integers(0, 60).map(lambda n: n / 20)  # on a bar of length 3


def held(nodes, *loads, **section):
    return Bar(nodes, supports=[Fixed(nodes[0])], loads=loads, **(section or {"EA": 1}))


@st.composite
def bars(draw):
    """Stepped bars of length 3 with a settlement, a spring, a point load and a trapezoid, each anywhere."""
    nodes = sorted({0, 3, *draw(st.lists(places, max_size=4))})
    over = sorted(draw(st.lists(places, min_size=2, max_size=2, unique=True)))
    return Bar(
        nodes,
        EA=[draw(st.floats(1, 100)) for _ in nodes[1:]],
        supports=[Support(draw(places), ux=draw(sizes) / 100), Support(draw(places), kx=draw(st.floats(1, 100)))],
        loads=[Force(fx=draw(sizes), at=draw(places)), Distributed(qx=[draw(sizes), draw(sizes)], over=over)],
    )


def assert_same(values, expected):
    assert_allclose(values, expected, rtol=0, atol=1e-9 * max(np.abs(expected).max(), 1))


def test_uniform_load_and_tip_force():
    result = held([0, 1, 2], Distributed(qx=10), Force(fx=20, at=2)).solve()
    x = np.linspace(0, 2, 9)
    assert_allclose(result.K, [[1, -1, 0], [-1, 2, -1], [0, -1, 1]])
    assert_allclose(result.F, [5, 10, 25])
    assert_allclose(result.u, [0, 35, 60])
    assert_allclose(result.R, [-40, 0, 0])
    assert_allclose(result.normal_force([0.5, 1.5], "fe"), [35, 25])
    assert_allclose(result.forces.N, [[40, 30], [30, 20]])
    assert_allclose(result.displacement(0.5), 17.5)
    assert_allclose(result.displacement(x, "exact"), 40 * x - 5 * x**2)
    assert_allclose(result.normal_force(x), 40 - 10 * x)
    assert result.strain_energy == pytest.approx((35**2 + 25**2) / 2)


def test_three_elements():
    assert_allclose(held([0, 1, 2, 3], Distributed(qx=10), Force(fx=20, at=3)).solve().u, [0, 45, 80, 105])


def test_stepped_steel_bar():
    loads = Distributed(qx=10e3), Force(fx=40e3, at=0.4), Force(fx=5e3, at=1.2)
    result = held([0, 0.4, 1.2], *loads, E=200e9, A=[0.5e-3, 0.4e-3]).solve()
    assert_allclose(result.displacements.ux, [0, 0.00022, 0.00031])
    assert_allclose(result.reactions.fx, [-57000, 0, 0])
    assert_allclose(result.forces.N, [[57000, 53000], [13000, 5000]])
    assert_allclose(result.normal_force([0.2, 0.8], "fe"), [55000, 9000])
    assert_allclose([result.stress(0.4, side=side) for side in ("left", "right")], [106e6, 32.5e6])
    assert_allclose(result.strain(0), 57000 / (200e9 * 0.5e-3))


def test_no_unknown_left():
    result = Bar([0, 5], EA=1000, supports=[Fixed(0), Fixed(5)], loads=[Distributed(qx=10)]).solve()
    assert_allclose(result.R, [-25, -25])
    assert_allclose([result.curve("N").max, result.curve("N").min], [(25, 0), (-25, 5)])
    assert_allclose(result.curve("u", "exact").max, (10 * 5**2 / 8000, 2.5))


def test_taper():
    result = held([0, 1, 2], Force(fx=-10, at=2), E=1, A=lambda x: x + 1).solve()
    x = np.linspace(0, 2, 14)
    assert_allclose(result.u, [0, -20 / 3, -32 / 3])
    assert result.displacement(2, "exact") == pytest.approx(-10.986123, abs=5e-7)
    assert_allclose(result.displacement(x, "exact"), -10 * np.log(1 + x), atol=1e-10)
    assert_allclose(result.stress(x, "exact"), -10 / (1 + x))


def test_a_taper_converges_from_the_stiff_side_at_the_second_order():
    bar = held([0, 2], Force(fx=1, at=2), EA=lambda x: x + 1)
    errors = np.array([math.log(3) - bar.refined(n).solve().u[-1] for n in (16, 32, 64)])
    assert (errors > 0).all()
    assert_allclose(errors[:-1] / errors[1:], 4, rtol=0.01)


@pytest.mark.parametrize(
    ("load", "f"),
    [
        (Distributed(qx=4), [6, 6]),
        (Distributed(qx=[2, 8]), [3 / 6 * (2 * 2 + 8), 3 / 6 * (2 + 2 * 8)]),
        (Distributed(qx=lambda x: (x - 1) ** 2), [27 / 12, 27 / 4]),
        (Distributed(qx=lambda x: math.sin(math.pi * (x - 1) / 3)), [3 / math.pi, 3 / math.pi]),
        (Distributed(qx=lambda x: 4), [6, 6]),
        (Distributed(qx=6, over=(1, 2)), [5, 1]),
        (Distributed(qx=6, over=(2, 2)), [0, 0]),
        (Force(fx=9, at=2), [6, 3]),
    ],
    ids=repr,
)
def test_nodal_forces_of_a_load(load, f):
    assert_allclose(held([1, 4], load).element_load(0), f)


@given(places, sizes)
def test_a_point_load_anywhere_between_walls(a, P):
    result = Bar([0, 1, 3], EA=2, supports=[Fixed(0), Fixed(3)], loads=[Force(fx=P, at=a)]).solve()
    x = np.linspace(0, 3, 13)
    assert_same(result.R, [-P * (3 - a) / 3, 0, -P * a / 3])
    assert_same(result.displacement(x, "exact"), P * np.minimum(x, a) * (3 - np.maximum(x, a)) / 6)
    if 0 < a < 3:
        assert_same([result.normal_force(a, side=side) for side in ("left", "right")], [P * (3 - a) / 3, -P * a / 3])


@given(st.floats(0.1, 2.9), st.floats(0.2, 5), st.floats(0.5, 6))
def test_exact_curves_against_quadrature(node, taper, wave):
    def EA(x):
        return 1 + taper * x**2

    def N(x):
        return 2 + (math.sin(3 * wave) - math.sin(wave * x)) / wave

    result = held([0, node, 3], Distributed(qx=lambda x: np.cos(wave * x)), Force(fx=2, at=3), EA=EA).solve()
    for x in (0.37, 1.9, 3):
        assert_same(result.displacement(x, "exact"), quad(lambda s: N(s) / EA(s), 0, x, epsabs=1e-11)[0])
        assert_same([result.normal_force(x, method) for method in ("exact", "recovered")], N(x))


def test_the_exact_force_of_a_taper_between_walls():
    bar = Bar([0, 2], EA=lambda x: 1 + x, supports=[Fixed(0), Fixed(2)], loads=[Distributed(qx=1)])
    assert_same(bar.solve().normal_force(0, "exact"), 2 / math.log(3) - 1)  # so that ∫ N/EA dx = 0


@given(st.floats(0.05, 2.95))
def test_a_load_function_with_a_step(a):
    result = held([0, 1, 3], Distributed(qx=lambda x: 5 if x < a else 0)).solve()
    x = np.linspace(0, 3, 13)
    loaded = np.minimum(x, a)
    assert_same(result.normal_force(x), 5 * (a - loaded))
    assert_same(result.displacement(x, "exact"), 5 * (a * loaded - loaded**2 / 2))
    assert_same(result.curve("N").max, (5 * a, 0))


@given(st.floats(0.05, 2.95))
def test_a_section_function_with_a_step(a):
    result = held([0, 3], Force(fx=6, at=3), E=1, A=lambda x: np.where(x < a, 3, 1)).solve()
    assert_same(result.displacement(3, "exact"), 2 * a + 6 * (3 - a))
    assert_same([result.curve("stress").min.value, result.curve("stress").max.value], [2, 6])
    assert_same([result.stress(a, side=side) for side in ("left", "right")], [2, 6])


def test_a_narrow_patch_of_load_is_not_missed():
    bar = held([0, 10], Distributed(qx=lambda x: 100.0 * (abs(x - 3.33) < 0.05)))
    assert_allclose(bar.solve().R[0], -10)


def test_extremes_between_nodes():
    bar = Bar([0, 1, 3], EA=1, supports=[Fixed(0), Fixed(3)], loads=[Distributed(qx=[0, 6])])
    assert_allclose(bar.solve().curve("u", "exact").max, (2 * math.sqrt(3), math.sqrt(3)))  # u = 3x − x³/3
    assert_allclose(held([0, 3], Distributed(qx=[-2, 4])).solve().curve("N").max, (4, 1))  # N = 3 + 2x − x²


@given(bars())
def test_loads_and_reactions_balance(bar):
    force, spread = bar.loads
    assert_same(-bar.solve().R.sum(), force.fx + np.mean(spread.qx) * (spread.over[1] - spread.over[0]))
    assert_array_equal(bar.K, bar.K.T)


@given(bars(), st.integers(2, 5))
def test_nodal_values_and_recovered_forces_are_exact_where_each_element_is_uniform(bar, parts):
    coarse, fine = bar.solve(), bar.refined(parts).solve()
    x = np.linspace(0.013, 2.987, 20)
    assert_same(fine.u[::parts], coarse.u)
    assert_same(fine.u, coarse.displacement(fine.model.nodes, "exact"))
    assert_same(fine.normal_force(x), coarse.normal_force(x))
    assert_same(coarse.normal_force(x, "exact"), coarse.normal_force(x))
    assert fine.potential_energy <= coarse.potential_energy + 1e-9 * abs(coarse.potential_energy) + 1e-12


@given(bars())
def test_a_mirrored_bar_gives_the_mirrored_answer(bar):
    (settled, sprung), (force, spread) = bar.supports, bar.loads
    mirrored = Bar(
        -bar.nodes[::-1],
        EA=bar.EA[::-1],
        supports=[Support(-settled.at, ux=-settled.ux), Support(-sprung.at, kx=sprung.kx)],
        loads=[
            Force(fx=-force.fx, at=-force.at),
            Distributed(qx=-np.flip(spread.qx), over=-np.flip(spread.over)),
        ],
    )
    assert_same(-mirrored.solve().u[::-1], bar.solve().u)
    assert_same(mirrored.solve().forces.N[::-1, ::-1], bar.solve().forces.N)


@given(bars())
def test_superposition(bar):
    settled, sprung = bar.supports
    at_rest = bar.replace(supports=[Fixed(settled.at), sprung])
    parts = [bar.replace(loads=[]).solve(), *(at_rest.replace(loads=[load]).solve() for load in bar.loads)]
    assert_same(sum(part.u for part in parts), bar.solve().u)
    assert_same(sum(part.normal_force(1.234) for part in parts), bar.solve().normal_force(1.234))


@pytest.mark.parametrize("length", [1e-6, 1e-3, 1e3, 1e6])
@pytest.mark.parametrize("force", [1e-9, 1e9])
def test_any_consistent_units_work(length, force):
    def bar(m, N):
        return Bar(
            [0, 0.1 * m, 0.3 * m],
            EA=lambda x: N * (1 + x / m),
            supports=[Support(0, ux=0.01 * m), Support((0.1 + 0.2) * m, kx=2 * N / m), Support(0.2 * m, kx=N / m)],
            loads=[Force(fx=N, at=0.15 * m), Distributed(qx=lambda x: 9 * N / m * (x < 0.27 * m))],
        ).solve()

    plain, scaled = bar(1, 1), bar(length, force)
    assert_same(scaled.u / length, plain.u)
    assert_same(scaled.R / force, plain.R)
    assert_same(np.divide(scaled.curve("u", "exact").max, length), plain.curve("u", "exact").max)
    assert_same(np.divide(scaled.curve("N").min, [force, length]), plain.curve("N").min)


def test_refining_keeps_sections_supports_and_loads_in_place():
    loads = [Force(fx=3, node=1), Distributed(qx=[2, 4], element=1)]
    bar = Bar([0, 1, 3], EA=[2, 5], supports=[Fixed(node=2)], loads=loads)
    fine = bar.refined(2)
    assert_allclose(fine.nodes, [0, 0.5, 1, 2, 3])
    assert_allclose(fine.EA, [2, 2, 5, 5])
    assert_allclose(fine.solve().R, [0, 0, 0, 0, -9])
    assert_allclose(fine.solve().u[::2], bar.solve().u)
    assert bar.refined(1) == bar
    assert len(bar.nodes) == 3


def test_a_support_between_nodes_adds_a_node_and_a_load_does_not():
    bar = Bar([0, 2, 4], EA=[1, 2], supports=[Fixed(1)], loads=[Force(fx=6, node=2), Force(fx=2, at=3)])
    assert_allclose(bar.nodes, [0, 1, 2, 4])
    assert_allclose(bar.solve().u, [0, 0, 8, 15], atol=1e-12)


def test_a_bar_on_a_spring_of_no_stiffness_is_a_mechanism():
    with pytest.raises(MechanismError, match="nodes 0, 1 and 2 can move"):
        Bar([0, 0.1, 0.7], EA=1 / 3, supports=[Support(0, kx=0)]).solve()


@pytest.mark.parametrize("EA", [[1, 1e9], [1e9, 1]])
def test_a_stiffness_ratio_of_1e9_is_no_mechanism(EA):
    result = held([0, 1, 2], Force(fx=1, at=2), EA=EA).solve()
    assert_allclose(result.u[1:], np.cumsum(1 / np.array(EA)))
    assert_allclose(result.normal_force([0.5, 1.5], "exact"), 1, rtol=1e-6)


def test_twenty_thousand_elements():
    result = held([0, 2], Distributed(qx=10), Force(fx=20, at=2)).refined(20_000).solve()
    x = result.model.nodes
    assert_allclose(result.u, 40 * x - 5 * x**2, rtol=1e-9)


def test_plotted_points_show_a_jump_as_two_points_at_one_place():
    x, N = held([0, 3], Force(fx=4, at=1)).solve().curve("N").points()
    assert all(a <= b for a, b in pairwise(x))
    assert_allclose(N[x == 1], [4, 0], atol=1e-12)


def test_a_bar_keeps_no_link_to_the_lists_that_it_was_given():
    nodes, EA, qx = np.array([0.0, 2]), [4], [3, 3]
    bar = held(nodes, Distributed(qx=qx), EA=EA)
    nodes[1], EA[0], qx[0] = 9, 9, 9
    assert_allclose(bar.refined(2).solve().u[-1], 1.5)
    with pytest.raises(ValueError, match="read-only"):
        bar.nodes[0] = 1
