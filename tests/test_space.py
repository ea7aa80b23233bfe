"""Space trusses and space frames, against closed forms, plane frames, PyNiteFEA and their own symmetries."""

import json

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

import fem_lessons as fem
from fem_lessons import (
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    LackOfFit,
    Mass,
    MechanismError,
    ModelError,
    Pin,
    SpaceFrame,
    Support,
    TemperatureChange,
    Truss,
)
from fem_lessons.files.results import as_data

E, G, A, Iy, Iz, J = 2e8, 8e7, 0.01, 2e-5, 9e-5, 4e-5
SECTION = {"E": E, "G": G, "A": A, "Iy": Iy, "Iz": Iz, "J": J}
TURN = Rotation.from_rotvec([0.4, -0.9, 0.6]).as_matrix()


def close(found, expected, share=1e-8):
    assert_allclose(found, expected, rtol=0, atol=share * np.abs(expected).max() + 1e-300)


def cantilever(loads=(), **changes):
    return SpaceFrame([[0, 0, 0], [3, 0, 0]], [[0, 1]], **SECTION | {"supports": [Fixed(0)], "loads": loads} | changes)


def tripod(**changes):
    angles = np.radians([10, 130, 250])
    feet = np.column_stack([3 * np.cos(angles), np.zeros(3), 3 * np.sin(angles)])
    given = {"EA": 1e5, "supports": [Pin(0), Pin(1), Pin(2)], "loads": [Force(fy=-12, at=3)]} | changes
    return Truss([*feet, [0, 4, 0]], [[0, 3], [1, 3], [3, 2]], **given)


def by_node(table):
    return np.column_stack(list(table.values()))


def test_a_tripod_shares_its_load():
    result = tripod().solve()
    close(result.forces.N, np.full((3, 2), -5))
    close(result.displacement(5, element=0), [0, -5 * 5 / 1e5 * 5 / 4, 0])


def test_a_tripod_vibrates_buckles_and_snaps():
    k = 3 * 1e5 / 5 * np.array([0.18, 0.18, 0.64])
    close(tripod(rhoA=2).modes().omega, np.sqrt(k / 10))
    close(tripod(rhoA=2).modes(mass="lumped").omega, np.sqrt(k / 15))
    softening = 3 * 5 / 5 * np.array([0.82, 0.82, 0.36])
    close(tripod().buckle(3).factors, k / softening)
    drop = 0.5
    P = 3 * 1e5 * (4**2 - (4 - drop) ** 2) / (2 * 25) * (4 - drop) / 5
    state = tripod(loads=[Force(fy=-P, at=3)]).solve_nonlinear().at(-1)
    close(state.displacements.uy[3], -drop, 1e-6)
    close(state.forces.N, np.full((3, 2), -P / 3 * np.hypot(3, 3.5) / 3.5), 1e-6)


def test_a_warm_tripod_rises_freely_and_a_loaded_bar_hands_its_load_on():
    result = tripod(alpha=1e-5, loads=[TemperatureChange(40)]).solve()
    close(result.displacements.uy[3], 5 * 4e-4 * 5 / 4)
    assert abs(result.forces.N).max() < 1e-9
    reactions = tripod(loads=[Distributed(qx=1, qy=-2, qz=[0, 6], element=2)]).solve().reactions
    close(by_node(reactions).sum(axis=0), [-5, 10, -15])


def test_an_l_shaped_cantilever_bends_and_twists():
    a, b, P = 3, 2, 5
    nodes = [[0, 0, 0], [a, 0, 0], [a, 0, b]]
    result = SpaceFrame(nodes, [[0, 1], [1, 2]], **SECTION, supports=[Fixed(0)], loads=[Force(fy=-P, at=2)]).solve()
    close(-result.displacements.uy[2], P * (a**3 + b**3) / (3 * E * Iz) + P * a * b**2 / (G * J))
    close(result.torque(1, element=0), P * b)
    close(result.forces.Mz, [[-P * a, 0], [-P * b, 0]])


def test_the_signs_of_all_six_forces():
    result = cantilever([Force(fx=1, fy=2, fz=3, at=1), Couple(mx=4, at=1)]).solve()
    expected = {"N": 1, "Vy": -2, "Vz": -3, "Mx": 4, "My": 3 * 2, "Mz": 2 * 2}
    for name, value in expected.items():
        for method in "fe", "recovered":
            close(result.curve(name, method, element=0)(1), value)
    close([result.forces[name][0, 0] for name in expected], [1, -2, -3, 4, 9, 6])
    close(result.rotation(3, element=0, about="y"), -3 * 9 / (2 * E * Iy))
    close(result.displacements.ry[1], -3 * 9 / (2 * E * Iy))
    close(result.stress(1, 0.1, 0.05, element=0), 1 / A - 4 * 0.1 / Iz - 6 * 0.05 / Iy)


def test_couples_between_nodes_act_as_on_a_node():
    model = SpaceFrame([[0, 0, 0], [2, 4, 6]], [[0, 1]], **SECTION, supports=[Fixed(0), Pin(1)])
    model = model.replace(loads=[Couple(3, mx=1, my=-2, at=[1, 2, 3]), Force(fx=1, fy=2, fz=-4, at=[1, 2, 3])])
    whole, halved = model.solve(), model.refined(2).solve()
    close(by_node(whole.reactions), by_node(halved.reactions)[:2])
    for name in "N", "Vy", "Vz", "Mx", "My", "Mz", "v", "w", "theta_x", "theta_y":
        x = np.array([1.0, 6.0])
        close(whole.curve(name, "recovered")(x), halved.curve(name, "recovered")(x))


def test_loads_in_a_members_own_axes():
    model = cantilever([Distributed(qt=2, qn=-1, element=0)], up=[0, 0, 1])
    close(by_node(model.solve().reactions)[0, :3], [-6, 0, 3])


def test_up_turns_the_section():
    load = [Force(fy=-1, at=1)]
    close(cantilever(load, up=[5, 0, 1]).solve().displacements.uy[1], -9 / (E * Iy))
    tip = cantilever(load, up=[0, 1, 1]).solve().displacements
    close([tip.uy[1], tip.uz[1]], -4.5 / E * np.array([1 / Iz + 1 / Iy, 1 / Iz - 1 / Iy]))
    column = SpaceFrame([[0, 0, 0], [0, 3, 0]], [[0, 1]], **SECTION)
    close(column.axes(0), [[0, 1, 0], [-1, 0, 0], [0, 0, 1]])


@pytest.mark.parametrize("turn", [np.eye(3), TURN])
def test_a_plane_frame_turned_into_space_gives_the_plane_result(turn):
    nodes = np.array([[0, 0], [0, 3], [2, 4], [5, 3], [5, 0]])
    shared = {"elements": [[0, 1], [1, 2], [2, 3], [3, 4]], "supports": [Fixed(0), Fixed(4)], "alpha": 1e-5, "rho": 8}
    thermal = [TemperatureChange(20, gradient=50, element=1), LackOfFit(0.001, element=2)]
    loads = [Force(fx=3, at=1), Distributed(qy=-2, element=2, over=(1, 2)), Couple(2, at=3), *thermal]
    plane = Frame(nodes, E=E, A=A, I=Iz, loads=loads, hinges=[Hinge(2, element=1)], **shared)
    x, y, z = turn.T
    loads = [
        Force(fx=3 * x[0], fy=3 * x[1], fz=3 * x[2], at=1),
        Distributed(qx=-2 * y[0], qy=-2 * y[1], qz=-2 * y[2], element=2, over=(1, 2)),
        Couple(2 * z[2], mx=2 * z[0], my=2 * z[1], at=3),
        *thermal,
    ]
    points = nodes @ [x, y]
    up = np.cross(z, np.diff(points, axis=0))
    space = SpaceFrame(points, **SECTION, up=up, loads=loads, hinges=[Hinge(2, element=1, about="z")], **shared)
    flat, turned = plane.solve(), space.solve()
    close(by_node(turned.displacements)[:, :3], by_node(flat.displacements)[:, :2] @ [x, y])
    along = np.linspace(0.1, 11, 23)
    for name, in_space in {"N": "N", "V": "Vy", "M": "Mz", "v": "v"}.items():
        close(turned.curve(in_space)(along), flat.curve(name)(along))
    close(turned.strain_energy, flat.strain_energy)
    for mass in "consistent", "lumped":
        omega = space.modes(9, mass=mass).omega
        for in_plane in plane.modes(2, mass=mass).omega:
            assert abs(omega / in_plane - 1).min() < 1e-8


def random_frame(seed):
    rng = np.random.default_rng(seed)
    nodes = rng.uniform(-3, 3, (6, 3))
    nodes[1] = nodes[0] + [0, rng.choice([-2, 2]), 0]
    nodes[3, 1] = nodes[2, 1]
    elements = [[0, 1], [1, 2], [3, 2], [3, 4], [4, 5], [5, 1], [2, 5]]
    section = {name: value * rng.uniform(0.5, 2, 7) for name, value in SECTION.items()}
    f, m, q, p = rng.uniform(-5, 5, (4, 3))
    loads = [
        Force(fx=f[0], fy=f[1], fz=f[2], at=2),
        Couple(m[2], mx=m[0], my=m[1], at=5),
        Distributed(qx=[q[0], 1], qy=[q[1], 1], qz=[q[2], 1], element=3),
        Force(fx=p[0], fy=p[1], fz=p[2], at=0.7 * nodes[1] + 0.3 * nodes[2]),
    ]
    supports = [Fixed(0), Pin(4, uy=-0.001, krx=500), Support(3, kz=800)]
    hinges = [Hinge(5, element=5, about="yz"), Hinge(2, element=6), Hinge(4, element=3, about="y")]
    return SpaceFrame(nodes, elements, **section, supports=supports, loads=loads, hinges=hinges)


def in_pynite(model):
    from Pynite import FEModel3D

    other = FEModel3D()
    for i, node in enumerate(model.nodes):
        other.add_node(f"n{i}", *node)
    for e, (i, j) in enumerate(model.elements):
        other.add_material(f"m{e}", model.E[e], model.G[e], 0.3, 1)
        other.add_section(f"s{e}", model.A[e], model.Iy[e], model.Iz[e], model.J[e])
        other.add_member(f"e{e}", f"n{i}", f"n{j}", f"m{e}", f"s{e}")
    other.def_support("n0", *[True] * 6)
    other.def_support("n4", True, True, True)
    other.def_node_disp("n4", "DY", -0.001)
    other.def_support_spring("n4", "RX", 500)
    other.def_support_spring("n3", "DZ", 800)
    other.def_releases("e5", Ryi=True, Rzi=True)
    other.def_releases("e6", Rxi=True, Ryi=True, Rzi=True)
    other.def_releases("e3", Ryj=True)
    force, couple, spread, inner = model.loads
    for axis in "xyz":
        other.add_node_load("n2", f"F{axis.upper()}", getattr(force, f"f{axis}"))
        other.add_node_load("n5", f"M{axis.upper()}", getattr(couple, f"m{axis}"))
        other.add_member_dist_load("e3", f"F{axis.upper()}", *getattr(spread, f"q{axis}"))
        other.add_member_pt_load("e1", f"F{axis.upper()}", getattr(inner, f"f{axis}"), 0.3 * other.members["e1"].L())
    other.analyze_linear(check_stability=False)
    return other


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_random_frames_agree_with_pynite(seed):
    model = random_frame(seed)
    result = model.solve()
    other = in_pynite(model)
    names = ["DX", "DY", "DZ", "RX", "RY", "RZ"]
    close(by_node(result.displacements), [[getattr(n, d)["Combo 1"] for d in names] for n in other.nodes.values()])
    names = ["RxnFX", "RxnFY", "RxnFZ", "RxnMX", "RxnMY", "RxnMZ"]
    close(by_node(result.reactions)[0], [getattr(other.nodes["n0"], name)["Combo 1"] for name in names])
    for e, member in enumerate(other.members.values()):
        x = 0.6 * member.L()
        ours = [result.curve(name, element=e)(x) for name in ("N", "Vy", "Vz", "Mx", "My", "Mz")]
        shears = [member.shear("Fy", x), member.shear("Fz", x)]
        moments = [-member.torque(x), -member.moment("My", x), -member.moment("Mz", x)]
        close(ours, [-member.axial(x), *shears, *moments], 1e-7)


@pytest.mark.parametrize("seed", range(3))
def test_dividing_members_changes_nothing(seed):
    model = random_frame(seed).replace(up=np.random.default_rng(seed).normal(size=(7, 3)))
    close(by_node(model.refined(3).solve().displacements)[:6], by_node(model.solve().displacements))


def test_a_frame_of_ball_joints_is_a_truss():
    truss = tripod(loads=[Force(fx=2, fy=-12, fz=5, at=3), Distributed(qy=-1, element=0)])
    shared = {"EA": 1e5, "EIy": 10, "EIz": 20, "GJ": 5, "supports": truss.supports, "loads": truss.loads}
    everywhere = [Hinge(node) for node in range(4)]
    for hinges in everywhere, [Hinge(3)], [hinge.replace(about="yz") for hinge in everywhere]:
        frame = SpaceFrame(truss.nodes, truss.elements, **shared, hinges=hinges)
        close(frame.solve().forces.N, truss.solve().forces.N)
        close(frame.solve().moment(2.5, element=0), 0.6 * 25 / 8)
        close(by_node(frame.refined(3).solve().reactions)[:4, :3], by_node(truss.solve().reactions))
        assert abs(by_node(frame.solve().reactions)[:, 3:]).max() < 1e-8
    with pytest.raises(ModelError, match="spin the joint at node 3"):
        frame.replace(hinges=everywhere, loads=[Couple(my=1, at=3)])
    with pytest.raises(ModelError, match="spin element 0 about its own axis"):
        frame.replace(hinges=everywhere, loads=[Couple(my=1, at=truss.nodes[[0, 3]].mean(axis=0))])


def test_a_rigid_link_is_a_very_stiff_member_also_beside_hinges():
    nodes = [[0, 0, 0], [3, 0, 0], [3, 1, 1], [5, 2, 4]]
    shared = {"supports": [Fixed(0), Fixed(3)], "loads": [Force(fy=-3, fz=1, at=2), Couple(mx=2, at=1)]}
    stiff = {name: [value, value, 1e6 * value] for name, value in {"E": E, "G": G}.items()}
    for hinges in [Hinge(3)], [Hinge(2, element=1, about="z")], [Hinge(2)]:
        members = SpaceFrame(nodes, [[0, 1], [2, 3], [1, 2]], **SECTION | stiff, **shared, hinges=hinges)
        linked = members.replace(elements=members.elements[:2], E=E, G=G, ties=[fem.RigidLink([1, 2])])
        close(by_node(linked.solve().displacements)[:, :3], by_node(members.solve().displacements)[:, :3], 1e-4)


def test_the_working_shows_the_axes_and_every_part():
    assert "n = [−0.59088, 0.8, −0.10419]" in repr(tripod().solve().steps("elements"))
    working = repr(cantilever([Couple(mx=4, at=1)]).solve().steps())
    for words in "Λ =", "Shaft: k′", "Beam in x′z′", "θz₁", "moments about x":
        assert words in working
    assert "can be held at 0" in repr(cantilever(hinges=[Hinge(1)]).solve().steps("supports"))


def test_a_hinge_does_not_hide_a_mechanism():
    with pytest.raises(MechanismError, match="node 1 can move"):
        cantilever(hinges=[Hinge(0, about="y")]).solve()


def test_a_member_on_two_pins_spins():
    with pytest.raises(MechanismError, match="element 0 can spin about its own axis"):
        SpaceFrame([[0, 0, 0], [1, 2, 3]], [[0, 1]], **SECTION, supports=[Pin(0), Pin(1)]).solve()
    with pytest.raises(MechanismError, match="node 2 can move"):
        SpaceFrame([[0, 0, 0], [4, 0, 0], [2, 1, 1]], [[0, 2], [1, 2]], **SECTION, supports=[Pin(0), Pin(1)]).solve()


def test_a_very_soft_shaft_is_no_mechanism():
    result = SpaceFrame([[0, 0, 0], [3, 0, 0]], [[0, 1]], EA=1e12, EIy=1e6, EIz=1e6, GJ=1e-9, supports=[Fixed(0)])
    close(result.replace(loads=[Couple(mx=1e-12, at=1)]).solve().displacements.rx[1], 3e-3)


def test_modes_of_a_cantilever_and_of_a_free_frame():
    omega = cantilever(rho=8).refined(16).modes(12).omega
    bending = 1.8751040687**2 / 9 * np.sqrt(E * np.array([Iy, Iz]) / (8 * A))
    close(omega[:2], bending, 1e-6)
    assert abs(omega / (np.pi / 6 * np.sqrt(G * J / (8 * (Iy + Iz)))) - 1).min() < 1e-3
    free = random_frame(0).replace(supports=[], hinges=[], rho=8).modes(7).omega
    assert list(free > 0) == [False] * 6 + [True]


def test_a_sudden_load_moves_a_tip_mass_twice_as_far():
    k = 3 * E * Iy / 27
    period = 2 * np.pi * np.sqrt(2 / k)
    run = cantilever([Force(fz=1, at=1, time=lambda t: 1)], masses=[Mass(2, at=1)]).respond(period / 200, 100)
    close(run.at(-1).displacements.uz[1], 2 / k, 1e-5)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"up": [-2, 0, 0]}, "runs along element 0"),
        ({"up": [0, 0, 0]}, "no direction"),
        ({"up": [0, 1]}, "one direction"),
        ({"J": None}, "J is missing"),
        ({"G": None}, "G is missing"),
        ({"Iy": None}, "EIy is missing"),
        ({"nodes": [[0, 0], [3, 0, 0]]}, r"Node 0 has \[x, y\], but node 1"),
        ({"nodes": [[0, 0], [3, 0]]}, "use a Frame"),
        ({"hinges": [Hinge(1, about="w")]}, "Name the axes"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(ModelError, match=words):
        cantilever().replace(**changes)


def test_what_belongs_to_space_is_refused_in_the_plane():
    plane = Frame([[0, 0], [3, 0]], [[0, 1]], EA=1, EI=1)
    for changes in (
        {"loads": [Couple(mx=1, at=1)]},
        {"loads": [Distributed(qz=1, element=0)]},
        {"supports": [Fixed(0, krx=1)]},
        {"hinges": [Hinge(1, about="y")]},
        {"nodes": [[0, 0, 0], [3, 0, 0]]},
    ):
        with pytest.raises(ModelError):
            plane.replace(**changes)
    with pytest.raises(ModelError, match="twist"):
        cantilever().buckle()


def test_files(tmp_path):
    model = random_frame(1).replace(up=[1, 2, 3])
    model.save(tmp_path / "frame.toml")
    assert fem.load(tmp_path / "frame.toml") == model
    result = model.solve()
    data = json.loads(json.dumps(as_data(result)))
    assert list(data["forces"]) == ["N", "Vy", "Vz", "Mx", "My", "Mz"]
    assert list(data["reactions"]) == ["fx", "fy", "fz", "mx", "my", "mz"]
    result.save(tmp_path / "members.csv", rows="elements")
    assert "Mx_start" in (tmp_path / "members.csv").read_text()
    result.save(tmp_path / "frame.vtu")
    close(meshio.read(tmp_path / "frame.vtu").point_data["displacement"], by_node(result.displacements)[:, :3])
