"""The numbers in the prose of lesson 21 on plates, and the truth of its predictions."""

import numpy as np
import pytest

from fem_lessons import Fixed, Force, Pin, Plate, Pressure, rectangle_mesh
from fem_lessons.practice.problems import plates

SIDES = ("left", "right", "bottom", "top")
SOFT = [Pin(on=side) for side in SIDES]
HARD = [Pin(on="left", rx=0), Pin(on="right", rx=0), Pin(on="bottom", ry=0), Pin(on="top", ry=0)]


def floor(*supports):
    mesh = rectangle_mesh(8, 6, 16, 12)
    return Plate(mesh, E=30e6, nu=0.2, thickness=0.2, supports=supports, loads=[Pressure(10)]).solve()


def sag(result):
    return -1000 * result.displacements.uz.min()


def share(n, t, integration="mitc4", supports=HARD):
    material = {"E": 10.92 / t**3, "nu": 0.3, "thickness": t, "integration": integration}
    plate = Plate(rectangle_mesh(1, 1, n, n), supports=supports, loads=[Pressure(1)], **material)
    return -plate.solve().deflection((0.5, 0.5)) / 0.00406235


def sheet(a=1, t=0.004, supports=HARD):
    return Plate(rectangle_mesh(a, 1, 16, 14), E=210e9, nu=0.3, thickness=t, rho=7850, supports=supports).modes(4)


def test_the_floor():
    bare = floor(*SOFT)
    propped = floor(*SOFT, Pin((4, 3)))
    assert [sag(bare), sag(propped)] == pytest.approx([4.17, 0.66], abs=0.005)
    assert propped.reactions.fz.max() == pytest.approx(164, abs=0.5)
    assert [bare.moments.myy.max(), propped.moments.myy.min()] == pytest.approx([24.7, -19.6], abs=0.05)
    assert -propped.moments.m2.min() > propped.moments.m1.max()
    assert bare.moments.myy.max() > bare.moments.mxx.max()
    assert sag(floor(*SOFT[:2])) == pytest.approx(27, abs=0.5)
    assert min((5, 5.5, 6, 6.5, 7.5), key=lambda x: sag(floor(Fixed(on="left"), Pin((x, 3))))) == 6


def test_locking():
    thick = 1 + 5.18 / 10**2
    assert share(32, 0.1) == pytest.approx(thick, abs=1e-3)
    assert share(8, 0.1, "full") / thick == pytest.approx(4 / 5, abs=0.03)
    assert [share(8, 0.01, "full"), share(16, 0.01, "full")] == pytest.approx([0.04, 0.15], abs=0.005)
    assert [share(8, 0.01), share(8, 0.001)] == pytest.approx([1, 1], abs=0.01)
    assert share(48, 0.1, supports=SOFT) / thick == pytest.approx(1.08, abs=0.005)


def test_the_sheet():
    square = sheet().frequency[0]
    formula = np.pi * np.sqrt(210e9 * 0.004**2 / 10.92 / 7850)
    assert [square, formula, sheet(a=2).frequency[0]] == pytest.approx([19.8, 19.7, 12.4], abs=0.05)
    assert sheet(t=0.008).frequency[0] == pytest.approx(2 * square, rel=1e-3)
    assert sheet(a=20).frequency[0] == pytest.approx(square / 2, rel=0.01)
    free = sheet(supports=[])
    x, y = (free.model.nodes - 0.5).T
    assert abs(np.corrcoef(free.at(3).displacements.uz, x * y)[0, 1]) > 0.99


def test_the_learners_shear_strain_is_the_solvers():
    plate = Plate(rectangle_mesh(3, 2, 1, 1), E=2.4, nu=0, thickness=1, supports=[Fixed(on="left")])  # kGt = 1
    result = plate.replace(loads=[Force(fz=1, at=(3, 2))]).solve()
    w = result.displacements.uz[plate.elements[0]]
    beta = -result.displacements.ry[plate.elements[0]]
    assert plates.shear_x(w, beta, 3, 0.2, 0.5) == pytest.approx(-result.value("vx", (1.8, 1.5)))
