"""The claims of lesson 11 that none of its cells prints."""

from pathlib import Path

import nbformat
import numpy as np
import pytest

from fem_lessons import Bar, ConvergenceError, Fixed, Force, Plane, Plastic, Pressure, Support, ring_mesh
from fem_lessons.practice.problems.plasticity import return_map

WALLS = Bar([0, 100, 300], E=200e3, A=100, supports=[Fixed(0), Fixed(300)], loads=[Force(fx=1000, at=100)])
TUBE = Plane(
    ring_mesh(50, 100, 12, 12),
    E=200e3,
    nu=0.3,
    state="strain",
    supports=[Support(on="start", uy=0), Support(on="end", ux=0)],
    loads=[Pressure(1, on="inner")],
)


def test_the_model_answer_follows_the_solver_through_a_cycle():
    bar = Bar([0, 1], E=200e3, A=1, supports=[Fixed(0), Support(1, ux=1)])
    strains, state = [0.003, 0.002, -0.003, 0.004], (0, 0)
    run = bar.solve_nonlinear(material=Plastic(250, 20e3), factors=strains)
    for step, strain in enumerate(strains):
        stress, *state = return_map(strain, *state, 200e3, 250, 20e3)
        assert stress == pytest.approx(run.at(step).stress(0.5))


@pytest.mark.parametrize("peak", [0.1, 0.125, 0.3, 0.5])
@pytest.mark.parametrize("H", [0, 20e3, 30e3])
def test_the_load_cycle_from_its_turning_points_is_the_one_taken_step_by_step(peak, H):
    notebook = nbformat.read(Path(__file__).parents[1] / "notebooks" / "11_plasticity.ipynb", 4)
    names = {}
    for cell in notebook.cells:
        if "import numpy" in cell.source or "def cycled" in cell.source:
            exec(cell.source, names)
    strains, stresses = names["cycled"](peak, H)
    assert strains[[0, 70, 210, 350]] == pytest.approx([0, peak, -peak, peak])
    if peak > 0.125:  # the line is drawn through the yield point, and does not cut that corner
        assert np.interp(0.125, strains[:71], stresses[:71]) == pytest.approx(250)
    state = (0, 0)
    for strain, shown in zip(strains, stresses, strict=True):
        stress, *state = return_map(strain / 100, *state, 200e3, 250, H)
        assert shown == pytest.approx(stress, abs=1e-6)


def test_the_bar_between_walls_yields_at_37_5_and_collapses_at_50():
    assert 250 / WALLS.solve().stress(50) == pytest.approx(37.5)
    with pytest.raises(ConvergenceError) as caught:
        WALLS.solve_nonlinear(material=Plastic(250), factors=[45, 55])
    assert caught.value.run.factors[-1] == pytest.approx(50, rel=0.01)


def test_the_tube_first_yields_a_little_above_100():
    assert 100 < 250 / TUBE.solve().stresses.von_mises.max() < 115


def test_an_overloaded_tube_is_squeezed_at_the_bore_and_reloads_elastically():
    run = TUBE.solve_nonlinear(material=Plastic(250), factors=[120, 150, 180, 0, 180])
    assert run.at(-2).value("syy", (50, 0)) < 0
    assert np.allclose(run.path[-1] - run.path[-2], 180 * TUBE.replace(integration="mean dilatation").solve().u)
