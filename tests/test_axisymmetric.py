"""Bodies of revolution, against closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import fem_lessons as fl
from fem_lessons import BodyForce, Convection, Force, Heat, ModelError, Plane, Pressure, Spin, Support, Temperature

SHAPES = ["T3", "T6", "Q4", "Q8", "Q9"]
E = 1000.0
NU = 0.3
STANDING = [Support(on="bottom", uy=0)]
LONG = [*STANDING, Support(on="top", uy=0)]


def section(a, b, height, nx, ny, shape="Q4"):
    return fl.patch_mesh([(a, 0), (b, 0), (b, height), (a, height)], nx, ny, shape)


def body(mesh, supports=STANDING, loads=(), **more):
    return Plane(mesh, **{"E": E, "nu": NU} | more, state="axisymmetric", supports=supports, loads=loads)


def distorted(shape):
    return fl.patch_mesh([(0, 0), (2, 0), (1.4, 1.3), (0, 1)], 3, 2, shape)


@pytest.mark.parametrize(("shape", "integration"), [*((shape, "full") for shape in SHAPES), ("T3", "reduced")])
def test_patch_under_pressure_all_round(shape, integration):
    loads = [Pressure(5, on="right"), Pressure(5, on="top")]
    result = body(distorted(shape), loads=loads, integration=integration).solve()
    assert_allclose(result.u, -5 * (1 - 2 * NU) / E * result.model.nodes.ravel(), atol=1e-12)
    for name in "sxx", "syy", "szz":
        assert_allclose(result.stresses[name], -5)
    assert_allclose(result.stress((0, 0.4)), [-5, -5, -5, 0], atol=1e-9)
    assert result.reactions.fy.sum() == approx(5 * np.pi * 2**2)
    assert fl.estimate(result).max() < 1e-9


@pytest.mark.parametrize("shape", SHAPES)
def test_an_element_has_one_rigid_motion(shape):
    mesh = section(1, 2, 1, 1, 1, shape)
    nodes = mesh.nodes[np.array(mesh.elements[0])]
    K = Plane(nodes=nodes, elements=[range(len(nodes))], E=E, nu=NU, state="axisymmetric").K
    assert (np.linalg.eigvalsh(K) < 1e-10 * K.max()).sum() == 1
    assert_allclose(K @ np.tile([0, 1], len(nodes)), 0, atol=1e-9)


@pytest.mark.parametrize("shape", SHAPES)
def test_lame(shape):
    result = body(section(1, 2, 0.05, 24, 1, shape), loads=[Pressure(10, on="left")]).solve()
    hoop = 10 * (4 + 1) / (4 - 1)
    assert result.value("ux", (1, 0.025)) == approx((hoop + NU * 10) / E, rel=1e-3)
    assert result.value("szz", (1, 0.025), "averaged") == approx(hoop, rel=0.03 if shape in ("T3", "Q4") else 1e-3)


def test_the_error_falls_with_the_square_of_the_size():
    tube = body(section(1, 2, 1, 4, 1), LONG, [Pressure(10, on="left")])
    exact = (1 + NU) * 10 / (3 * E) * (1 - 2 * NU + 4)
    coarse, fine = (exact - tube.refined(n).solve().value("ux", (1, 0)) for n in (2, 4))
    assert coarse / fine == approx(4, rel=0.02)


@pytest.mark.parametrize("shape", SHAPES)
def test_spinning_disc(shape):
    result = body(section(0, 1, 0.01, 40, 1, shape), loads=[Spin(3)], rho=2).solve()
    radial, _, hoop, _ = result.stress((0, 0.004))
    assert radial == approx(hoop)
    assert hoop == approx((3 + NU) * 2 * 9 / 8, rel=5e-3)
    assert result.value("ux", (1, 0)) == approx((1 - NU) * 2 * 9 / (4 * E), rel=2e-3)


def test_spin_is_a_body_force_with_each_element_s_density():
    mesh = section(0, 2, 1, 2, 1)
    spun = body(mesh, loads=[Spin(3), Spin(-4)], rho=[1, 5])
    pulled = body(mesh, loads=[BodyForce(bx=lambda r, y: 25 * r * np.where(r < 1, 1, 5))])
    assert_allclose(spun.solve().u, pulled.solve().u, atol=1e-9)
    halved = spun.replace(loads=[Spin(5, time=lambda t: 0.5)])
    steady = spun.replace(loads=[Spin(5 / 2**0.5)])
    assert_allclose(halved.respond(0.01, 3).u, steady.respond(0.01, 3).u, atol=1e-12)


@pytest.mark.parametrize("shape", SHAPES)
def test_pointwise_averaged_and_stepwise_stresses_agree(shape):
    result = body(distorted(shape), loads=[Spin(3), BodyForce(by=-4)], rho=2).solve()
    nodes = result.model.nodes
    elements = [list(element) for element in result.model.elements]
    first = nodes[elements[0]]
    centre = first[:4].mean(axis=0) if shape[0] == "Q" else first.mean(axis=0)
    if shape == "T6":  # one of its sides is curved
        centre = (4 * first[3:].sum(axis=0) - first[:3].sum(axis=0)) / 9
    assert result.value("szz", centre) == approx(result.element_stresses.szz[0])
    for node in np.flatnonzero(nodes[:, 0] == 0):
        assert result.stresses.sxx[node] == approx(result.stresses.szz[node])
    for node, point in enumerate(nodes):
        assert result.value("szz", point, "averaged") == approx(result.stresses.szz[node])
        if sum(node in element for element in elements) == 1:
            assert result.value("szz", point) == approx(result.stresses.szz[node])
    assert f"{result.value('szz', centre):.5g}" in repr(result.steps("forces"))


def test_steps_balance_along_the_axis_alone():
    text = repr(body(section(1, 2, 1, 1, 1), loads=[BodyForce(by=-2), Pressure(1, on="left")]).solve().steps())
    assert "hoop strain" in text
    assert f"{2 * np.pi * 3:.5g}" in text
    assert "forces in x" not in text
    assert "moments about" not in text


def test_a_force_is_the_total_round_the_ring():
    thin = body(section(99.5, 100.5, 1, 1, 1), loads=[Force(fx=np.pi * 100, on="left")]).solve()
    assert thin.element_stresses.szz[0] == approx(100, rel=0.01)  # a line load of 1, times r over the area


def test_a_ring_breathes_and_slides():
    modes = body(section(99.5, 100.5, 1, 1, 1, "Q8"), supports=[], rho=2).modes(3)
    assert modes.omega[0] == 0
    assert modes.omega[2] == approx(np.sqrt(E / 2) / 100, rel=1e-3)


def test_a_tube_collapses_at_its_limit_pressure():
    limit = 2 / np.sqrt(3) * np.log(2)
    tube = body(section(1, 2, 0.2, 6, 1, "Q8"), LONG, [Pressure(0.99 * limit, on="left")])
    assert tube.solve_nonlinear(material=fl.Plastic(1), factors=[0.5, 0.8, 1]).converged
    burst = tube.replace(loads=[Pressure(1.02 * limit, on="left")])
    with pytest.raises(fl.ConvergenceError, match="beyond collapse"):
        burst.solve_nonlinear(material=fl.Plastic(1), factors=[0.5, 1])


@pytest.mark.parametrize("shape", SHAPES)
def test_heated_pipe(shape):
    mesh = section(1, 2, 0.05, 30, 1, shape)
    conditions = [Temperature(100, on="left"), Convection(4, 0, on="right")]
    heat = Heat(mesh, k=3, state="axisymmetric", conditions=conditions).solve()
    flow = 2 * np.pi * 0.05 * 100 / (np.log(2) / 3 + 1 / (4 * 2))
    outside = flow / (4 * 2 * np.pi * 2 * 0.05)
    assert heat.heat_flow(on="left") == approx(flow, rel=1e-3)
    result = body(mesh, LONG, [fl.TemperatureChange(heat)], alpha=1e-5).solve()
    r = 1.25
    shape_of_stress = 1 - np.log(2 / r) - (1 + 4 / r**2) * np.log(2) / 3
    hoop = E * 1e-5 * (100 - outside) / (2 * (1 - NU) * np.log(2)) * shape_of_stress
    assert result.value("szz", (r, 0.025), "averaged") == approx(hoop, rel=0.01)


def test_a_wire_with_a_source_and_a_well():
    conditions = [fl.Source(8), fl.Flux(-4, on="right"), Temperature(0, on="right")]
    wire = Heat(section(0, 1, 1, 2, 1, "Q9"), k=2, state="axisymmetric", conditions=conditions).solve()
    assert wire.temperature((0, 0.5)) == approx(8 / (4 * 2))
    assert_allclose(wire.R, 0, atol=1e-9)
    heads = [fl.Head(0, on="left"), fl.Head(5, on="right")]
    well = fl.Seepage(section(1, 3, 2, 10, 1, "Q8"), k=3, state="axisymmetric", conditions=heads).solve()
    assert well.discharge(on="right") == approx(2 * np.pi * 3 * 2 * 5 / np.log(3), rel=1e-4)


def test_model_files(tmp_path):
    disc = body(section(0, 1, 0.1, 2, 1), loads=[Spin(3)], rho=2)
    heat = Heat(disc.mesh, k=1, state="axisymmetric", conditions=[Temperature(1, on="right")])
    for model in disc, heat:
        model.save(tmp_path / "model.toml")
        assert fl.load(tmp_path / "model.toml") == model


SOLID = section(0, 1, 1, 1, 1)
WARM = [Temperature(1, on="right")]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: body(section(-1, 1, 1, 2, 1)), "radius below zero"),
        (lambda: body(SOLID, thickness=2), "no thickness"),
        (lambda: body(SOLID, loads=[Spin(1)]), "density"),
        (lambda: body(SOLID, loads=[Spin(1)], rho=1).replace(state="stress"), "body of revolution"),
        (lambda: body(SOLID, loads=[Pressure(1, on="left")]), "no area"),
        (lambda: body(SOLID, loads=[Force(fx=1, at=(0, 1))]), "on the axis"),
        (lambda: body(SOLID, [Support(on="top", ux=1)]), "off the axis"),
        (lambda: body(SOLID, []).solve(), "mechanism"),
        (lambda: body(SOLID, loads=[fl.TemperatureChange(Heat(SOLID, k=1, conditions=WARM).solve())]), "both"),
        (lambda: Heat(SOLID, k=1, thickness=1, state="axisymmetric"), "no thickness"),
        (lambda: Heat(SOLID, k=1, state="axisymmetric", conditions=[fl.Flux(1, on="left")]), "no area"),
        (lambda: Heat([1, 2], k=1, state="axisymmetric"), "area of each ring"),
        (lambda: Heat(fl.box_mesh(1, 1, 1, 1, 1, 1), k=1, state="axisymmetric"), "plane mesh"),
        (lambda: fl.flow_net(Heat(SOLID, k=1, state="axisymmetric", conditions=WARM).solve()), "plane flow"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(ModelError, match=words):
        make()
