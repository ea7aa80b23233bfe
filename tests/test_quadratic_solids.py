"""Ten-node tetrahedra and twenty-node bricks, against closed forms, NAFEMS LE10 and scikit-fem."""

import itertools
import math

import numpy as np
import pytest
import skfem
from scipy.spatial import KDTree
from skfem.models.elasticity import lame_parameters, linear_elasticity
from skfem.models.poisson import laplace, mass

import fem_lessons as fl
from fem_lessons import BodyForce, Fixed, Mesh, ModelError, Pressure, Solid, Support, Traction, box_mesh
from fem_lessons.core import iterative
from fem_lessons.core.cells import CELLS

both = pytest.mark.parametrize("kind", ["Tet10", "Hex20"])
LINEAR = {"Tet10": "Tet4", "Hex20": "Hex8"}
ROLLERS = [Support(on="left", ux=0), Support(on="bottom", uy=0), Support(on="back", uz=0)]


def crooked(kind):
    """A cube of side 2 with flat sides, whose inner edges are all curved."""
    mesh = box_mesh(2, 2, 2, 2, 2, 2, kind)
    free = (mesh.nodes > 0) & (mesh.nodes < 2)
    shift = np.random.default_rng(1).uniform(-0.05, 0.05, mesh.nodes.shape)
    return mesh.replace(nodes=mesh.nodes + free * shift)


def graded(unit, count, growth):
    """Make each element `growth` times as long as the one before. Middle nodes stay in the middle."""
    ends = np.cumsum([0, *growth ** np.arange(count)])
    return np.interp(unit, np.linspace(0, 1, count + 1), ends / ends[-1])


def ring(kind, inner, outer, height, counts, growth=1):
    """A quarter of a ring between two ellipses. It runs from "left" outward, and from "bottom" at y = 0 round."""
    mesh = box_mesh(1, 1, 1, *counts, kind)
    across, around, up = mesh.nodes.T
    across = graded(across, counts[0], growth)
    around = graded(around, counts[1], growth)
    half_axes = np.add(inner, np.outer(across, np.subtract(outer, inner)))
    angle = around * np.pi / 2
    flat = half_axes * np.c_[np.cos(angle), np.sin(angle)]
    return mesh.replace(nodes=np.c_[flat, height * up])


@pytest.mark.parametrize(("extra", "degree"), [(-1, 2), (0, 3), (1, 4)])
def test_the_rules_of_a_tetrahedron_are_exact(extra, degree):
    points, weights = CELLS["Tet10"].rule(extra)
    assert (CELLS["Tet10"].outside(points) < 0).all()
    for powers in itertools.product(range(degree + 1), repeat=3):
        if sum(powers) <= degree:
            exact = math.prod(map(math.factorial, powers)) / math.factorial(sum(powers) + 3)
            assert weights @ (points**powers).prod(axis=1) == pytest.approx(exact, rel=1e-13)


def test_shape_functions_are_the_textbook_ones():
    x, y, z = 0.1, 0.2, 0.3
    first = 1 - x - y - z
    N = fl.shape_functions("Tet10", [x, y, z])
    assert N[[0, 4, 8, 9]] == pytest.approx([first * (2 * first - 1), 4 * first * x, 4 * y * z, 4 * x * z])
    N = fl.shape_functions("Hex20", [x, y, z])
    assert N[6] == pytest.approx((1 + x) * (1 + y) * (1 + z) * (x + y + z - 2) / 8)
    assert N[10] == pytest.approx((1 - x) * (1 - y) * (1 - z**2) / 4)


@both
def test_an_element_has_six_rigid_modes(kind):
    nodes = CELLS[kind].nodes + np.random.default_rng(0).uniform(-0.03, 0.03, CELLS[kind].nodes.shape)
    K = Solid(nodes=nodes, elements=[list(range(len(nodes)))], E=1, nu=0.3).K
    assert len(K) - np.linalg.matrix_rank(K, rtol=1e-10) == 6


@both
@pytest.mark.parametrize("change", [lambda mesh: mesh, lambda mesh: mesh.refined(2)])
def test_patch_test_with_curved_edges(kind, change):
    loads = [Traction(tx=100, on="right"), Pressure(30, on="top")]
    result = Solid(change(crooked(kind)), E=1000, nu=0.3, supports=ROLLERS, loads=loads).solve()
    assert result.stresses.sxx == pytest.approx(100)
    assert result.stresses.syy == pytest.approx(-30)
    assert result.stress((0.7, 1.3, 0.4)) == pytest.approx([100, -30, 0, 0, 0, 0], abs=1e-8)


@both
def test_pressure_all_round_a_curved_body_is_felt_everywhere(kind):
    mesh = ring(kind, (2, 1), (3, 2.5), 1, (1, 3, 1))
    held = [Support(on="top", ux=0), Support(on="bottom", uy=0), Support(on="back", uz=0)]
    loads = [Pressure(7, on=side) for side in ("left", "right", "front")]
    stresses = Solid(mesh, E=1000, nu=0.3, supports=held, loads=loads).solve().stresses
    assert np.array([stresses.s1, stresses.s3]) == pytest.approx(-7)


@both
@pytest.mark.parametrize("integration", ["full", "reduced"])
def test_pure_bending_is_exact(kind, integration):
    held = [Support(on="left", ux=0), Support((0, 1, 0), uy=0, uz=0), Support((0, 2, 0), uz=0)]
    couple = Traction(tx=lambda x, y, z: 6 * (1 - y), on="right")
    mesh = box_mesh(10, 2, 1, 2, 2, 2, kind)
    result = Solid(mesh, E=1000, nu=0.3, supports=held, loads=[couple], integration=integration).solve()
    assert result.value("uy", (10, 1, 0)) == pytest.approx(6 / 1000 * 10**2 / 2)
    assert result.stresses.sxx == pytest.approx(6 * (1 - mesh.nodes[:, 1]), abs=1e-7)
    assert result.value("sxx", (3.3, 0.4, 0.7)) == pytest.approx(3.6)


@both
def test_the_cantilever_of_lesson_10(kind):
    def share_of_beam_theory(n):
        mesh = box_mesh(50, 10, 10, 5 * n, n, n, kind)
        beam = Solid(mesh, E=200e3, nu=0.3, supports=[Fixed(on="left")], loads=[Traction(ty=-1, on="right")])
        return -beam.solve().value("uy", (50, 5, 5)) / 0.025

    with_shear = 1 + 100 * 50 / (5 / 6 * 200e3 / 2.6 * 100) / 0.025
    assert 0.98 < share_of_beam_theory(1) < 1 < share_of_beam_theory(2) < with_shear


@both
def test_a_column_under_its_own_weight_is_exact(kind):
    column = Solid(box_mesh(1, 4, 1, 1, 2, 1, kind), E=100, nu=0, supports=ROLLERS, loads=[BodyForce(by=-3)])
    assert column.solve().value("uy", (0.3, 1, 0.6)) == pytest.approx(-3 / 100 * (4 - 1 / 2))


@both
def test_a_linear_temperature_from_conduction_causes_no_stress(kind):
    mesh = box_mesh(2, 1, 1, 2, 1, 1, kind)
    ends = [fl.Temperature(0, on="left"), fl.Temperature(50, on="right")]
    heat = fl.Heat(mesh, k=1, conditions=ends).solve()
    held = [Fixed((0, 0, 0)), Support((2, 0, 0), uy=0, uz=0), Support((0, 1, 0), uz=0)]
    result = Solid(mesh, E=1e3, nu=0.3, alpha=1e-3, supports=held, loads=[fl.TemperatureChange(heat)]).solve()
    assert result.stresses.von_mises == pytest.approx(0, abs=1e-8)
    assert result.value("ux", (2, 0, 0)) == pytest.approx(1e-3 * 25 * 2)


@both
def test_a_wall_with_a_source_a_flux_and_convection_is_exact(kind):
    conditions = [fl.Flux(5, on="left"), fl.Source(3), fl.Convection(h=2, ambient=10, on="right")]
    mesh = box_mesh(2, 1, 1, 2, 1, 1, kind)
    x = mesh.nodes[:, 0]
    exact = 10 + (5 + 3 * 2) / 2 + (5 * (2 - x) + 3 * (4 - x**2) / 2) / 4
    assert fl.Heat(mesh, k=4, conditions=conditions).solve().u == pytest.approx(exact)


@pytest.mark.slow
@both
def test_the_error_falls_with_the_cube_of_the_element_size(kind):
    def exact(x, y, z):
        return np.sin(np.pi * x / 2) * np.sin(np.pi * y / 2) * np.sin(np.pi * z / 2)

    conditions = [fl.Temperature(0, on=side) for side in ("left", "bottom", "back")]
    conditions.append(fl.Source(lambda x, y, z: 3 * np.pi**2 / 4 * exact(x, y, z)))
    errors = []
    for count in 3, 6:
        mesh = box_mesh(1, 1, 1, count, count, count, kind)
        u = fl.Heat(mesh, k=1, conditions=conditions).solve().u
        xi, weights = CELLS[kind].rule(1)
        N = fl.shape_functions(kind, xi)
        miss = u[mesh.elements] @ N.T - exact(*np.moveaxis(N @ mesh.nodes[mesh.elements], -1, 0))
        errors.append(np.sqrt((miss**2 @ weights).mean()))
    assert np.log2(errors[0] / errors[1]) == pytest.approx(3, abs=0.2)


@both
def test_matrices_agree_with_scikit_fem(kind):
    coarse = box_mesh(2, 1, 1, 2, 1, 1, LINEAR[kind])
    coarse = coarse.replace(nodes=coarse.nodes @ [[1, 0.2, 0], [0.1, 1, 0.3], [0, -0.2, 1]])
    if kind == "Tet10":
        peer = skfem.MeshTet(coarse.nodes.T.copy(), coarse.elements.T.copy())
        element = skfem.ElementTetP2()
    else:
        peer = skfem.MeshHex(coarse.nodes.T.copy(), coarse.elements[:, [0, 4, 3, 1, 7, 5, 2, 6]].T.copy())
        element = skfem.ElementHexS2()
    mesh = coarse.quadratic()
    basis = skfem.Basis(peer, element, intorder=5)
    _, nodes = KDTree(mesh.nodes).query(basis.doflocs.T)
    dofs = (3 * nodes[:, None] + np.arange(3)).ravel()
    solid = Solid(mesh, E=10, nu=0.3, rho=1)
    K = linear_elasticity(*lame_parameters(10, 0.3)).assemble(basis.with_element(skfem.ElementVector(element)))
    assert solid.K[np.ix_(dofs, dofs)] == pytest.approx(K.toarray(), abs=1e-10)
    assert solid.mass_matrix()[np.ix_(3 * nodes, 3 * nodes)] == pytest.approx(mass.assemble(basis).toarray(), abs=1e-12)
    assert fl.Heat(mesh, k=1).K[np.ix_(nodes, nodes)] == pytest.approx(laplace.assemble(basis).toarray(), abs=1e-10)


@both
@pytest.mark.parametrize(("how", "tolerance"), [("consistent", 1e-4), ("lumped", 1e-2)])
def test_a_rod_vibrates_with_a_positive_mass(kind, how, tolerance):
    held = [*ROLLERS, Support(on="top", uy=0), Support(on="front", uz=0)]
    rod = Solid(box_mesh(10, 1, 1, 5, 1, 1, kind), E=400, nu=0, rho=4, supports=held)
    assert rod.modes(1, mass=how).omega[0] == pytest.approx(np.pi / 2, rel=tolerance)
    M = rod.mass_matrix(how)
    assert np.linalg.eigvalsh(M).min() > 0
    assert M.sum() == pytest.approx(3 * 40)


@both
def test_a_thick_tube_collapses_at_its_limit_pressure(kind):
    held = [Support(on="top", ux=0), Support(on="bottom", uy=0), Support(on="back", uz=0), Support(on="front", uz=0)]
    mesh = ring(kind, (1, 1), (2, 2), 0.3, (3, 3, 1))
    tube = Solid(mesh, E=1000, nu=0.3, supports=held, loads=[Pressure(1, on="left")])
    run = tube.solve_nonlinear(material=fl.Plastic(1), control=(0, "ux"), displacements=np.linspace(0.002, 0.02, 7))
    assert run.factors[-1] == pytest.approx(2 / np.sqrt(3) * np.log(2), rel=0.01)


@both
def test_raising_and_refining_give_the_mesh_of_a_box(kind):
    def places(mesh, side):
        held = Solid(mesh, E=1, nu=0).problem.geometry.find(Fixed(on=side))
        return sorted(mesh.nodes[held].round(9).tolist())

    coarse = box_mesh(2, 1, 1, 2, 1, 1, LINEAR[kind])
    fine = box_mesh(2, 1, 1, 6, 3, 3, kind)
    for mesh in coarse.quadratic().refined(3), coarse.refined(3).quadratic().quadratic():
        assert mesh.nodes.shape == fine.nodes.shape
        assert mesh.nodes[: len(coarse.nodes)] == pytest.approx(coarse.nodes)
        assert places(mesh, "top") == places(fine, "top")


@both
def test_a_group_of_edges_holds_their_middles(kind):
    cube = box_mesh(1, 1, 1, 1, 1, 1, LINEAR[kind])
    mesh = cube.replace(groups={"hinge": [[0, 1]]}).quadratic()
    held = mesh.region.find(Fixed(on="hinge"))
    assert mesh.nodes[held].tolist() == [[0, 0, 0], [0, 0, 1], [0, 0, 0.5]]


def test_a_list_that_names_middle_nodes_gains_no_others():
    mesh = Mesh(CELLS["Tet10"].nodes, [list(range(10))], {"two edges": [0, 1, 2, 4, 5]})
    assert mesh.region.find(Fixed(on="two edges")).tolist() == [0, 1, 2, 4, 5]


@both
def test_an_element_inside_out_is_turned_round(kind):
    mesh = box_mesh(1, 1, 1, 1, 1, 1, kind)
    mirrored = mesh.replace(nodes=mesh.nodes * [1, 1, -1])
    result = Solid(mirrored, E=1, nu=0.3, supports=ROLLERS, loads=[Pressure(2, on="top")]).solve()
    assert result.stresses.syy == pytest.approx(-2)


@pytest.mark.parametrize("edge", CELLS["Tet4"].edges.tolist())
def test_a_linear_neighbour_along_any_edge_is_refused(edge):
    nodes = np.vstack([CELLS["Tet10"].nodes, [[-3, -2, -1.1], [-1, -5, -2.3]]])
    with pytest.raises(ModelError, match="has a middle node in one element"):
        Mesh(nodes, [list(range(10)), [*edge, 10, 11]])


@pytest.mark.filterwarnings("error")
def test_thin_curved_elements_are_not_taken_for_a_seam():
    ring("Tet10", (2000, 1000), (3250, 2750), 600, (10, 10, 1), growth=1.3)


@both
def test_parts_that_only_touch_are_warned_of(kind):
    part = box_mesh(1, 1, 1, 1, 1, 1, kind)
    with pytest.warns(UserWarning, match="without sharing their nodes"):
        Mesh(
            np.vstack([part.nodes, np.add(part.nodes, [1, 0.3, 0])]), [*part.elements, *part.elements + len(part.nodes)]
        )


def test_too_many_bricks_are_refused(monkeypatch):
    monkeypatch.setattr("fem_lessons.physics.elasticity.MOST_IN_HEX20", 59)
    with pytest.raises(ModelError, match="60 unknowns, and the limit for 20-node bricks"):
        Solid(box_mesh(1, 1, 1, 1, 1, 1, "Hex20"), E=1, nu=0)


@both
def test_pictures_and_steps_are_made(kind):
    mesh = ring(kind, (1, 1), (2, 2), 1, (1, 2, 1))
    result = Solid(mesh, E=1, nu=0.3, supports=[Fixed(on="bottom")], loads=[Pressure(1, on="left")]).solve()
    ends = [fl.Temperature(0, on="left"), fl.Convection(h=1, ambient=5, on="right")]
    heat = fl.Heat(mesh, k=1, conditions=ends).solve()
    for solved, name in (result, "sxx"), (heat, "q"):
        assert f"{kind} with nodes at" in solved.steps().html()
        assert "<svg" in fl.field(solved, name, "fe").html()


@pytest.mark.slow
@both
def test_the_iterative_solver_passes_the_patch_test(kind, monkeypatch):
    solves = []
    iterate = iterative.ConjugateGradients._iterate
    monkeypatch.setattr(
        iterative.ConjugateGradients, "_iterate", lambda *own: solves.append(iterate(*own)) or solves[-1]
    )
    mesh = crooked(kind).refined(6)
    result = Solid(mesh, E=1000, nu=0.3, supports=ROLLERS, loads=[Traction(tx=100, on="right")]).solve()
    assert solves
    assert result.stresses.sxx == pytest.approx(100)


def le10(kind, counts):
    """NAFEMS LE10, in N and mm: a thick elliptic plate with a hole, under 1 MPa. The mesh is finest at D."""
    mesh = ring(kind, (2000, 1000), (3250, 2750), 600, counts, growth=1.3)
    rim = mesh.region.find(Fixed(on="right"))
    middle = rim[np.isclose(mesh.nodes[rim, 2], 300)]
    held = [Support(on="top", ux=0), Support(on="bottom", uy=0), Support(on="right", ux=0, uy=0)]
    held += [Support(node=node, uz=0) for node in middle.tolist()]
    return Solid(mesh, E=210e3, nu=0.3, supports=held, loads=[Pressure(1, on="front")])


@pytest.mark.slow
@both
@pytest.mark.parametrize("counts", [(8, 8, 6), (10, 10, 8)])
def test_nafems_le10(kind, counts):
    result = le10(kind, counts).solve()
    assert result.value("syy", (2000, 0, 600), "averaged") == pytest.approx(-5.38, rel=0.02)
