"""Features used together: each new kind of model with the pictures, files, labs and analyses of the others."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fem_lessons import (
    ConvergenceError,
    Distributed,
    Equal,
    Fixed,
    Force,
    Frame,
    Head,
    Hinge,
    ModelError,
    Ode,
    Pin,
    Plane,
    Plate,
    Pressure,
    RigidLink,
    Seepage,
    Slope,
    SpaceFrame,
    Support,
    TemperatureChange,
    Truss,
    box_mesh,
    check_working,
    load,
    load_mesh,
    rectangle_mesh,
    sketch,
    workbench,
)
from fem_lessons.live import lab as lab_module
from fem_lessons.practice.working.check import by_hand
from fem_lessons.show.pictures.conduction_words import units_of
from fem_lessons.show.pictures.space_loads import Loads
from fem_lessons.show.pictures.space_stage import Stage

SECTION = {"E": 200, "G": 80, "A": 3, "Iy": 2, "Iz": 5, "J": 4}
RING = """*Node
1, 1., 0.
2, 2., 0.
3, 2., 1.
4, 1., 1.
*Element, type=CAX4
1, 1, 2, 3, 4
"""


def sloping(*loads):
    return SpaceFrame([[0, 0, 0], [0, 3, 4]], [[0, 1]], **SECTION, supports=[Fixed(0)], loads=loads)


def leg_of_a_tripod(*loads):
    nodes = [[0, 0, 0], [0, 3, 4], [2, 0, 4], [-2, 0, 5]]
    return Truss(nodes, [[0, 1], [2, 1], [3, 1]], EA=100, supports=[Pin(0), Pin(2), Pin(3)], loads=loads)


@pytest.mark.parametrize("make", [sloping, leg_of_a_tripod])
@pytest.mark.parametrize(("name", "direction"), [("qt", [0, 0.6, 0.8]), ("qn", [0, 0.8, -0.6])])
def test_a_load_in_a_members_own_axes_is_drawn_in_space_as_it_acts(make, name, direction):
    model = make(Distributed(element=0, **{name: 2}))
    reactions = model.solve().reactions
    assert_allclose([reactions.fx.sum(), reactions.fy.sum(), reactions.fz.sum()], -10 * np.array(direction), atol=1e-9)
    stage = Stage(model)
    [comb] = Loads(stage, stage.nodes, stage.ends).combs
    assert_allclose(-comb.reach[0] / np.linalg.norm(comb.reach[0]), direction, atol=1e-12)
    assert "2 kN/m" in sketch(model, units="kN m").html()


@pytest.mark.parametrize("name", ["EIy", "EIz", "GJ"])
def test_the_workbench_varies_the_products_of_a_space_frame(name):
    bench = workbench(sloping(Force(fx=1, at=1)), name, show=lambda result: f"{stiffnesses(result.model)[name]:g}")
    assert bench.values[name] == {"EIy": 400, "EIz": 1000, "GJ": 320}[name]
    bench.set(**{name: 500})
    assert bench.text == "500"


def stiffnesses(model):
    return {"EIy": model.E * model.Iy, "EIz": model.E * model.Iz, "GJ": model.G * model.J}


@pytest.mark.parametrize(
    ("tie", "name"), [(Equal(nodes=[1, 2]), "ties[0].nodes[0]"), (Equal([(0, 3), (4, 3)]), "ties[0].at[0][0]")]
)
def test_the_nodes_of_a_tie_get_no_slider(tie, name):
    with pytest.raises(ModelError, match="names a node of a tie"):
        workbench(Frame([[0, 0], [0, 3], [4, 3]], [[0, 1], [1, 2]], EA=1, EI=1, supports=[Fixed(0)], ties=[tie]), name)


def test_a_workbench_shows_once_in_each_run_of_a_cell(monkeypatch):
    bench = workbench(sloping(Force(fx=1, at=1)), "E", show=lambda result: "")
    shown = []
    monkeypatch.setattr(lab_module, "display", lambda data, **_: shown.append(data))
    for run in ["first", "first", "second"]:
        monkeypatch.setattr(lab_module, "running_cell", lambda run=run: ("cell", run))
        bench._ipython_display_()
    assert len(shown) == 2


def test_a_discharge_is_per_thickness_only_in_a_plane():
    heads = [Head(1, on="bottom"), Head(0, on="top")]
    layer = Seepage(rectangle_mesh(1, 1, 1, 2), k=1, conditions=heads)
    assert by_hand(layer, units="m day").asked["Q"].unit == "m²/day"
    assert by_hand(layer.replace(state="axisymmetric"), units="m day").asked["Q"].unit == "m³/day"
    assert units_of(layer.replace(mesh=box_mesh(1, 1, 1, 1, 1, 1)), "m").unit("flow")[1] == "m³/s"


def test_the_working_of_a_plate_is_checked():
    strip = Plate(rectangle_mesh(2, 1, 1, 1), E=1e4, nu=0, thickness=0.1, supports=[Fixed(on="left")])
    task = check_working(strip.replace(loads=[Pressure(6)]), "assembly")
    assert "Right so far" in repr(task.check(F=[-3, 0, 0] * 4))
    assert "Right so far" not in repr(task.check(F=[3, 0, 0] * 4))


def test_abaqus_rings_are_read(tmp_path):
    (tmp_path / "ring.inp").write_text(RING)
    with pytest.warns(UserWarning, match="axisymmetric"):
        mesh = load_mesh(tmp_path / "ring.inp")
    held = [Support(on={"y": 0}, uy=0)]
    tube = Plane(mesh, E=1, nu=0.3, state="axisymmetric", supports=held, loads=[Pressure(1, on={"y": 1})])
    assert_allclose(tube.solve().reactions.fy.sum(), 3 * np.pi)


def test_a_rigid_cap_on_a_body_of_revolution():
    held = [Support(on="bottom", uy=0)]
    rod = Plane(rectangle_mesh(1, 2, 2, 2), E=100, nu=0.3, alpha=1e-3, state="axisymmetric", supports=held)
    with pytest.raises(ModelError, match="cannot make a ring rigid"):
        rod.replace(ties=[RigidLink(on="top")])
    loads = [Force(fy=-np.pi, at=(0, 2)), TemperatureChange(4)]
    capped = rod.replace(ties=[Equal(on="top", directions="uy")], loads=loads)
    for model in capped, capped.refined(2):
        assert_allclose(model.solve().displacement((1, 2)), [0.004 + 0.003, 2 * (0.004 - 0.01)])


def test_a_tie_makes_an_equation_periodic():
    ends = {"left": Slope(0), "right": Slope(0), "ties": [Equal([0, 2 * np.pi])]}
    wave = Ode(np.linspace(0, 2 * np.pi, 17), order=4, b=1, c=-1, f=lambda x: np.cos(x) - 2 * np.sin(x), **ends)
    assert_allclose(wave.solve().value([0, 1]), np.sin([0, 1]), atol=1e-6)


@pytest.mark.parametrize(("overload", "steps"), [(1.05, 1), (1.5, 10), (3, 1)])
def test_an_arch_stops_at_its_limit_load(overload, steps):
    rise = np.linspace(0, 0.5, 1001)
    length = np.hypot(4, rise)
    limit = (2e4 * (1 - length / length[-1]) * rise / length).max()
    arch = Frame([[-4, 0], [0, 0.5], [4, 0]], [[0, 1], [1, 2]], EA=1e4, EI=0, supports=[Pin(0), Pin(2)])
    assert arch.replace(loads=[Force(fy=-0.99 * limit, at=1)]).solve_nonlinear(factors=steps).converged
    with pytest.raises(ConvergenceError, match="limit point") as caught:
        arch.replace(loads=[Force(fy=-overload * limit, at=1)]).solve_nonlinear(factors=steps)
    reached = float(str(caught.value).partition("about ")[2].partition(",")[0])
    assert_allclose(reached, 1 / overload, rtol=1e-3)


def test_a_warm_linked_frame_is_the_same_in_space_refined_and_from_its_file(tmp_path):
    nodes = np.array([[0, 0, 0], [0, 3, 0], [4, 4, 0], [4, 0, 0]])
    shared = {
        "elements": [[1, 2], [3, 4]],
        "EA": 2e5,
        "alpha": 1e-5,
        "supports": [Fixed(node=1), Pin(node=4)],
        "loads": [TemperatureChange(20, gradient=30, element=1), Distributed(qn=[2, 5], qt=1, element=2)],
        "ties": [RigidLink(nodes=[2, 3])],
        "numbered_from": 1,
    }
    plane = Frame(nodes[:, :2], EI=3e3, hinges=[Hinge(node=2, element=1)], **shared).solve()
    space = SpaceFrame(nodes, EIy=7e3, EIz=3e3, GJ=1e3, hinges=[Hinge(node=2, element=1, about="z")], **shared)
    space.save(tmp_path / "space.toml")
    for model in space, space.refined(3), load(tmp_path / "space.toml"):
        assert_allclose(model.solve().displacements.ux[:4], plane.displacements.ux, atol=1e-12)
        assert_allclose(model.solve().tie_forces.fx[:4], plane.tie_forces.fx, atol=1e-8)
    space.solve().save(tmp_path / "space.html")
    assert "<svg" in (tmp_path / "space.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("about", ["z", "yz", "xyz"])
def test_the_steps_of_a_hinged_space_frame_balance(about):
    loads = [Distributed(qx=2, qy=-3, element=0), TemperatureChange(gradient=5)]
    hinges = [Hinge(1, element=0, about=about)]
    propped = sloping().replace(alpha=1e-3, supports=[Fixed(0), Fixed(1)], hinges=hinges, loads=loads)
    rows = [line.split() for line in repr(propped.solve().steps("equilibrium")).splitlines()]
    moments = [row[-3:] for row in rows if row[:1] == ["moments"]]
    # The resultant (10, −15, 0) acts at (0, 1.5, 2).
    assert moments == [["30", "−30", "0"], ["20", "−20", "0"], ["−15", "15", "0"]]


def test_the_wide_tables_of_a_space_frame_are_cut_to_fit_on_paper():
    latex = sloping(Force(fx=1, fy=2, at=1)).solve().steps("forces").latex()
    headers = [line for line in latex.splitlines() if line.startswith("element &")]
    assert max(header.count("&") for header in headers) <= 8
    assert sum(header.count("&") for header in headers) == 12
