"""Loads and stiffnesses in symbols that jump, against statics and against the plain loads that they stand for."""

import numpy as np
import pytest
import sympy
from sympy import Abs, DiracDelta, Heaviside, Max, Min, Piecewise, Rational, SingularityFunction, pi, sign, sin, sqrt

from fem_lessons import Bar, Beam, Couple, Distributed, Fixed, Force, Hinge, MechanismError, ModelError, Pin, Roller

EI, EA, l, p, a, b, x = sympy.symbols("EI EA l p a b x")


def same(found, expected):
    return all(sympy.cancel(one - other) == 0 for one, other in zip(found, expected, strict=True))


def simply_supported(q, length=4, **where):
    return Beam([0, length], EI=EI, supports=[Pin(0), Roller(length)], loads=[Distributed(qy=q, **where)])


# A load on a span of 4, with its total ∫ q dx and its moment ∫ q·x dx, by hand.
STATICS = [
    (SingularityFunction(x, 2, -2), 0, -1),
    (SingularityFunction(x, 2, -1), 1, 2),
    (SingularityFunction(x, 2, 0), 2, 6),
    (SingularityFunction(x, 2, 1), 2, Rational(20, 3)),
    (SingularityFunction(x, 2, 2), Rational(8, 3), Rational(28, 3)),
    (SingularityFunction(x, -1, 0) + SingularityFunction(x, 5, 1), 4, 8),
    (SingularityFunction(3 - x, 0, 0), 3, Rational(9, 2)),
    (SingularityFunction(2 * x, 2, -1), Rational(1, 2), Rational(1, 2)),
    (DiracDelta(x) + 2 * DiracDelta(x - 4), 3, 8),
    (DiracDelta(x, 1) + 2 * DiracDelta(x - 4, 1), 0, -3),
    (DiracDelta(2 - 2 * x, 1), 0, Rational(1, 4)),
    (x**2 * DiracDelta(x - 3, 1), -6, -27),
    ((x - 3) * DiracDelta(x - 3, 2), 0, 2),
    (DiracDelta(x**2 - 4), Rational(1, 4), Rational(1, 2)),
    (DiracDelta(x - 1.5) * Heaviside(x - 1), 1, Rational(3, 2)),
    (Heaviside(x - 1) - Heaviside(x - 3), 2, 4),
    (Heaviside(1 - Abs(x - 2)), 2, 4),
    (Piecewise((1, (x > 1) & (x <= 2)), (x, x > 3), (0, True)), Rational(9, 2), Rational(83, 6)),
    (Abs(x - 1), 5, Rational(41, 3)),
    (sign(x - 1), 2, 7),
    (Min(x, 4 - x, 1), 3, 6),
    (Max(0, 1 - (x - 2) ** 2), Rational(4, 3), Rational(8, 3)),
    pytest.param(Abs(sin(pi * x / 2)), 8 / pi, 16 / pi, marks=pytest.mark.slow),
    (Heaviside(x**2 - 2), 4 - sqrt(2), 7),
]


@pytest.mark.parametrize(("shape", "total", "moment"), STATICS, ids=str)
def test_reactions_follow_from_statics(shape, total, moment):
    right = p * moment / 4
    assert same(simply_supported(-p * shape).solve().reactions.fy, [p * total - right, right])


@pytest.mark.parametrize("at", [0, l / 3, l / 2, l], ids=str)
def test_brackets_are_the_plain_loads_that_they_stand_for(at):
    q = -p * SingularityFunction(x, at, -1) + a * SingularityFunction(x, at, -2) + b * SingularityFunction(x, at, 0)
    plain = [Force(fy=-p, at=at), Couple(-a, at=at), Distributed(qy=b, over=(at, l))]
    beam = Beam([0, l / 2, l], EI=EI, supports=[Fixed(0), Roller(l)])
    found = beam.replace(loads=[Distributed(qy=q)]).solve()
    expected = beam.replace(loads=plain).solve()
    assert repr(found.steps()) == repr(expected.steps())
    assert found.moment(x) == expected.moment(x)
    assert found.model.loads[0].qy == q


def test_a_doublet_lifts_the_moment_by_its_size():
    result = simply_supported(lambda x: p * DiracDelta(x - a, 1), l).solve()
    assert same([result.moment(a, side="left"), result.moment(a)], [-p * a / l, p * (l - a) / l])
    assert "0 < a < l" in repr(result)


def test_a_scaled_delta_gives_the_deflection_of_the_tables():
    result = simply_supported(-p * DiracDelta(x / l - Rational(1, 2)), l).solve()
    assert result.displacement(l / 2, "exact") == -p * l**4 / (48 * EI)


def test_a_stretch_keeps_the_deltas_on_its_ends_and_drops_the_rest():
    q = -p * (DiracDelta(x - 1) + DiracDelta(x - 3) + Heaviside(2 * x - 3))
    assert same(simply_supported(q, over=(1, 2)).solve().reactions.fy, [p * 33 / 32, p * 15 / 32])
    on_element = simply_supported(q, element=1).replace(nodes=[0, 1, 2, 4])
    assert same(on_element.solve().reactions.fy, [p * 33 / 32, 0, 0, p * 15 / 32])


def test_a_bar_whose_only_symbol_is_x():
    result = Bar(
        [0, 4], EA=2, supports=[Fixed(0)], loads=[Distributed(qx=DiracDelta(x - 1) + Heaviside(x - 2))]
    ).solve()
    assert list(result.normal_force([0, 1, 3])) == [3, 2, 1]
    assert result.u[1] == Rational(7, 2)
    assert "7/2" in repr(result.steps())


def test_a_sign_that_was_relied_on_is_stated():
    result = simply_supported(-Abs(p * (x - 2))).solve()
    assert same(result.reactions.fy, [2 * p, 2 * p])
    assert "p > 0" in repr(result)


def test_a_stiffness_that_steps_on_a_node_is_exact():
    stepped = EI * (2 - SingularityFunction(x, l, 0) - SingularityFunction(x, 2 * l, 0))
    result = Beam([0, l, 2 * l], EI=stepped, supports=[Fixed(0)], loads=[Force(fy=-p, at=2 * l)]).solve()
    assert result.displacement(2 * l, "exact") == -3 * p * l**3 / (2 * EI)


def test_a_stiffness_that_steps_inside_an_element():
    area = Piecewise((2 * b, x < l / 2), (b, True))
    result = Bar([0, l], E=EA, A=area, supports=[Fixed(0)], loads=[Force(fx=p, at=l)]).solve()
    assert result.K[0, 0] == 3 * EA * b / (2 * l)
    assert [result.stress(l / 2, side="left"), result.stress(l / 2)] == [p / (2 * b), p / b]
    assert "from x = l/2 to l" in repr(result.steps("elements"))
    with pytest.raises(ModelError, match="stiffness that varies"):
        result.displacement(l, "exact")


def test_a_kinked_stiffness_agrees_with_numbers():
    beam = Beam([0, 4], EI=Max(1, 3 - x), supports=[Fixed(0), Roller(4)], loads=[Distributed(qy=-1)])
    found = beam.solve()
    expected = beam.replace(EI=lambda x: np.maximum(1, 3 - x)).solve()
    assert [float(value) for value in found.R] == pytest.approx(expected.R)
    assert float(found.moment(1, "fe")) == pytest.approx(expected.moment(1, "fe"))


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (simply_supported(Heaviside(x - a) - Heaviside(x - b), l), "x = [ab] may lie on either side of x = [ab]"),
        (simply_supported(Abs((a - b) * (x - 2))), "positive or negative"),
        (simply_supported(DiracDelta(x - 5)), "x = 5 is off"),
        (simply_supported(DiracDelta(x - 2, 2)), "neither a force nor a couple"),
        (simply_supported(DiracDelta(x - 2) ** 2), "no finite size"),
        (simply_supported(DiracDelta((x - 2) ** 2)), "no finite size"),
        (simply_supported(DiracDelta(x - 2) * Heaviside(x - 2)), "by a jump"),
        (simply_supported(Piecewise((p, x < 2))), r"\(0, True\)"),
        (simply_supported(Heaviside(sin(x) - x / 2)), "cannot be listed"),
        (simply_supported(sympy.floor(x)), "floor"),
        (simply_supported(SingularityFunction(x, 2, a)), "whole number"),
        (simply_supported(p).replace(EI=EI * (1 + DiracDelta(x - 2))), "stiffness holds"),
        (simply_supported(p).replace(EI=EI * Heaviside(x - 2)), "must be positive"),
        (simply_supported(p).replace(loads=[Distributed(qx=DiracDelta(x - 2))]), "carries only"),
        (Bar([0, 4], EA=EA, supports=[Fixed(0)], loads=[Distributed(qx=DiracDelta(x - 2, 1))]), "doublet"),
    ],
)
def test_refusals_name_the_cause(model, message):
    with pytest.raises(ModelError, match=message):
        model.solve()


def test_a_delta_that_sampling_would_miss_is_refused():
    beam = Beam([0, 4], EI=1, supports=[Pin(0), Roller(4)])
    step = beam.replace(loads=[Distributed(qy=lambda x: -SingularityFunction(x, 2, 0))])
    assert step.solve().reactions.fy == pytest.approx([0.5, 1.5])
    for q in lambda x: SingularityFunction(x, 1.3, -1), lambda x: 5 * DiracDelta(x - 1.3):
        with pytest.raises(ModelError, match="Give a Force"):
            beam.replace(loads=[Distributed(qy=q)]).solve()


def test_a_sympy_lambda_is_solved_in_symbols():
    beam = simply_supported(sympy.Lambda(x, -DiracDelta(x - 1))).replace(EI=1)
    assert list(beam.solve().reactions.fy) == [Rational(3, 4), Rational(1, 4)]


def test_a_result_keeps_the_section_that_it_was_solved_with():
    area = a
    result = Bar([0, l], E=EA, A=lambda x: area, supports=[Fixed(0)], loads=[Force(fx=p, at=l)]).solve()
    area = b
    assert result.stress(0) == p / a


def test_roots_stay_exact_and_hide_no_mechanism():
    beam = Beam([0, sqrt(3) * l], EI=EI, supports=[Fixed(0)], loads=[Force(fy=pi, at=sqrt(3) * l)])
    assert beam.solve().u[2] == sqrt(3) * pi * l**3 / EI
    for loose in beam.replace(supports=[Pin(0)]), beam.replace(hinges=[Hinge(l)]):
        with pytest.raises(MechanismError):
            loose.solve()
