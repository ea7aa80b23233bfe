"""Tetrahedra and bricks, against Hooke's law, the plane models and scikit-fem."""

import numpy as np
import pytest
import skfem
from numpy.testing import assert_allclose
from skfem.models.elasticity import linear_elasticity

from fem_lessons import (
    BodyForce,
    Fixed,
    Force,
    MechanismError,
    ModelError,
    Plane,
    Pressure,
    Solid,
    Support,
    Traction,
    box_mesh,
    principal_stresses,
    rectangle_mesh,
)

KINDS = ["Hex8", "Tet4"]
FACES = [("left", "right"), ("bottom", "top"), ("back", "front")]
JUST_HELD = [Fixed((0, 0, 0)), Support((1, 0, 0), uy=0, uz=0), Support((0, 1, 0), uz=0)]
STRESS = np.array([[3, 1.5, -1], [1.5, -2, 0.5], [-1, 0.5, 4]])


def distorted(kind):
    """The unit cube, with its inner nodes out of place."""
    mesh = box_mesh(1, 1, 1, 3, 3, 3, kind)
    inside = (abs(mesh.nodes - 0.5) < 0.4).all(axis=1, keepdims=True)
    return mesh.replace(nodes=mesh.nodes + inside * np.random.default_rng(1).uniform(-0.07, 0.07, mesh.nodes.shape))


@pytest.mark.parametrize("parts", [1, 2])
@pytest.mark.parametrize("kind", KINDS)
def test_patch(kind, parts):
    loads = [
        Traction(tx=sign * tx, ty=sign * ty, tz=sign * tz, on=face)
        for (tx, ty, tz), pair in zip(STRESS, FACES, strict=True)
        for sign, face in zip((-1, 1), pair, strict=True)
    ]
    result = Solid(distorted(kind), E=200, nu=0.25, supports=JUST_HELD, loads=loads).refined(parts).solve()
    strain = (1.25 * STRESS - 0.25 * STRESS.trace() * np.eye(3)) / 200
    gradient = np.triu(strain) + np.triu(strain, 1)  # the supports choose this rotation
    assert_allclose(result.u, (result.model.nodes @ gradient.T).ravel(), atol=1e-12)
    point, six = (0.4, 0.55, 0.7), ([0, 1, 2, 1, 2, 0], [0, 1, 2, 2, 0, 1])
    assert_allclose(result.displacement(point), gradient @ point)
    assert_allclose(result.strain(point), strain[six] * [1, 1, 1, 2, 2, 2])
    assert_allclose(result.stress(point), STRESS[six])
    s3, s2, s1 = np.linalg.eigvalsh(STRESS)
    mises = np.sqrt(((s1 - s2) ** 2 + (s2 - s3) ** 2 + (s3 - s1) ** 2) / 2)
    for name, value in {"syz": 0.5, "szx": -1, "sxy": 1.5, "s1": s1, "s2": s2, "s3": s3, "von_mises": mises}.items():
        assert_allclose(getattr(result.stresses, name), value)
        assert_allclose(getattr(result.element_stresses, name), value)


@pytest.mark.parametrize("kind", KINDS)
def test_pressure_pushes_inward_on_every_face_of_a_mirrored_mesh(kind):
    mesh = distorted(kind)
    loads = [Pressure(6, on=face) for pair in FACES for face in pair]
    result = Solid(mesh, E=100, nu=0.25, supports=JUST_HELD, loads=loads).replace(nodes=mesh.nodes[:, ::-1]).solve()
    assert_allclose(result.u, -6 * (1 - 2 * 0.25) / 100 * result.model.nodes.ravel(), atol=1e-12)


@pytest.mark.parametrize("kind", KINDS)
def test_exactly_six_zero_energy_modes(kind):
    model = Solid(distorted(kind), E=1, nu=0.3, rho=1)
    for K in model.element_stiffness(0), model.K:
        values = np.linalg.eigvalsh(K)
        assert_allclose(values[:6], 0, atol=1e-12)
        assert values[6] > 1e-4
    assert (model.modes(8).omega < 1e-5).sum() == 6


def test_one_gauss_point_gives_a_brick_twelve_hourglass_modes():
    K = Solid(box_mesh(1, 2, 3, 1, 1, 1), E=1, nu=0.3, integration="reduced").K
    assert (np.linalg.eigvalsh(K) < 1e-12).sum() == 6 + 12


@pytest.mark.parametrize(("state", "depth", "tolerance"), [("strain", 1, 1e-10), ("stress", 0.01, 0.01)])
def test_a_held_block_is_in_plane_strain_and_a_thin_one_in_plane_stress(state, depth, tolerance):
    clamp = Support(on="left", ux=0, uy=0)
    given = {"E": 100, "nu": 0.3, "loads": [Traction(ty=-1, on="right"), BodyForce(bx=2)]}
    held = [Support(on=face, uz=0) for face in (["back", "front"] if state == "strain" else ["back"])]
    block = Solid(box_mesh(2, 1, depth, 16, 8, 1), supports=[clamp, *held], **given).solve()
    plane = Plane(rectangle_mesh(2, 1, 16, 8), state=state, supports=[clamp], **given).solve()
    assert_allclose(block.displacement((2, 1, depth / 2))[:2], plane.displacement((2, 1)), rtol=tolerance)
    for name in "sxx", "von_mises":
        found = block.value(name, (1.0625, 0.9375, depth / 2))
        assert found == pytest.approx(plane.value(name, (1.0625, 0.9375)), rel=tolerance)


@pytest.mark.parametrize("kind", KINDS)
def test_same_displacements_as_scikit_fem(kind):
    ours = distorted(kind)
    if kind == "Tet4":
        mesh, element = skfem.MeshTet(ours.nodes.T.copy(), ours.elements.T.copy()), skfem.ElementTetP1()
    else:
        element, corners = skfem.ElementHex1(), [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
        order = [corners.index(tuple(corner)) for corner in element.doflocs]
        mesh = skfem.MeshHex(ours.nodes.T.copy(), ours.elements[:, order].T.copy())
    basis = skfem.Basis(mesh, skfem.ElementVector(element), intorder=3)
    K = linear_elasticity(0.3 / (1.3 * 0.4), 1 / 2.6).assemble(basis)
    F = skfem.LinearForm(lambda v, w: v[2] - 2 * v[1]).assemble(basis)
    u = skfem.solve(*skfem.condense(K, F, D=basis.get_dofs(lambda x: x[0] < 1e-9)))
    result = Solid(ours, E=1, nu=0.3, supports=[Fixed(on="left")], loads=[BodyForce(by=-2, bz=1)]).solve()
    assert_allclose(result.u.reshape(-1, 3), u[basis.nodal_dofs].T, atol=1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_the_energy_converges_at_second_order(kind):
    # With E = 1 and ν = 0, these forces give ux = sin πx·sin πy·sin πz alone, whose energy is π²/8.
    def wave(x, y, z):
        return np.pi**2 * np.sin(np.pi * x) * np.sin(np.pi * y) * np.sin(np.pi * z)

    load = BodyForce(
        bx=lambda x, y, z: 2 * wave(x, y, z),
        by=lambda x, y, z: -wave(x + 0.5, y + 0.5, z) / 2,
        bz=lambda x, y, z: -wave(x + 0.5, y, z + 0.5) / 2,
    )
    held = [Fixed(on=face) for pair in FACES for face in pair]
    cube = Solid(box_mesh(1, 1, 1, 1, 1, 1, kind), E=1, nu=0, supports=held, loads=[load])
    meshes = [cube.mesh.refined(parts) for parts in (6, 12)]
    coarse, fine = (np.pi**2 / 8 - cube.replace(mesh=mesh).solve().strain_energy for mesh in meshes)
    assert np.log2(coarse / fine) == pytest.approx(2, abs=0.1)


@pytest.mark.parametrize("mass", ["consistent", "lumped"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_rod_vibrates_along_its_axis(kind, mass):
    held = [Support(on="left", ux=0), *(Support(on=face, uy=0, uz=0) for face in ("bottom", "top"))]
    rod = Solid(box_mesh(1, 0.1, 0.1, 20, 1, 1, kind), E=8, nu=0, rho=2, supports=held)
    assert rod.mass_matrix(mass).sum() == pytest.approx(3 * 2 * 0.01)
    modes = rod.modes(1, mass=mass)
    assert modes.omega[0] == pytest.approx(np.pi, rel=1e-3)
    assert_allclose(rod.respond(0.02, 50, u0=modes.shapes[0], mass=mass).u[-1], -modes.shapes[0], atol=1e-3)


def test_principal_stresses():
    turn = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
    assert_allclose(principal_stresses(turn @ np.diag([2, -5, 7]) @ turn.T), [7, 2, -5])
    for tensor in [[1, 0], [0, 1]], np.triu(STRESS), [1, 2, 3], []:
        with pytest.raises(ModelError, match="symmetric 3 × 3"):
            principal_stresses(tensor)


def test_bad_input():
    block = Solid(box_mesh(1, 1, 1, 1, 1, 1), E=1, nu=0.3, supports=[Fixed(on="left")])
    with pytest.raises(MechanismError, match="nodes 2, 3"):
        block.replace(supports=[Fixed(on={"x": 0, "y": 0})]).solve()
    with pytest.raises(ModelError, match="Poisson's ratio"):
        block.replace(nu=0.5)
    with pytest.raises(ModelError, match="2 coordinates"):
        block.replace(mesh=rectangle_mesh(1, 1, 1, 1))
    with pytest.raises(ModelError, match="no whole edge or face"):
        block.replace(loads=[Pressure(1, on={"x": 1, "y": 1})])
    with pytest.raises(ModelError, match=r"\[x, y, z\]"):
        block.solve().stress((0.5, 0.5))
    with pytest.raises(ModelError, match="outside the mesh"):
        block.solve().stress((0.5, 0.5, 1.1))


def test_the_steps_balance_the_moments_about_all_three_axes():
    held = [Fixed(node) for node in range(3)]
    block = Solid(nodes=np.eye(4)[:, 1:], elements=[[0, 1, 2, 3]], E=1, nu=0, supports=held, loads=[Force(fx=10, at=3)])
    working = " ".join(repr(block.solve().steps("equilibrium")).split())
    assert "about y, through node 0 10 −10 0" in working and "about x, through node 0 0 0 0" in working
