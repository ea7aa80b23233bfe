"""A model numbered from 1 is the same model, and every message counts as it does."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fem_lessons import (
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    Mass,
    Mesh,
    ModelError,
    Pin,
    Plane,
    Roller,
    Springs,
    Support,
    Traction,
    Truss,
    rectangle_mesh,
)

SQUARES = [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1]]


def springs(n):
    pairs = np.array([[0, 2], [2, 3], [3, 1]]) + n
    ends = [Fixed(n), Fixed(node=n + 1)]
    return Springs(pairs, k=[1, 2, 1], supports=ends, loads=[Force(fx=5, at=n + 3)], numbered_from=n)


def bar(n):
    loads = [Distributed(qx=2, element=n + 1), Force(fx=1, node=n + 2)]
    supports = [Fixed(node=n), Support(0.5, kx=3)]
    return Bar([0, 1, 3], EA=[1, 2], order=[1, 2], supports=supports, loads=loads, numbered_from=n)


def beam(n):
    hinges = [Hinge(node=n + 1, element=n + 1)]
    loads = [Distributed(qy=-2, element=n + 1), Couple(3, node=n + 1)]
    supports = [Fixed(node=n), Roller(3.5)]
    masses = [Mass(2, node=n + 2)]
    return Beam([0, 2, 5], EI=[3, 4], supports=supports, hinges=hinges, loads=loads, masses=masses, numbered_from=n)


def truss(n):
    bars = np.array([[0, 2], [1, 2], [0, 1]]) + n
    supports = [Pin(n), Roller(n + 1, angle=20)]
    loads = [Force(fy=-6, at=n + 2)]
    return Truss([[0, 0], [8, 0], [4, 3]], bars, EA=1e3, supports=supports, loads=loads, numbered_from=n)


def frame(n):
    members = np.array([[0, 1], [1, 2], [2, 3]]) + n
    return Frame(
        [[0, 0], [0, 3], [4, 3], [4, 0]],
        members,
        EA=1e3,
        EI=[1, 2, 3],
        supports=[Fixed(n), Pin(n + 3)],
        hinges=[Hinge(n + 2, element=n + 1)],
        loads=[Distributed(qy=[-1, -2], element=n + 1), Force(fx=1, at=n + 1)],
        numbered_from=n,
    )


def plane(n):
    elements = [[n, n + 1, n + 4, n + 3], [n + 1, n + 2, n + 5], [n + 1, n + 5, n + 4]]
    mesh = Mesh(SQUARES, elements, {"left": [n, n + 3], "top": [[n + 3, n + 4]]}, numbered_from=n)
    supports = [Fixed(on="left"), Support(on={"x": 2}, ky=2)]
    return Plane(mesh, E=[1, 2, 3], nu=0.2, supports=supports, loads=[Force(fy=1, at=n + 5), Traction(tx=1, on="top")])


@pytest.mark.parametrize("make", [springs, bar, beam, truss, frame, plane])
def test_the_arrays_are_the_same(make):
    from_0, from_1 = make(0), make(1)
    assert_array_equal(from_1.solve().u, from_0.solve().u)
    assert_array_equal(from_1.location(2), from_0.location(1))
    assert_array_equal(from_1.element_stiffness(1), from_0.element_stiffness(0))
    assert np.min(from_1.elements[0]) == 1
    assert from_1.replace(title="") == from_1
    if hasattr(from_0, "refined"):
        assert_array_equal(from_1.refined(3).solve().u, from_0.refined(3).solve().u)
    with pytest.raises(ModelError, match=r"element 0, which does not exist\. Choose from 1 to"):
        from_1.location(0)


def test_questions_count_from_1():
    assert frame(1).solve().moment(1, element=2) == frame(0).solve().moment(1, element=1)
    assert_allclose(truss(1).solve().displacement(5, element=1), truss(0).solve().u[4:])
    assert plane(1).solve().locate((0.5, 0.5))[0] == 1
    run = truss(1).solve_nonlinear(control=(3, "uy"), displacements=[-0.1])
    assert run.u[5] == pytest.approx(-0.1)


def test_a_made_mesh_counts_as_its_model_does():
    model = Plane(rectangle_mesh(1, 1, 1, 1), E=1, nu=0, loads=[Force(fx=1, node=4)], numbered_from=1)
    assert model.F[6] == 1
    assert model.mesh.elements.min() == 1
    assert model.replace(numbered_from=0, loads=[]).elements.min() == 0


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Springs([[0, 1]], k=1, numbered_from=1), "Element 1 names node 0"),
        (lambda: Springs([[1, 3]], k=1, numbered_from=1), "touches node 2. Number the nodes from 1"),
        (lambda: Springs([[1, 2], [2, 3]], k=[1, -1], numbered_from=1), "of element 2"),
        (lambda: Springs([[1, 2], [3, 4]], k=1, supports=[Fixed(1)], numbered_from=1).solve(), "nodes 3 and 4 can"),
        (lambda: Bar([0, 1, 1], EA=1, numbered_from=1), "Element 2, from x = 1"),
        (lambda: beam(1).replace(hinges=[Hinge(2)]), "the hinge at node 2"),
        (lambda: frame(1).replace(supports=[Pin((0, 0.1))]), "The nearest is node 1"),
        (lambda: frame(1).replace(hinges=[Hinge(1, element=3)]), "element 3 does not end there"),
        (lambda: Mesh(SQUARES, [[1, 2, 3]], numbered_from=1), "Element 1, on nodes 1, 2 and 3, has no area"),
        (lambda: plane(1).replace(E=lambda x, y: 0.3 - x * (y < 0.4)), "E of element 2"),
        (lambda: truss(1).solve_nonlinear(control=(1, "uy"), displacements=[1]), "uy of node 1 is held"),
        (lambda: Bar([0, 1], EA=1, numbered_from=2), "numbered_from is 2"),
    ],
)
def test_messages_count_from_1(make, words):
    with pytest.raises(ModelError, match=words):
        make()
