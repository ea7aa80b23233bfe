"""a·y″ + b·y′ + c·y = f against worked examples and closed forms."""

import numpy as np
import pytest
from pytest import approx

import fem_lessons as fem
from fem_lessons import Mixed, ModelError, Ode, Slope, Value, convergence

X = np.linspace(0, 1, 21)
ZERO_ENDS = {"left": Value(0), "right": Value(0)}


def test_linear_and_hierarchic_element_with_an_unsymmetric_matrix():
    ode = Ode([-1, 0, 2], b=lambda x: -x, f=2, left=Value(1), right=Value(-1), order=[1, 2], basis="hierarchic")
    K = [[4 / 3, -4 / 3, 0, 0], [-5 / 6, 1, -1 / 6, 0], [0, -7 / 6, 7 / 6, 4 / 3], [0, 2 / 3, -2 / 3, 32 / 15]]
    np.testing.assert_allclose(ode.K, K, atol=1e-12)
    np.testing.assert_allclose(ode.F, [-1, -3, -2, 8 / 3])
    assert ode.solve().u == approx([1, -7 / 3, -1, 5 / 3])
    assert ode.solve().value([0, 1], "exact") == approx([-2.1707086, -2.9584199], abs=1e-7)
    assert ode.replace(order=1).solve().u == approx([1, -7 / 3, -1])  # the bubble does not enter the row of y₁


def test_slope_at_the_left_end():
    result = Ode([-1, 0, 1], b=1, c=1, f=lambda x: x, left=Slope(0), right=Value(0)).solve()
    assert result.u == approx([1, 0.5, 0])
    assert result.value([-1, 0], "exact") == approx([0.78453526, 0.30345115], abs=1e-8)


def test_parabola():
    ode, x = Ode([0, 0.5, 2], f=2, left=Value(3), right=Value(-2)), 2 * X
    assert ode.solve().u == approx([3, 1, -2])
    for result, method in (ode.solve(), "exact"), (ode.replace(order=2).solve(), "fe"):
        assert result.value(x, method) == approx(x**2 - 4.5 * x + 3, abs=1e-10)
        assert result.slope(x, method) == approx(2 * x - 4.5)


def manufactured(left, right, sign=1):
    """Return an equation on [0, 1] whose solution is y = eˣ, with every coefficient varying."""
    ends = [
        {"value": Value(y), "slope": Slope(y), "mixed": Mixed(3, beta, (3 + beta) * y)}[kind]
        for kind, y, beta in ((left, 1, -2), (right, np.e, 2))
    ]
    return Ode(
        [0, 0.4, 1],
        a=lambda x: sign * (2 + x**2),
        b=lambda x: sign * x,
        c=lambda x: -sign * (1 + x),
        f=lambda x: sign * (1 + x**2) * np.exp(x),
        left=ends[0],
        right=ends[1],
    )


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("left", ["value", "slope", "mixed"])
@pytest.mark.parametrize("right", ["value", "slope", "mixed"])
def test_every_pair_of_conditions_with_varying_coefficients(left, right, sign):
    ode = manufactured(left, right, sign)
    assert ode.solve().value(X, "exact") == approx(np.exp(X), rel=1e-9)
    assert ode.replace(order=5).solve().value(X) == approx(np.exp(X), rel=1e-6)


def test_mixed_condition_includes_the_other_two():
    assert Ode([0, 1], left=Mixed(2, 0, 6), right=Mixed(0, 4, 8)).solve().u == approx([3, 5])


@pytest.mark.parametrize("order", [1, 2, 3])
def test_rates(order):
    ode = manufactured("mixed", "slope").replace(order=order)
    assert convergence(ode, lambda r: r.error("L2", np.exp), exact=0).rate == approx(order + 1, abs=0.05)
    assert convergence(ode, lambda r: r.error("energy"), exact=0).rate == approx(order, abs=0.05)


@pytest.mark.parametrize(
    ("nodes", "a"),
    [([0, 0.3, 1], [1, 4]), ([0, 0.3, 1], lambda x: 1 if x < 0.3 else 4), ([0, 1], lambda x: np.where(x < 0.3, 1, 4))],
)
@pytest.mark.filterwarnings("ignore:The coefficient a jumps")
def test_jumping_a_keeps_the_slope_continuous(nodes, a):
    result = Ode(nodes, a=a, f=4, left=Value(0), right=Slope(1.9)).solve()  # y″ = 4, then 1
    y = 2 * X**2 - 1.5 * np.maximum(X - 0.3, 0) ** 2
    assert result.value(X, "exact") == approx(y, abs=1e-8)
    assert result.u == approx(np.interp(nodes, X, y), abs=1e-8)


@pytest.mark.parametrize("a", [1e-1, 1e-2, 1e-4])
def test_boundary_layer(a):
    x = np.append(X, 1 - a * np.array([0.5, 1, 3]))
    result = Ode(X, a=a, b=-1, left=Value(0), right=Value(1)).solve()
    assert result.value(x, "exact") == approx((np.exp((x - 1) / a) - np.exp(-1 / a)) / -np.expm1(-1 / a), abs=1e-7)
    peclet = 0.05 / (2 * a)  # above 1 the nodal values zigzag, as those of central differences do
    growth = ((1 + peclet) / (1 - peclet)) ** np.arange(21)
    assert result.u == approx((growth - 1) / (growth[-1] - 1), abs=1e-8)


def test_layers_at_both_ends():
    x = np.array([0.001, 0.003, 0.5, 0.999])
    result = Ode([0, 0.5, 1], a=-1e-6, c=1, f=1, **ZERO_ENDS).solve()
    assert result.value(x, "exact") == approx(1 - np.exp(-1000 * x) - np.exp(1000 * (x - 1)), abs=1e-7)


@pytest.mark.parametrize("k", [3.1, 20])
def test_waves_near_and_beyond_a_resonance(k):
    result = Ode(X, c=k**2, left=Value(0), right=Value(1)).solve()
    assert result.value(X, "exact") == approx(np.sin(k * X) / np.sin(k), abs=1e-7)


@pytest.mark.parametrize(("length", "size"), [(1e-6, 1e-12), (1e4, 1e12)])
def test_units(length, size):
    ode = Ode(X * length, a=size * length**2, c=size, left=Value(0), right=Slope(np.cos(1) / length), order=4)
    assert ode.solve().value(X * length) == approx(np.sin(X), abs=1e-9)


@pytest.mark.parametrize("nodes", [[0, 1], [0, 0.3, 1], X])
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"left": Slope(0), "right": Slope(1)}, "any constant"),
        ({"b": 2, "left": Slope(0), "right": Slope(0)}, "any constant"),
        ({"c": np.pi**2, **ZERO_ENDS}, "resonance"),
        ({"c": 4 * np.pi**2, **ZERO_ENDS}, "resonance"),
        ({"c": np.pi**2 / 4, "left": Value(0), "right": Slope(0)}, "resonance"),
        ({"left": Value(0), "right": Mixed(1, -1, 0)}, "singular"),
        ({"c": -1, "left": Mixed(1, -1, 0), "right": Mixed(1, -1, 0)}, "singular"),
    ],
)
def test_singular_problems(nodes, arguments, message):
    with pytest.raises(ModelError, match=message):
        Ode(nodes, f=1, **arguments).solve()


@pytest.mark.parametrize(
    ("a", "where"),
    [(lambda x: -x, "0"), (lambda x: x + 0.7, "-0.7"), (lambda x: (x + 0.7) ** 2, "-0.7"), ([1, -1], ""), (0, "")],
)
def test_leading_coefficient_that_vanishes(a, where):
    with pytest.raises(ModelError, match=f"vanishes near x = {where}"):
        Ode([-2, -1, 0], a=a, c=1, f=lambda x: x, left=Value(0), right=Slope(-2)).solve()


def test_the_only_finite_slope_where_a_vanishes():
    """At x = 0 the equation −x·y″ + y = x itself says y = 0, which leaves no freedom for a slope."""
    ode = Ode([-2, -1e-7], a=lambda x: -x, c=1, f=lambda x: x, left=Value(0), right=Value(0))
    assert ode.solve().slope(-1e-6, "exact") == approx(-2.5338, abs=5e-5)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"left": 0}, "Give Value"),
        ({"right": Value("1")}, "not a number"),
        ({"right": Mixed(0, 0, 1)}, "says nothing"),
        ({"f": "x**2"}, "not a number"),
        ({"b": [1, 2, 3]}, "3 values for 2 elements"),
        ({"c": lambda x: 1 / x}, "at x = 0"),
        ({"f": lambda: 1}, "must take x"),
        ({"nodes": [1, 0]}, "backwards"),
        ({"loads": []}, "no argument 'loads'"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(ModelError, match=message):
        Ode([0, 1, 2], **ZERO_ENDS).replace(**changes)


@pytest.mark.filterwarnings("ignore:The coefficient a jumps")
def test_every_term_is_divided_where_a_jumps():
    def f(x):  # of y = x²
        return 2 * np.where(x < 1, 1, 4) + 3 * 2 * x - 5 * x**2

    result = Ode([0, 1, 2], a=[1, 4], b=3, c=-5, f=f, left=Value(0), right=Slope(4), order=2).solve()
    x = np.linspace(0, 2, 9)
    np.testing.assert_allclose(result.value(x), x**2, atol=1e-9)


@pytest.mark.parametrize(("norm", "square"), [("L2", 0.21**2 / 3), ("energy", 0.21)])
def test_the_error_against_a_curve_heeds_its_kinks(norm, square):
    """A hat of height 0.21 at x = 0.3, against zero on one element."""
    hat = fem.Bar([0, 0.3, 1], EA=1, supports=[fem.Fixed(0), fem.Fixed(1.0)], loads=[fem.Force(fx=1, at=0.3)])
    nothing = Ode([0, 1], a=1, f=0, left=Value(0), right=Value(0)).solve()
    assert nothing.error(norm, hat.solve().curve("u")) ** 2 == approx(square, rel=1e-10)
