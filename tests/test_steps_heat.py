"""The worked steps and tables of heat, seepage and torsion."""

import re

import numpy as np
import pytest
import sympy

from fem_lessons import (
    Convection,
    Flux,
    Head,
    Heat,
    ModelError,
    PointSource,
    Seepage,
    Source,
    Temperature,
    Torsion,
    assembly,
    box_mesh,
    equations,
    rectangle_mesh,
)
from fem_lessons.show.round_off import RoundOff

MECHANICS = re.compile(
    r"force|displace|support|mechanism|stiff|reaction|\bload|strain|stress|spring|\bmass\b|equilibrium|structure|hinge",
    re.IGNORECASE,
)
STORES = {"rho": 2, "c": 3}
FIN = [Temperature(100, at=0), Convection(25, 20, perimeter=0.04), Source(5), Flux(3, at=0.2), PointSource(1, at=0.1)]
EDGES = [Temperature(9, on="left"), Convection(6, 10, on="right"), Source(lambda x, y: x), Flux(2, on="top")]
WALL = Heat([0, 0.1, 0.18], k=[0.8, 0.04], **STORES, conditions=[Convection(25, -10, at=0), Convection(8, 20, at=0.18)])
HEAT = {
    "wall": WALL,
    "long wall": WALL.refined(10),
    "fin": Heat([0, 0.1, 0.2], k=200, A=1e-4, **STORES, conditions=FIN),
    "orders": Heat([0, 0.1, 0.2], k=lambda x: 1 + x, order=[2, 3], **STORES, conditions=FIN, numbered_from=1),
    "all prescribed": Heat([0, 1], k=1, **STORES, conditions=[Temperature(0, at=0), Temperature(1, at=1)]),
    "triangles": Heat(rectangle_mesh(2, 1, 1, 1, "T3"), k=2, **STORES, conditions=EDGES),
    "quadratic": Heat(rectangle_mesh(2, 1, 3, 2, "Q9"), kx=2, ky=1, angle=30, **STORES, conditions=EDGES),
    "solid": Heat(box_mesh(1, 1, 1, 1, 1, 1), k=2, **STORES, conditions=EDGES[:2]),
}
TUBE = Torsion(
    nodes=[[0, 0], [3, 0], [3, 3], [0, 3], [1, 1], [2, 1], [2, 2], [1, 2]],
    elements=[[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]],
    G=2,
)


def words(view):
    return " ".join(repr(view).split())


@pytest.mark.parametrize("name", HEAT)
def test_heat_has_no_word_of_mechanics(name):
    model = HEAT[name]
    result = model.solve()
    views = [result.steps(), assembly(model), equations(model), equations(result)]
    views += [model.transient(0.01, 3, T0=0, theta=theta).steps() for theta in (0, 0.5)]
    views.append(model.transient(0.01, 1, T0=0, capacity="lumped").steps())
    if model.mesh is not None:
        views += [result.fluxes, result.element_fluxes]
    with pytest.raises(ModelError) as error:
        result.steps("nonsense")
    assert MECHANICS.findall(" ".join(map(repr, [*views, error.value]))) == []
    assert words(result.steps("balance")).endswith("sum 0")
    assert "Heat balance" in result.steps().latex()


def test_a_wall_shows_convection_apart_from_conduction():
    result = WALL.solve()
    flow = 30 / (1 / 25 + 0.1 / 0.8 + 0.08 / 0.04 + 1 / 8)
    assert "adds 25 to the diagonal of K and −250 to F" in words(result.steps("conditions"))
    assert "8 + 25" in words(assembly(WALL))
    assert words(result.steps("fluxes")).count(f"= −{flow:.5g}") == 2
    assert words(result.steps("forces")) == words(result.steps("fluxes"))


def test_the_unit_triangle_and_its_edge():
    conditions = [Convection(12, 5, on={"y": 0})]
    result = Heat([[0, 0], [1, 0], [0, 1]], [[0, 1, 2]], k=1, conditions=conditions).solve()
    elements = words(result.steps("elements"))
    assert "A = 0.5, t = 1, B = [−1 1 0]" in elements
    assert "[ 2 −1 −1] k⁽⁰⁾ = 0.5 · [−1 1 0] [−1 0 1]" in elements
    assert "adds 2 · [2 1] to K, and [30] to F. [1 2] [30]" in words(result.steps("conditions"))
    assert "1 + 4" in words(assembly(result))


def test_a_hole_has_one_unknown_with_its_own_value():
    result = TUBE.solve()
    assert "φ₄ = φ₅ = φ₆ = φ₇" in words(result.steps("prescribed"))
    assert "A hole of area 1 adds 2θ·area = 2" in words(result.steps("assembly"))
    # A linear φ across the wall: K = (8/1)/G, and F = 2·(1 + 4·5/6).
    assert words(result.steps("solution")).endswith(f"[φ₄] = [{13 / 6:.5g}]")


def test_seepage_and_torsion_use_their_own_words():
    layer = Seepage(rectangle_mesh(10, 2, 2, 1), k=3, conditions=[Head(5, on="left"), Head(0, on="right")])
    seepage = words(layer.solve().steps())
    assert "Head(H=5, on='left') 3" in seepage
    assert MECHANICS.findall(seepage) == []
    assert re.findall("heat|temperature|conduct", seepage + words(TUBE.solve().steps()), re.IGNORECASE) == []


def test_one_step_of_forward_euler():
    ends = [Temperature(0, at=0), Temperature(0, at=2)]
    run = Heat([0, 1, 2], k=1, **STORES, conditions=ends).transient(1.5, 2, T0=8, theta=0, capacity="lumped")
    text = words(run.steps(1))
    assert "[6] [T₁] = [24]" in text  # C = 6, and (6 − 1.5·2)·8
    assert "= 6. Δt = 1.5 is within" in text  # 2/λ, with λ = 2/6
    assert "Step 2" not in text


@pytest.mark.parametrize("condition", [Temperature(17.3, at=0), Convection(7.7, 17.3, at=0)])
def test_a_uniform_temperature_has_no_flux(condition):
    result = Heat([0, 0.13, 0.31, 0.7], k=[3.3, 0.07, 41], conditions=[condition]).refined(7).solve()
    for quantity in "flux", "flow":
        for method in "fe", "recovered":
            assert not RoundOff(result).curve(quantity, method).values.any()
    assert np.allclose(RoundOff(result).curve("T").values, 17.3)
    assert "×10⁻" not in words(result.steps("flows", "fluxes", "balance"))


def test_a_uniform_plate_has_no_flux_and_a_slight_one_is_kept():
    plate = Heat(rectangle_mesh(2, 1, 5, 3), k=3.3, conditions=[Temperature(17.3, on="left")])
    assert "×10⁻" not in words(plate.solve().steps("flows", "fluxes", "balance"))
    assert "×10⁻" not in words(plate.solve().fluxes)
    slight = plate.replace(conditions=[*plate.conditions, Flux(1e-6, on="right")]).solve()
    assert RoundOff(slight).table(slight.fluxes).qx == pytest.approx(-1e-6, rel=1e-4)


def test_heat_in_symbols_is_refused_by_name():
    with pytest.raises(ModelError, match="Give this Heat plain numbers"):
        Heat(list(range(20)), k=sympy.Symbol("k"), conditions=[Temperature(0, at=0)]).solve()
