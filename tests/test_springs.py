"""Springs: reference values, and what must hold for any network of them."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from fem_lessons import Fixed, Force, MechanismError, ModelError, RoundOffWarning, Springs, Support

pytestmark = pytest.mark.filterwarnings("error")

stiffnesses = st.floats(0.1, 1000)
forces = st.integers(-1000, 1000).map(lambda n: n / 7)


def row(k, **arguments):
    return Springs([[e, e + 1] for e in range(len(k))], k=k, **arguments)


@st.composite
def networks(draw):
    """Connected springs, with a prescribed displacement on node 0, a spring support, and a load on every node."""
    count = draw(st.integers(2, 8))
    nodes = st.integers(0, count - 1)
    elements = [[draw(st.integers(0, node - 1)), node] for node in range(1, count)]
    elements += draw(st.lists(st.lists(nodes, min_size=2, max_size=2, unique=True), max_size=4))
    return Springs(
        elements,
        k=[draw(stiffnesses) for _ in elements],
        supports=[Support(0, ux=draw(forces) / 100), Support(draw(nodes), kx=draw(stiffnesses))],
        loads=[Force(fx=draw(forces), at=node) for node in range(count)],
    )


def assert_same(values, expected, tolerance=1e-9):
    assert_allclose(values, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def test_three_springs_between_walls():
    result = row([100, 200, 100], supports=[Fixed(0), Fixed(3)], loads=[Force(fx=500, at=2)]).solve()
    K = [[100, -100, 0, 0], [-100, 300, -200, 0], [0, -200, 300, -100], [0, 0, -100, 100]]
    assert_array_equal(result.K, K)
    assert_array_equal(result.F, [0, 0, 500, 0])
    assert_allclose(result.displacements.ux, [0, 2, 3, 0])
    assert_allclose(result.reactions.fx, [-200, 0, 0, -300])
    assert_allclose(result.forces.N, [[200, 200], [200, 200], [-300, -300]])
    assert result.strain_energy == pytest.approx(750)
    assert result.potential_energy == pytest.approx(-750)


def test_branch_with_a_prescribed_displacement():
    model = Springs(
        [[3, 1], [1, 2], [2, 4], [1, 0]],
        k=[100, 200, 300, 400],
        supports=[Support(node=3, ux=0), Support(node=4, ux=0.5)],
        loads=[Force(node=0, fx=50), Force(node=2, fx=-80)],
    )
    result = model.solve()
    assert_allclose(result.u, [0.4795455, 0.3545455, 0.2818182, 0, 0.5], rtol=2e-7)
    assert_allclose(result.R, [0, 0, 0, -35.45455, 65.45455], rtol=2e-7)
    assert_array_equal(model.location(0), [3, 1])
    assert_array_equal(model.element_stiffness(3), [[400, -400], [-400, 400]])


@given(stiffnesses, stiffnesses, forces)
def test_two_springs_from_a_wall(k0, k1, T):
    model = row([k0, k1], supports=[Fixed(0)])
    assert_allclose(model.replace(loads=[Force(fx=T, at=2)]).solve().u, [0, T / k0, T / k0 + T / k1])
    both = model.replace(loads=[Force(fx=T, at=1), Force(fx=T, at=2)])
    assert_allclose(both.solve().u, [0, 2 * T / k0, 2 * T / k0 + T / k1])


def test_springs_in_parallel_add_and_so_do_loads_on_one_node():
    loads = [Force(fx=20, at=1), Force(fx=40, node=1)]
    result = Springs([[0, 1], [0, 1]], k=[10, 20], supports=Fixed(0), loads=loads).solve()
    assert_allclose(result.u, [0, 2])
    assert_allclose(result.forces.N[:, 0], [20, 40])


def test_a_spring_support_alone_holds_a_model():
    result = row([50], supports=[Support(0, kx=25)], loads=[Force(fx=100, at=1)]).solve()
    assert_allclose(result.u, [4, 6])
    assert_allclose(result.R, [-100, 0])
    assert result.strain_energy == pytest.approx(100 * 6 / 2)


def test_a_load_on_a_support_goes_into_its_reaction():
    result = row([10], supports=[Fixed(0), Support(1, ux=2)], loads=[Force(fx=7, at=0)]).solve()
    assert_allclose(result.R, [-27, 20])


@given(networks())
def test_stiffness_is_symmetric_and_singular_without_supports(model):
    K = model.replace(supports=[]).K
    assert_array_equal(K, K.T)
    assert abs(K.sum(axis=1)).max() <= 1e-13 * K.max()
    assert np.linalg.matrix_rank(K) == len(K) - 1


@given(networks())
def test_every_node_is_in_equilibrium_and_every_spring_obeys_hooke(model):
    result = model.solve()
    (left, right), N = model.elements.T, result.forces.N[:, 0]
    size = max(model.k) * abs(result.u).max() + abs(result.F).max()
    balance = result.F + result.R
    np.add.at(balance, left, N)
    np.add.at(balance, right, -N)
    assert abs(balance).max() <= 1e-12 * size
    assert_allclose(N, model.k * (result.u[right] - result.u[left]), atol=1e-12 * size)


@given(networks(), st.data())
def test_renumbering_changes_no_answer(model, data):
    new = np.array(data.draw(st.permutations(range(len(model.F)))))
    moved = {name: [item.replace(at=new[item.at]) for item in getattr(model, name)] for name in ("supports", "loads")}
    renumbered = model.replace(elements=new[model.elements][::-1], k=model.k[::-1], **moved)
    assert_same(renumbered.solve().u[new], model.solve().u)


@given(networks(), st.integers(-9, 9), st.integers(-9, 9))
def test_any_consistent_units_work(model, length_power, force_power):
    length, force = 10.0**length_power, 10.0**force_power
    held, sprung = model.supports
    scaled = model.replace(
        k=np.array(model.k) * force / length,
        supports=[held.replace(ux=held.ux * length), sprung.replace(kx=sprung.kx * force / length)],
        loads=[load.replace(fx=load.fx * force) for load in model.loads],
    )
    assert_same(scaled.solve().u / length, model.solve().u)


@given(networks())
def test_superposition(model):
    at_rest = model.replace(supports=[Fixed(0), model.supports[1]])
    parts = [model.replace(loads=[]).solve().u, *(at_rest.replace(loads=[load]).solve().u for load in model.loads)]
    assert_allclose(sum(parts), model.solve().u, atol=1e-10 * np.abs(parts).max())


@given(networks(), st.floats(0.1, 10))
def test_the_solution_has_the_least_potential_energy(model, step):
    result = model.solve()
    for nudge in step * np.vstack([np.eye(len(result.u))[1:], -np.eye(len(result.u))[1:]]):
        trial = result.u + nudge
        assert trial @ model.K @ trial / 2 - trial @ model.F > result.potential_energy


@given(networks(), st.lists(st.floats(-4, 5), min_size=1, max_size=6))
def test_a_loose_part_is_found_although_unloaded_and_blurred_by_round_off(model, powers):
    first = len(model.F)
    loose = [[first + e, first + e + 1] for e in range(len(powers))]
    broken = model.replace(elements=[*model.elements, *loose], k=[*model.k, *(10**p / 3 for p in powers)])
    with pytest.raises(MechanismError, match=f"nodes {first}\\b.* {first + len(powers)} can move") as caught:
        broken.solve()
    assert_allclose(caught.value.motion, [0] * first + [1] * (len(powers) + 1), atol=1e-7)


@pytest.mark.parametrize("k", [[0.1, 0.2, 0.3], [1 / 3, 1e9 / 7, 0.7], [1e-30, 3e-30], list(np.linspace(0.1, 9, 500))])
def test_balanced_loads_do_not_hide_a_missing_support(k):
    with pytest.raises(MechanismError, match="no supports") as caught:
        row(k, loads=[Force(fx=-1, at=0), Force(fx=1, at=len(k))]).solve()
    assert_allclose(caught.value.motion, 1)


@given(st.lists(st.sampled_from([1 / 3, 1e9 / 3]), min_size=2, max_size=10), st.integers(-12, 12))
def test_a_stiffness_ratio_of_1e9_is_no_mechanism(k, power):
    k = np.array(k) * 10.0**power
    result = row(k, supports=[Fixed(0)], loads=[Force(fx=1, at=len(k))]).solve()
    assert_allclose(result.u[1:], np.cumsum(1 / k), rtol=1e-9)
    assert_allclose(result.forces.N, 1, rtol=1e-5)


def test_round_off_that_eats_most_digits_is_reported_where_solve_was_called():
    with pytest.warns(RoundOffWarning, match="only [1-3] correct digit") as caught:
        result = row([1 / 3, 1e13 / 3], supports=[Fixed(0)], loads=[Force(fx=1, at=2)]).solve()
    assert caught[0].filename == __file__
    assert_allclose(result.u, [0, 3, 3], rtol=1e-2)


@pytest.mark.parametrize("ratio", [1e16, 1e20, 1e40])
def test_round_off_that_eats_all_digits_is_refused_and_not_called_a_mechanism(ratio):
    with pytest.raises(ModelError, match="Round-off would leave no correct digit"):
        row([1, ratio], supports=[Fixed(0)], loads=[Force(fx=1, at=2)]).solve()


def test_a_long_row_numbered_at_random():
    order = np.random.default_rng(0).permutation(3001)
    elements = np.column_stack([order[:-1], order[1:]])
    result = Springs(elements, k=4, supports=[Fixed(order[0])], loads=[Force(fx=2, at=order[-1])]).solve()
    assert_allclose(result.u[order], np.arange(3001) / 2)


def test_models_and_results_never_change():
    elements, k, loads = [[0, 1]], np.array([4.0]), [Force(fx=8, at=1)]
    model = Springs(elements, k=k, supports=[Fixed(0)], loads=loads)
    elements[0][1], k[0] = 5, 1
    loads.append(Force(fx=1, at=1))
    model.element_stiffness(0)[:] = 0
    result = model.solve()
    assert_allclose([result.u, model.solve().u], [[0, 2], [0, 2]])
    assert model == Springs([[0, 1]], k=[4], supports=[Fixed(0)], loads=[Force(fx=8, at=1)]) != model.replace(k=5)
    for array in (model.k, model.elements, model.K, model.F, result.u, result.R, result.forces.N):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1
    for thing, name in [(model, "k"), (model.loads[0], "fx"), (model.supports[0], "at")]:
        with pytest.raises(AttributeError):
            setattr(thing, name, 1)
