"""Models in symbols whose nodes and elements count from 1."""

import pytest
import sympy

from fem_lessons import Bar, Beam, Distributed, Fixed, Force, Hinge, ModelError, Roller, Springs

EI, EA, l, F, p, k, x = sympy.symbols("EI EA l F p k x")


def row_labels(table):
    return [line.split()[0] for line in repr(table).splitlines() if line.split()[0].isdigit()]


def test_springs_in_a_row():
    row = Springs([[1, 2], [2, 3]], k=[k, 2 * k], supports=[Fixed(1)], loads=[Force(fx=F, at=3)], numbered_from=1)
    result = row.solve()
    assert list(result.u) == [0, F / k, 3 * F / (2 * k)]
    assert row_labels(result.displacements) == ["1", "2", "3"]
    assert row_labels(result.reactions) == ["1"]
    assert row_labels(result.forces) == ["1", "2"]


def test_the_steps_of_a_cantilever():
    beam = Beam([0, l, 2 * l], EI=EI, supports=[Fixed(node=1)], loads=[Force(fy=-F, node=3)], numbered_from=1)
    result = beam.solve()
    assert result.displacements.uy[2] == -F * (2 * l) ** 3 / (3 * EI)
    working = repr(result.steps())
    for words in ("Element 2", "k⁽²⁾", "v₃", "R₁", "moments about node 1"):
        assert words in working
    for words in ("Element 0", "⁽⁰⁾", "₀", "node 0"):
        assert words not in working


@pytest.mark.parametrize("q", [p, p * sympy.Heaviside(x - l / 2)])
def test_a_load_and_a_question_name_an_element(q):
    bar = Bar([0, l, 3 * l], EA=EA, supports=[Fixed(0)], loads=[Distributed(qx=q, element=2)], numbered_from=1)
    result = bar.solve()
    assert result.reactions.fx[0] == -2 * p * l
    assert result.normal_force(l, element=2) == p * l
    with pytest.raises(ModelError, match="Choose from 1 to 2"):
        result.normal_force(0, element=0)


def test_a_hinge_names_its_node():
    supports = [Fixed(node=1), Roller(node=3)]
    loads = [Distributed(qy=-p, element=2)]
    result = Beam([0, l, 2 * l], EI=EI, supports=supports, hinges=[Hinge(node=2)], loads=loads, numbered_from=1).solve()
    assert list(result.reactions.fy) == [p * l / 2, 0, p * l / 2]
