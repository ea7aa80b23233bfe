"""The predictions of lessons 09 to 13: the option that is marked right is what the lab's model does."""

import numpy as np
import pytest
from pytest import approx

from fem_lessons import (
    Bar,
    Distributed,
    Fixed,
    Force,
    Frame,
    Pin,
    Plane,
    Plastic,
    Pressure,
    Roller,
    Solid,
    Support,
    Traction,
    Truss,
    box_mesh,
    equivalent_stress,
    hole_mesh,
    predict,
    principal_stresses,
    rectangle_mesh,
    ring_mesh,
    shape_functions,
)

SYMMETRY = [Support(on="left", ux=0), Support(on="bottom", uy=0)]


def asked(name):
    return predict(name)._attempts.problem


def marked(name, part=None):
    """Return the text of the option that counts as right."""
    problem = asked(name).asked[part] if part else asked(name)
    return list(problem.options)["abcd".index(problem.answer)]


def plate(radius, n, element, pull=0):
    loads = [Traction(tx=100, on="right"), Traction(ty=pull, on="top")]
    return Plane(hole_mesh(50, radius, n, n, element), E=210e3, nu=0.3, supports=SYMMETRY, loads=loads).solve()


def test_the_peak_is_on_top_of_the_hole_and_a_second_pull_lowers_it():
    one = plate(12, 6, "Q8")
    assert one.model.nodes[one.stresses.von_mises.argmax()] == approx([0, 12])
    assert "top and bottom" in marked("plane.plate_with_hole", "where")
    assert plate(12, 6, "Q8", 100).stresses.von_mises.max() < 0.7 * one.stresses.von_mises.max()
    assert "falls" in marked("plane.plate_with_hole", "second")


def test_linear_shape_functions():
    assert shape_functions("T3", [0.3, 0.7])[0] == approx(0)
    assert "Zero all the way" in marked("plane.shapes", "edge")
    assert shape_functions("Q4", [0, -1])[0] == approx(1 / 2)
    assert shape_functions("Q4", [0, 0])[0] == approx(1 / 4)  # a plane would be at 0 between corners 2 and 4
    assert "twist" in marked("plane.shapes", "square")


def test_the_jacobian_vanishes_first_at_a_straight_angle():
    dN = shape_functions("Q4", [[-1, -1], [1, -1], [1, 1], [-1, 1]], derivative=1)
    assert np.linalg.det(dN @ [[0, 0], [2, 0], [1.02, 0.51], [0, 1]]).min() > 0
    assert np.linalg.det(dN @ [[0, 0], [2, 0], [1, 0.5], [0, 1]]).min() == approx(0)
    assert "180°" in marked("plane.move_a_corner")


def test_a_q4_turns_freely_and_shears_when_bent():
    corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    x, y = corners.T
    square = Plane(nodes=corners, elements=[[0, 1, 2, 3]], E=1000, nu=0.3)
    assert square.K @ np.column_stack([-y, x]).ravel() == approx(0, abs=1e-9)
    assert np.linalg.matrix_rank(square.K) == 8 - 3
    assert marked("plane.one_element", "free") == "The slides and the turn."
    bent = square.replace(supports=[Support(i, ux=x[i] * y[i], uy=0) for i in range(4)]).solve()
    assert [bent.stress((at, 0))[2] for at in (0.4, 0.8)] == approx(np.array([0.4, 0.8]) * 1000 / 2.6)
    assert "grows towards its ends" in marked("plane.one_element", "shear")


def test_a_quadratic_corner_function_is_the_parabola():
    xi = np.linspace(-1, 1, 30)
    assert asked("plane.quadratic_shapes").verdict((xi, xi * (xi - 1) / 2)).right


def test_two_layers_of_triangles_reach_less_than_half():
    mesh = rectangle_mesh(1000, 100, 10, 2, "T3")
    beam = Plane(mesh, E=200e3, nu=0.3, thickness=10, supports=[Fixed(on="left")], loads=[Traction(ty=-1, on="right")])
    assert -beam.solve().value("uy", (1000, 0)) < 0.5 * 2
    assert "Less than 50%" in marked("plane.bending")


def test_the_averaged_peak_is_no_nearer():
    coarse = plate(10, 4, "T3")
    assert coarse.stresses.sxx.max() <= coarse.element_stresses.sxx.max() + 1e-9 < 300
    assert "No nearer" in marked("plane.jumps")


def test_one_gauss_point_gives_a_zigzag():
    walls = [Fixed(on="left"), Fixed(on="right")]
    load = Force(fy=-5000, at=(100, 100))
    block = Plane(rectangle_mesh(200, 100, 10, 5), E=200e3, nu=0.3, integration="reduced", supports=walls, loads=[load])
    result = block.solve()
    slopes = np.diff([result.value("uy", (x, 100)) for x in range(0, 201, 20)])
    assert np.count_nonzero(np.diff(np.sign(slopes))) > 4  # a smooth sag turns once
    assert "zigzag" in marked("plane.hourglass")


def test_the_largest_normal_stress_and_the_shear_under_pressure():
    stress = np.array([[90, 40, 0], [40, 30, 0], [0, 0, -30]])
    assert principal_stresses(stress)[0] == approx(110)
    assert "Between 90 and 120" in marked("elasticity.turn_the_cut")
    assert np.ptp(principal_stresses(stress - 80 * np.eye(3))) == approx(np.ptp(principal_stresses(stress)))
    assert "the same" in marked("elasticity.three_circles")


def test_tetrahedra_are_stiffer_than_bricks():
    def tip(element):
        mesh = box_mesh(50, 10, 10, 10, 2, 2, element)
        beam = Solid(mesh, E=200e3, nu=0.3, supports=[Fixed(on="left")], loads=[Traction(ty=-1, on="right")])
        return -beam.solve().value("uy", (50, 5, 5))

    assert tip("Tet4") < tip("Hex8") < 0.025
    assert "further short" in marked("elasticity.cantilever")


def test_only_the_inside_of_a_thick_block_is_in_plane_strain():
    wave = Pressure(lambda x, y, z=0: 100 * np.cos(np.pi * x / 10), on="top")
    slab = Plane(rectangle_mesh(10, 10, 5, 5), E=200e3, nu=0.3, state="strain", supports=SYMMETRY, loads=[wave])
    held = [*SYMMETRY, Support((0, 0, 0), uz=0)]
    block = Solid(box_mesh(10, 10, 50, 5, 5, 20), E=200e3, nu=0.3, supports=held, loads=[wave]).solve()
    szz = slab.solve().value("szz", (0, 10), "averaged")
    assert block.value("szz", (0, 10, 25), "averaged") == approx(szz, rel=0.05)
    assert block.value("szz", (0, 10, 0), "averaged") / szz < 0.5
    assert "inside can, if it is thick" in marked("elasticity.thin_to_thick")


def test_the_way_back_is_the_solvers():
    bar = Bar([0, 1], E=200e3, A=1, supports=[Fixed(0), Support(1, ux=0.01)])
    strains, stresses = asked("plasticity.load_cycle").answer
    back = np.linspace(0.3, -0.3, 13)
    run = bar.solve_nonlinear(material=Plastic(250, 20e3), factors=back)
    assert [run.at(step).R[1] for step in range(13)] == approx(np.interp(back, strains, stresses))


@pytest.mark.parametrize("criterion", ["Tresca", "von Mises"])
def test_a_second_pull_changes_nothing_and_a_push_yields(criterion):
    assert equivalent_stress(200, 200, 0, criterion) == approx(200)
    assert "just as near" in marked("plasticity.yield_surfaces", "pull")
    assert equivalent_stress(200, -200, 0, criterion) > 250
    assert marked("plasticity.yield_surfaces", "push") == "It yields."


def test_the_hoop_stress_peaks_where_yield_ends_and_leaves_compression():
    held = [Support(on="start", uy=0), Support(on="end", ux=0)]
    mesh = ring_mesh(50, 100, 12, 12)
    tube = Plane(mesh, E=200e3, nu=0.3, state="strain", supports=held, loads=[Pressure(1, on="inner")])
    run = tube.solve_nonlinear(material=Plastic(250), factors=[120, 160, 0])
    radii = np.linspace(50, 100, 25)[1::2]
    hoop = [run.at(1).value("syy", (r, 0), "averaged") for r in radii]
    yielded = sum(run.at(1).value("plastic_strain", (r, 0.5)) > 0 for r in radii)
    assert yielded > 2
    assert np.argmax(hoop) in (yielded - 1, yielded)
    assert "edge of the yielded zone" in marked("plasticity.spreading_zone", "largest")
    assert run.at(2).value("syy", (50, 0), "averaged") < -50
    assert marked("plasticity.spreading_zone", "after") == "Compression."


def test_the_chords_of_the_bridge_keep_their_signs_and_its_inner_diagonals_do_not():
    joints = [[4 * i, 0] for i in range(7)] + [[4 * i, 3] for i in range(1, 6)]
    bars = [[i, i + 1] for i in (0, 1, 2, 3, 4, 5, 7, 8, 9, 10)] + [[i, i + 6] for i in range(1, 6)]
    bars += [[0, 7], [7, 2], [8, 3], [3, 10], [4, 11], [11, 6]]
    bridge = Truss(joints, bars, EA=4e5, supports=[Pin(0), Roller(6)])
    N = np.array([bridge.replace(loads=[Force(fy=-120, at=i)]).solve().forces.N[:, 0] for i in range(1, 6)])
    assert N[:, 6:10].max() < 0 < N[:, :6].min()
    assert "Compression all the way" in marked("frames.crossing", "top")
    assert (N[:, 16:20].min(axis=0) * N[:, 16:20].max(axis=0) < -1).all()
    assert "diagonals" in marked("frames.crossing", "change")


def test_turning_a_bar():
    def k(end):
        return Truss([[0, 0], end], [[0, 1]], EA=100).element_stiffness(0)

    assert k([0, 1])[0::2] == approx(0)
    assert "v alone" in marked("frames.turning", "upright")
    assert k([3, 4]) == approx(k([-3, -4]))
    assert marked("frames.turning", "half") == "Nothing."


PORTAL = Frame(
    [[0, 0], [0, 4], [3, 4], [6, 4], [6, 0]],
    [[0, 1], [1, 2], [2, 3], [3, 4]],
    EA=2e6,
    EI=[1e4, 2e4, 2e4, 1e4],
    supports=[Fixed(0), Fixed(4)],
)


def test_a_stiff_beam_sways_less_and_takes_more_moment():
    loads = [Force(fx=20, at=1), Distributed(qy=-10, element=1), Distributed(qy=-10, element=2)]
    soft = PORTAL.replace(EI=1e4, loads=loads).solve()
    stiff = PORTAL.replace(EI=[1e4, 1e6, 1e6, 1e4], loads=loads).solve()
    assert 0.5 < stiff.displacements.ux[2] / soft.displacements.ux[2] < 0.8
    assert "not to zero" in marked("frames.portal_frame", "sway")
    assert stiff.moment(3, element=1) > soft.moment(3, element=1) > 0
    assert "rises" in marked("frames.portal_frame", "moment")


def test_the_sway_is_lowest_until_a_brace_stops_it():
    bare = PORTAL.replace(rhoA=[0.05, 1, 1, 0.05])
    braced = bare.replace(elements=[*bare.elements, [0, 3]], EI=[*bare.EI, 2e3], rhoA=[*bare.rhoA, 0.02])
    before = bare.refined(4).modes(3, normalise="max")
    after = braced.refined(4).modes(3, normalise="max")
    sway = 6  # u at midspan
    assert abs(before.shapes[0][sway]) > 0.9
    assert marked("frames.swaying", "lowest") == "The sway."
    assert after.frequency[0] == approx(before.frequency[1], rel=0.05)
    assert abs(after.shapes[0][sway]) < 0.1
    assert "sway" in marked("frames.swaying", "brace")


def test_the_best_depth_is_half_the_span():
    def steel(depth):
        nodes = np.array([[0, 0], [4, 0], [8, 0], [4, depth]])
        bars = np.array([[0, 1], [1, 2], [0, 3], [3, 2], [1, 3]])
        truss = Truss(nodes, bars, EA=1, supports=[Pin(0), Roller(2)], loads=[Force(fy=-100, at=1)])
        return abs(truss.solve().forces.N[:, 0]) @ np.linalg.norm(nodes[bars[:, 1]] - nodes[bars[:, 0]], axis=1)

    assert min([1, 3, 4, 5, 8, 16], key=steel) == 4
    assert "half of the span" in marked("frames.design")


PINS = [Pin(0), Support(1, ux=0)]


def prop(L=4, supports=PINS):
    column = Frame([[0, 0], [0, L]], [[0, 1]], EA=2e5, EI=160, supports=supports, loads=[Force(fy=-1, at=1)])
    return column.refined(10).buckle()


def test_half_the_length_or_fixed_ends_carry_four_times_as_much():
    assert prop(2).factors[0] == approx(4 * prop().factors[0])
    assert "fourfold" in marked("stability.prop", "length")
    assert prop(4, [Fixed(0), Support(1, ux=0, rz=0)]).factors[0] == approx(4 * prop().factors[0], rel=1e-3)
    assert "fourfold" in marked("stability.prop", "ends")


def test_a_portal_that_sways_carries_less_than_a_quarter():
    def load(*held):
        nodes = [[0, 0], [0, 4], [4, 4], [4, 0]]
        loads = [Force(fy=-1, at=1), Force(fy=-1, at=2)]
        frame = Frame(nodes, [[0, 1], [1, 2], [2, 3]], EA=2e5, EI=160, supports=[Pin(0), Pin(3), *held], loads=loads)
        return frame.refined(4).buckle().factors[0]

    assert load() < 98.7 / 4
    assert "Less than a quarter" in marked("stability.sway")
    assert load(Support(2, ux=0)) == approx(1.3 * 98.7, rel=0.02)


def test_the_bow_is_tenfold_at_nine_tenths():
    buckling = prop()
    assert abs(buckling.imperfect(0.9 * buckling.factors[0], 0.001).u[::3]).max() == approx(0.009, rel=1e-3)
    assert "0.9 times" in marked("stability.crooked")


def test_the_path_of_the_arch_is_the_solvers():
    nodes = [[-2.4, 0], [0, 0.7], [2.4, 0]]
    arch = Truss(nodes, [[0, 1], [1, 2]], EA=15625, supports=[Pin(0), Pin(2)], loads=[Force(fy=-1, at=1)])
    w, load = asked("stability.snap").answer
    run = arch.solve_nonlinear(control=(1, "uy"), displacements=-w[::4])
    assert run.factors == approx(15625 / 2.5**3 * load[::4], abs=1e-3)


@pytest.mark.parametrize("name", ["plane.quadratic_shapes", "plasticity.load_cycle", "stability.snap"])
def test_each_mistaken_sketch_gets_its_own_reply(name):
    assert asked(name).is_fair()
