"""Trusses and modes in symbols, against closed forms and against the solver in numbers."""

import numpy as np
import pytest
import sympy
from sympy import cos, sin, sqrt, tan

from fem_lessons import (
    Bar,
    Beam,
    Distributed,
    Fixed,
    Force,
    LackOfFit,
    Mass,
    MechanismError,
    ModelError,
    Pin,
    Roller,
    Springs,
    Support,
    TemperatureChange,
    Truss,
)
from fem_lessons.common.record import Record, given

SYMBOLS = sympy.symbols("E A EA EI L a h P Q k m rho rhoA alpha dT delta theta")
E, A, EA, EI, L, a, h, P, Q, k, m, rho, rhoA, alpha, dT, delta, theta = SYMBOLS
VALUES = dict(zip(SYMBOLS, np.random.default_rng(3).uniform(0.5, 1.4, len(SYMBOLS)).tolist(), strict=True)) | {L: 2.3}
SQUARE = [[0, 0], [L, 0], [L, L], [0, L]]
SIDES = [[0, 1], [1, 2], [2, 3], [3, 0]]


def in_numbers(thing):
    if isinstance(thing, Record):
        return thing.replace(**{name: in_numbers(value) for name, value in given(thing).items()})
    if isinstance(thing, list | tuple):
        return [in_numbers(item) for item in thing]
    return float(thing.subs(VALUES)) if isinstance(thing, sympy.Expr) else thing


def values(formulas):
    return np.array(sympy.Matrix(formulas).xreplace(VALUES).evalf().tolist(), dtype=float)


def three_bars(width, height, **more):
    nodes = [[0, 0], [-width, height], [0, height], [width, height]]
    parts = {"EA": EA, "supports": [Pin(1), Pin(2), Pin(3)], "loads": [Force(fx=Q, fy=-P, at=0)]}
    return Truss(nodes, [[0, 1], [0, 2], [0, 3]], **parts | more)


def square(**more):
    parts = {"E": E, "A": A, "supports": [Pin(0), Roller(1)], "loads": [Force(fx=P, at=2)]}
    return Truss(SQUARE, [*SIDES, [0, 2], [1, 3]], **parts | more)


def triangle(apex, support, **more):
    parts = {"EA": EA, "supports": [Pin(0), support], "loads": [Force(fy=-P, at=2)]}
    return Truss([[0, 0], [L, 0], apex], [[0, 1], [1, 2], [0, 2]], **parts | more)


def slow(case):
    return pytest.param(case, marks=pytest.mark.slow)


TRUSSES = {
    "angle": three_bars(L * tan(theta), L),
    "height": three_bars(a, h),
    "warmed": three_bars(L, L, alpha=alpha, loads=[TemperatureChange(dT), LackOfFit(delta, element=1)]),
    "square": square(),
    "sprung": square(supports=[Pin(0), Roller(1, uy=-delta), Support(3, kx=k)]),
    "slope": triangle([L / 2, sqrt(3) * L / 2], Roller(1, angle=30)),
    "any slope": triangle([a, h], Roller(1, angle=sympy.deg(theta))),
    "three roots": Truss(
        [[0, 0], [L, L], [-L, 2 * L], [3 * L, 2 * L]],
        [[0, 1], [0, 2], [0, 3]],
        EA=EA,
        supports=[Pin(1), Pin(2), Pin(3)],
        loads=[Force(fy=-P, at=0)],
    ),
    "space": Truss(
        [[0, 0, h], [a, 0, 0], [0, a, 0], [0, 0, 0]],
        [[1, 2], [1, 3], [1, 4]],
        EA=[EA, 2 * EA, EA],
        supports=[Pin(2), Pin(3), Pin(4)],
        loads=[Force(fx=P, fz=-Q, at=1)],
        numbered_from=1,
    ),
}


@pytest.mark.parametrize(
    "name", ["angle", "warmed", "slope", *map(slow, sorted(TRUSSES.keys() - {"angle", "warmed", "slope"}))]
)
def test_a_truss_agrees_with_the_one_in_numbers(name):
    found = TRUSSES[name].solve()
    expected = in_numbers(TRUSSES[name]).solve()
    assert np.allclose(values(found.u).ravel(), expected.u)
    assert np.allclose(values(found.R).ravel(), expected.R)
    assert np.allclose(values(found.forces.N), expected.forces.N)
    assert np.isclose(values([found.strain_energy]), expected.strain_energy)
    assert "h = " in repr(found.steps())
    sums = [line.split()[-1] for line in repr(found.steps("equilibrium")).splitlines() if "forces in" in line]
    assert set(sums) == {"0"}


def test_textbook_trusses_come_out_as_in_the_book():
    hung = three_bars(L * tan(theta), L, loads=[Force(fy=-P, at=0)]).solve()
    assert hung.normal_force(0, element=1) == P / (1 + 2 * cos(theta) ** 3)
    assert "cos(θ) > 0" in repr(hung)
    assert three_bars(L, L, loads=[Force(fy=-P, at=0)]).solve().forces.N[1][0] == P * (2 - sqrt(2))
    leaning = three_bars(L * sin(theta), L * cos(theta), loads=[Force(fx=Q, at=0)]).solve()
    assert leaning.forces.N[0][0] == Q / (2 * sin(theta))


def test_a_truss_in_symbols_refuses_in_a_sentence():
    with pytest.raises(MechanismError, match="node"):
        square().replace(elements=SIDES).solve()
    with pytest.raises(ModelError, match="forces at nodes"):
        square(loads=[Distributed(qy=P, element=0)]).solve()
    with pytest.raises(ModelError, match="forces at nodes"):
        square(loads=[Force(fy=P, at=[L / 2, 0])]).solve()
    with pytest.raises(ModelError, match="12 unknowns"):
        Truss([[i * L, i % 2 * L] for i in range(9)], [[i, i + 1] for i in range(8)], EA=EA).solve()


def chain(stiffnesses, masses):
    points = [Mass(size, at=i + 1) for i, size in enumerate(masses)]
    return Springs([[i, i + 1] for i in range(len(masses))], k=stiffnesses, supports=[Fixed(0)], masses=points)


VIBRATING = {
    "bar": Bar([0, L, 2 * L], E=E, A=A, rho=rho, supports=[Fixed(0)]),
    "two unlike": chain([k, EA], [m, rho]),
    "five alike": chain(k, [m] * 5),
    "cantilever": Beam([0, L], EI=EI, rhoA=rhoA, supports=[Fixed(0)]),
    "tip mass": Beam([0, L], EI=EI, rhoA=rhoA, supports=[Fixed(0)], masses=[Mass(m, at=L)]),
    "light beam": Beam([0, L], EI=EI, supports=[Pin(0), Roller(L)], masses=[Mass(m, at=a)]),
    "free beam": Beam([0, L, 2 * L], EI=EI, rhoA=rhoA),
    "free pair": Springs([[0, 1]], k=k, masses=[Mass(m, at=0), Mass(rho, at=1)]),
    "three bars": three_bars(a, h, masses=[Mass(m, at=0)]),
    "square": square(rho=rho),
    "slope": triangle([L / 2, sqrt(3) * L / 2], Roller(1, angle=30), rhoA=rhoA),
}


@pytest.mark.parametrize("mass", ["consistent", slow("lumped")])
@pytest.mark.parametrize("name", [*list(VIBRATING)[:4], *map(slow, list(VIBRATING)[4:])])
def test_modes_agree_with_those_in_numbers(name, mass):
    found = VIBRATING[name].modes(mass=mass)
    numeric = in_numbers(VIBRATING[name])
    expected = numeric.modes(mass=mass)
    assert np.allclose(values(found.omega).ravel(), expected.omega)
    assert np.allclose(values(VIBRATING[name].mass_matrix(mass)), expected.M)
    shapes = values(found.shapes)
    assert np.allclose(shapes @ expected.M @ shapes.T, np.eye(len(shapes)))
    assert np.allclose(shapes @ numeric.K @ shapes.T, np.diag(expected.omega**2))
    assert "det(K − λ·M)" in repr(found.steps())


def test_modes_in_closed_form():
    bar = Bar([0, L], EA=EA, rhoA=rhoA)
    assert list(bar.modes().omega) == [0, 2 * sqrt(3) * sqrt(EA / (rhoA * L**2))]
    assert bar.modes(mass="lumped", normalise="max").shapes.tolist() == [[1, 1], [1, -1]]
    golden = chain(k, [m, m]).modes().omega
    assert [sympy.expand(omega**2 * m / k) for omega in golden] == [(3 - sqrt(5)) / 2, (3 + sqrt(5)) / 2]


def test_three_unknowns_need_symbols_that_factor_out():
    with pytest.raises(ModelError, match="do not factor out"):
        chain([k, k, EA], [m, m, m]).modes()
