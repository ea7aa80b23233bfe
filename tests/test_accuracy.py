"""Convergence, error estimates, locking, hourglass modes and the cost of solving."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from test_steps import shown

from fem_lessons import (
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    MechanismError,
    ModelError,
    Pin,
    Plane,
    Roller,
    Springs,
    Support,
    TimoshenkoBeam,
    Traction,
    Truss,
    adapt,
    convergence,
    elimination,
    estimate,
    rectangle_mesh,
)

pytestmark = pytest.mark.filterwarnings("error")

ROD = Bar([0, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10)])
BEAM = Beam([0, 2], EI=3, supports=[Pin(0), Roller(2)], loads=[Distributed(qy=-5)])
STUB = TimoshenkoBeam([0, 3], EI=9, kGA=6, supports=[Fixed(0)], loads=[Force(fy=1, at=3)])
SQUARE = Plane(rectangle_mesh(1, 1, 1, 1), E=1, nu=0.3)


def bent(nx, ny, element="Q4", nu=0.0, **options):
    """Return a strip 8 × 2 under the end stress −(y − 1), whose true curvature is 1/E in plane stress."""
    supports = [Support(on="left", ux=0), Support((0, 0), uy=0)]
    return Plane(
        rectangle_mesh(8, 2, nx, ny, element),
        E=1,
        nu=nu,
        supports=supports,
        loads=[Traction(tx=lambda x, y: 1 - y, on="right")],
        **options,
    )


def tip(result):
    return result.displacement((8, 0))[1]


# Convergence.


@pytest.mark.parametrize(
    ("model", "norm", "rate"), [(ROD, "L2", 2), (ROD, "energy", 1), (BEAM, "L2", 4), (BEAM, "energy", 2)]
)
def test_observed_rates(model, norm, rate):
    assert_allclose(convergence(model, lambda result: result.error(norm), exact=0).rates, rate, rtol=1e-6)


def test_extrapolation_finds_the_exact_energy():
    study = convergence(ROD, lambda result: result.strain_energy, (1, 3, 9))
    assert_allclose(study.values, 400 / 3 * (1 - 1 / (4 * study.parts**2)))
    assert_allclose([study.rate, study.extrapolated], [2, 400 / 3])
    assert study.unknowns.tolist() == [1, 3, 9]


def test_a_study_of_buckling():
    column = Frame([[0, 0], [0, 1]], [[0, 1]], EA=1e6, EI=1, supports=[Fixed(0)], loads=[Force(fy=-1, at=1)])
    study = convergence(lambda n: column.refined(n).buckle(), lambda found: found.factors[0], (2, 4, 8))
    assert study.rate == pytest.approx(4, abs=0.05)
    assert study.extrapolated == pytest.approx(np.pi**2 / 4, rel=1e-7)


def test_a_study_of_a_mesh():
    study = convergence(bent(4, 1), tip, (2, 4, 8))
    assert study.rate == pytest.approx(2, abs=0.2)
    assert study.extrapolated == pytest.approx(32, rel=2e-3)


def test_a_value_that_is_already_exact_has_no_rate():
    study = convergence(ROD, lambda result: result.u[-1])
    assert np.isnan(study.rate)
    assert study.extrapolated == pytest.approx(20)


def test_the_stress_under_a_point_load_never_settles():
    block = SQUARE.replace(supports=[Fixed(on="bottom")], loads=[Force(fy=-1, at=(1, 1))])
    study = convergence(block, lambda result: result.stress((1, 1))[1], (4, 8, 16))
    assert study.rate == pytest.approx(-1, abs=0.05)
    assert np.isnan(study.extrapolated)


# Estimates and adaptivity.


def test_estimates_of_a_bar_and_a_beam_are_the_true_errors():
    h = np.array([0.5, 1.5])
    assert_allclose(estimate(ROD.replace(nodes=[0, 0.5, 2]).solve()) ** 2, 10**2 * h**3 / 12)
    assert_allclose(estimate(BEAM.replace(nodes=[0, 0.5, 2]).solve()) ** 2, 5**2 * h**5 / (720 * 3))


def test_estimate_of_a_mesh_is_near_the_true_error():
    result = bent(32, 8).solve()
    true = np.sqrt(16 / 3 - 2 * result.strain_energy)  # ∫σ²/E dV, less what the mesh holds
    assert np.linalg.norm(estimate(result)) == pytest.approx(true, rel=0.1)


def test_a_uniform_stress_has_no_estimated_error():
    pulled = bent(3, 2, "T3", 0.3).replace(loads=[Traction(tx=1, on="right")])
    assert_allclose(estimate(pulled.solve()), 0, atol=1e-10)


def test_adapting_refines_where_the_load_is_and_beats_a_uniform_mesh():
    bar = ROD.replace(nodes=[0, 1, 2], EA=[2, 1], loads=[Distributed(qx=lambda x: np.exp(-50 * (x - 1.5) ** 2))])
    results = adapt(bar, 0.01)
    errors, last = [result.error("energy") for result in results], results[-1]
    assert (np.diff(errors) < 0).all()
    assert errors[-1] <= 0.01 * np.sqrt(2 * last.strain_energy + errors[-1] ** 2) < errors[-2]
    assert (abs(last.model.nodes - 1.5) < 0.3).mean() > 0.6
    assert errors[-1] < bar.refined(len(last.model.nodes) // 2).solve().error("energy") / 2


# Locking and hourglass modes.


@pytest.mark.parametrize("integration", ["full", "reduced"])
def test_timoshenko_cantilever(integration):
    beam, exact = STUB.replace(integration=integration), 3**3 / (3 * 9) + 3 / 6
    assert beam.solve().displacement(3, "exact") == pytest.approx(exact)
    study = convergence(beam, lambda result: result.u[-2], (8, 16, 32), exact=exact)
    assert study.rate == pytest.approx(2, abs=0.02)
    assert study.extrapolated == pytest.approx(exact, rel=1e-5)


@pytest.mark.parametrize("kGA", [6, 6e3, 6e6])
def test_a_slender_timoshenko_beam_locks_unless_integration_is_reduced(kGA):
    beam = STUB.replace(kGA=kGA).refined(4)
    assert beam.solve().u[-2] == pytest.approx(1 - 1 / (4 * 4**2) + 3 / kGA)
    locked = beam.replace(integration="full", loads=[Couple(2, at=3)]).solve()
    assert locked.u[-2] == pytest.approx(1 / (1 + kGA * 0.75**2 / (12 * 9)))


def test_timoshenko_beam_with_more_supports_than_it_needs():
    beam = STUB.replace(supports=[Fixed(0), Roller(3)], loads=[Distributed(qy=-2)])
    prop = (2 * 3**4 / (8 * 9) + 2 * 3**2 / (2 * 6)) / 1.5
    assert beam.solve().shear(3, "exact") == pytest.approx(-prop)
    assert beam.refined(64).solve().reactions.fy[-1] == pytest.approx(prop, rel=1e-4)


@pytest.mark.parametrize("nx", [1, 2, 4])
def test_q4_locks_in_bending_and_q8_does_not(nx):
    aspect = 8 / nx / 2
    assert tip(bent(nx, 1).solve()) == pytest.approx(32 / (1 + aspect**2 / 2))
    assert tip(bent(nx, 1, "Q8").solve()) == pytest.approx(32)


def test_q4_locks_near_incompressibility_and_mean_dilatation_cures_it():
    rubber, exact = bent(32, 8, nu=0.4999, state="strain"), 32 * (1 - 0.4999**2)
    assert tip(rubber.solve()) < 0.2 * exact
    assert tip(rubber.replace(integration="mean dilatation").solve()) == pytest.approx(exact, rel=0.03)


@pytest.mark.parametrize(("element", "full", "reduced"), [("Q4", 3, 5), ("Q8", 3, 4), ("Q9", 3, 6)])
def test_reduced_integration_adds_modes_without_energy(element, full, reduced):
    for integration, count in ("full", full), ("reduced", reduced):
        K = SQUARE.replace(mesh=rectangle_mesh(2, 1, 1, 1, element), integration=integration).K
        assert len(K) - np.linalg.matrix_rank(K, tol=1e-10) == count


def test_the_hourglass_is_a_mechanism():
    square = SQUARE.replace(integration="reduced")
    sign = np.prod(2 * square.nodes - 1, axis=1)
    assert_allclose(square.K @ np.kron(sign[:, None], np.eye(2)), 0, atol=1e-14)
    held = square.replace(mesh=rectangle_mesh(2, 2, 2, 2), supports=[Pin((0, 0)), Roller((2, 0))])
    with pytest.raises(MechanismError) as caught:
        held.solve()
    assert_allclose(held.K @ caught.value.motion, 0, atol=1e-9)
    assert caught.value.motion @ held.replace(integration="full").K @ caught.value.motion > 0.1


# Solving the equations.


def test_band_and_condition_of_a_chain():
    found = elimination(ROD.refined(20))
    roots = np.sin((2 * np.array([1, 20]) - 1) * np.pi / (4 * 20 + 2)) ** 2
    assert (found.bandwidth, found.fill_in) == (1, 0)
    assert found.condition == pytest.approx(roots[1] / roots[0])


def test_a_hub_fills_the_matrix_only_if_it_comes_first():
    first = Springs([[0, n] for n in range(1, 7)], k=1, supports=[Fixed(6)])
    last = Springs([[6, n] for n in range(6)], k=1, supports=[Fixed(0)])
    assert [elimination(model).fill_in for model in (first, last)] == [5 * 4, 0]


def test_renumbering_restores_the_band():
    order = np.random.default_rng(0).permutation(30)
    chain = Springs(np.c_[order[:-1], order[1:]], k=1, supports=[Fixed(int(order[0]))])
    before, after = elimination(chain), elimination(chain, renumber=True)
    assert before.bandwidth > 10
    assert (after.bandwidth, after.fill_in) == (1, 0)
    assert after.condition == pytest.approx(before.condition)


def test_fill_in_is_that_of_a_cholesky_factor():
    rng = np.random.default_rng(1)
    pairs = [[n, n + 1] for n in range(11)] + [rng.choice(12, 2, replace=False).tolist() for _ in range(5)]
    found = elimination(Springs(pairs, k=rng.uniform(1, 2, 16), supports=[Fixed(0)]))
    assert (np.tril(found.filled) == (np.linalg.cholesky(found.K) != 0)).all()


def test_a_loose_model_has_no_finite_condition_number():
    assert elimination(Springs([[0, 1], [1, 2], [2, 3]], k=[1, 3, 0.7])).condition == np.inf


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: convergence(ROD, lambda r: 1, (1, 2)), "three or more"),
        (lambda: convergence(ROD, lambda r: 1, (1, 2, 3)), "one factor"),
        (lambda: convergence(ROD, lambda r: 1, (4, 2, 1)), "grow"),
        (lambda: convergence(ROD, "u"), "function of a result"),
        (lambda: convergence(ROD, lambda r: r.u), "not a number"),
        (lambda: convergence(Truss([[0, 0], [1, 0]], [[0, 1]], EA=1), lambda r: 1), "no mesh to refine"),
        (lambda: estimate(ROD), "takes the result"),
        (lambda: adapt(BEAM), "takes a Bar"),
        (lambda: adapt(ROD, 0), "must be positive"),
        (lambda: adapt(ROD, 1e-3, 2), "after 2 passes"),
        (lambda: elimination(ROD.solve()), "takes a model"),
        (lambda: elimination(ROD.refined(3001)), "3,000 unknowns"),
        (lambda: STUB.replace(kGA=0).solve(), "kGA"),
        (lambda: STUB.replace(integration="half").solve(), "'reduced' and 'full'"),
    ],
)
def test_bad_input_is_explained(ask, message):
    with pytest.raises(ModelError, match=message):
        ask()


def test_steps_of_a_triangle_show_d_j_b_and_k():
    nodes, supports = [[0, 0], [2, 0], [0, 1]], [Pin(0), Roller(1)]
    triangle = Plane(nodes=nodes, elements=[[0, 1, 2]], E=1e6, nu=0.1, thickness=0.1, supports=supports)
    D, J, B, k = shown(triangle, "elements")
    assert_allclose(D, 1e6 / 0.99 * np.array([[1, 0.1, 0], [0.1, 1, 0], [0, 0, 0.45]]), rtol=1e-4)
    assert_allclose(J, [[2, 0], [0, 1]])
    assert_allclose(B, [[-0.5, 0, 0.5, 0, 0, 0], [0, -1, 0, 0, 0, 1], [-1, -0.5, 0, 0.5, 1, 0]])
    assert_allclose(k[0], 101010.1 * np.array([0.7, 0.275, -0.25, -0.225, -0.45, -0.05]), rtol=1e-4)
    assert_allclose(np.diag(k), 101010.1 * np.array([0.7, 1.1125, 0.25, 0.1125, 0.45, 1]), rtol=1e-4)


@pytest.mark.parametrize("n", [1, 4, 16])
def test_the_energy_error_of_a_timoshenko_beam_counts_bending_and_shear(n):
    """M is linear and V constant under a tip force, and V is linear under q. An element holds the mean of each."""
    beam, h = TimoshenkoBeam([0, 3], EI=9, kGA=6, supports=[Fixed(0)], loads=[Force(fy=1, at=3)]).refined(n), 3 / n
    assert beam.solve().error("energy") == pytest.approx(np.sqrt(3 * h**2 / 12 / 9))
    sheared = beam.replace(EI=1e7, loads=[Distributed(qy=2)]).solve()
    for found in sheared.error("energy"), np.linalg.norm(estimate(sheared)):
        assert found == pytest.approx(np.sqrt(3 * (2 * h) ** 2 / 12 / 6), rel=1e-4)
    with pytest.raises(ModelError, match="from v alone"):
        sheared.error("energy", exact=np.sin)


def test_a_rigid_motion_needs_no_refinement():
    assert len(adapt(Bar([0, 6, 9], EA=[80, 40], supports=[Support(6, ux=0.03)]))) == 1


def test_a_nonlinear_state_gets_no_false_estimate():
    run = Bar([0, 2], EA=1e6, supports=[Fixed(0)], loads=[Distributed(qx=10)]).solve_nonlinear()
    with pytest.raises(ModelError, match="linear static"):
        estimate(run.at(-1))
