"""No picture or table writes round-off as a result, in any units, and none hides a small result."""

import re

import pytest

from fem_lessons import (
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Pin,
    Plane,
    Roller,
    Springs,
    Support,
    Truss,
    deformed,
    diagrams,
    field,
    rectangle_mesh,
)
from fem_lessons.show.screen import Screen, views_of
from fem_lessons.show.tables import extremes
from fem_lessons.show.vocabulary.steady import Memory

POWERS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def words(*things):
    return re.sub("<[^>]*>", " ", Screen(views_of(things), Memory()).html())


def models(P):
    """Models in which something is zero all over, with loads and displacements of about P."""
    nodes, bars = [[0, 0], [3.1, 0], [1.3, 1.7]], [[0, 1], [1, 2], [2, 0]]
    even = [Distributed(qy=-P)]
    return {
        "one element": Beam([0, 3.3], EI=0.7, supports=[Pin(0), Roller(3.3)], loads=even),
        "two spans": Beam(
            [0, 0.7, 2.1],
            EI=0.7,
            supports=[Fixed(0.7), Pin(1.4), Fixed(2.1)],
            loads=[Distributed(qy=P, over=(0.7, 2.1))],
        ),
        "pure bending": Beam([0, 3.3], EI=0.7, supports=[Fixed(0)], loads=[Couple(P, at=3.3)]).refined(7),
        "finely": Beam([0, 3.3], EI=0.7, supports=[Fixed(0)], loads=[Couple(P, at=3.3)]).refined(60),
        "settled beam": Beam([0, 3.3], EI=0.7, supports=[Pin(0), Roller(3.3, uy=P)]).refined(7),
        "settled bar": Bar([0, 0.3, 1.1, 1.7], E=0.7, A=1.3, supports=[Support(0, ux=P)]),
        "balanced bar": Bar(
            [0, 0.3, 1.1],
            EA=0.7,
            supports=[Fixed(0)],
            loads=[Force(fx=-0.8 * P, at=0.3), Distributed(qx=P, over=(0.3, 1.1))],
        ),
        "springs": Springs([[0, 1], [1, 2], [0, 2]], k=[0.3, 0.7, 1.1], supports=[Support(0, ux=P)]),
        "settled truss": Truss(nodes, bars, EA=0.7, supports=[Pin(0), Roller(1, uy=P)]),
        "strut": Frame(
            nodes[::2], [[0, 1]], EA=9, EI=0.7, supports=[Fixed(0)], loads=[Force(fx=1.3 * P, fy=1.7 * P, at=1)]
        ),
        "bent frame": Frame(nodes, bars[:2], EA=9, EI=0.7, supports=[Fixed(0)], loads=[Couple(P, at=2)]),
        "moved plate": Plane(rectangle_mesh(3.1, 1.3, 3, 2), E=0.7, nu=0.3, supports=[Support(on="left", ux=P, uy=0)]),
    }


@pytest.mark.parametrize("power", [0, 3])
@pytest.mark.parametrize("name", models(1))
def test_round_off_is_not_written(name, power):
    result = models(1.1 * 10**power)[name].solve()
    things = [result, deformed(result)]
    if isinstance(result.model, Plane):
        things += [field(result, "sxx"), field(result, "uy")]
    else:
        things += [extremes(result), result.steps("solution", "reactions", "forces", "equilibrium")]
    if isinstance(result.model, Bar | Beam | Frame | Truss):
        things += [diagrams(result, methods=method) for method in result.methods]
    if name == "settled bar":
        things.append(diagrams(result, "strain", "stress", methods="fe"))
    for thing in things:
        numbers = re.sub(r"displacements × \S+", "", words(thing))
        found = [int(text.translate(POWERS)) for text in re.findall("10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", numbers)]
        assert all(abs(exponent - power) < 8 for exponent in found), words(thing)


def test_a_small_result_is_written():
    beam = Beam([0, 2], EI=1, supports=[Fixed(0)], loads=[Force(fy=-3e-20, at=2)])
    assert "−6×10⁻²⁰" in words(diagrams(beam.solve(), "M"))
    beside_a_couple = beam.replace(loads=[Couple(1, at=2), Force(fy=-3e-8, at=2)])
    assert "3×10⁻⁸" in words(diagrams(beside_a_couple.solve(), "V"))


def test_the_strain_of_a_stiff_bar_on_a_soft_spring_is_written():
    bar = Bar([0, 1], EA=1e10, supports=[Support(0, kx=1)], loads=[Force(fx=2, at=1)])
    assert "2×10⁻¹⁰" in words(diagrams(bar.solve(), "strain"))
