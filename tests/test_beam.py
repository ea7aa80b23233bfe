"""The beam against closed forms, worked examples, its own invariants and PyNite."""

import numpy as np
import pytest
from Pynite import FEModel3D
from pytest import approx

from fem_lessons import (
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Hinge,
    MechanismError,
    ModelError,
    Pin,
    Roller,
    Support,
    convergence,
)

pytestmark = pytest.mark.filterwarnings("error::fem_lessons.RoundOffWarning")


def simple(nodes, *loads, EI=1e4):
    return Beam(nodes, EI=EI, supports=[Pin(nodes[0]), Roller(nodes[-1])], loads=loads)


def assert_close(found, expected, digits=9):
    """Compare against the largest value, so that zeros and tiny units are checked as strictly as the rest."""
    np.testing.assert_allclose(found, expected, rtol=0, atol=10.0**-digits * np.abs(expected).max())


# Elements.


def test_stiffness_matrix():
    h = 3
    k = [
        [12, 6 * h, -12, 6 * h],
        [6 * h, 4 * h**2, -6 * h, 2 * h**2],
        [-12, -6 * h, 12, -6 * h],
        [6 * h, 2 * h**2, -6 * h, 4 * h**2],
    ]
    assert_close(simple([1, 4], EI=5).element_stiffness(0), 5 / h**3 * np.array(k), 13)


@pytest.mark.parametrize(
    ("load", "f"),
    [
        (Distributed(qy=7), 21 * np.array([1 / 2, 3 / 12, 1 / 2, -3 / 12])),
        (Distributed(qy=[0, 7]), 21 * np.array([3 / 20, 3 / 30, 7 / 20, -3 / 20])),
        (Distributed(qy=lambda x: 7 * (x - 1) / 3), 21 * np.array([3 / 20, 3 / 30, 7 / 20, -3 / 20])),
        (Force(fy=8, at=2.5), [4, 3, 4, -3]),
        (Couple(8, at=2.5), [-4, -2, 4, -2]),
    ],
)
def test_load_vectors(load, f):
    assert_close(simple([1, 4], load).element_load(0), f, 12)


# Worked examples.


def test_two_spans():
    loads = [Couple(20e3, at=0), Distributed(qy=-10e3, over=(6, 14))]
    beam = Beam([0, 6, 14], E=200e9, I=[5e-5, 1e-4], supports=[Pin(0), Roller(6), Roller(14)], loads=loads)
    result = beam.solve()
    assert beam.location(1).tolist() == [2, 3, 4, 5]
    assert result.displacements.rz == approx([0.0066, -0.0072, 0.00893333])
    assert result.reactions.fy == approx([-1000, 44250, 36750])
    assert result.moment([0, 6], "fe", "left") == approx([-20000, -26000])
    assert result.moment([6, 14], "fe") == approx([27333.3, 53333.3], abs=0.05)
    assert_close(result.forces.M[1], [-26000, 0])
    for method in "recovered", "exact":
        assert result.curve("M", method).min == approx((-26000, 6))
        assert result.curve("M", method).max == approx((67528.125, 14 - 3.675))
    assert result.stress(6, 0.1, side="left") == approx(26000 * 0.1 / 5e-5)
    assert result.stress(6, [-0.1, 0.1]) == approx([-26e6, 26e6])


def test_clamped():
    loads = [Force(fy=-48, at=1), Couple(8, at=1), Distributed(qy=-48, over=(1, 2))]
    result = Beam([0, 1, 2], EI=1, supports=[Fixed(0), Fixed(2)], loads=loads).solve()
    assert_close(result.u, [0, 0, -3, 0.5, 0, 0])
    assert_close(result.R, [39, 19, 0, 0, 57, -21])
    assert_close(result.forces.M, [[-19, 20], [12, -21]])
    assert_close(result.forces.V, [[39, 39], [-9, -57]])
    for method, moments in ("fe", [-19, 20, 16, -17]), ("exact", [-19, 20, 12, -21]):
        assert [*result.moment([0, 1], method, "left"), *result.moment([1, 2], method)] == approx(moments)


def test_exponential_load():
    result = simple([0, 5, 10, 15], Distributed(qy=lambda x: 10 * np.expm1(x / 15) / (np.e - 1)), EI=4e6).solve()
    assert result.model.element_load(0) == approx([1.56946548, 1.76033833, 3.86728163, -2.71712921], rel=1e-8)
    assert result.u[[1, 2, 4, 7]] == approx([1.2979151e-4, 5.52384747e-4, 5.94690228e-4, -1.52684582e-4], rel=1e-7)
    assert result.reactions.fy[[0, 3]] == approx([-19.055241, -43.648253], rel=1e-7)
    for method in "recovered", "smoothed", "exact":
        assert result.moment([5, 10], method) == approx([-86.4720865, -113.497767], rel=1e-8)
    assert result.curve("M", "exact").min == approx((-116.356572, 8.929627), rel=1e-7)
    assert result.curve("v", "exact").max == approx((6.61156329e-4, 7.854118), rel=1e-7)


def test_settlement():
    result = Beam([0, 5, 10], EI=1e4, supports=[Pin(0), Roller(10), Support(5, uy=-0.01)]).solve()
    assert result.reactions.fy == approx([2.4, -4.8, 2.4])
    assert result.curve("M").max == approx((12, 5))


def test_spring_supports():
    result = Beam([0, 2], EI=8000, supports=[Fixed(0), Support(2, ky=1000)], loads=[Force(fy=-12, at=2)]).solve()
    assert result.displacement(2) == approx(-0.003)
    assert_close(result.R, [9, 18, 3, 0])
    result = Beam([0, 2], EI=8000, supports=[Pin(0, krz=500)], loads=[Force(fy=-12, at=2)]).solve()
    assert result.displacement(2) == approx(-12 * (2**3 / (3 * 8000) + 2**2 / 500))


def test_smoothed_moment_is_exact_under_a_linear_load():
    x = np.linspace(0, 6, 13)
    assert_close(simple([0, 2, 6], Distributed(qy=[0, -6])).solve().moment(x, "smoothed"), 6 * x - x**3 / 6)


def test_varying_rigidity():
    beam = Beam([0, 1], EI=lambda x: 2 - x, supports=[Fixed(0)], loads=[Couple(1, at=1)])
    assert beam.element_stiffness(0)[1, 1] == approx(7)  # ∫ (2 − x)·(6x − 4)² dx
    assert beam.solve().rotation(1, "exact") == approx(np.log(2), rel=1e-10)
    assert beam.solve().displacement(1, "exact") == approx(1 - np.log(2), rel=1e-10)
    assert beam.refined(16).solve().displacement(1) == approx(1 - np.log(2), rel=1e-6)


@pytest.mark.parametrize(("norm", "rate"), [("L2", 4), ("energy", 2)])
def test_rates(norm, rate):
    beam = simple([0, 0.5, 1], Distributed(qy=lambda x: np.pi**4 * np.sin(np.pi * x)), EI=1)
    for exact in None, lambda x: np.sin(np.pi * x):
        assert convergence(beam, lambda r, exact=exact: r.error(norm, exact), exact=0).rate == approx(rate, abs=0.02)


# Faults that beam programs are prone to.


def test_loads_on_supports():
    loads = Distributed(qy=-5), Couple(20, at=0), Couple(-20, at=12), Force(fy=-10, at=0)
    result = simple([0, 6, 12], *loads).solve()
    assert_close(result.reactions.fy, [40, 0, 30])
    assert (result.curve("M").min.value, result.curve("M").max.value) == approx((-20, 70))
    assert result.displacement(6) == approx(-0.099)
    assert result.shear(0) == approx(30)


def test_loads_at_the_very_end():
    result = Beam([0, 3], EI=9, supports=[Fixed(0)], loads=[Force(fy=-2, at=3), Couple(4, at=3)]).solve()
    assert result.rotation(3) == approx(-1 + 4 / 3)
    assert (result.shear(3), result.moment(3), result.moment(0)) == approx((2, 4, -2))


@pytest.mark.parametrize("nodes", [[0, 5, 10], [0, 10]])
def test_hinge_and_a_force_on_it(nodes):
    beam = Beam(nodes, EI=8000, hinges=[Hinge(5)], supports=[Fixed(0), Fixed(10)], loads=[Distributed(qy=-9)])
    result = beam.solve()
    assert_close(result.reactions.mz, [112.5, 0, -112.5])
    assert result.displacement(5) == approx(-0.087890625)
    result = beam.replace(loads=[Force(fy=-12, at=5)]).solve()  # two cantilevers share it
    assert result.displacement(5) == approx(-6 * 5**3 / (3 * 8000))
    assert_close(result.moment([0, 5, 10]), [-30, 0, -30])
    assert (result.shear(5, side="left"), result.shear(5)) == approx((6, -6))
    assert (result.rotation(5, side="left"), result.rotation(5)) == approx((-75 / 8000, 75 / 8000))


@pytest.mark.parametrize("parts", [1, 3])
@pytest.mark.parametrize(("element", "moments"), [(0, (0, -8)), (1, (8, 0))])
def test_couple_on_a_hinge_acts_on_the_side_that_is_not_released(element, moments, parts):
    hinge = Hinge(node=1, element=element)
    beam = Beam([0, 5, 10], EI=1, hinges=[hinge], supports=[Fixed(0), Fixed(10)], loads=[Couple(8, at=5)])
    result = beam.refined(parts).solve()
    assert (result.moment(5, side="left"), result.moment(5)) == approx(moments, abs=1e-9)
    with pytest.raises(ModelError, match="couple acts on the hinge"):
        beam.replace(hinges=[Hinge(5)]).solve()


@pytest.mark.parametrize("hinge", [Hinge(4), Hinge(node=1), Hinge(4, element=0), Hinge(node=1, element=1)])
def test_refining_keeps_a_hinge(hinge):
    beam = Beam(
        [0, 4, 10], EI=[1, 2], hinges=[hinge], supports=[Fixed(0), Roller(10)], loads=[Distributed(qy=-1, element=1)]
    )
    result = beam.refined(2).refined(3).solve()
    assert_close(result.moment([0, 4, 7]), [-12, 0, 4.5])
    assert result.displacement(4) == approx(-64)


def test_hinge_over_a_support_parts_the_spans():
    beam = Beam([0, 8], EI=1, hinges=[Hinge(4)], supports=[Pin(0), Roller(4), Roller(8)], loads=[Distributed(qy=-1)])
    assert beam.solve().reactions.fy == approx([2, 4, 2])


def test_couple_inside_an_element():
    result = simple([0, 5], Couple(10, at=2.5)).solve()
    assert result.reactions.fy == approx([2, -2])
    assert (*result.curve("M").max, *result.curve("M").min) == approx((5, 2.5, -5, 2.5))
    x, M = result.curve("M").points()
    assert M[x == 2.5] == approx([5, -5])


def test_trapezoid_over_part_of_an_element():
    result = simple([0, 6], Distributed(qy=[-4, -10], over=(2, 5))).solve()
    assert result.reactions.fy == approx([8, 13])
    assert result.curve("M").max == approx((22.37948, np.sqrt(12)))


def test_peak_between_sample_points():
    result = simple([0, 10], Force(fy=-100, at=3)).solve()
    assert result.curve("M").max == approx((210, 3))
    assert (result.curve("V").max.value, result.curve("V").min.value) == approx((70, -30))
    assert result.curve("v", "exact").min == approx((-300 * 91**1.5 / (9 * 3**0.5 * 1e5), 10 - np.sqrt(91 / 3)))


@pytest.mark.parametrize("nodes", [[0, 10], [0, 3, 10]])
def test_several_loads_on_one_place(nodes):
    loads = [Force(fy=-50, at=3), Couple(5, at=3), Distributed(qy=-1, over=(3, 10))] * 2
    result = simple(nodes, *loads).solve()
    assert result.reactions.fy[0] == approx(70 + 1 + 4.9)
    assert (result.moment(3, side="left"), result.moment(3)) == approx((227.7, 217.7))


def test_positions_that_differ_by_round_off():
    near, end = 0.1 + 0.2, 0.1 * 6
    loads = [Force(fy=-1, at=near), Force(fy=-1, at=end), Distributed(qy=-10, over=(near, end))]
    result = Beam([0, 0.3, 0.6], EI=1, supports=[Pin(0), Roller(near)], loads=loads).solve()
    assert len(result.model.nodes) == 3
    assert_close(result.reactions.fy, [-2.5, 7.5, 0])
    assert (result.shear(near, side="left"), result.shear(near), result.shear(end)) == approx((-2.5, 4, 1))
    inside = simple([0, 0.6], Force(fy=-1, at=0.3), Force(fy=-1, at=near)).solve()
    assert (inside.shear(near, side="left"), inside.shear(0.3)) == approx((1, -1))


def test_support_between_nodes():
    supports = [Pin(0), Roller(4), Roller(node=1)]
    result = Beam([0, 8], EI=[3], supports=supports, loads=[Distributed(qy=-2, element=0)]).solve()
    assert result.model.nodes.tolist() == [0, 4, 8]
    assert result.reactions.fy == approx([3, 10, 3])


@pytest.mark.parametrize(
    ("L", "EI", "q"), [(6000, 210e3 * 8e7, -10), (6, 210e9 * 8e-5, -1e4), (2e-4, 170e9 * 1e-23, -1e-3)]
)
def test_millimetres_metres_and_micrometres(L, EI, q):
    result = Beam(np.linspace(0, L, 11), EI=EI, supports=[Fixed(0), Fixed(L)], loads=[Distributed(qy=q)]).solve()
    assert_close(result.curve("v").min.value, q * L**4 / (384 * EI))
    assert_close(result.moment([0, L / 2]), [q * L**2 / 12, -q * L**2 / 24])


@pytest.mark.parametrize("parts", [1, 7, 100])
@pytest.mark.parametrize(("L", "EI"), [(2, 1e4), (6000, 1e13), (2e-4, 1e-12)])
@pytest.mark.parametrize("kind", ["hinge", "one pin", "none", "no lift"])
def test_mechanisms_are_refused_even_without_a_load(kind, L, EI, parts):
    supports = {"hinge": [Pin(0), Roller(L)], "one pin": [Pin(L / 2)], "none": [], "no lift": [Support(0, rz=0)]}[kind]
    beam = Beam([0, L / 2, L], EI=EI, supports=supports, hinges=[Hinge(L / 2)] * (kind == "hinge"))
    with pytest.raises(MechanismError, match="mechanism"):
        beam.refined(parts).solve()


@pytest.mark.parametrize(("L", "EI"), [(1, 1), (6000, 1e13), (2e-4, 1e-12)])
def test_200_elements_are_no_mechanism(L, EI):
    nodes, load = np.linspace(0, L, 201), Distributed(qy=-1)
    assert_close(simple(nodes, load, EI=EI).solve().displacement(L / 2), -5 * L**4 / (384 * EI), 6)
    cantilever = Beam(nodes, EI=EI, supports=[Fixed(0)], loads=[load])
    assert_close(cantilever.solve().displacement(L), -(L**4) / (8 * EI), 6)


# Random beams.


def random_beam(seed):
    """Return a beam clamped at the left, with a settled roller, a spring, every kind of load and often a hinge."""
    draws = np.random.default_rng(seed)
    nodes = np.append(0, np.cumsum(draws.uniform(1, 4, 5)))

    def place():
        return draws.uniform(0, nodes[-1])

    return Beam(
        nodes,
        EI=draws.uniform(1e3, 1e4, 5),
        supports=[
            Fixed(0),
            Roller(nodes[draws.integers(3, 5)], uy=draws.uniform(-0.01, 0)),
            Support(nodes[5], ky=draws.uniform(10, 1e3)),
        ],
        hinges=[Hinge(nodes[draws.integers(1, 3)])] * (seed % 2),
        loads=[
            *(Force(fy=draws.uniform(-20, 20), at=at) for at in (place(), place(), draws.choice(nodes))),
            Couple(draws.uniform(-20, 20), at=place()),
            *(Distributed(qy=draws.uniform(-9, 9, 2), over=sorted([place(), place()])) for _ in range(2)),
        ],
    )


def in_pynite(beam):
    peer, nodes = FEModel3D(), beam.nodes.tolist()
    _, roller, spring = beam.supports
    peer.add_material("unit", 1, 1, 0.3, 0)
    for n, x in enumerate(nodes):
        peer.add_node(f"N{n}", x, 0, 0)
        peer.def_support(f"N{n}", True, x in (0, roller.at), True, True, True, x == 0)
    peer.def_node_disp(f"N{nodes.index(roller.at)}", "DY", roller.uy)
    peer.def_support_spring(f"N{nodes.index(spring.at)}", "DY", spring.ky)
    for e, (start, end) in enumerate(beam.nodes[beam.elements]):
        peer.add_section(f"S{e}", 1, 1, beam.EI[e], 1)
        name = peer.add_member(f"M{e}", f"N{e}", f"N{e + 1}", "unit", f"S{e}")
        peer.def_releases(name, Rzi=any(hinge.at == start for hinge in beam.hinges))
        for load in beam.loads:
            if isinstance(load, Distributed):
                if (over := np.clip(load.over, start, end))[0] < over[1]:
                    peer.add_member_dist_load(name, "Fy", *np.interp(over, load.over, load.qy), *(over - start))
            elif start < load.at < end:
                size = ("Fy", load.fy) if isinstance(load, Force) else ("Mz", load.mz)
                peer.add_member_pt_load(name, *size, load.at - start)
    for load in beam.loads:
        if isinstance(load, Force) and load.at in nodes:
            peer.add_node_load(f"N{nodes.index(load.at)}", "FY", load.fy)
    peer.analyze_linear()
    return peer


@pytest.mark.parametrize("seed", range(12))
def test_against_pynite(seed):
    beam = random_beam(seed)
    result, peer = beam.solve(), in_pynite(beam)
    for ours, theirs in (
        (result.displacements.uy, "DY"),
        (result.displacements.rz, "RZ"),
        (result.reactions.fy, "RxnFY"),
        (result.reactions.mz, "RxnMZ"),
    ):
        assert_close(ours, [getattr(node, theirs)["Combo 1"] for node in peer.nodes.values()], 8)
    places = [(member, s * member.L()) for member in peer.members.values() for s in (0.1, 0.45, 0.8)]
    x = [member.i_node.X + along for member, along in places]
    for method in "recovered", "exact":
        assert_close(result.shear(x, method), [member.shear("Fy", along) for member, along in places], 8)
        assert_close(result.moment(x, method), [-member.moment("Mz", along) for member, along in places], 8)
        assert_close(result.displacement(x, method), [member.deflection("dy", along) for member, along in places], 8)


@pytest.mark.parametrize("seed", range(20, 30))
def test_equilibrium(seed):
    beam = random_beam(seed)
    reactions = beam.solve().reactions
    force, moment = 0, 0
    for load in beam.loads:
        if isinstance(load, Distributed):
            (a, b), (p, q) = load.over, load.qy
            force += (p + q) * (b - a) / 2
            moment += (b - a) * (p * (2 * a + b) + q * (a + 2 * b)) / 6
        else:
            force += getattr(load, "fy", 0)
            moment += getattr(load, "fy", 0) * load.at + getattr(load, "mz", 0)
    assert_close([reactions.fy.sum(), reactions.fy @ beam.nodes + reactions.mz.sum()], [-force, -moment])


def transformed(beam, stretch, force=1):
    """Return the beam with every x times `stretch`, which mirrors it if negative, and every force times `force`."""
    size, order = abs(stretch), slice(None, None, int(np.sign(stretch)))
    factors = {
        "at": stretch,
        "over": stretch,
        "uy": size,
        "fy": force,
        "mz": force * stretch,
        "qy": force / size,
        "ky": force / size,
    }

    def moved(item):
        changes = {
            key: np.multiply(getattr(item, key), factor)
            for key, factor in factors.items()
            if getattr(item, key, None) is not None
        }
        return item.replace(**{key: value[order] if value.ndim else value for key, value in changes.items()})

    placed = {name: [moved(item) for item in getattr(beam, name)] for name in ("supports", "hinges", "loads")}
    return Beam(beam.nodes[order] * stretch, EI=beam.EI[order] * force * size**2, **placed)


@pytest.mark.parametrize("seed", range(30, 34))
@pytest.mark.parametrize(("stretch", "force"), [(-1, 1), (1000, 1000), (1e-6, 1e-9)])
def test_mirror_symmetry_and_units(seed, stretch, force):
    beam = random_beam(seed)
    result, other = beam.solve(), transformed(beam, stretch, force).solve()
    x, sign = np.linspace(0.01, 0.99, 23) * beam.nodes[-1], np.sign(stretch)
    for method in "fe", "recovered", "smoothed", "exact":
        for name, factor in {"v": abs(stretch), "theta": sign, "V": sign * force, "M": force * abs(stretch)}.items():
            assert_close(other.curve(name, method)(stretch * x), factor * result.curve(name, method)(x), 8)


# Bad input.


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"loads": [Force(fy=-1, at=7)]}, "x = 7 is off the beam"),
        ({"loads": [Distributed(qy=-1, over=(2, 7))]}, "x = 7 is off the beam"),
        ({"laods": []}, "no argument 'laods'"),
        ({"loads": [Force(fx=1, at=2)]}, "carries only fy and mz"),
        ({"loads": [Distributed(qx=1)]}, "carries only qy"),
        ({"loads": [Distributed(qy=1, over=(4, 2))]}, "backwards"),
        ({"loads": [Distributed(qy=[1, 2, 3])]}, "3 values"),
        ({"loads": [Couple("8", at=1)]}, "not a number"),
        ({"loads": [Couple(8)]}, "one place"),
        ({"loads": [Force(fy=np.nan, at=1)]}, "finite"),
        ({"EI": 0}, "positive"),
        ({"EI": lambda x: 2 - x}, "EI at x = 5"),
        ({"EI": [1, 2]}, "2 values for 1 element"),
        ({"EI": None}, "EI is missing"),
        ({"E": 1, "I": 1}, "twice"),
        ({"nodes": [0, 5, 5]}, "zero length"),
        ({"hinges": [2]}, "Hinge"),
        ({"hinges": [Hinge(9)]}, "off the beam"),
        ({"nodes": [0, 1, 2, 5], "hinges": [Hinge(1, element=2)]}, "does not end there"),
        ({"hinges": [Hinge(2, element=4)]}, "does not exist"),
        ({"supports": [Fixed(0), Roller(0, uy=1)]}, "contradicts"),
        ({"supports": [Fixed(0), Support(5, ky=-1)]}, "negative"),
        ({"supports": [Support(0, ux=0)]}, "does not fit"),
    ],
)
def test_bad_models(changes, message):
    with pytest.raises(ModelError, match=message):
        simple([0, 5]).replace(**changes)


@pytest.mark.parametrize(
    ("question", "message"),
    [
        (lambda r: r.moment(6), "off the model"),
        (lambda r: r.moment(1, "true"), "'smoothed'"),
        (lambda r: r.shear(1, side="up"), "left"),
        (lambda r: r.curve("N"), "'theta'"),
        (lambda r: r.stress(1, 0.1), "E= and I="),
        (lambda r: r.model.replace(EI=None, E=1, I=1).solve().stress([1, 2], [1, 2, 3]), "x and y"),
    ],
)
def test_bad_questions(question, message):
    with pytest.raises(ModelError, match=message):
        question(simple([0, 5], Distributed(qy=-1)).solve())


def test_a_hinge_typed_to_six_digits_means_the_node():
    supports = [Fixed(0), Support(1, ux=0, uy=0)]
    beam = Beam([0, 1 / 3, 1], EI=1, hinges=[Hinge(0.333333)], supports=supports, loads=[Distributed(qy=-3)])
    assert beam.solve().reactions.fy == pytest.approx([2, 0, 1])
