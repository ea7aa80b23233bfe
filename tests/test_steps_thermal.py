"""Temperature loads and lack of fit in the worked steps, in the pictures and in symbols."""

import numpy as np
import pytest
import sympy

from fem_lessons import (
    Bar,
    Beam,
    Fixed,
    Force,
    Frame,
    Heat,
    LackOfFit,
    ModelError,
    Pin,
    Plane,
    Roller,
    Solid,
    Temperature,
    TemperatureChange,
    Truss,
    box_mesh,
    deformed,
    rectangle_mesh,
    sketch,
)
from fem_lessons.show.round_off import RoundOff
from fem_lessons.show.vocabulary.views import Label

WARM = [TemperatureChange(50)]
SUN = [TemperatureChange(gradient=50)]
HELD = Bar([0, 1, 3], EA=2e6, alpha=1.2e-5, supports=[Fixed(0), Fixed(3)], loads=WARM)
FREE = Bar([0, 0.7, 3.1], E=2e8, A=[0.013, 0.007], alpha=1.2e-5, supports=[Fixed(0)], loads=WARM)
PROPPED = Beam([0, 6], EI=2e4, alpha=1e-5, supports=[Fixed(0), Roller(6)], loads=SUN)
TRIANGLE = {"nodes": [[0, 0], [4, 0], [2, 2.3]], "elements": [[0, 1], [1, 2], [0, 2]], "EA": 2e5, "alpha": 1e-5}
TRUSS = Truss(**TRIANGLE, supports=[Pin(node=0), Roller(node=1)], loads=[LackOfFit(0.002, element=1)])
FRAME = Frame(**TRIANGLE, EI=300, supports=[Fixed(node=0)], loads=[TemperatureChange(-20, gradient=40, element=0)])
STEEL = {"E": 2e5, "nu": 0.3, "alpha": 1e-5}
PLATE = Plane(rectangle_mesh(2, 1, 2, 1), **STEEL, supports=[Pin(0), Roller((2, 0))], loads=WARM)
BLOCK = Solid(box_mesh(2, 1, 1, 2, 1, 1), **STEEL, supports=[Fixed(on="left")], loads=WARM)

alpha, dT, g, e, l, EA, EI, x = sympy.symbols("alpha dT g e l EA EI x")


def words(view):
    return " ".join(repr(view).split())


def labels(panel):
    return [mark.text for mark in panel.marks if isinstance(mark, Label)]


@pytest.mark.parametrize(
    ("model", "phrases"),
    [
        (HELD, ["With ε₀ = 0.0006, f₀ = [−1200] [ 1200]", "N = 2×10⁶ · (0 − 0.0006) = −1200"]),
        (HELD.replace(order=[2, 1]), ["N = 2×10⁶ · (0 − 0.0006) = −1200"]),
        (PROPPED, ["With κ₀ = −0.0005", "M = 20000 · (0.00025 − (−0.0005)) = 15 at the start"]),
        (TRUSS, ["N = 200000 · (0.00065618 − 0.00065618) = 0"]),
        (FRAME, ["With ε₀ = −0.0002", "With κ₀ = −0.0004"]),
        (PLATE, ["ε₀ = α·ΔT·[1, 1, 0]", "ε₀ = [0.0005] σ = [0]"]),
        (PLATE.replace(state="strain"), ["(1 + ν)·α·ΔT", "ε₀ = [0.00065] σ = [0]"]),
        (PLATE.replace(state="strain", integration="mean dilatation"), ["σ = D·(B·d − ε₀)"]),
        (BLOCK, ["α·ΔT·[1, 1, 1, 0, 0, 0]"]),
    ],
)
def test_the_free_strain_is_put_on_and_taken_off(model, phrases):
    text = words(model.solve().steps())
    for phrase in phrases:
        assert phrase in text
    assert "₀ = ∫" not in words(model.replace(loads=[]).solve().steps())


def test_buckling_and_newton_say_what_the_factor_multiplies():
    ends = [Pin(node=0), Pin(node=1)]
    strut = Frame([[0, 0], [4, 0]], [[0, 1]], EA=2e5, EI=300, alpha=1e-5, supports=ends, loads=WARM)
    assert "λ multiplies them too" in words(strut.buckle().steps())
    assert "ε − ε₀" in words(FREE.solve_nonlinear().steps())


@pytest.mark.parametrize("method", ["fe", "recovered", "exact"])
def test_a_free_bar_has_strain_alone_and_a_held_one_force_alone(method):
    free = RoundOff(FREE.refined(5).solve())
    held = RoundOff(HELD.replace(nodes=[0, 0.7, 3]).solve())
    assert not free.curve("N", method).values.any()
    assert not free.curve("stress", method).values.any()
    assert np.allclose(free.curve("strain", method).values, 6e-4)
    assert np.allclose(held.curve("N", method).values, -1200)
    assert not held.curve("strain", method).values.any()
    assert not held.curve("u", method).values.any()


def test_a_nonlinear_state_that_is_free_has_no_force():
    assert not RoundOff(FREE.refined(5).solve_nonlinear().at(-1)).curve("N").values.any()


def test_a_clamped_beam_stays_straight_and_a_simple_one_has_no_moment():
    clamped = RoundOff(PROPPED.replace(nodes=[0, 6.1], supports=[Fixed(0), Fixed(6.1)]).solve())
    simple = RoundOff(PROPPED.replace(supports=[Pin(0), Roller(6)]).refined(7).solve())
    assert not clamped.curve("v", "recovered").values.any()
    assert not simple.curve("M").values.any()
    assert not simple.R.any()


def test_a_free_plate_has_no_stress():
    result = PLATE.refined(3).solve()
    assert "×10⁻" not in words(result.steps("reactions", "forces", "equilibrium"))
    assert "×10⁻" not in words(result.stresses)


def test_a_small_force_is_not_lost_beside_a_temperature():
    result = FREE.replace(loads=[*WARM, Force(fx=1e-3, at=3.1)]).solve()
    assert np.allclose(RoundOff(result).curve("N").values, 1e-3)


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (HELD, ["ΔT = 50 °C"]),
        (HELD.replace(loads=[TemperatureChange([10, -5])]), ["ΔT = 10 °C", "ΔT = −5 °C"]),
        (HELD.replace(loads=[TemperatureChange(lambda x: 10 * x)]), ["ΔT = 0 to 30 °C"]),
        (HELD.replace(loads=[*WARM, TemperatureChange(5, over=(2, 3))]), ["ΔT = 50 °C", "ΔT = 55 °C"]),
        (HELD.replace(loads=[LackOfFit(-0.001)]), ["1 mm too short"]),
        (PROPPED, ["gradient 50 °C/m"]),
        (TRUSS, ["2 mm too long"]),
        (FRAME, ["ΔT = −20 °C", "gradient 40 °C/m"]),
        (PLATE.replace(loads=[TemperatureChange(lambda x, y: 20 * x)]), ["ΔT = 0 to 40 °C"]),
        (PLATE.replace(loads=[TemperatureChange(7, element=1)]), ["ΔT = 0 to 7 °C"]),
        (BLOCK, ["ΔT = 50 °C"]),
    ],
)
def test_pictures_name_the_loads(model, expected):
    for panel in sketch(model, units="kN m mm"), deformed(model.solve(), units="kN m mm"):
        assert set(expected) <= set(labels(panel))


def test_a_load_step_is_drawn_with_its_share_of_the_temperature():
    assert "ΔT = 25" in labels(deformed(FREE.solve_nonlinear(factors=[0.5]).at(-1)))
    assert "0.001 too long" in labels(deformed(TRUSS.solve_nonlinear(factors=[0.5]).at(-1)))


def test_a_computed_temperature_is_drawn_as_its_rise():
    heat = Heat(PLATE.mesh, k=1, conditions=[Temperature(20, on="left"), Temperature(80, on="right")]).solve()
    assert "ΔT = 0 to 60" in labels(sketch(PLATE.replace(loads=[TemperatureChange(heat, reference=20)])))


def same(formula, expected):
    return sympy.simplify(formula - expected) == 0


def held_bar(*loads):
    return Bar([0, l, 2 * l], EA=EA, alpha=alpha, supports=[Fixed(0), Fixed(2 * l)], loads=loads).solve()


@pytest.mark.parametrize(
    ("load", "growth"),
    [
        (TemperatureChange(dT), 2 * alpha * dT * l),
        (TemperatureChange(dT, element=1), alpha * dT * l),
        (TemperatureChange([dT, 2 * dT]), 3 * alpha * dT * l),
        (TemperatureChange(dT, over=(l / 2, 2 * l)), 3 * alpha * dT * l / 2),
        (TemperatureChange(dT * x / l), 2 * alpha * dT * l),
        (TemperatureChange(dT * sympy.Heaviside(x - l / 2)), 3 * alpha * dT * l / 2),
        (TemperatureChange(30), 60 * alpha * l),
        (LackOfFit(e, element=0), e),
        (LackOfFit(e), e),
    ],
)
def test_a_held_bar_in_symbols_is_squeezed_by_what_it_would_grow(load, growth):
    result = held_bar(load)
    N = -EA * growth / (2 * l)
    assert same(result.normal_force(l / 3), N)
    assert same(result.reactions.fx[2], N)
    assert same(result.displacement(2 * l, "exact"), 0)
    assert "ε₀ =" in words(result.steps())


def test_a_free_bar_in_symbols_stores_nothing():
    result = Bar([0, l], EA=EA, alpha=alpha, supports=[Fixed(0)], loads=[TemperatureChange(dT)]).solve()
    for method in "fe", "recovered":
        assert result.normal_force(x, method) == 0
        assert result.strain(x, method) == alpha * dT
    assert result.strain_energy == 0
    assert result.potential_energy == 0


def test_a_propped_beam_in_symbols():
    loads = [TemperatureChange(gradient=g)]
    result = Beam([0, l], EI=EI, alpha=alpha, supports=[Fixed(0), Roller(l)], loads=loads).solve()
    M = 3 * EI * alpha * g * (l - x) / (2 * l)
    for method in "fe", "recovered":
        assert same(result.moment(x, method), M)
        assert same(result.displacement(x, method), alpha * g * x**2 * (l - x) / (4 * l))
    assert same(result.strain_energy, sympy.integrate(M**2 / (2 * EI), (x, 0, l)))


def test_what_cannot_be_solved_in_symbols_is_refused():
    heat = Heat([0, 1], k=1, conditions=[Temperature(5, at=0)]).solve()
    with pytest.raises(ModelError, match="heat result"):
        held_bar(TemperatureChange(heat))
    with pytest.raises(ModelError, match="infinite at one place"):
        held_bar(TemperatureChange(sympy.DiracDelta(x - l / 2)))
    with pytest.raises(ModelError, match="do not bend"):
        held_bar(TemperatureChange(gradient=g))
    with pytest.raises(ModelError, match="only bends"):
        Beam([0, l], EI=EI, alpha=alpha, supports=[Fixed(0)], loads=[TemperatureChange(dT)]).solve()
    with pytest.raises(ModelError, match="alpha="):
        Bar([0, l], EA=EA, supports=[Fixed(0)], loads=[TemperatureChange(dT)]).solve()
