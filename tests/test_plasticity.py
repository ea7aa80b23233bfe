"""Yield criteria, return mapping and plastic collapse, against closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fem_lessons import (
    Bar,
    BodyForce,
    ConvergenceError,
    Fixed,
    Force,
    MechanismError,
    ModelError,
    Plane,
    Plastic,
    PowerLaw,
    Pressure,
    Solid,
    Support,
    Traction,
    box_mesh,
    equivalent_stress,
    rectangle_mesh,
    ring_mesh,
)
from fem_lessons.elements import elasticity, plasticity

E, YIELD, H = 200e3, 250, 20e3
STEEL = Plastic(YIELD, H)
COLLAPSE = 2 / np.sqrt(3) * YIELD * np.log(2)
PULLED = (YIELD + H * 0.003) / (1 + H / E)  # the stress at a strain of 0.003


def tube(kind="Q4", across=8, around=6, **changes):
    held, load = [Support(on="start", uy=0), Support(on="end", ux=0)], Pressure(COLLAPSE, on="inner")
    given = {"E": E, "nu": 0.3, "state": "strain", "supports": held, "loads": [load]}
    return Plane(ring_mesh(1, 2, across, around, kind), **given | changes)


def test_criteria():
    assert equivalent_stress(YIELD / 2, -YIELD / 2, 0, "Tresca") == pytest.approx(YIELD)
    assert equivalent_stress(YIELD / 3**0.5, -YIELD / 3**0.5) == pytest.approx(YIELD)
    for criterion in "Tresca", "von Mises", "Drucker-Prager":
        assert_allclose(equivalent_stress([70, 0, 9], [0, -70, 9], [0, 0, 9], criterion), [70, 70, 0], atol=1e-12)
    assert_allclose(equivalent_stress([90, -90], 0, 0, "Drucker-Prager", alpha=0.5), [105, 75])


def test_return_mapping_in_a_bar():
    stress, tangent, (plastic, alpha) = plasticity.in_a_bar(np.array([0.001, 0.003, -0.003]), E, YIELD, H, (0, 0))
    assert_allclose(stress, [200, 281.818, -281.818], atol=5e-4)
    assert_allclose(tangent, [E, 18181.8, 18181.8], atol=0.05)
    assert_allclose(plastic, np.array([0, 1, -1]) * (0.003 - PULLED / E))
    assert_allclose(alpha, abs(plastic))


def test_a_bar_keeps_its_plastic_strain_and_its_raised_yield_stress():
    bar = Bar([0, 1], E=E, A=1, supports=[Fixed(0)], loads=[Force(fx=300, at=1)])
    run = bar.solve_nonlinear(material=STEEL, factors=[1, 0, -1, -1.1])
    kept = (300 - YIELD) / H
    assert_allclose(run.path[:, 1], [kept + 300 / E, kept, kept - 300 / E, kept - 30 / H - 330 / E])


def test_a_bar_that_is_pushed_back_yields_in_compression():
    bar = Bar([0, 1], E=E, A=1, supports=[Fixed(0), Support(1, ux=0.003)])
    run = bar.solve_nonlinear(material=STEEL, factors=[1, 0])
    assert run.at(0).stress(0.5) == pytest.approx(PULLED)
    assert run.stress(0.5) == pytest.approx(-PULLED - (0.003 - 2 * PULLED / E) * E * H / (E + H))


@pytest.mark.parametrize("hardening", [0, H])
@pytest.mark.parametrize("size", [1e-4, 3e-3])
def test_the_tangent_is_the_derivative_of_the_return(size, hardening):
    def update(strain, state):
        return plasticity.radial_return(strain, np.array(E), np.array(0.3), YIELD, hardening, state)

    first, strain = np.random.default_rng(0).normal(0, size, (2, 20, 6))
    state = update(first, (0, 0))[2]
    stress, tangent, (plastic, alpha) = update(strain, state)
    slopes = [(update(strain + step, state)[0] - update(strain - step, state)[0]) / 2e-8 for step in 1e-8 * np.eye(6)]
    assert_allclose(tangent, np.stack(slopes, axis=-1), atol=1e-6 * E)
    flowed = alpha > state[1]
    assert flowed.any() == (size > 1e-3)
    assert_allclose(elasticity.von_mises(stress)[flowed], YIELD + hardening * alpha[flowed])
    assert_allclose(plastic[:, :3].sum(axis=1), 0, atol=1e-15)
    assert_allclose(stress, (strain - plastic) @ elasticity.hooke(np.array(E), np.array(0.3), "solid"), atol=1e-9)


def test_a_brick_in_tension_behaves_as_the_bar():
    held = [Support(on="left", ux=0), Support(on="bottom", uy=0), Support(on="back", uz=0)]
    brick = Solid(box_mesh(1, 1, 1, 1, 1, 1), E=E, nu=0.3, supports=[*held, Support(on="right", ux=0.003)])
    run, plastic = brick.solve_nonlinear(material=STEEL), 0.003 - PULLED / E
    assert_allclose(run.stress((0.3, 0.3, 0.3)), [PULLED, 0, 0, 0, 0, 0], atol=1e-6)
    assert_allclose(run.stresses.plastic_strain, plastic)
    assert run.value("uy", (1, 1, 1)) == pytest.approx(-0.3 * PULLED / E - plastic / 2)
    assert run.reactions.fx.clip(0).sum() == pytest.approx(PULLED)


@pytest.mark.parametrize("kind", ["Q4", "T6", "Q8", "Q9"])
def test_pure_shear_with_hardening(kind):
    loads = [Traction(ty=200, on="right"), Traction(ty=-200, on="left"), Traction(tx=200, on="top")]
    block = Plane(rectangle_mesh(1, 1, 2, 2, kind), E=E, nu=0.25, state="strain", supports=[Fixed(on="bottom")])
    run = block.replace(loads=loads).solve_nonlinear(material=STEEL, factors=[1, 0])
    kept = 3**0.5 * (3**0.5 * 200 - YIELD) / H
    assert run.at(0).value("ux", (1, 1)) == pytest.approx(200 / 80e3 + kept)
    assert run.value("ux", (1, 1)) == pytest.approx(kept)
    assert_allclose(run.stresses.von_mises, 0, atol=1e-6)


@pytest.mark.parametrize(("kind", "across", "around"), [("Q4", 8, 6), ("T6", 6, 4), ("Q8", 6, 2), ("Q9", 6, 2)])
def test_a_thick_tube_collapses_and_the_last_step_is_kept(kind, across, around):
    with pytest.raises(ConvergenceError, match="beyond collapse") as caught:
        tube(kind, across, around).solve_nonlinear(material=Plastic(YIELD), factors=[0.5, 0.9, 1.1])
    run = caught.value.run
    assert not run.converged
    assert run.factors[-1] == pytest.approx(1, rel=0.02)
    assert run.at(-1).reactions.fy.sum() == pytest.approx(-run.factors[-1] * COLLAPSE, rel=1e-4)
    with pytest.raises(ModelError, match="did not converge"):
        _ = run.u


def test_a_bar_collapses_at_its_yield_force():
    bar = Bar([0, 1, 2], E=E, A=2, supports=[Fixed(0)], loads=[Force(fx=800, at=2)])
    with pytest.raises(ConvergenceError, match="beyond collapse") as caught:
        bar.solve_nonlinear(material=Plastic(YIELD))
    assert caught.value.run.factors[-1] == pytest.approx(2 * YIELD / 800, rel=0.02)


def test_a_tube_unloads_elastically_and_keeps_a_compressed_bore():
    model = tube()
    elastic = model.replace(integration="mean dilatation").solve()
    run = model.solve_nonlinear(material=Plastic(YIELD), factors=[0.5, 0.9, 0])
    assert_allclose(run.path[0], 0.5 * elastic.u, atol=1e-12)
    assert_allclose(run.path[1] - run.path[2], 0.9 * elastic.u, atol=1e-10)
    assert run.value("syy", (1, 0)) < 0 < run.value("syy", (2, 0))
    assert run.value("plastic_strain", (1, 0)) > 0 == run.value("plastic_strain", (2, 0))
    assert run.reactions.fy.sum() == pytest.approx(0, abs=1e-6)


def test_newton_converges_quadratically():
    changes = [i.change for i in tube().solve_nonlinear(material=STEEL, factors=[1.2], tolerance=1e-12).iterations]
    before, after = [change for change in changes if change > 1e-13][-2:]
    assert len(changes) <= 8
    assert after < 100 * before**2 < before


def test_nearly_incompressible_elements_do_not_lock():
    nu, exact = 0.49999, 1.49999 * COLLAPSE / 3 / E * (4 + 2e-5)
    assert tube(nu=nu).solve().value("ux", (1, 0)) < 0.1 * exact
    assert tube(nu=nu, integration="mean dilatation").solve().value("ux", (1, 0)) == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Plastic(0), "yield stress"),
        (lambda: Plastic(250, -1), "hardening"),
        (lambda: tube(state="stress").solve_nonlinear(material=STEEL), 'state="strain"'),
        (lambda: tube().solve_nonlinear(material=PowerLaw(2)), "Plastic"),
        (lambda: tube("T3").solve_nonlinear(material=STEEL), "they lock"),
        (lambda: Solid(box_mesh(1, 1, 1, 1, 1, 1, "Tet4"), E=E, nu=0).solve_nonlinear(material=STEEL), "they lock"),
        (lambda: tube().solve_nonlinear(material=STEEL, factors=[]), "factors"),
        (lambda: equivalent_stress(1, 2, 3, "Rankine"), "'Tresca'"),
        (lambda: equivalent_stress("high", 2), "not a number"),
        (lambda: equivalent_stress([1, 2], [1, 2, 3]), "differ in length"),
    ],
)
def test_bad_input(make, words):
    with pytest.raises(ModelError, match=words):
        make()


def test_too_few_supports_are_not_taken_for_collapse():
    with pytest.raises(MechanismError):
        tube(supports=[Support(on="start", uy=0)]).solve_nonlinear(material=Plastic(YIELD))


@pytest.mark.parametrize("kind", ["Q8", "Q9"])
def test_one_layer_of_quadratic_quadrilaterals_bends_exactly_below_yield(kind):
    supports, loads = [Support(on="left", ux=0), Support(0, uy=0)], [Traction(tx=lambda x, y: 20 * y - 10, on="right")]
    strip = Plane(rectangle_mesh(4, 1, 4, 1, kind), E=1000, nu=0.3, state="strain", supports=supports, loads=loads)
    run = strip.solve_nonlinear(material=Plastic(9.5))  # von Mises reaches 10·√(1 − ν + ν²) = 8.89
    assert run.value("uy", (4, 1)) == pytest.approx(-20 * (1 - 0.3**2) / 1000 * 4**2 / 2)
    assert run.value("szz", (2, 1)) == pytest.approx(3)


def test_the_loads_of_a_step_balance_its_reactions():
    bar = Bar([0, 1], E=E, A=1, supports=[Fixed(0)], loads=[Force(fx=300, at=1)])
    run = bar.solve_nonlinear(material=STEEL, factors=[1, 0, -0.5])
    assert_allclose([run.at(step).F.sum() for step in range(3)], [300, 0, -150])


@pytest.mark.parametrize("kind", ["Q4", "T6", "Q9"])
def test_the_pressure_in_an_incompressible_body_does_not_oscillate(kind):
    """The body force is the gradient of x − ½, so the body stays at rest under that pressure."""
    walls = [Fixed(on=side) for side in ("left", "right", "top", "bottom")]
    parts = {"state": "strain", "integration": "mean dilatation", "supports": walls, "loads": [BodyForce(bx=1)]}
    mesh = rectangle_mesh(1, 1, 8, 8, kind)
    found = Plane(mesh, E=1, nu=0.4999, **parts).solve().element_stresses.sxx
    assert_allclose(found, 0.5 - mesh.nodes[mesh.elements, 0].mean(axis=1), atol=0.03)


@pytest.mark.parametrize(("parts", "order"), [(1, 1), (2, 1), (5, 1), (1, 2)])
def test_a_bar_between_walls_carries_on_after_one_side_flows(parts, order):
    bar = Bar([0, 1, 4], E=E, A=1, order=order, supports=[Fixed(0), Fixed(4)], loads=[Force(fx=450, at=1)])
    run = bar.refined(parts).solve_nonlinear(material=Plastic(YIELD))
    assert_allclose(run.reactions.fx[[0, parts * 2]], [-250, -200])
    with pytest.raises(ConvergenceError, match="beyond collapse") as caught:
        bar.refined(parts).solve_nonlinear(material=Plastic(YIELD), factors=[0.5, 1.2])
    assert caught.value.run.factors[-1] == pytest.approx(500 / 450, rel=0.01)


def test_only_a_true_collapse_is_called_one():
    walls = Bar([0, 1, 5], EA=1000, supports=[Fixed(0), Fixed(5)], loads=[Force(fx=1.9, at=1)])
    pulled = Bar([0, 1, 2], EA=1000, supports=[Fixed(0), Support(2, ux=0.02)], loads=[Force(fx=0.1, at=1)])
    for bar, options in (walls, {"modified": True}), (pulled, {"line_search": False}):
        with pytest.raises(ConvergenceError, match="Try another start, or smaller steps"):
            bar.solve_nonlinear(material=Plastic(1), factors=4, **options)
    assert_allclose(pulled.solve_nonlinear(material=Plastic(1), factors=4).forces.N[:, 0], [1, 0.9])
    unlike = Bar([0, 1, 2], E=[1e9, 1e3], A=1, supports=[Fixed(0), Fixed(2)], loads=[Force(fx=1.5, at=1)])
    assert unlike.solve_nonlinear(material=Plastic(1), factors=4).u[1] == pytest.approx(0.5 / 1e3)
