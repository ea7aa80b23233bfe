"""Mistakes in the exercises of lessons 09 to 13, worked by hand from the statements, and the replies that they get."""

import numpy as np
import pytest
from pytest import approx

from fem_lessons import Distributed, Force, Frame, Hinge, Pin, exercise
from fem_lessons.practice.register import recipe

WORKED = [
    ("plane.stress", [4800, 1600, 800], ["displacements for strains"]),
    ("plane.stress", [240, 80, 40], ["divided by the height", "divided by 2A"]),
    ("plane.stress", [106.7, 26.7, 10], ["plane stress", "halved"]),
    ("plane.stiffness", 2000 * (213333 / 20**2 + 80000 / 40**2), ["changed places", "belongs to v"]),
    ("plane.stiffness", 400 * (240000 / 40**2 + 80000 / 20**2), ["thickness", "D of plane strain"]),
    ("plane.edge_load", [50, 300, 250], ["an edge's area"]),
    ("plane.edge_load", [100, 600, 500], ["thickness", "not the whole height"]),
    ("plane.edge_load", [0, 0, 3000], ["whole load on the top node"]),
    ("plane.gradient", [1 / 4, 1 / 4], ["by ξ and η"]),
    ("elasticity.traction", [130 / 9, 100 / 9, 10 / 9], ["forgot the root"]),
    ("elasticity.shear", 100, ["in the plane", "diameter"]),
    ("elasticity.shear", 160, ["diameter", "largest normal stress"]),
    ("elasticity.confined", 2.692, ["still in GPa", "stretch for the strain"]),
    ("plasticity.permanent", 700 / 250000, ["plastic strain", "in metres"]),
    ("plasticity.criteria", [35, 157.2], ["all three principal", "largest shear"]),
    ("plasticity.residual", -160, ["whole force", "right part's stress"]),
    ("frames.bar_force", 136.4, ["v is negative", "whole movement"]),
    ("frames.bar_force", 137, ["v is negative", "whole movement"]),
    ("frames.bar_force", 5, ["stretch in mm"]),
    ("frames.bar_force", 50000, ["still in mm", "newtons"]),
    ("frames.bar_force", 250000, ["divide by h", "still in mm"]),
    ("frames.tip", 12 * 4**3 / 60 + 12 * 16 * 3 / 20, ["changed places"]),
    ("frames.tip", 12 * 27 / 60000, ["arm alone", "in metres"]),
    ("stability.propped", np.pi**2 * 450 / 9, ["load in kN", "two pins"]),
    ("stability.crooked", 10 / (1 - 120 / 789.6), ["half the length"]),
    ("stability.limit", 20000 * 0.125 / (3 * np.sqrt(3) * 8), ["one bar", "half the span"]),
]


@pytest.mark.parametrize(("name", "given", "phrases"), WORKED)
def test_a_mistake_is_named(name, given, phrases):
    reply = exercise(name).check(given)
    assert not reply
    for phrase in phrases:
        assert phrase in " ".join(repr(reply).split())


@pytest.mark.parametrize("hinge", [4.5, 3])
@pytest.mark.parametrize(
    ("load", "loads"),
    [
        ("force", [Force(fy=-30, at=[2, 4])]),
        ("uniform", [Distributed(qy=-10, element=1), Distributed(qy=-10, element=2)]),
        ("wind", [Force(fx=15, at=1)]),
    ],
)
def test_the_moment_to_sketch_is_the_solvers(hinge, load, loads):
    nodes = [[0, 0], [0, 4], [hinge, 4], [6, 4], [6, 0]]
    members = [[0, 1], [1, 2], [2, 3], [3, 4]]
    result = Frame(nodes, members, EA=1e6, EI=1e4, supports=[Pin(0), Pin(4)], hinges=[Hinge(2)], loads=loads).solve()
    problem = recipe("frames.beam_moment").make(hinge=hinge, load=load)
    assert problem.is_fair()
    for x in 0, 1, 2, 3:
        assert np.interp(x, *problem.answer) == approx(result.moment(x, element=1), abs=1e-6)
    assert np.interp(6, *problem.answer) == approx(result.moment(6 - hinge, element=2))
