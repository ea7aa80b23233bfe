"""What large meshes go through: iteration, its fall-back and the limits. Small meshes stand in for them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import sparse

from fem_lessons import (
    Fixed,
    MechanismError,
    ModelError,
    Plane,
    Plastic,
    RoundOffWarning,
    Solid,
    Support,
    Traction,
    box_mesh,
    rectangle_mesh,
)
from fem_lessons.core import Matrix, coarse, iterative, linear, progress


def block(mesh=None, **changes):
    usual = {"E": 1, "nu": 0.3, "rho": 1, "supports": [Fixed(on="left")], "loads": [Traction(ty=1, on="right")]}
    return Solid(mesh or box_mesh(1, 1, 1, 5, 5, 5), **usual | changes)


@pytest.fixture
def iterating(monkeypatch):
    monkeypatch.setattr(iterative, "is_quicker", lambda elimination: True)


@pytest.fixture
def no_factors(monkeypatch, iterating):
    """K is too large to factorise, whether to solve with it or to find a mechanism."""

    def fail(*arguments, **options):
        pytest.fail("A large matrix was factorised.")

    monkeypatch.setattr(linear.Elimination, "fits", False)
    monkeypatch.setattr(linear.Elimination, "solver", fail)
    monkeypatch.setattr("fem_lessons.core.singular.factorise_any", fail)


def by_numpy(model):
    system = model.problem.system
    q = np.linalg.solve(system.supported_K.dense(), system.right_side)
    return system.constraints.known + system.constraints.expand(q)


def sheet():
    supports = [Fixed(on="left"), Support(on="right", angle=30), Support((1, 1), ky=5)]
    return Plane(rectangle_mesh(2, 1, 12, 6, "Q8"), E=1, nu=0.3, supports=supports, loads=[Traction(ty=1, on="top")])


MODELS = {
    "bricks": block,
    "tetrahedra": lambda: block(box_mesh(1, 1, 1, 5, 5, 5, "Tet4")),
    "small units": lambda: block(box_mesh(1e-6, 1e-6, 1e-6, 5, 5, 5), E=2e11),
    "one layer": lambda: block(box_mesh(1, 1, 0.05, 10, 10, 1)),
    "a stiff end": lambda: block(E=lambda x, y, z: np.where(x > 0.6, 1e4, 1)),
    "a moved support": lambda: block(supports=[Fixed(on="left"), Support(on="right", ux=0.1)]),
    "no load": lambda: block(loads=[]),
    "a sheet on rollers and a spring": sheet,
}


@pytest.mark.parametrize("name", MODELS)
def test_iteration_agrees_with_numpy(name, no_factors):
    model = MODELS[name]()
    expected = by_numpy(model)
    assert_allclose(model.solve().u, expected, rtol=0, atol=1e-8 * abs(expected).max())


def joined_at(shift):
    """Two cubes that share only the nodes where they touch. The second has no support and no load."""
    cube = box_mesh(1, 1, 1, 3, 3, 3)
    nodes, numbers = np.unique(np.vstack([cube.nodes, cube.nodes + shift]).round(9), axis=0, return_inverse=True)
    elements = numbers.ravel()[np.vstack([cube.elements, np.array(cube.elements) + len(cube.nodes)])]
    return Solid(nodes=nodes, elements=elements, E=1, nu=0.3, supports=[Fixed(on={"x": 0})])


MECHANISMS = {
    "no support": lambda: block(supports=[]),
    "free to slide across the load": lambda: block(supports=[Support(on="left", ux=0, uy=0)]),
    "joined at a node": lambda: joined_at([1, 1, 1]),
    "joined at an edge": lambda: joined_at([1, 1, 0]),
    "not joined": lambda: joined_at([2, 0, 0]),
    "hourglass": lambda: block(box_mesh(1, 1, 1, 3, 3, 3), integration="reduced"),
}


@pytest.mark.parametrize("name", MECHANISMS)
def test_a_mechanism_is_found_without_factors(name, no_factors):
    model = MECHANISMS[name]()
    with pytest.raises(MechanismError) as caught:
        model.solve()
    motion = caught.value.motion
    assert abs(motion).max() == pytest.approx(1, abs=2e-3)
    assert_allclose(model.problem.system.K @ motion, 0, atol=1e-8)


def test_a_free_body_has_six_rigid_modes(iterating):
    omega = block(box_mesh(1, 1, 1, 3, 3, 3), supports=[]).modes(7).omega
    assert (omega[:6] == 0).all()
    assert omega[6] > 1


def test_round_off_is_still_told_from_a_mechanism(iterating):
    with pytest.warns(RoundOffWarning) as caught:
        block(E=lambda x, y, z: np.where(x > 0.6, 1e11, 1)).solve()
    assert caught[0].filename == __file__


def test_a_stalled_iteration_falls_back_on_factors(iterating):
    model = block(nu=0.49999)
    assert_allclose(model.solve().u, by_numpy(model), atol=1e-7)


def test_a_stall_without_a_way_out_names_its_causes(no_factors, monkeypatch):
    monkeypatch.setattr(iterative, "MOST_ITERATIONS", 100)
    with pytest.raises(ModelError, match=r"stalls.*ν near 0\.5"):
        block(nu=0.49999).solve()


def test_one_unknown_to_a_node():
    """A Laplacian on a square."""
    count = 150
    line = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(count, count))
    K = sparse.csr_array(sparse.kronsum(line, line))
    points = np.indices((count, count)).reshape(2, -1).T + 1.0
    exact = np.sin(np.pi * points / (count + 1)).prod(axis=1) + np.sin(np.arange(count**2) ** 2.0)
    solve = iterative.ConjugateGradients(K, coarse.smooth_fields(points, 1), most=80)
    assert_allclose(solve(K @ exact), exact, atol=1e-4)


def test_a_long_solve_shows_progress(iterating, monkeypatch, capsys):
    block().solve()
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(progress, "PATIENCE", -1)
    block().solve()
    assert "Solving 540 equations: iteration 1," in capsys.readouterr().err


@pytest.mark.parametrize("error", [MemoryError(), SystemError("gstrf"), RuntimeError("SUPERLU_MALLOC fails")])
@pytest.mark.parametrize(
    "analysis",
    [lambda model: model.modes(2), lambda model: model.solve_nonlinear(material=Plastic(1e9))],
    ids=["modes", "Newton"],
)
def test_superlu_out_of_memory_is_a_clear_error(analysis, error, monkeypatch):
    def fail(*arguments, **options):
        raise error

    monkeypatch.setattr(linear, "splu", fail)
    with pytest.raises(ModelError, match="not enough memory"):
        analysis(block())


def test_a_band_out_of_memory_is_a_clear_error(monkeypatch):
    def fail(*arguments):
        raise MemoryError

    monkeypatch.setattr(linear, "_band_cholesky", fail)
    with pytest.raises(ModelError, match="not enough memory"):
        block().respond(0.1, 2)


def test_factors_that_are_too_large_are_refused(monkeypatch):
    monkeypatch.setattr("fem_lessons.core.limits.MOST_FILL", 1e5)
    monkeypatch.setattr(linear, "LONG_FILL", 1e5)
    with pytest.raises(ModelError, match="must factorise 540 equations"):
        block().modes(2)


def test_newton_finds_the_same_path_with_cholesky_factors(monkeypatch):
    def tip():
        model = block(box_mesh(1, 1, 1, 3, 3, 3), E=1000, loads=[Traction(tx=1.5, on="right")])
        return model.solve_nonlinear(material=Plastic(1, 100)).u

    expected = tip()
    monkeypatch.setattr("fem_lessons.core.newton.LARGE", 0)
    monkeypatch.setattr(linear, "splu", None)
    assert_allclose(tip(), expected, atol=1e-9)


def test_a_solid_past_its_limit_is_refused():
    with pytest.raises(ModelError, match="limit for a solid is 400,000"):
        block(box_mesh(1, 1, 1, 33_400, 1, 1)).solve()


def test_assembly_without_sorting_gives_the_same_matrix():
    rng = np.random.default_rng(0)
    K = Matrix(9, [(rng.integers(-1, 9, (7, size)), rng.normal(size=(7, size, size))) for size in (1, 3, 4)])
    assert_allclose(linear.assembled(K).toarray(), K.dense(), atol=1e-14)


@pytest.mark.slow
def test_a_cube_of_150_000_unknowns_is_in_equilibrium():
    assert block(box_mesh(1, 1, 1, 36, 36, 36)).solve().reactions.fy.sum() == pytest.approx(-1, rel=1e-9)
