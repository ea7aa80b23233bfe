"""The equation of conduction under other names, against closed forms."""

import pickle

import numpy as np
import pytest
from conduction_peer import PLANE, SHAPES, distorted
from numpy.testing import assert_allclose
from pytest import approx

from fem_lessons import (
    Flux,
    Head,
    Mesh,
    ModelError,
    Seepage,
    Source,
    Temperature,
    Torsion,
    box_mesh,
    convergence,
    elimination,
    estimate,
    rectangle_mesh,
    ring_mesh,
)

SQUARE = rectangle_mesh(1, 1, 2, 2)
LAYER = Seepage(SQUARE, k=1, conditions=[Head(1, on="left"), Head(0, on="right")])


def only(mesh, chosen):
    """Keep the elements whose centres are chosen. Their neighbours' nodes stay, unused."""
    return Mesh(mesh.nodes, mesh.elements[chosen(*mesh.nodes[mesh.elements].mean(axis=1).T)])


def tube(inner, outer, closed):
    """A full ring, from a sector whose angles are stretched."""
    sector = ring_mesh(inner, outer, 2, 24, "Q9")
    z = sector.nodes @ [1, 1j]
    z = abs(z) * np.exp(4j * np.angle(z) * (1 if closed else 0.9999))
    nodes = np.column_stack([z.real, z.imag]).round(12) + 0.0
    nodes, new = np.unique(nodes, axis=0, return_inverse=True)
    return Mesh(nodes, new.ravel()[sector.elements])


# Seepage.


def sheet_pile(n, **permeability):
    """The downstream half. Below the pile the head is half of the 4 upstream, by antisymmetry."""
    mesh = rectangle_mesh(5, 1, 10 * n, 2 * n)
    below = np.flatnonzero((mesh.nodes[:, 0] == 0) & (mesh.nodes[:, 1] < 0.5 + 1e-9))
    mesh = mesh.replace(groups=mesh.groups | {"below": below})
    return Seepage(mesh, **permeability, conditions=[Head(2, on="below"), Head(0, on="top")])


@pytest.mark.parametrize("permeability", [{"k": 3e-5}, {"kx": 2e-5, "ky": 4.5e-5}])
def test_a_sheet_pile_half_through_a_layer(permeability):
    study = convergence(
        lambda n: sheet_pile(n, **permeability), lambda result: result.discharge(on="below"), [4, 8, 16]
    )
    assert study.rate == approx(1, abs=0.1)  # the tip is singular
    assert study.extrapolated == approx(3e-5 * 4 / 2, rel=2e-3)


@pytest.mark.parametrize("shape", SHAPES)
def test_darcys_law(shape):
    result = Seepage(distorted(shape), k=2, conditions=[Flux(6, on="left"), Head(1, on="right")]).solve()
    point = [0.25] * result.model.nodes.shape[1]
    assert_allclose(result.heads, 4 - 3 * result.model.nodes[:, 0])
    assert result.head(point) == approx(3.25)
    assert result.velocity(point)[0] == approx(6)
    assert_allclose(result.velocities.v, 6)
    assert [result.discharge(on=side) for side in ("left", "right", "top")] == approx([6, -6, 0])


def test_a_well_takes_what_the_rain_brings():
    result = LAYER.replace(conditions=[Source(3), Head(0, node=5)], numbered_from=1).refined(2).solve()
    assert result.head((0.5, 0.5)) == approx(0, abs=1e-12)
    assert result.discharge(node=5) == approx(-3)


# Torsion.


def test_the_square():
    result = Torsion(rectangle_mesh(2, 2, 24, 24, "Q9"), G=80, twist=0.01).solve()
    assert approx(0.140577, abs=1e-6) == result.J / 2**4
    assert result.torque == approx(0.8 * result.J)
    assert result.stresses.t.max() == approx(0.675314 * 0.8 * 2, rel=1e-3)
    # An anticlockwise twist shears the right side upward, and the top to the left.
    assert result.stress((2, 1), "averaged") == approx([0, 0.675314 * 1.6], rel=1e-3, abs=1e-9)
    assert result.stress((1, 2), "averaged") == approx([-0.675314 * 1.6, 0], rel=1e-3, abs=1e-9)


@pytest.mark.parametrize("shape", PLANE)
def test_every_shape_comes_to_the_squares_constant_from_below(shape):
    study = convergence(Torsion(distorted(shape)), lambda result: result.J, [2, 4, 8])
    assert (np.diff([*study.values, 0.1405771]) > 0).all()
    assert study.extrapolated == approx(0.140577, rel=1e-3)


def test_a_hollow_tube_and_a_slit_one():
    closed = Torsion(tube(0.9, 1, closed=True), G=2, twist=-3).solve()
    assert approx(np.pi / 2 * (1 - 0.9**4), rel=1e-4) == closed.J
    assert closed.stress((0.95, 0))[1] == approx(-6 * 0.95, rel=1e-3)
    assert closed.stress_function((0, 0.9)) == approx(-3 * (1 - 0.81), rel=1e-3)
    assert approx(2 * np.pi * 0.95 * 0.1**3 / 3, rel=0.02) == Torsion(tube(0.9, 1, closed=False)).solve().J


def test_two_unequal_cells_agree_with_thin_wall_theory():
    # Walls 1 thick, whose middle lines enclose 30 × 40 and 60 × 40.
    mesh = only(rectangle_mesh(91, 41, 91, 41), lambda x, y: (abs(y - 20.5) > 19.5) | np.isin(x // 1, [0, 30, 90]))
    areas = np.array([1200, 2400])
    flows = np.linalg.solve([[140, -40], [-40, 200]], 2 * areas)
    result = Torsion(mesh.refined(2)).solve()
    assert approx(2 * areas @ flows, rel=0.015) == result.J
    assert [result.stress_function((x, 1)) for x in (15, 60)] == approx(flows, rel=0.015)


def test_a_bar_inside_a_tube_adds_its_own_constant():
    grid = rectangle_mesh(7, 7, 14, 14)

    def constant(*rings):
        return Torsion(only(grid, lambda x, y: np.isin(np.maximum(abs(x - 3.5), abs(y - 3.5)) // 0.5, rings))).solve().J

    assert constant(0, 1, 2, 5, 6) == approx(constant(0, 1, 2) + constant(5, 6))


def test_the_constant_ignores_place_mirroring_and_units():
    mesh = tube(0.5, 1, closed=True)
    moved = mesh.replace(nodes=1e-3 * mesh.nodes[:, ::-1] + 5)
    assert approx(Torsion(mesh).solve().J) == Torsion(moved, G=8e10, twist=1e-4, numbered_from=1).solve().J / 1e-12


def test_the_estimate_comes_near_the_error_of_the_constant():
    result = Torsion(rectangle_mesh(1, 1, 16, 16)).solve()
    assert np.linalg.norm(estimate(result)) == approx(np.sqrt(0.140577 - result.J), rel=0.1)


@pytest.mark.parametrize(("model", "unknowns"), [(LAYER, 3), (Torsion(SQUARE), 1)], ids=["seepage", "torsion"])
def test_pickling_replacing_and_elimination(model, unknowns):
    assert pickle.loads(pickle.dumps(model)) == model
    assert repr(pickle.loads(pickle.dumps(model.solve()))) == repr(model.solve())
    assert_allclose(model.replace(mesh=SQUARE.refined(2)).solve().u, model.refined(2).solve().u)
    assert len(elimination(model).K) == unknowns


@pytest.mark.parametrize(
    ("words", "attempt"),
    [
        ("level of the head.*Prescribe a Head", lambda: LAYER.replace(conditions=[Flux(1, on="top")]).solve()),
        ("two heads", lambda: LAYER.replace(conditions=[Head(1, on="left"), Head(2, on="top")])),
        ("permeability is missing", lambda: LAYER.replace(k=None)),
        ("must be positive", lambda: LAYER.replace(k=-1)),
        ("use Head", lambda: LAYER.replace(conditions=[Flux(1, node=0)])),
        ("does not belong", lambda: LAYER.replace(conditions=[Temperature(1, on="left")])),
        ("Give either a mesh", lambda: Seepage([0, 1], k=1)),
        ("plane mesh", lambda: Torsion(box_mesh(1, 1, 1, 1, 1, 1))),
        ("twist is 0", lambda: Torsion(SQUARE, twist=0)),
        ("must be positive", lambda: Torsion(SQUARE, G=0)),
        ("not a number", lambda: Torsion(SQUARE, G=[1, 2, 3, 4])),
    ],
)
def test_bad_input(words, attempt):
    with pytest.raises(ModelError, match=words):
        attempt()
