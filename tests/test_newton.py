"""Newton's method on bars and boundary value problems: its answers, its tangents, its speed and its failures."""

from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fem_lessons import (
    Bar,
    ConvergenceError,
    Distributed,
    Fixed,
    Force,
    MechanismError,
    ModelError,
    Ode,
    Plastic,
    PowerLaw,
    Slope,
    Support,
    Value,
)
from fem_lessons.core import newton, progress

pytestmark = pytest.mark.filterwarnings("error")

BAR = Bar([0, 1, 2], EA=100, supports=[Fixed(0)], loads=[Distributed(qx=10), Force(fx=20, at=2)])
PULLED = BAR.replace(loads=[Force(fx=20, at=2)])
TWO_WAYS = Ode(np.linspace(0, 1, 17), f=lambda x: x, left=Value(0), right=Value(-1), order=4)


def saturating(strain):
    """A material that cannot carry more than 15."""
    return 15 * np.tanh(100 * strain / 15)


def failed(model, **options):
    with pytest.raises(ConvergenceError) as caught:
        model.solve_nonlinear(**options)
    return caught.value


@pytest.mark.parametrize("modified", [False, True])
def test_the_stretched_mesh(modified):
    run = BAR.solve_nonlinear(geometry="stretched", modified=modified)
    first, (k0, k1) = run.iterations[0], (97.633136, 91.715976)
    assert_allclose(first.start, [0, 0.35, 0.6])
    assert_allclose(first.tangent, [[k0 + k1, -k1], [-k1, k1]], atol=1e-6)
    assert_allclose(first.u, [0, 0.441697, 0.750794], atol=1e-6)
    assert_allclose(run.u, [0, 0.499761, 0.843620], atol=1e-6)
    assert run.converged and len(run.iterations) == 15


@pytest.mark.parametrize(
    ("options", "u"),
    [
        ({}, [0.24915181, 0.44063969]),
        ({"geometry": "total", "start": "zero", "factors": 4}, [0.24915181, 0.44063969]),
        ({"geometry": "undeformed"}, [0.30384048, 0.52858535]),
        ({"geometry": "linear"}, [0.35, 0.6]),
        ({"material": PowerLaw(2)}, [0.59160798, 1.09160798]),
        ({"material": lambda strain: 100 * strain**2}, [0.59160798, 1.09160798]),
        ({"material": PowerLaw(0.5)}, [0.1225, 0.185]),
    ],
)
def test_two_elements(options, u):
    run = BAR.solve_nonlinear(**options)
    assert_allclose(run.u, [0, *u], atol=1e-8)
    assert_allclose(run.R, [-40, 0, 0], atol=1e-6)
    assert_allclose(run.forces.N, [[40, 30], [30, 20]], atol=1e-6)


@pytest.mark.parametrize(("order", "basis"), [(1, "lagrange"), (2, "lagrange"), (2, "hierarchic")])
def test_large_strain_and_the_power_law_together(order, basis):
    # u′ = 0.2 gives ε = 0.22, and the force E·ε²·A·(1 + u′).
    bar = Bar([0, 0.5, 2], E=50, A=2, supports=[Fixed(0)], loads=[Force(fx=5.808, at=2)], order=order, basis=basis)
    run = bar.solve_nonlinear(geometry="total", material=PowerLaw(2))
    assert_allclose([run.displacement(1), run.strain(1), run.stress(1)], [0.2, 0.22, 50 * 0.22**2])
    assert run.normal_force(1) == pytest.approx(5.808)


@pytest.mark.parametrize(("order", "rate"), [(1, 2), (2, 4)])
def test_the_tip_converges_with_the_mesh(order, rate):
    exact = (40**1.5 - 20**1.5) / 150  # ∫ √(N/EA) dx
    runs = [BAR.replace(order=order).refined(n).solve_nonlinear(material=PowerLaw(2)) for n in (2, 4)]
    coarse, fine = (abs(run.displacement(2) - exact) for run in runs)
    assert np.log2(coarse / fine) > rate - 0.1


def test_a_long_bar_has_a_sparse_tangent():
    run = BAR.refined(500).solve_nonlinear(material=PowerLaw(2))
    assert run.iterations[0].tangent is None
    assert run.u[-1] == pytest.approx((40**1.5 - 20**1.5) / 150, rel=1e-7)


@pytest.mark.parametrize("scale", [1e-9, 1e9])
def test_any_units(scale):
    bar = Bar([0, scale], EA=100 / scale, supports=[Fixed(0)], loads=[Force(fx=26.4 / scale, at=scale)])
    assert bar.solve_nonlinear().u[-1] / scale == pytest.approx(0.2)


def test_the_power_law_is_mirrored_in_compression():
    assert_allclose(BAR.solve_nonlinear(material=PowerLaw(2), factors=[-1]).u, [0, -0.59160798, -1.09160798])


def test_a_moved_support_and_a_spring_support():
    moved = BAR.replace(loads=[], supports=[Fixed(0), Support(2, ux=0.4)]).solve_nonlinear(factors=2)
    assert_allclose(moved.path, [[0, 0.1, 0.2], [0, 0.2, 0.4]])
    assert_allclose(moved.R, [-26.4, 0, 26.4])
    sprung = BAR.replace(loads=[Force(fx=26.4, at=2)], supports=[Support(0, kx=52.8)]).solve_nonlinear()
    assert_allclose(sprung.u, [0.5, 0.7, 0.9])
    assert_allclose(sprung.R, [-26.4, 0, 0])


def test_a_bar_with_no_unknowns():
    run = Bar([0, 2], EA=100, supports=[Fixed(0), Support(2, ux=0.4)]).solve_nonlinear()
    assert_allclose(run.R, [-26.4, 26.4])


def test_load_steps_follow_the_curve_up_and_back():
    run = PULLED.solve_nonlinear(factors=[0.5, 1, 0.25, 0])
    slope = run.path[:, -1] / 2
    assert_allclose(100 * (slope + slope**2 / 2) * (1 + slope), [10, 20, 5, 0], atol=1e-8)
    assert_allclose([run.at(step).R[0] for step in range(4)], [-10, -20, -5, 0], atol=1e-8)
    assert_array_equal(run.factors, [0.5, 1, 0.25, 0])
    for before, after in pairwise(run.iterations):
        assert_array_equal(before.u, after.start)


def test_displacement_control_passes_the_limit_load():
    slope = -np.linspace(0.1, 0.8, 8)
    run = PULLED.solve_nonlinear(control=(2, "ux"), displacements=2 * slope)
    assert_allclose(20 * run.factors, 100 * (slope + slope**2 / 2) * (1 + slope))


def test_no_load_gives_no_displacement():
    assert_array_equal(BAR.replace(loads=[]).solve_nonlinear().u, 0)


def first_iteration(model, u, options):
    return failed(model, start=u, most_iterations=1, **options).run.iterations[0]


@pytest.mark.parametrize(
    ("model", "options"),
    [
        *((BAR.replace(order=2), {"geometry": geometry}) for geometry in ("total", "undeformed")),
        (BAR.replace(order=2, basis="hierarchic"), {"geometry": "total", "material": PowerLaw(1.5)}),
        (BAR.replace(EA=lambda x: 100 + 50 * x), {"material": PowerLaw(0.5)}),
        (BAR, {"geometry": "total", "material": saturating}),
        (Ode([0, 1, 2], b=1, f=1, left=Value(0), right=Slope(1), order=2), {"term": lambda x, y, p: x * y * p**2}),
    ],
)
def test_the_tangent_is_the_slope_of_the_residual(model, options):
    u = np.array([0, 0.2, 0.5, 0.09, 0.33] if model.basis == "lagrange" else [0, 0.2, 0.5, 0.02, -0.03])[: len(model.F)]
    slopes = [
        (first_iteration(model, u - du, options).residual - first_iteration(model, u + du, options).residual) / 2e-6
        for du in 1e-6 * np.eye(len(u))[1:]
    ]
    assert_allclose(first_iteration(model, u, options).tangent, np.transpose(slopes), rtol=1e-6, atol=1e-6)


@pytest.mark.parametrize(
    ("options", "order"),
    [({}, 2), ({"material": PowerLaw(2)}, 2), ({"modified": True}, 1), ({"geometry": "stretched"}, 1)],
)
def test_order_of_convergence(options, order):
    run = BAR.solve_nonlinear(tolerance=1e-11, **options)
    a, b, c = [iteration.change for iteration in run.iterations if iteration.change > 1e-12][-3:]
    assert np.log(c / b) / np.log(b / a) == pytest.approx(order, abs=0.1)


def test_modified_newton_keeps_one_tangent_in_each_step():
    run = BAR.solve_nonlinear(modified=True, factors=2)
    assert len({iteration.tangent.tobytes() for iteration in run.iterations}) == 2
    assert_allclose(run.u, [0, 0.24915181, 0.44063969], atol=1e-6)


@pytest.mark.parametrize(
    ("nodes", "given", "term", "y0"),
    [
        ([-2, 0], {"f": 1, "left": Value(0), "right": Slope(0)}, lambda x, y, p: -x * p**2, -1.29008343),
        ([0, 2], {"left": Slope(-1), "right": Value(0)}, lambda x, y, p: y * p, 1.09899757),
    ],
)
def test_boundary_value_problems(nodes, given, term, y0):
    assert Ode(nodes, order=4, **given).refined(8).solve_nonlinear(term).value(0) == pytest.approx(y0, abs=1e-8)


@pytest.mark.parametrize(("start", "y"), [("linear", -0.52359914), (lambda x: 12 * np.sin(np.pi * x), 12.52711391)])
def test_two_guesses_find_two_solutions(start, y):
    assert TWO_WAYS.solve_nonlinear(lambda x, y, p: y**2, start=start).value(0.5) == pytest.approx(y, abs=1e-8)


def test_a_failed_run_keeps_its_iterations_and_gives_no_solution():
    error = failed(BAR, geometry="stretched", most_iterations=5)
    run = error.run
    assert "after 5 iterations" in str(error) and "Did not converge" in repr(run)
    assert not run.converged and len(run.iterations) == 5 and run.path.shape == (0, 3)
    for name in "u", "R", "reactions", "forces", "displacement":
        with pytest.raises(ModelError, match="no solution"):
            getattr(run, name)
    with pytest.raises(ModelError, match="No load step"):
        run.at(-1)


def test_too_much_load_keeps_the_steps_that_converged():
    error = failed(PULLED, material=saturating, factors=5)
    assert "load step 3" in str(error) and "last converged load factor is 0.6" in str(error)
    assert error.run.at(-1).u[-1] == pytest.approx(0.3 * np.arctanh(12 / 15))


@pytest.mark.parametrize(
    ("model", "options", "words"),
    [
        (BAR, {"material": PowerLaw(2), "start": "zero"}, "tangent is singular"),
        (BAR.refined(50), {"material": PowerLaw(2), "start": "zero"}, "tangent is singular"),
        (BAR, {"material": lambda strain: np.sqrt(-strain)}, "range of the material law"),
        (PULLED, {"geometry": "undeformed", "factors": [-3]}, "failed"),  # ε cannot fall below −1/2
        (PULLED, {"start": [0, 1e4, 2e4], "modified": True, "material": PowerLaw(5), "tolerance": 0.01}, "failed"),
        (TWO_WAYS, {"term": lambda x, y, p: 20 * np.exp(y)}, "failed"),
    ],
)
def test_no_equilibrium_is_never_a_solution(model, options, words):
    error = failed(model, **options)
    assert words in str(error) and "Did not converge" in error.run.steps().html()


def test_beyond_the_limit_load_only_the_far_branch_is_left():
    # It carries 100/(3√3) = 19.2 in compression. Beyond that the only root has u′ < −2: the bar turned inside out.
    [root] = [root.real for root in np.roots([50, 150, 100, 30]) if not root.imag]
    assert root < -2
    assert PULLED.solve_nonlinear(factors=[-1.5], start=[0, -3, -6]).u[1] == pytest.approx(root)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"geometry": "green"}, "choices are"),
        ({"material": 2}, "Give PowerLaw"),
        ({"material": PowerLaw}, "Give PowerLaw"),
        ({"material": lambda: 1}, "must take ε"),
        ({"factors": 0}, "whole number"),
        ({"factors": []}, "list of load factors"),
        ({"factors": [1, np.nan]}, "finite"),
        ({"start": "guess"}, "'linear' and 'zero'"),
        ({"start": [1, 2]}, "start has 2 values"),
        ({"tolerance": 0}, "must be positive"),
        ({"most_iterations": 0}, "whole number"),
    ],
)
def test_bad_input(options, words):
    with pytest.raises(ModelError, match=words):
        BAR.solve_nonlinear(**options)


def test_bad_models():
    with pytest.raises(ModelError, match="exponent"):
        PowerLaw(0)
    with pytest.raises(ModelError, match="varies in time"):
        BAR.replace(loads=[Force(fx=1, at=2, time=np.sin)]).solve_nonlinear()
    with pytest.raises(ModelError, match="limit is 40,000,000"):
        BAR.refined(500).solve_nonlinear(factors=50_000)
    with pytest.raises(MechanismError):
        BAR.replace(supports=[]).solve_nonlinear()


def test_a_long_run_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(progress, "PATIENCE", -1)
    BAR.solve_nonlinear(factors=3)
    assert "Load step 3 of 3" in capsys.readouterr().err


def test_an_interrupt_is_not_taken_for_a_failure(monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        BAR.solve_nonlinear(material=interrupt)
    monkeypatch.setattr(newton, "_factorised", interrupt)
    with pytest.raises(KeyboardInterrupt):
        BAR.solve_nonlinear()


def test_the_steps_show_the_values_by_hand():
    steps = BAR.solve_nonlinear(geometry="stretched").steps()
    for shown in "189.35", "91.716", "0.4417", "0.75079", "0.49976", "0.84362", "15 iterations":
        assert shown in steps.html() and shown in steps.latex()


def test_a_load_on_the_support_grows_with_the_load_factor():
    bar = Bar([0, 1], EA=100, supports=[Fixed(0)], loads=[Force(fx=7, at=0), Force(fx=3, at=1)])
    assert_allclose(bar.solve_nonlinear(factors=[0.25]).reactions.fx[0], -0.25 * (7 + 3))


def test_under_control_the_tangent_is_the_structures_own():
    run = PULLED.solve_nonlinear(geometry="linear", control=(2, "ux"), displacements=[0.5])
    assert_allclose(run.iterations[0].tangent, [[200, -100], [-100, 100]])
    assert "Δλ = 1.25" in repr(run.steps())  # 20 would move the tip by 0.4


def test_the_steps_carry_a_moving_support_to_the_right_hand_side():
    bar = Bar([0, 1, 2], EA=100, supports=[Fixed(0), Support(2, ux=0.1)])
    working = " ".join(repr(bar.solve_nonlinear(material=Plastic(20, 10)).steps()).split())
    assert "right-hand side becomes [10]" in working and "Δu = [0.05]" in working
    assert "right-hand side" not in repr(PULLED.solve_nonlinear().steps())


def test_a_support_that_moves_a_bar_without_straining_it_converges():
    bar = Bar([-1.5, 0, 7.5], EA=40, order=3, supports=[Support(0, ux=0.03)])
    assert_allclose(bar.solve_nonlinear(material=Plastic(1e5)).u, 0.03)


def test_where_lesson_08_says_that_modified_newton_fails():
    def pull(F, **options):
        bar = Bar([0, 1], EA=100, supports=[Fixed(0)], loads=[Force(fx=F, at=1)])
        return bar.solve_nonlinear(start="zero", **options)

    assert pull(30, modified=True).converged and pull(31, modified=True, most_iterations=200).converged
    with pytest.raises(ConvergenceError):
        pull(31, modified=True)
    assert pull(43).iterations[-1].tangent[0, 0] == pytest.approx(2 * 100, rel=1e-3)


@pytest.mark.parametrize("basis", ["lagrange", "hierarchic"])
@pytest.mark.parametrize("order", [1, 2, 3, [3, 1]])
def test_a_linear_problem_gives_newton_the_linear_result(order, basis):
    bar = BAR.replace(order=order, basis=basis, supports=[Fixed(0), Support(2, ux=0.01, kx=30)])
    ode = Ode([0, 1, 2], b=1, f=lambda x: x, left=Value(1), right=Value(-1), order=order, basis=basis)
    for model, run in (bar, bar.solve_nonlinear(geometry="linear")), (ode, ode.solve_nonlinear(lambda x, y, p: 0 * y)):
        assert_allclose(run.u, model.solve().u, atol=1e-9)
        assert_allclose(run.R, model.solve().R, atol=1e-7)
    assert_allclose(bar.solve_nonlinear(geometry="linear").forces.N, bar.solve().forces.N)
