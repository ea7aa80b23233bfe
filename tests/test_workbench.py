"""The workbench: sliders on places, and on properties that a model gives in another form."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fem_lessons import Bar, Beam, Distributed, Fixed, Force, Frame, Hinge, ModelError, Pin, Roller, Truss, workbench


def solved(model, values):
    """Return the result that the workbench shows at these values."""
    results = []
    bench = workbench(model, *values, show=lambda result: results.append(result) or "shown")
    bench.set(**values)
    assert bench._error is None
    return results[-1]


def rafter(*loads, **section):
    """A cantilever of length 10 that rises 6 in 8, in two members."""
    section = section or {"EA": 100, "EI": 10}
    return Frame([[0, 0], [4, 3], [8, 6]], [[0, 1], [1, 2]], **section, supports=[Fixed(0)], loads=loads)


@pytest.mark.parametrize("start", [[2, 1.5], [4, 3], 2])
@pytest.mark.parametrize(
    ("name", "value", "x"), [("at[0]", 6, 6), ("at[1]", 4.5, 6), ("at", 7.5, 6), ("at[0]", 0, 0), ("at", 5, 4)]
)
def test_a_point_load_moves_along_a_run_of_members(start, name, value, x):
    result = solved(rafter(Force(fy=-3, at=start)), {f"loads[0].{name}": value})
    assert result.reactions.mz[0] == pytest.approx(3 * x, abs=1e-9)


def test_a_load_at_a_corner_takes_the_member_along_its_coordinate():
    arm = Frame([[0, 0], [0, 4], [6, 4]], [[0, 1], [1, 2]], EA=9, EI=9, supports=[Fixed(0)])
    arm = arm.replace(loads=[Force(fx=2, fy=-3, at=[0, 4])])
    assert solved(arm, {"loads[0].at[0]": 5}).reactions.mz[0] == pytest.approx(2 * 4 + 3 * 5)
    assert solved(arm, {"loads[0].at[1]": 1}).reactions.mz[0] == pytest.approx(2 * 1)


def test_a_load_moves_along_the_bar_of_a_truss():
    truss = Truss([[0, 0], [4, 0], [2, 2]], [[0, 1], [1, 2], [2, 0]], EA=1, supports=[Pin(0), Roller(1)])
    result = solved(truss.replace(loads=[Force(fy=-8, at=[2, 0])]), {"loads[0].at[0]": 3})
    assert result.reactions.fy[1] == pytest.approx(6)


@pytest.mark.parametrize(
    ("over", "name", "value", "stretch"),
    [
        ((1, 2), "over[1]", 5, (1, 5)),
        ((1, 2), "over[0]", 4, (2, 4)),
        ((1, 2), "over[0]", 2, (2, 2)),
        ((1, 2), "over", 4, (4, 5)),
        (None, "over[1]", 3, (0, 3)),
    ],
)
def test_a_patch_moves_along_a_member_and_along_a_beam(over, name, value, stretch):
    a, b = stretch
    frame = rafter(Distributed(qy=-2, element=0, over=over))
    beam = Beam([0, 5], EI=1, supports=[Fixed(0)], loads=[Distributed(qy=-2, over=over)])
    for model, cosine in (frame, 0.8), (beam, 1):
        result = solved(model, {f"loads[0].{name}": value})
        assert result.reactions.mz[0] == pytest.approx(cosine * (b**2 - a**2))


def test_loads_stay_on_a_member_whose_node_moves():
    model = rafter(Force(fy=-3, at=[6, 4.5]), Distributed(qy=-2, element=1, over=(0, 5)))
    result = solved(model, {"nodes[2][1]": 3})
    assert result.reactions.mz[0] == pytest.approx(3 * 6 + 2 * 4 * 6)


@pytest.mark.parametrize(
    ("section", "values", "EI", "EA"),
    [
        ({"E": 5, "I": 2, "A": 20}, {"EI": 40}, 40, 100),
        ({"E": 5, "I": 2, "A": 20}, {"EA": 50, "EI": 40, "E": 7}, 40, 50),
        ({"E": 5, "I": [2, 8], "A": 20}, {"EI[0]": 40}, 40, 100),
        ({"E": 5, "EI": 10, "A": 20}, {"I": 8}, 40, 100),
        ({"E": 5, "I": 2, "EA": 100}, {"A": 10}, 10, 50),
        ({"EI": 10, "EA": 100, "A": 20}, {"E": 10}, 20, 200),
    ],
)
def test_a_product_and_its_factors_stand_for_each_other(section, values, EI, EA):
    result = solved(rafter(Force(fy=-1, at=2), **section), values)
    along, across = result.problem.elements.T[1, :2, :2] @ result.u[6:8]
    assert_allclose([along, across], [-0.6 * 10 / EA, -0.8 * 10**3 / 3 / EI])


@pytest.mark.parametrize(("mass", "values"), [({"rho": 1}, {"rhoA": 8, "EA": 18}), ({"rhoA": 2}, {"rho": 4, "E": 9})])
def test_the_mass_per_length_and_the_density_stand_for_each_other(mass, values):
    bar = solved(Bar([0, 1], E=3, A=2, **mass, supports=[Fixed(0)]), values).model
    assert bar.modes(1).omega[0] == pytest.approx(np.sqrt(3 * 18 / 8))


@pytest.mark.parametrize(
    ("model", "names", "advice"),
    [
        (rafter(), ["E"], 'Vary "EI"'),
        (rafter(), ["rhoA"], "gives no rhoA"),
        (rafter(E=1, I=1, A=1), ["EI", "I"], "same number"),
        (rafter(Force(fy=1, at=[4, 3])), ["loads[0].at[0]", "loads[0].at[1]"], "same number"),
        (rafter(Force(fy=1, at=[4, 3])), ["loads[0].at[2]"], "has no"),
        (rafter(Distributed(qy=1, element=0)), ["loads[0].over"], "Vary one end"),
        (Beam([0, 1], E=1, I=lambda x: 1 + x), ["EI"], "I is a function"),
    ],
)
def test_what_cannot_be_varied_is_explained(model, names, advice):
    with pytest.raises(ModelError, match=advice):
        workbench(model, *names)


def test_a_support_or_a_hinge_takes_its_node_along():
    beam = Beam([0, 8, 9], EI=[1, 2], supports=[Fixed(0), Roller(7)], hinges=[Hinge(2)])
    beam = beam.replace(loads=[Force(fy=-1, node=4), Distributed(qy=-2, element=3)])
    result = solved(beam, {"supports[1].at": 6, "hinges[0].at": 3})
    assert result.model.nodes.tolist() == [0, 3, 6, 8, 9]
    assert list(result.model.EI) == [1, 1, 1, 2]
    assert result.reactions.fy[2] == pytest.approx((1 * 6 + 2 * 5.5) / 3)


@pytest.mark.parametrize("keeps", [{"EI": [1, 2]}, {"EI": 1, "loads": [Distributed(qy=-1, element=1)]}])
def test_a_node_that_is_needed_stays(keeps):
    beam = Beam([0, 4, 8], **keeps, supports=[Pin(0), Roller(4)])
    result = solved(beam, {"supports[1].at": 6})
    if "loads" in keeps:
        assert result.reactions.fy.sum() == pytest.approx(4)
    else:
        assert result.model.nodes.tolist() == [0, 4, 6, 8]
