"""Models in symbols, against closed forms and against the numeric solver."""

from itertools import combinations

import numpy as np
import pytest
import sympy
from scipy.integrate import quad

from fem_lessons import (
    Bar,
    Beam,
    Couple,
    CustomBeam,
    Distributed,
    Fixed,
    Force,
    Hinge,
    MechanismError,
    ModelError,
    Pin,
    Roller,
    Springs,
    Support,
    TimoshenkoBeam,
)
from fem_lessons.show.vocabulary.look import element_colour
from fem_lessons.show.vocabulary.views import Heading
from fem_lessons.symbolic.algebra import X, integral
from fem_lessons.symbolic.solving import twin
from fem_lessons.symbolic.writing import text

EI, EA, l, F, M, p, a, b, k, d, x, T, k0, k1 = sympy.symbols("EI EA l F M p a b k d x T k0 k1")
VALUES = {EI: 700.0, EA: 900.0, l: 3.0, F: 11.0, M: 7.0, p: 5.0, a: 1.1, b: 0.7, k: 130.0, d: 0.02}


def same(found, expected):
    return all(sympy.expand(one - other) == 0 for one, other in zip(found, expected, strict=True))


def simply_supported(*loads):
    return Beam([0, l], EI=EI, supports=[Pin(0), Roller(l)], loads=loads)


@pytest.fixture(scope="module")
def clamped():
    loads = [Force(fy=-F, at=l), Couple(M, at=l), Distributed(qy=-p, over=(l, 2 * l))]
    return Beam([0, l, 2 * l], EI=EI, supports=[Fixed(0), Fixed(2 * l)], loads=loads).solve()


def test_clamped_beam(clamped):
    v, theta = -(F + p * l / 2) * l**3 / (24 * EI), (M - p * l**2 / 12) * l / (8 * EI)
    assert same(clamped.u, [0, 0, v, theta, 0, 0])
    assert same([clamped.displacements.uy[1], clamped.displacements.rz[1]], [v, theta])
    fy = [F / 2 + 3 * M / (4 * l) + 3 * p * l / 16, 0, F / 2 - 3 * M / (4 * l) + 13 * p * l / 16]
    mz = [F * l / 4 + M / 4 + 5 * p * l**2 / 48, 0, -F * l / 4 + M / 4 - 11 * p * l**2 / 48]
    assert same(clamped.reactions.fy, fy)
    assert same(clamped.reactions.mz, mz)
    assert same(clamped.K * clamped.u, clamped.F + clamped.R)
    assert same([clamped.moment(l, side="left") - clamped.moment(l), clamped.forces.M[1][1]], [M, mz[2]])


def test_steps_read_as_on_paper(clamped):
    steps = clamped.steps()
    for written in ["k⁽⁰⁾ = EI/l³ ·", "12 + 12", "−(F + p·l/2)·l³/(24·EI)", "(M − p·l²/12)·l/(8·EI)"]:
        assert written in repr(steps)
    assert element_colour(1) in clamped.steps("assembly").html()
    numeric = twin(clamped.model).solve().steps()
    assert [i for i in steps.items if isinstance(i, Heading)] == [i for i in numeric.items if isinstance(i, Heading)]
    assert "F/2 + 3·M/(4·l) + 3·p·l/16" in clamped._repr_mimebundle_()["text/html"]


def test_two_springs_from_a_wall():
    row = Springs([[0, 1], [1, 2]], k=[k0, k1], supports=[Fixed(0)], loads=[Force(fx=T, at=1), Force(fx=T, at=2)])
    result = row.solve()
    assert same(result.u, [0, 2 * T / k0, 2 * T / k0 + T / k1])
    assert same([result.reactions.fx[0], *result.forces.N[:, 0]], [-2 * T, 2 * T, T])
    assert same(row.replace(loads=[Force(fx=F, at=2)]).solve().u, [0, F / k0, F / k0 + F / k1])


def test_the_only_valid_order_is_taken_and_stated():
    result = simply_supported(Force(fy=-F, at=a)).solve()
    assert "0 < a < l" in repr(result)
    found = [result.moment(a), result.displacement(a, "exact")]
    assert same(found, [F * a * (l - a) / l, -F * a**2 * (l - a) ** 2 / (3 * EI * l)])
    assert result.moment(x).subs({x: 3, a: 1, l: 4}) == F / 4


def test_curves_are_formulas_in_x():
    result = simply_supported(Distributed(qy=-p)).solve()
    found = [result.moment(x), result.shear(x), result.displacement(l / 2, "exact"), result.moment(x, "fe")]
    assert same(found, [p * x * (l - x) / 2, p * (l / 2 - x), -5 * p * l**4 / (384 * EI), p * l**2 / 12])


def test_a_symbol_named_x_is_the_position():
    assert same(simply_supported(Distributed(qy=-p * x / l)).solve().reactions.fy, [p * l / 6, p * l / 3])


def test_decimals_become_fractions():
    result = Bar([0, 0.1 + 0.2], EA=EA, supports=[Fixed(0)], loads=[Force(fx=F / 3.0, at=0.3)]).solve()
    assert result.u[1] == F / (10 * EA)


# Each is built twice: from the symbols, and from their values.
MODELS = {
    "settlement": lambda s: Beam(
        [0, s(l), s(2 * l)], EI=[s(EI), s(2 * EI)], supports=[Fixed(0), Roller(s(l), uy=s(-d)), Roller(node=2)]
    ),
    "spring supports": lambda s: Beam(
        [0, s(l)], EI=s(EI), supports=[Pin(0, krz=s(k * l**2)), Support(s(l), ky=s(k))], loads=[Distributed(qy=s(-p))]
    ),
    "hinge between nodes": lambda s: Beam(
        [0, s(a + b)],
        EI=[s(EI)],
        supports=[Fixed(0), Roller(node=1)],
        hinges=[Hinge(s(a))],
        loads=[Distributed(qy=s(-p), element=0), Force(fy=s(-F), at=s(a)), Force(fy=s(F), at=0)],
    ),
    "loads between nodes": lambda s: Beam(
        [0, s(l)],
        EI=s(EI),
        supports=[Fixed(0), Roller(s(3 * l / 4))],
        loads=[Couple(s(M), at=s(l / 3)), Distributed(qy=[s(-p), s(-3 * p)], over=(s(l / 4), s(7 * l / 8)))],
    ),
    "functions": lambda s: Beam(
        [0, s(l)],
        E=s(EI),
        I=lambda x: 2 - x / s(l),
        supports=[Fixed(0)],
        loads=[Distributed(qy=lambda x: s(-p) * (x / s(l)) ** 2)],
    ),
    "tapered bar": lambda s: Bar(
        [0, s(l), s(2 * l)],
        EA=lambda x: s(EA) * (1 + x / s(l)),
        supports=[Fixed(0), Support(s(2 * l), ux=s(d))],
        loads=[Distributed(qx=[0, s(p)]), Force(fx=s(F), at=s(l / 2))],
    ),
    "branched springs": lambda s: Springs(
        [[0, 1], [1, 2], [1, 3]],
        k=[s(k), s(2 * k), s(EA / l)],
        supports=[Fixed(0), Support(2, ux=s(d)), Support(3, kx=s(k))],
        loads=[Force(fx=s(F), at=3)],
    ),
}
CURVES = {Beam: ["displacement", "rotation", "shear", "moment"], Bar: ["displacement", "normal_force"], Springs: []}


def valued(formulas):
    return np.vectorize(lambda formula: float(sympy.S(formula).xreplace(VALUES)))(np.array(formulas, dtype=object))


def agree(formulas, numbers):
    return valued(formulas).ravel() == pytest.approx(np.ravel(numbers), rel=1e-8, abs=1e-10)


@pytest.mark.parametrize("name", MODELS)
def test_symbols_agree_with_numbers(name):
    model = MODELS[name](lambda formula: formula)
    found, expected = model.solve(), MODELS[name](lambda formula: float(formula.xreplace(VALUES))).solve()
    for quantity in ("K", "F", "u", "R", "strain_energy"):
        assert agree(getattr(found, quantity), getattr(expected, quantity)), quantity
    for quantity in expected.forces:
        assert agree(found.forces[quantity], expected.forces[quantity]), quantity
    for curve in CURVES[type(model)]:
        at = expected.model.nodes[-1] * np.array([0.1, 0.3, 0.55, 0.8, 0.95])
        for method in ("fe", "recovered"):
            if name in ("functions", "tapered bar") and curve in ("displacement", "rotation") and method != "fe":
                with pytest.raises(ModelError, match="stiffness that varies"):
                    getattr(found, curve)(x, method)
                continue
            formula = getattr(found, curve)(x, method)
            assert agree(
                [formula.xreplace(VALUES | {x: place}) for place in at], getattr(expected, curve)(at, method)
            ), curve
    assert {row[-1] for row in found.steps("solution", "reactions", "equilibrium").items[-1].rows} == {
        "0"
    }  # loads and reactions balance


def test_a_sine_load():
    result = simply_supported(Distributed(qy=lambda x: -p * sympy.sin(sympy.pi * x / l))).solve()
    assert same([result.reactions.fy[0], result.u[1]], [p * l / sympy.pi, -p * l**3 / (sympy.pi**3 * EI)])


def test_the_twin_keeps_the_order():
    numeric = twin(simply_supported(Force(fy=-F, at=a), Force(fy=-F, at=a + b)))
    assert 0 < numeric.loads[0].at < numeric.loads[1].at < numeric.nodes[-1]


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (simply_supported(Force(fy=F, at=a), Force(fy=F, at=b)), "either side"),
        (simply_supported(Force(fy=F, at=2 * l)), "off the beam"),
        (simply_supported(Force(fx=F, at=l)), "carries only"),
        (simply_supported(Force(fy="F", at=l)), "not a number"),
        (simply_supported(Distributed(qy=np.sin)), "sympy.sin"),
        (simply_supported().replace(EI=-EI), "must be positive"),
        (simply_supported().replace(nodes=[l, 0]), "left to right"),
        (simply_supported().replace(nodes=[l * i / 500 for i in range(501)]), "up to 12"),
        (Bar([0, l], EA=EA, order=2, supports=[Fixed(0)]), "linear elements"),
        (Springs(list(combinations(range(5), 2)), k=sympy.symbols("k:10"), supports=[Fixed(0)]), "fill pages"),
    ],
)
def test_refusals_say_what_to_do(model, message):
    with pytest.raises(ModelError, match=message):
        model.solve()


def test_a_mechanism_is_found():
    with pytest.raises(MechanismError):
        simply_supported().replace(hinges=[Hinge(a)]).solve()


@pytest.mark.parametrize(
    ("formula", "written"),
    [(EI / l**3, "EI/l³"), (-1 / (k0 + k1), "−1/(k₀ + k₁)"), (F * (a - l) / l, "−F·(l − a)/l"), (0 * F, "0")],
)
def test_writing(formula, written):
    assert text(formula, [F]) == written


def test_what_symbols_cannot_describe_is_refused():
    parts = {"EI": 9, "supports": [Fixed(0)], "loads": [Force(fy=F, at=3)]}
    for beam in TimoshenkoBeam([0, 3], kGA=6, **parts), CustomBeam([0, 3], element=lambda h, EI: np.eye(4), **parts):
        with pytest.raises(ModelError, match=f"this {type(beam).__name__} plain numbers"):
            beam.solve()
    with pytest.raises(ModelError, match="varies in time"):
        Beam([0, 3], **parts).replace(loads=[Force(fy=F, at=3, time=np.sin)]).solve()


def test_a_beam_in_symbols_takes_a_support_in_x():
    beam = Beam([0, l], EI=EI, supports=[Fixed(0, ux=0)], loads=[Force(fy=F, at=l)])
    assert beam.solve().displacements.uy[1] == F * l**3 / (3 * EI)


@pytest.mark.parametrize("nodes", [[0, l], [0, l / 2, l], [0, l / 3, l]])
def test_a_sine_load_gives_its_closed_form_everywhere(nodes):
    loads = [Distributed(qy=-p * sympy.sin(sympy.pi * x / l))]
    result = Beam(nodes, EI=EI, supports=[Pin(0), Roller(l)], loads=loads).solve()
    found = result.shear(0), result.shear(l), result.moment(l / 2)
    expected = p * l / sympy.pi, -p * l / sympy.pi, p * l**2 / sympy.pi**2
    assert [sympy.simplify(one - other) for one, other in zip(found, expected, strict=True)] == [0] * 3


@pytest.mark.parametrize(
    "shape",
    [
        x**2 * sympy.cos(3 * x / l + 1),
        sympy.sin(sympy.pi * x / l) ** 2,
        sympy.sin(x / l) * sympy.cos(2 * x / l),
        (sympy.exp(x / l) - 1) / (sympy.E - 1),
        x * sympy.exp(-2 * x / l),
        sympy.sinh(x / l) + x * sympy.cosh(x / l),
        sympy.sin(1) * x + sympy.exp(x),
        1 / (l + x),
    ],
    ids=str,
)
def test_integrals_agree_with_quadrature(shape):
    integrand = (1 - X / l) * shape.subs(x, X)
    expected = quad(sympy.lambdify(X, integrand.subs(l, 3)), 1, 3)[0]
    for found in integral(integrand, l / 3, l), integral(integrand, l / 3, X).subs(X, l):
        assert float(found.subs(l, 3)) == pytest.approx(expected, rel=1e-10)


def test_negative_bases_and_decimals_are_written_as_they_are_meant():
    assert [text(formula) for formula in ((-2) ** x, 0.1 * x, F - 0.5 * x)] == ["(−2)^(x)", "0.1·x", "F − 0.5·x"]
