"""Plane stress and plane strain, against hand calculations, closed forms, published benchmarks and scikit-fem."""

import numpy as np
import pytest
import skfem
from numpy.testing import assert_allclose
from skfem.models.elasticity import linear_elasticity

from fem_lessons import (
    BodyForce,
    Couple,
    Fixed,
    Force,
    MechanismError,
    Mesh,
    ModelError,
    Pin,
    Plane,
    Pressure,
    Roller,
    Support,
    Traction,
    box_mesh,
    hole_mesh,
    patch_mesh,
    rectangle_mesh,
    ring_mesh,
)

KINDS = ["T3", "T6", "Q4", "Q8", "Q9"]
TRIANGLE = [(0, 0), (2, 0), (0, 1)]
QUADRILATERAL = [(0, 0), (2, 0), (4, 2), (0, 1)]
COOK = [(0, 0), (48, 44), (48, 60), (0, 44)]
SYMMETRY = [Support(on={"y": 0}, uy=0), Support(on={"x": 0}, ux=0)]
SIDES = ["left", "right", "bottom", "top"]


def single(nodes, **more):
    return Plane(nodes=nodes, elements=[list(range(len(nodes)))], E=1e6, nu=0.1, thickness=0.1, **more)


def moved(nodes, d, **more):
    return single(nodes, supports=[Support(i, ux=d[2 * i], uy=d[2 * i + 1]) for i in range(len(nodes))], **more).solve()


def plate(**changes):
    given = {"mesh": rectangle_mesh(2, 1, 2, 2), "E": 100, "nu": 0.3, "supports": [Fixed(on="left")]}
    return Plane(**given | changes)


def distorted(kind):
    """A 2 × 1 rectangle whose inner nodes are all out of place, so that inner quadratic edges are curved."""
    if kind.startswith("mixed"):
        grid = rectangle_mesh(2, 1, 3, 3)
        split = [[[a, b, c], [a, c, d]] if e % 2 else [[a, b, c, d]] for e, (a, b, c, d) in enumerate(grid.elements)]
        mesh = grid.replace(elements=[element for parts in split for element in parts])
        mesh = mesh.quadratic() if kind == "mixed quadratic" else mesh
    else:
        mesh = rectangle_mesh(2, 1, 3, 3, kind)
    x, y = mesh.nodes.T
    bulge = (x * (2 - x) * y * (1 - y))[:, None]
    return mesh.replace(nodes=mesh.nodes + 0.3 * bulge * np.c_[np.cos(3 * y), np.sin(2 * x + 1)])


def test_triangle_by_hand():
    result = moved(TRIANGLE, [0, 0, 0.1, -0.2, 0, 0.2])
    k = result.model.element_stiffness(0) / (1e5 / 0.99)
    assert_allclose(k[0], [0.7, 0.275, -0.25, -0.225, -0.45, -0.05])
    assert_allclose(k.diagonal(), [0.7, 1.1125, 0.25, 0.1125, 0.45, 1])
    assert_allclose(result.strain((0.3, 0.4)), [0.05, 0.2, -0.1])
    assert_allclose(result.stress((0.3, 0.4)), [70707.07, 207070.71, -45454.55], atol=0.005)


def test_quadrilateral_by_hand():
    result, point = moved(QUADRILATERAL, [0, 0, 0.1, -0.2, -0.05, -0.1, 0, 0]), (0.5, 0.5)
    element, xi = result.locate(point)
    assert element == 0
    assert_allclose(xi, [-0.64921894, -0.14921894], atol=5e-9)
    assert_allclose(result.displacement(point), [0.00634763, -0.02761716], atol=5e-9)
    assert_allclose(result.strain(point), [0.01678258, 0.03286968, -0.08753050], atol=5e-9)
    assert result.value("ezz", point) == pytest.approx(-0.00551692, abs=5e-9)
    assert_allclose(result.stress(point), [20272.27, 34896.91, -39786.59], atol=0.005)


def test_integrals_over_an_element():
    assert single(TRIANGLE, loads=[BodyForce(bx=lambda x, y: x + y)]).F.sum() == pytest.approx(0.1 * 1)
    assert single(QUADRILATERAL, loads=[BodyForce(bx=lambda x, y: x - 2 * y)]).F.sum() == pytest.approx(0, abs=1e-14)
    # With det J = 1 + ξ/4 + η/4, the integral of Nᵢ is 1 + (ξᵢ + ηᵢ)/12.
    assert_allclose(single(QUADRILATERAL, loads=[BodyForce(by=10)]).F[1::2], [5 / 6, 1, 7 / 6, 1])


@pytest.mark.parametrize("state", ["stress", "strain"])
@pytest.mark.parametrize("kind", [*KINDS, "mixed", "mixed quadratic"])
def test_patch(kind, state):
    E, nu, (sxx, syy, sxy) = 200, 0.25, (3, -2, 1.5)
    loads = [Traction(tx=s * sxx, ty=s * sxy, on=side) for s, side in ((-1, "left"), (1, "right"))]
    loads += [Traction(tx=s * sxy, ty=s * syy, on=side) for s, side in ((-1, "bottom"), (1, "top"))]
    held = [Fixed((0, 0)), Support((2, 0), uy=0)]
    result = Plane(distorted(kind), E=E, nu=nu, state=state, thickness=0.2, supports=held, loads=loads).solve()
    szz = nu * (sxx + syy) * (state == "strain")
    exx, eyy, gxy = (sxx - nu * (syy + szz)) / E, (syy - nu * (sxx + szz)) / E, 2 * (1 + nu) * sxy / E
    x, y = result.model.nodes.T
    assert_allclose(result.u, np.c_[exx * x + gxy * y, eyy * y].ravel(), atol=1e-12)
    assert_allclose(result.R, 0, atol=1e-10)
    s2, s1 = np.linalg.eigvalsh([[sxx, sxy], [sxy, syy]])
    mises = np.sqrt(((s1 - s2) ** 2 + (s2 - szz) ** 2 + (szz - s1) ** 2) / 2)
    for name, value in {"sxx": sxx, "syy": syy, "sxy": sxy, "szz": szz, "s1": s1, "s2": s2, "von_mises": mises}.items():
        assert_allclose(getattr(result.stresses, name), value, atol=1e-9)
        assert_allclose(getattr(result.element_stresses, name), value, atol=1e-9)
    assert_allclose(result.strain((0.9, 0.4)), [exx, eyy, gxy])
    assert_allclose(result.stress((0.9, 0.4), "averaged"), [sxx, syy, sxy])
    assert result.value("ezz", (0.9, 0.4)) == pytest.approx((szz - nu * (sxx + syy)) / E)


@pytest.mark.parametrize(
    ("kind", "integration", "count"),
    [(kind, "full", 3) for kind in KINDS]
    + [("Q4", "reduced", 5), ("Q8", "reduced", 4), ("Q9", "reduced", 6), ("Q4", "mean dilatation", 3)],
)
def test_zero_energy_modes(kind, integration, count):
    model = Plane(patch_mesh(QUADRILATERAL, 1, 1, kind), E=1, nu=0.3, state="strain", integration=integration)
    k = model.element_stiffness(0)
    assert_allclose(k, k.T, atol=1e-13)
    values = np.linalg.eigvalsh(k)
    assert values.min() > -1e-12
    assert (values < 1e-10).sum() == count


@pytest.mark.parametrize(("kind", "order"), list(zip(KINDS, [1, 2, 1, 2, 2], strict=True)))
def test_convergence_rates(kind, order):
    # With E = 1 and ν = 0, these forces give ux = sin πx·sin πy and uy = 0, whose energy is 3π²/16.
    def wave(x, y):
        return np.sin(np.pi * x) * np.sin(np.pi * y)

    load = BodyForce(
        bx=lambda x, y: 1.5 * np.pi**2 * wave(x, y), by=lambda x, y: -0.5 * np.pi**2 * wave(x + 0.5, y + 0.5)
    )
    errors, held = [], [Fixed(on=side) for side in SIDES]
    for n in 8, 16:
        result = Plane(rectangle_mesh(1, 1, n, n, kind), E=1, nu=0, supports=held, loads=[load]).solve()
        miss = result.displacements.ux - wave(*result.model.nodes.T)
        errors.append([np.sqrt(3 * np.pi**2 / 16 - result.strain_energy), abs(miss).max()])
    energy, displacement = np.log2(np.divide(*errors))
    assert energy == pytest.approx(order, abs=0.1)
    assert displacement > order + 0.9


@pytest.mark.parametrize("kind", ["T6", "Q8", "Q9"])
def test_quadratic_elements_bend_exactly(kind):
    held, load = [Support(on="left", ux=0), Support((0, 0.5), uy=0)], Traction(tx=lambda x, y: 0.5 - y, on="right")
    result = plate(mesh=rectangle_mesh(4, 1, 2, 1, kind), supports=held, loads=[load]).solve()
    assert result.value("uy", (4, 0.5)) == pytest.approx(4**2 / (2 * 100))
    assert_allclose(result.stresses.sxx, 0.5 - result.model.nodes[:, 1], atol=1e-10)


@pytest.mark.parametrize(("kind", "n"), list(zip(KINDS, [96, 16, 48, 16, 16], strict=True)))
def test_cooks_membrane(kind, n):
    mesh = patch_mesh(COOK, n, n, kind)
    result = plate(mesh=mesh, E=1, nu=1 / 3, loads=[Traction(ty=1 / 16, on="right")]).solve()
    assert result.value("uy", (48, 52)) == pytest.approx(23.97, rel=0.005)
    assert result.reactions.fy.sum() == pytest.approx(-1)


@pytest.mark.parametrize("kind", ["T6", "Q8", "Q9"])
def test_nafems_le1(kind):
    mesh = ring_mesh((2, 1), (3.25, 2.75), 16, 32, kind, grading=6)
    result = Plane(mesh, E=210e3, nu=0.3, thickness=0.1, supports=SYMMETRY, loads=[Pressure(-10, on="outer")]).solve()
    assert result.value("syy", (2, 0), "averaged") == pytest.approx(92.7, rel=0.01)
    assert_allclose([result.reactions.fx.sum(), result.reactions.fy.sum()], [-2.75, -3.25])


@pytest.mark.parametrize("kind", ["T6", "Q8", "Q9"])
def test_a_small_hole_triples_the_stress(kind):
    mesh = hole_mesh(50, 1, 28, 16, kind, grading=200)
    result = Plane(mesh, E=1, nu=0.3, supports=SYMMETRY, loads=[Traction(tx=1, on="right")]).solve()
    assert result.value("sxx", (0, 1)) == pytest.approx(3, rel=0.01)
    assert result.value("syy", (1, 0)) == pytest.approx(-1, rel=0.02)
    assert result.value("sxx", (0, 2)) == pytest.approx(1 + 1 / (2 * 2**2) + 3 / (2 * 2**4), rel=0.01)


@pytest.mark.parametrize("kind", ["T6", "Q8", "Q9"])
def test_thick_tube(kind):
    mesh = ring_mesh(1, 2, 12, 12, kind)
    result = Plane(mesh, E=100, nu=0.3, state="strain", supports=SYMMETRY, loads=[Pressure(3, on="inner")]).solve()
    for r in 1.1, 1.45, 1.9:  # Lamé's solution: σ = 1 ∓ 4/r²
        point = (0.6 * r, 0.8 * r)
        assert_allclose(result.displacement(point), 0.013 * (0.4 + 4 / r**2) * np.array(point), rtol=1e-3)
        found = [result.value(name, point) for name in ("s1", "s2", "szz")]
        assert_allclose(found, [1 + 4 / r**2, 1 - 4 / r**2, 0.6], atol=0.02)


@pytest.mark.parametrize("state", ["stress", "strain"])
@pytest.mark.parametrize(
    ("kind", "element", "degree"),
    [("T3", "TriP1", 2), ("T6", "TriP2", 2), ("Q4", "Quad1", 3), ("Q8", "QuadS2", 5), ("Q9", "Quad2", 5)],
)
def test_same_displacements_as_scikit_fem(kind, element, degree, state):
    coarse = patch_mesh(COOK, 3, 3, "T3" if kind[0] == "T" else "Q4")
    mesh = (skfem.MeshTri if kind[0] == "T" else skfem.MeshQuad)(coarse.nodes.T.copy(), coarse.elements.T.copy())
    basis = skfem.Basis(mesh, skfem.ElementVector(getattr(skfem, "Element" + element)()), intorder=degree)
    K = linear_elasticity(0.3 / (0.91 if state == "stress" else 1.3 * 0.4), 1 / 2.6).assemble(basis)
    edge = skfem.FacetBasis(mesh, basis.elem, facets=mesh.facets_satisfying(lambda x: x[0] > 47.9))
    F = skfem.LinearForm(lambda v, w: v[1]).assemble(edge) + skfem.LinearForm(lambda v, w: v[0] / 50).assemble(basis)
    u = skfem.solve(*skfem.condense(K, F, D=basis.get_dofs(lambda x: x[0] < 0.1)))
    loads = [Traction(ty=1, on="right"), BodyForce(bx=1 / 50)]
    straight = coarse.quadratic() if kind == "T6" else patch_mesh(COOK, 3, 3, kind)  # a patch curves a T6's diagonal
    ours = plate(mesh=straight, E=1, state=state, loads=loads).solve()
    same = np.linalg.norm(coarse.nodes[:, None] - ours.model.nodes, axis=2).argmin(axis=1)
    assert_allclose(ours.u.reshape(-1, 2)[same], u[basis.nodal_dofs].T, atol=1e-9 * abs(u).max())


def test_element_stresses_jump_and_averages_do_not():
    held = [Support(on="left", ux=0), Support((0, 0), uy=0)]
    mesh, load = rectangle_mesh(2, 1, 2, 1), Traction(tx=6, on="right")
    model = Plane(mesh, E=[1, 3], nu=0, thickness=[2, 1], supports=held, loads=[load])
    result = model.solve()
    assert_allclose(result.element_stresses.sxx, [3, 6])
    assert result.value("sxx", (1, 0.5), "averaged") == pytest.approx(4.5)
    assert model.refined(3).solve().value("ux", (2, 0.5)) == pytest.approx(3 / 1 + 6 / 3)


def test_places_by_node_point_line_and_name_agree():
    mesh = rectangle_mesh(2, 1, 2, 2, "Q8")
    left, tip = np.flatnonzero(mesh.nodes[:, 0] == 0), mesh.nodes.sum(axis=1).argmax()
    named = plate(mesh=mesh, loads=[Force(fy=-1, at=(2, 1))]).solve()
    assert named.reactions.fy.sum() == pytest.approx(1)
    for held in [Fixed(on={"x": 0})], [Fixed(node=node) for node in left]:
        assert_allclose(plate(mesh=mesh, supports=held, loads=[Force(fy=-1, node=tip)]).solve().u, named.u)


def test_a_quadratic_edge_shares_its_load_as_one_four_one():
    model = plate(mesh=rectangle_mesh(1, 3, 1, 1, "Q8"), thickness=2, loads=[Pressure(1, on={"x": 1})])
    assert_allclose(model.F[::2][model.nodes[:, 0] == 1], [-1, -4, -1])


def strip(kind, **more):
    """With ν = 0 and no sideways motion this is a bar, in which waves travel at speed 2."""
    mesh = rectangle_mesh(1, 0.1, 20, 1, kind)
    held = [Support(on="left", ux=0), *(Support(node, uy=0) for node in range(len(mesh.nodes)))]
    return Plane(mesh, E=8, nu=0, rho=2, thickness=0.5, supports=held, **more)


@pytest.mark.parametrize("mass", ["consistent", "lumped"])
@pytest.mark.parametrize("kind", KINDS)
def test_modes(kind, mass):
    model = strip(kind)
    assert model.mass_matrix(mass).sum() == pytest.approx(2 * (2 * 0.1 * 0.5))
    assert_allclose(model.modes(2, mass=mass).omega, [np.pi, 3 * np.pi], rtol=0.005)
    omega = model.replace(supports=[]).modes(4, mass=mass).omega
    assert_allclose(omega[:3], 0, atol=1e-5)
    assert omega[3] > 1


@pytest.mark.parametrize("kind", ["T3", "Q8"])
def test_newmark_swings_a_mode_and_keeps_its_energy(kind):
    model, dt = strip(kind), 0.05
    modes = model.modes(1)
    run = model.respond(dt, 40, u0=modes.shapes[0])
    turn = 2 * np.arctan(modes.omega[0] * dt / 2)  # the phase that the trapezoidal rule gains in each step
    assert_allclose(run.u, np.outer(np.cos(turn * np.arange(41)), modes.shapes[0]), atol=1e-7)
    assert_allclose(run.kinetic_energy + run.strain_energy, modes.omega[0] ** 2 / 2)


def test_newmark_follows_a_traction_in_time():
    mesh, load = rectangle_mesh(2, 1, 2, 2), Traction(tx=3, on="right", time=lambda t: t)
    model = plate(mesh=mesh, rho=5, supports=[], loads=[load])
    run = model.respond(0.1, 10)
    assert_allclose((run.v @ model.mass_matrix())[:, ::2].sum(axis=1), 3 * run.t**2 / 2, atol=1e-10)


def test_clockwise_elements_and_unused_nodes_change_nothing():
    mesh, held = rectangle_mesh(2, 1, 2, 2), [Fixed(on={"x": 0})]
    usual = plate(supports=held, rho=1, loads=[Pressure(1, on={"y": 1})])
    odd = usual.replace(mesh=Mesh([*mesh.nodes.tolist(), [9, 9]], mesh.elements[:, ::-1]))
    assert_allclose(odd.solve().u, [*usual.solve().u, 0, 0], atol=1e-13)
    assert_allclose(odd.modes(3).omega, usual.modes(3).omega)


TWO_SQUARES = [(0, 0), (1, 0), (1, 1), (0, 1), (2, 1), (2, 2), (1, 2), (1.5, 1.2)]


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (lambda: plate(supports=[]), "no supports"),
        (lambda: plate(supports=[Support(on="left", ux=0)]), "nodes 0, 1, 2"),
        (lambda: plate(supports=[Fixed(0)]), "nodes 1, 2, 3"),
        (lambda: plate(mesh=Mesh(TWO_SQUARES, [[0, 1, 2, 3], [2, 4, 5, 6]], {"left": [0, 3]})), "nodes 4, 5 and 6 can"),
        (lambda: plate(mesh=Mesh(TWO_SQUARES, [[0, 1, 2, 3], [7, 4, 5]], {"left": [0, 3]})), "nodes 4, 5 and 7 can"),
    ],
)
def test_mechanisms_name_the_nodes_that_move(model, words):
    with pytest.raises(MechanismError, match=words):
        model().solve()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"nu": 0.6}, "Poisson's ratio nu is 0.6"),
        ({"nu": -1}, "Poisson's ratio"),
        ({"nu": 0.5, "state": "strain"}, "below 0.5"),
        ({"nu": [0.3, 0.3, 0.7, 0.3]}, "nu of element 2"),
        ({"nu": lambda x, y: 0.3 * x}, "nu of element 2"),
        ({"E": 0}, "E is 0"),
        ({"E": "steel"}, "not a number"),
        ({"E": [1, 2]}, "2 values for 4 elements"),
        ({"E": lambda x: 1}, "must take x, y"),
        ({"thickness": -1}, "thickness is -1"),
        ({"rho": -1}, "rho is -1"),
        ({"state": "plane"}, "'stress'"),
        ({"integration": "exact"}, "'reduced'"),
        ({"integration": "mean dilatation"}, "plane strain"),
        ({"mesh": None}, "either a mesh"),
        ({"mesh": "plate.msh"}, "either a mesh"),
        ({"mesh": None, "nodes": TRIANGLE}, "both nodes= and elements="),
        ({"elements": [[0, 1, 3]]}, "either a mesh"),
        ({"mesh": box_mesh(1, 1, 1, 1, 1, 1)}, "3 coordinates"),
        ({"supports": [Fixed(on="west")]}, "no such group.*'left'"),
        ({"supports": [Fixed(on={"x": 5})]}, "x from 0 to 2"),
        ({"supports": [Fixed(on={"z": 0})]}, "'x'"),
        ({"supports": [Fixed((0.1, 0))]}, "nearest is node 0"),
        ({"supports": [Fixed(99)]}, "node 99"),
        ({"supports": [Support(0, uz=0)]}, "uz"),
        ({"loads": [Force(fx=1)]}, "one place"),
        ({"loads": [Force(fz=1, node=8)]}, "fz"),
        ({"loads": [Traction(tz=1, on="right")]}, "out of the plane"),
        ({"loads": [BodyForce(bz=1)]}, "out of the plane"),
        ({"loads": [Traction(tx=1, on={"x": 2, "y": 1})]}, "no whole edge"),
        ({"loads": [Pressure(1, on={"x": 1})]}, "no whole edge"),
        ({"loads": [Pressure(np.nan, on="top")]}, "finite"),
        ({"loads": [Couple(1, node=8)]}, "does not belong"),
    ],
)
def test_bad_models(changes, words):
    with pytest.raises(ModelError, match=words):
        plate(**changes).solve()


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda result: result.stress((2.1, 0.5)), r"\(2.1, 0.5\) is outside the mesh"),
        (lambda result: result.displacement((50, 50)), "outside the mesh"),
        (lambda result: result.strain(1), r"\[x, y\]"),
        (lambda result: result.value("sigma", (1, 1)), "'sxx'"),
        (lambda result: result.stress((1, 1), "smooth"), "'averaged'"),
        (lambda result: result.model.modes(), "no mass"),
        (lambda result: result.model.refined(10_000), "limit"),
    ],
)
def test_bad_questions(ask, words):
    with pytest.raises(ModelError, match=words):
        ask(plate().solve())


def test_elements_of_a_mixed_mesh_keep_their_order():
    mesh = Mesh([[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1]], [[0, 1, 4, 3], [1, 2, 5], [1, 5, 4]])
    parts = {"nu": 0, "supports": [Fixed(on={"x": 0})], "loads": [Traction(tx=1, on={"x": 2})]}
    for finer, each in (mesh.quadratic(), 1), (mesh.refined(1), 1), (mesh.refined(2), 4):
        result = Plane(finer, E=np.repeat([100, 1, 1], each), **parts).solve()
        assert result.displacement((1, 0.5))[0] == pytest.approx(0.01)


def test_refining_keeps_the_sum_of_forces_and_springs_on_an_edge():
    supports, loads = [Pin(on="left", kx=5)], [Force(fx=1, on="right")]
    plate = Plane(rectangle_mesh(2, 1, 2, 1), E=1e9, nu=0, supports=supports, loads=loads).refined(3)
    result, left = plate.solve(), np.isclose(plate.nodes[:, 0], 0)
    assert result.reactions.fx.sum() == pytest.approx(-2, rel=1e-5)
    assert result.displacements.ux == pytest.approx(2 / 10, rel=1e-5)
    assert left.sum() == 4 and not result.displacements.uy[left].any()


def test_two_edges_on_rollers_may_share_a_corner():
    supports = [Roller(on="bottom"), Roller(on="left", angle=90), Support(on="top", uy=0.01)]
    result = Plane(rectangle_mesh(2, 1, 2, 2), E=1, nu=0.25, supports=supports).solve()
    assert result.u.reshape(-1, 2) == pytest.approx(result.model.nodes * [-0.0025, 0.01])
