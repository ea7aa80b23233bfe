"""Trusses and frames against hand calculations, against PyNiteFEA, and against themselves turned and renumbered."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from Pynite import FEModel3D
from scipy.linalg import eigh
from test_steps import shown

from fem_lessons import (
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    Mass,
    MechanismError,
    ModelError,
    Pin,
    Roller,
    Support,
    Truss,
)
from fem_lessons.show.portraits import explain
from fem_lessons.show.vocabulary.views import Equation, Matrix, Note

pytestmark = pytest.mark.filterwarnings("error")

ANGLES = [0, 17, 45, 90, 133.3, 180, 251]
ROOF = {"nodes": [[0, 0], [2.5, 0], [5, 0], [2.5, 2]], "elements": [[0, 1], [1, 2], [0, 3], [3, 2], [1, 3]]}
KING_POST = Truss(**ROOF, EA=68300, supports=[Pin(0), Pin(2)], loads=[Force(fy=-20, node=3)])
CORNER = Frame(
    [[0, 0], [0, 5], [5, 5]], [[0, 1], [1, 2]], EA=2e9, EI=2e7, supports=[Fixed(0)], loads=[Force(fy=-10e3, node=2)]
)
SPAN = Frame(
    [[0, 0], [10, 0]], [[0, 1]], EA=356e3, EI=1e4, supports=[Pin(0), Roller(1)], loads=[Distributed(qy=-1, element=0)]
)
PORTAL = Frame([[0, 0], [0, 4], [6, 4], [6, 0]], [[0, 1], [1, 2], [2, 3]], EA=1e6, EI=1e4, supports=[Pin(0), Pin(3)])
VEE = Truss([[-4, 0], [0, 3], [4, 0]], [[0, 1], [1, 2]], EA=125, supports=[Pin(0), Pin(2)], loads=[Force(fy=-9, at=1)])


def turn(degrees):
    """Return the matrix that turns rows [x, y] anticlockwise."""
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.array([[c, s], [-s, c]])


def close(found, expected, tolerance=1e-8):
    assert_allclose(found, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def at_nodes(model, values):
    return values[: 3 * len(model.nodes)].reshape(-1, 3)


# By hand.


def test_king_post_truss():
    result = KING_POST.solve()
    assert_allclose(result.forces.N[2], -16.00781, rtol=1e-6)
    close([result.reactions.fx[0], result.reactions.fy[2]], [12.5, 10])
    assert_allclose(result.displacements.uy[3], -0.00120117, rtol=1e-5)
    assert_allclose(result.forces.N[[0, 1, 4]], 0, atol=1e-10)


def test_column_with_an_arm():
    result = CORNER.solve()
    assert_allclose([result.displacements.ux[2], result.displacements.uy[2]], [0.03125, -0.0833583], rtol=1e-6)
    close([result.reactions.mz[0], result.forces.N[0, 0]], [50000, -10000])
    close(result.forces.M, [[-50000, -50000], [-50000, 0]])
    close(result.forces.V, [[0, 0], [10000, 10000]])


def test_inclined_roller():
    result = SPAN.replace(supports=[Pin(0), Roller(1, angle=45)]).solve()
    close(np.c_[result.reactions.fx, result.reactions.fy], [[5, 5], [-5, 5]])
    close(result.forces.N[0], [-5, -5])
    close(result.u[3:5], [-5 * 10 / 356e3] * 2)


@pytest.mark.parametrize("angle", [-60, 0, 30, 180, 210])
def test_a_truss_on_a_slope_is_pushed_at_right_angles_to_it(angle):
    result = KING_POST.replace(supports=[Pin(0), Roller(2, angle=angle)]).solve()
    close(result.R[4:6], [-10 * np.tan(np.radians(angle)), 10])


def test_extremes_and_deflection_between_nodes():
    result = SPAN.solve()
    close(result.curve("M", element=0).max, [12.5, 5])
    close(result.curve("v", "recovered", element=0).min, [-5 * 10**4 / (384 * 1e4), 5])
    close(result.curve("v", "fe", element=0)(5), -4 * 10**4 / (384 * 1e4))
    triangle = SPAN.replace(loads=[Distributed(qy=[0, -9], element=0)]).solve()
    close(triangle.curve("M").max, [100 / np.sqrt(3), 10 / np.sqrt(3)])


def test_a_load_on_a_rafter_is_per_length_of_the_rafter():
    result = SPAN.replace(nodes=[[0, 0], [4, 3]]).solve()
    close(result.reactions.fy, [2.5, 2.5])
    close(result.normal_force([0, 5], element=0), [-1.5, 1.5])
    close([result.shear(0, element=0), result.moment(2.5, element=0)], [2, 2.5])


def test_point_loads_between_nodes():
    result = SPAN.replace(loads=[Force(fx=3, fy=-10, at=(4, 0)), Couple(20, at=(7, 0))]).solve()
    close(result.reactions.fy, [8, 2])
    close(
        [result.moment(4, element=0), result.moment(7, side="left", element=0), result.moment(7, element=0)],
        [32, 26, 6],
    )
    close(result.normal_force([1, 5], element=0), [3, 0])


def test_a_bar_hands_a_load_across_it_to_its_nodes():
    between = KING_POST.replace(loads=[Force(fy=-5, at=(1, 0)), Distributed(qy=-2, element=1)])
    nodal = KING_POST.replace(loads=[Force(fy=fy, at=node) for node, fy in enumerate([-3, -4.5, -2.5])])
    close(between.solve().u, nodal.solve().u)
    close(between.solve().R, nodal.solve().R)


def test_springs_and_settlement():
    propped = SPAN.replace(supports=[Fixed(0), Support(1, ky=30)], loads=[Force(fy=-6, at=1)]).solve()
    close([propped.displacements.uy[1], propped.reactions.fy[1]], [-0.1, 3])  # 3EI/L³ is 30 too
    settled = SPAN.replace(supports=[Fixed(0), Fixed(1, uy=-0.01)], loads=[]).solve()
    close(settled.forces.M[0], [-6, 6])  # 6EI·δ/L²
    tilted = KING_POST.replace(supports=[Pin(0), Roller(2, uy=-0.05)], loads=[]).solve()
    close(tilted.u[6:], [0.02, -0.025])
    assert_allclose(tilted.forces.N, 0, atol=1e-9)


@pytest.mark.parametrize("hinge", [Hinge(2), Hinge((6, 4)), Hinge(node=2, element=1), Hinge(2, element=2)])
def test_three_hinged_portal(hinge):
    portal = PORTAL.replace(hinges=[hinge], loads=[Force(fx=12, at=1), Distributed(qy=-5, element=1)])
    result = portal.solve()
    close(result.R[[0, 1, 9, 10]], [-12, 7, 0, 23])
    close(result.forces.M, [[0, 48], [48, 0], [0, 0]])
    close(portal.refined(3).solve().displacements.ux[:4], result.displacements.ux)


def test_refining_shares_out_every_kind_of_load():
    loads = [
        Distributed(qy=[-5, -9], element=1, over=(1, 5.5)),
        Distributed(qx=lambda x: x**2, element=2),
        Force(fy=-3, at=(2, 4)),
    ]
    portal = PORTAL.replace(EI=[1e4, 3e4, 2e4], loads=loads)
    close(portal.refined(3).solve().u[:12], portal.solve().u)
    close(portal.solve().reactions.fx.sum(), -64 / 3)


@pytest.mark.parametrize(
    "hinges",
    [
        [Hinge(node) for node in range(4)],
        [Hinge(node, element=e) for e, pair in enumerate(ROOF["elements"]) for node in pair],
    ],
)
@pytest.mark.parametrize("support", [Pin, Fixed])
def test_a_frame_with_every_end_released_is_a_truss(hinges, support):
    loads = [Force(fx=7, fy=-20, at=3), Force(fy=-4, at=1)]
    frame = Frame(**ROOF, EA=68300, EI=50, hinges=hinges, supports=[support(0), support(2)], loads=loads)
    result, truss = frame.solve(), KING_POST.replace(loads=loads).solve()
    close(at_nodes(frame, result.u)[:, :2].ravel(), truss.u)
    close(result.forces.N, truss.forces.N)
    assert_allclose(result.forces.M, 0, atol=1e-10)


# Seeded random frames.


def random_frame(seed):
    """Return two crooked bays and storeys with a brace, loaded on every node and member, on three kinds of support."""
    rng = np.random.default_rng(seed)
    nodes = np.array([[4.0 * i, 3.0 * j] for j in range(3) for i in range(3)]) + rng.uniform(-0.8, 0.8, (9, 2))
    pairs = [[n, n + 3] for n in range(6)] + [[3, 4], [4, 5], [6, 7], [7, 8], [3, 7]]
    elements = rng.permuted(pairs, axis=1)
    loads = [Force(fx=rng.normal(), fy=rng.normal() - 9, node=n) for n in range(9)] + [Couple(rng.normal(), node=4)]
    for e, pair in enumerate(elements):
        over = np.linalg.norm(np.subtract(*nodes[pair])) * rng.uniform([0, 0.6], [0.4, 1])
        loads.append(Distributed(qx=rng.normal(size=2), qy=rng.normal(size=2), element=e, over=over))
    return Frame(
        nodes,
        elements,
        EA=rng.uniform(1e4, 1e5, 11),
        EI=rng.uniform(1e2, 1e3, 11),
        rhoA=rng.uniform(1, 2, 11),
        hinges=[
            Hinge(node=int(elements[e, rng.integers(2)]), element=int(e))
            for e in rng.choice(range(6, 11), 2, replace=False)
        ],
        supports=[Fixed(0), Pin(1, uy=-0.002, krz=200), Roller(2, kx=500)],
        loads=loads,
    )


def in_pynite(frame):
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    for n, (x, y) in enumerate(frame.nodes):
        model.add_node(str(n), x, y, 0)
        model.def_support(str(n), n < 2, n < 3, True, True, True, n < 1)
    model.def_node_disp("1", "DY", -0.002)
    model.def_support_spring("1", "RZ", 200)
    model.def_support_spring("2", "DX", 500)
    for e, (a, b) in enumerate(frame.elements):
        model.add_section(str(e), frame.EA[e], frame.EI[e], frame.EI[e], 1)
        model.add_member(str(e), str(a), str(b), "unit", str(e))
    for hinge in frame.hinges:
        first = bool(frame.elements[hinge.element, 0] == hinge.node)
        model.def_releases(str(hinge.element), Rzi=first, Rzj=not first)
    for load in frame.loads:
        if isinstance(load, Distributed):
            model.add_member_dist_load(str(load.element), "FX", *load.qx, *load.over)
            model.add_member_dist_load(str(load.element), "FY", *load.qy, *load.over)
        else:
            for name in ["mz"] if isinstance(load, Couple) else ["fx", "fy"]:
                model.add_node_load(str(load.node), name.upper(), getattr(load, name))
    model.analyze_linear()
    return model


@pytest.mark.parametrize("seed", range(8))
def test_random_frames_agree_with_pynite(seed):
    frame = random_frame(seed)
    result, peer = frame.solve(), in_pynite(frame)
    for ours, names in (result.u, ["DX", "DY", "RZ"]), (result.R, ["RxnFX", "RxnFY", "RxnMZ"]):
        close(
            at_nodes(frame, ours), [[getattr(node, name)["Combo 1"] for name in names] for node in peer.nodes.values()]
        )
    ours, theirs = [], []
    for e, member in enumerate(peer.members.values()):
        x, up = 0.45 * member.L(), member.T()[2, 2]  # its local z may point into the page
        ours.append([result.normal_force(x, element=e), result.shear(x, element=e), result.moment(x, element=e)])
        theirs.append([-member.axial(x), up * member.shear("Fy", x), -up * member.moment("Mz", x)])
    close(ours, theirs)


def as_truss(frame):
    loads = [load for load in frame.loads if not isinstance(load, Couple)]
    elements = np.vstack([frame.elements, [[0, 4], [4, 8]]])
    return Truss(
        frame.nodes, elements, EA=[*frame.EA, 5e4, 4e4], rhoA=1, supports=[Pin(0), Pin(1), Pin(2)], loads=loads
    )


def specimen(kind, seed):
    frame = random_frame(seed).replace(supports=[Fixed(0), Pin(1, krz=200), Roller(2, angle=20)])
    return frame if kind == "frame" else as_truss(frame)


def assert_same_spectra(changed, model):
    assert_allclose(changed.modes(3).omega, model.modes(3).omega, rtol=1e-7)
    assert_allclose(changed.modes(3, mass="lumped").omega, model.modes(3, mass="lumped").omega, rtol=1e-7)
    assert_allclose(changed.buckle(2).factors, model.buckle(2).factors, rtol=1e-7)


def shifts(result):
    return np.c_[result.displacements.ux, result.displacements.uy]


@pytest.mark.parametrize("kind", ["truss", "frame"])
@pytest.mark.parametrize("angle", [17, 70, 90, 251])
def test_rotating_changes_nothing(kind, angle):
    model, T = specimen(kind, angle), turn(angle)

    def turned(load):
        if isinstance(load, Couple):
            return load
        x, y = ("fx", "fy") if isinstance(load, Force) else ("qx", "qy")
        return load.replace(**dict(zip((x, y), T.T @ [getattr(load, x), getattr(load, y)], strict=True)))

    supports = [s if s.angle is None else s.replace(angle=s.angle + angle) for s in model.supports]
    changed = model.replace(nodes=model.nodes @ T + [100, -40], supports=supports, loads=list(map(turned, model.loads)))
    before, after = model.solve(), changed.solve()
    close(shifts(after), shifts(before) @ T)
    for name in before.forces:
        close(after.forces[name], before.forces[name])
    assert_same_spectra(changed, model)


@pytest.mark.parametrize("kind", ["truss", "frame"])
def test_renumbering_changes_nothing(kind):
    model, rng = specimen(kind, 1), np.random.default_rng(2)
    node, element = rng.permutation(len(model.nodes)), rng.permutation(len(model.elements))
    new = {"at": node, "node": node, "element": element}

    def renumbered(item):
        return item.replace(
            **{key: int(to[old]) for key, to in new.items() if (old := getattr(item, key, None)) is not None}
        )

    changes = {
        name: list(map(renumbered, getattr(model, name)))
        for name in ("supports", "loads", "hinges")
        if hasattr(model, name)
    }
    changes |= {
        name: np.array(values)[element.argsort()]
        for name in ("EA", "EI", "rhoA")
        if np.ndim(values := getattr(model, name, 0))
    }
    changed = model.replace(
        nodes=model.nodes[node.argsort()], elements=node[model.elements][element.argsort()], **changes
    )
    before, after = model.solve(), changed.solve()
    close(shifts(after)[node], shifts(before))
    for name in before.forces:
        close(after.forces[name][element], before.forces[name])
    assert_same_spectra(changed, model)


@pytest.mark.parametrize("kind", ["truss", "frame"])
def test_reversing_members_changes_only_the_sign_of_the_moment(kind):
    model = specimen(kind, 3)

    def mirrored(load):
        if not isinstance(load, Distributed):
            return load
        length = np.linalg.norm(np.subtract(*model.nodes[model.elements[load.element]]))
        return load.replace(qx=load.qx[::-1], qy=load.qy[::-1], over=length - load.over[::-1])

    changed = model.replace(elements=model.elements[:, ::-1], loads=list(map(mirrored, model.loads)))
    before, after = model.solve(), changed.solve()
    close(shifts(after), shifts(before))
    for name in before.forces:
        close(after.forces[name][:, ::-1], before.forces[name] * (-1 if name == "M" else 1))
    assert_same_spectra(changed, model)


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_any_unit_of_length_will_do(unit):
    result = CORNER.replace(nodes=CORNER.nodes * unit, EI=2e7 * unit**2).solve()
    close([result.displacements.ux[2] / unit, result.reactions.mz[0] / unit / 1e6], [0.03125, 0.05])


# Mechanisms.


@pytest.mark.parametrize("angle", ANGLES)
def test_two_bars_in_line_are_a_mechanism(angle):
    with pytest.raises(MechanismError, match="node 1 can move") as caught:
        VEE.replace(nodes=np.array([[0, 0], [1.3, 0], [3, 0]]) @ turn(angle), loads=[]).solve()
    along, across = caught.value.motion[2:4] @ turn(-angle)
    assert abs(along) < 1e-8 * abs(across)
    assert not isinstance(explain(caught.value)[0], Note)  # it is drawn


@pytest.mark.parametrize("angle", ANGLES)
@pytest.mark.parametrize("EA", [1e6, 1e13])
def test_a_portal_with_four_hinges_sways(angle, EA):
    portal = PORTAL.replace(nodes=PORTAL.nodes @ turn(angle), EA=EA, hinges=[Hinge(1), Hinge(2)])
    with pytest.raises(MechanismError, match="nodes 1 and 2 can move") as caught:
        portal.solve()
    motion = at_nodes(portal, caught.value.motion)[1:3, :2] @ turn(-angle)
    close(motion / motion[0, 0], [[1, 0], [1, 0]], 1e-6)
    assert not isinstance(explain(caught.value)[0], Note)


@pytest.mark.parametrize("angle", ANGLES)
def test_a_roller_whose_reaction_points_at_the_pin_holds_nothing(angle):
    with pytest.raises(MechanismError, match="node 1 can move"):
        SPAN.replace(nodes=SPAN.nodes @ turn(angle), supports=[Pin(0), Roller(1, angle=angle + 90)]).solve()


@pytest.mark.parametrize("angle", ANGLES)
def test_a_stiff_portal_is_no_mechanism(angle):
    fx, fy = turn(angle)[0]
    portal = PORTAL.replace(nodes=PORTAL.nodes @ turn(angle), EA=1e13, loads=[Force(fx=fx, fy=fy, at=1)])
    close(shifts(portal.solve())[1] @ [fx, fy], 4**2 * (2 * 4 + 6) / (12 * 1e4), 1e-5)  # h²·(2h + L)/(12·EI)


# Modes and time steps.


@pytest.mark.parametrize("angle", [0, 37])
def test_modes_of_a_cantilever(angle):
    pole = Frame(np.array([[0, 0], [1, 0]]) @ turn(angle), [[0, 1]], EA=100, EI=1, rhoA=1, supports=[Fixed(0)])
    assert_allclose(pole.refined(24).modes(3).omega, [1.875104**2, 5 * np.pi, 4.694091**2], rtol=3e-4)


def test_modes_of_a_truss():
    stiffness = 2 * 25 * np.array([0.36, 0.64])  # 2·EA/L times sin² and cos²
    close(VEE.replace(masses=[Mass(2, at=1)]).modes().omega, np.sqrt(stiffness / 2))
    close(VEE.replace(rhoA=3).modes().omega, np.sqrt(stiffness / 10))  # a third of each bar, along it and across it
    close(VEE.replace(rhoA=3).modes(mass="lumped").omega, np.sqrt(stiffness / 15))


def test_a_free_frame_has_three_rigid_modes():
    free = PORTAL.replace(supports=[], rhoA=2)
    omega = free.modes(5).omega
    assert not omega[:3].any()
    close(omega[3:] ** 2, eigh(free.K, free.mass_matrix(), eigvals_only=True)[3:5], 1e-6)


@pytest.mark.parametrize(
    ("model", "dof", "k"),
    [
        (VEE.replace(masses=[Mass(2, at=1)]), 3, 18),
        (
            Frame(
                [[0, 0], [0, 1]],
                [[0, 1]],
                EA=1e3,
                EI=6,
                supports=[Fixed(0)],
                loads=[Force(fx=-9, at=1)],
                masses=[Mass(2, at=1)],
            ),
            3,
            18,
        ),
    ],
)
def test_a_sudden_load_swings_to_twice_the_static_displacement(model, dof, k):
    response = model.respond(0.05, 60)
    omega = 2 / 0.05 * np.arctan(np.sqrt(k / 2) * 0.05 / 2)  # average acceleration lengthens the period by this much
    close(response.u[:, dof], -9 / k * (1 - np.cos(omega * response.t)))


@pytest.mark.parametrize("kind", ["truss", "frame"])
def test_newmark_keeps_energy_and_damping_leads_to_the_static_solution(kind):
    model = specimen(kind, 4)
    response = model.respond(0.01, 50)
    close(response.energy, response.work)
    omega = model.modes(1).omega[0]
    damped = model.respond(0.1 / omega, 300, damping=(omega, 0.05 / omega))
    close(damped.u[-1], model.solve().u, 1e-4)


# The working.


def test_steps_of_a_truss_show_the_rotation():
    local, T, k = shown(VEE, "elements")[:3]
    close(local, 25 * np.outer([1, 0, -1, 0], [1, 0, -1, 0]))
    close(T, np.kron(np.eye(2), [[0.8, 0.6], [-0.6, 0.8]]))
    close(k, 25 * np.outer([0.8, 0.6, -0.8, -0.6], [0.8, 0.6, -0.8, -0.6]))


def test_steps_of_a_frame_show_the_rotation():
    column = CORNER.replace(EA=500, EI=125)
    local, T, k = shown(column, "elements")[:3]
    close(local[:3], [[100, 0, 0, -100, 0, 0], [0, 12, 30, 0, -12, 30], [0, 30, 100, 0, -30, 50]])
    close(T, np.kron(np.eye(2), [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]))
    close(k[:3], [[12, 0, -30, -12, 0, -30], [0, 100, 0, 0, -100, 0], [-30, 0, 100, 30, 0, 50]])


@pytest.mark.parametrize(
    "model",
    [
        VEE.replace(rhoA=1),
        SPAN.replace(rhoA=1, supports=[Pin(0), Roller(1, angle=45)]),
        PORTAL.replace(rhoA=1, hinges=[Hinge(2)], loads=[Distributed(qx=2, element=0), Couple(5, at=1)]),
    ],
)
def test_every_analysis_writes_out_its_steps(model):
    for analysis in model.solve(), model.modes(1), model.respond(0.01, 3):
        equations = [item for item in analysis.steps().items if isinstance(item, Equation)]
        assert any(isinstance(part, Matrix) for item in equations for part in item.parts)
    assert [row[-1] for row in model.solve().steps("equilibrium").items[-1].rows] == ["0"] * 3


# Bad input.


@pytest.mark.parametrize(
    ("model", "changes", "message"),
    [
        (VEE, {"nodes": [0, 1, 2]}, r"\[x, y\]"),
        (VEE, {"nodes": [[0, 0], [0, 0], [1, 1]]}, "Element 0 has zero length"),
        (VEE, {"nodes": [[0, 0], [1, np.nan], [2, 0]]}, "finite"),
        (VEE, {"elements": []}, "two nodes of each element"),
        (VEE, {"elements": [[0, 1], [1, 3]]}, "node 3, which does not exist"),
        (VEE, {"elements": [[0, 1], [2, 2]]}, "to itself"),
        (VEE, {"elements": [[0, 1]]}, "No element touches node 2"),
        (VEE, {"EA": [1, -1]}, "EA of element 1"),
        (VEE, {"EA": [1, 2, 3]}, "3 values for 2 elements"),
        (VEE, {"EA": None}, "EA is missing"),
        (VEE, {"loads": [Couple(1, at=1)]}, "does not belong"),
        (VEE, {"loads": [Force(fy=1, at=(0, 1))]}, "nearest is node 1"),
        (VEE, {"loads": [Force(fy=1, node=(-2, 1.5))]}, "not a number"),
        (VEE, {"supports": [Support(0, rz=0)]}, "does not fit"),
        (VEE, {"supports": [Pin(0, angle=30)]}, "an angle is for a roller"),
        (PORTAL, {"EI": None}, "EI is missing"),
        (PORTAL, {"EI": -1}, "negative"),
        (PORTAL, {"loads": [Distributed(qy=1)]}, "must name its member"),
        (PORTAL, {"loads": [Distributed(qy=1, element=3)]}, "element 3, which does not exist"),
        (PORTAL, {"loads": [Distributed(qy=1, element=0, over=(1, 5))]}, "from 0 to 4"),
        (PORTAL, {"loads": [Distributed(qy=[1, 2, 3], element=0)]}, "3 values"),
        (PORTAL, {"hinges": [1]}, "does not belong"),
        (PORTAL, {"hinges": [Hinge((3, 4))]}, "no node at that point"),
        (PORTAL, {"hinges": [Hinge(1, element=2)]}, "does not end there"),
        (PORTAL, {"hinges": [Hinge(1)], "loads": [Couple(1, at=1)]}, "A couple acts on the hinge"),
        (PORTAL, {"supports": []}, "no supports"),
    ],
)
def test_bad_input_is_explained(model, changes, message):
    with pytest.raises(ModelError, match=message):
        model.replace(**changes).solve()


def test_bad_questions_are_explained():
    with pytest.raises(ModelError, match="element 5, which does not exist"):
        CORNER.solve().moment(1, element=5)
    with pytest.raises(ModelError, match="between 0 and 5"):
        CORNER.solve().moment(6, element=1)
    with pytest.raises(ModelError, match="no mass"):
        CORNER.modes()


def test_a_slanting_force_between_the_nodes_of_a_slanting_member_is_in_balance():
    loads = [Force(fx=2, fy=-5, at=(1.2, 1.6))]
    result = Frame([[0, 0], [3, 4]], [[0, 1]], EA=1e3, EI=10, supports=[Fixed(0)], loads=loads).solve()
    assert result.R[:3] == pytest.approx([-2, 5, 1.2 * 5 + 1.6 * 2])


@pytest.mark.parametrize("angle", [30, -45, 160])
def test_a_node_follows_its_slope_though_no_bar_resists_that_direction(angle):
    supports, tan = [Pin(0), Roller(1, angle=angle)], np.tan(np.radians(angle))
    result = Truss([[0, 0], [2, 0]], [[0, 1]], EA=200, supports=supports, loads=[Force(fy=-1, at=1)]).solve()
    close(result.u[2:], [-tan / 100, -(tan**2) / 100])
    assert result.potential_energy == pytest.approx(-(tan**2) / 200)


def test_rollers_at_one_node_hold_it_unless_they_slide_the_same_way():
    pinned = KING_POST.replace(supports=[Pin(0), Pin(2)]).solve().u
    for other in Roller(2), Roller(2, angle=75), Support(2, ux=0), Pin(2):
        close(KING_POST.replace(supports=[Pin(0), Roller(2, angle=30), other]).solve().u, pinned)
    twice = KING_POST.replace(supports=[Pin(0), Roller(2, angle=30), Roller(2, angle=210)]).solve()
    close(twice.R[4:6], [-10 * np.tan(np.radians(30)), 10])
    with pytest.raises(ModelError, match="contradicts"):
        KING_POST.replace(supports=[Pin(0), Roller(2, angle=30), Roller(2, uy=-0.01)])


def test_a_roller_that_slides_backwards_is_a_plain_roller():
    plain, backwards = (KING_POST.replace(supports=[Pin(0), Roller(2, angle=a)]).solve() for a in (None, 180))
    assert repr(backwards.steps()) == repr(plain.steps())
