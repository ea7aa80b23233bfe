"""The named parts of sketches, and the values that pointing reads in pictures without axes."""

import numpy as np
import pytest

import fem_lessons as fem
from fem_lessons import Couple, Distributed, Fixed, Force, Pin, Roller


def beam(first=0):
    loads = [Force(fy=-10, at=1.5), Distributed(qy=-2, over=(4, 6)), Couple(3, at=5), Force(fy=0, at=2)]
    supports = [Fixed(0), Roller(6)]
    return fem.Beam([0, 3, 6], EI=100, supports=supports, loads=loads, hinges=[fem.Hinge(3)], numbered_from=first)


def portal():
    nodes = [[0, 0], [0, 3], [4, 3], [4, 0]]
    loads = [Force(fx=5, node=1), Distributed(qy=-2, element=1), Force(fx=1, at=(4, 1))]
    supports = [Fixed(node=0), Pin(node=3)]
    return fem.Frame(nodes, [[0, 1], [1, 2], [3, 2]], EA=1e4, EI=100, supports=supports, loads=loads)


def plate():
    loads = [fem.Traction(tx=10, on="right"), Force(fy=-1, at=(1, 1)), fem.BodyForce(by=-1)]
    return fem.Plane(fem.rectangle_mesh(2, 1, 2, 1), E=100, nu=0.3, supports=[Fixed(on="left")], loads=loads)


def truss():
    nodes = [[0, 0], [4, 0], [4, 3]]
    supports = [Pin(node=0), Pin(node=1)]
    return fem.Truss(nodes, [[0, 2], [1, 2]], EA=100, supports=supports, loads=[Force(fx=8, node=2)])


MODELS = {
    "springs": lambda: fem.Springs([[0, 1], [1, 2], [1, 2]], k=10, supports=[Fixed(0)], loads=[Force(fx=5, at=2)]),
    "bar": lambda: fem.Bar([0, 1, 2], EA=10, supports=[Fixed(0)], loads=[Force(fx=5, at=2), Distributed(qx=1)]),
    "beam": beam,
    "frame": portal,
    "truss": truss,
    "plate": plate,
    "ode": lambda: fem.Ode([0, 1, 2], left=fem.Value(0), right=fem.Value(1)),
    "wall": lambda: fem.Heat([0, 1, 2], k=1, conditions=[fem.Temperature(5, at=0), fem.Source(1)]),
    "slab": lambda: fem.Heat(
        fem.rectangle_mesh(2, 1, 2, 1), k=1, conditions=[fem.Temperature(5, on="left"), fem.Source(1)]
    ),
}


def places(picture, *names):
    spots = picture.panels()[0].spots()
    return np.array([spots[name][:2] for name in names])


@pytest.mark.parametrize("kind", MODELS)
def test_every_part_has_a_place(kind):
    model = MODELS[kind]()
    pictures = [fem.sketch(model)]
    if kind not in ("ode", "wall", "slab"):
        pictures.append(fem.deformed(model.solve()))
    for picture in pictures:
        spots = dict(picture.spots())
        assert {"node 0", "node 2", "element 1"} <= spots.keys()
        assert np.isfinite([(x, y, *offset) for x, y, offset in spots.values()]).all()
        for name in "node 99", "node", "knot 1", "node -1":
            assert name not in picture.spots()


def test_parts_of_a_beam_lie_where_they_were_typed():
    names = "load 0", "load 1", "load 1 start", "load 1 end", "load 2", "load 3 tail", "support 1", "hinge 0"
    assert places(fem.diagrams(beam().solve()), *names)[:, 0] == pytest.approx([1.5, 5, 4, 6, 5, 2, 6, 3])


def test_nodes_and_elements_count_as_the_model_does_and_lists_from_zero():
    picture = fem.sketch(beam(first=1))
    assert places(picture, "node 1", "node 3", "element 1", "load 0")[:, 0] == pytest.approx([0, 6, 1.5, 1.5], abs=1e-6)
    assert "node 0" not in picture.spots()


def test_parts_of_a_frame_and_a_plate_lie_where_they_were_typed():
    found = places(fem.sketch(portal()), "load 0", "load 1 start", "load 1 end", "load 2", "support 1", "element 2")
    assert found == pytest.approx(np.array([(0, 3), (0, 3), (4, 3), (4, 1), (4, 0), (4, 1.5)]), abs=1e-6)
    found = places(fem.sketch(plate()), "load 0", "load 1", "support 0")
    assert found == pytest.approx(np.array([(2, 0.5), (1, 1), (0, 0.5)]))


def test_a_tail_is_the_free_end_of_its_arrow():
    assert fem.sketch(beam()).spots()["load 0 tail"].offset == pytest.approx((0, 42))
    across, up = fem.sketch(portal()).spots()["load 0 tail"].offset
    assert across < -30 and up == 0
    across, up = fem.sketch(plate()).spots()["load 0 tail"].offset
    assert across > 15 and up == 0


def test_spots_move_with_the_structure():
    result = truss().solve()
    [moved] = places(fem.deformed(result), "node 2") - (4, 3)
    u, v = result.u[4:]
    assert moved[0] > 0.1
    assert moved[1] / moved[0] == pytest.approx(v / u)


def test_pointing_reads_a_cantilevers_deflection_in_the_units_shown():
    result = fem.Beam([0, 2], EI=1000, supports=[Fixed(0)], loads=[Force(fy=-3, at=2)]).solve()
    x, v = fem.deformed(result, units="kN m mm").probes()
    assert v.name == "v (mm)"
    assert v.values == pytest.approx(-3 * x.values**2 * (6 - x.values) / 6)


def test_pointing_reads_the_forces_of_a_truss():
    shape, diagram = fem.diagrams(truss().solve(), units="kN m").panels()
    for panel in shape, diagram:
        [N] = [probe for probe in panel.probes() if "N (kN)" in probe.name]
        assert np.unique(N.values.round(9)) == pytest.approx([-6, 10])  # by the equilibrium of the loaded joint


@pytest.mark.parametrize("kind", ["springs", "bar", "plate", "frame"])
def test_pointing_reads_the_largest_displacement(kind):
    result = MODELS[kind]().solve()
    [u] = [probe for probe in fem.deformed(result).probes() if probe.name == "u"]
    assert np.isclose(u.values, result.displacements.ux.max()).any()
