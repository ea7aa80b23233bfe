"""The numbers in lesson 21's words on bodies of revolution."""

import numpy as np
from pytest import approx

from fem_lessons import Plane, Pressure, Spin, Support, patch_mesh
from fem_lessons.practice.problems import plates


def ring(a, b, load, n=14, element="Q8", nu=0.3):
    mesh = patch_mesh([(a, 0), (b, 0), (b, 10), (a, 10)], n, 1, element, grading=(20 if n > 2 else 1, 1))
    held = [Support(on="bottom", uy=0)]
    return Plane(mesh, state="axisymmetric", E=2e5, nu=nu, rho=7.85e-9, supports=held, loads=[load]).solve()


def test_a_thicker_wall_helps_little():
    for b, hoop in (100, 167), (150, 125), (200, 113):
        assert ring(50, b, Pressure(100, on="left")).value("szz", (50, 5)) == approx(hoop, abs=0.6)


def test_one_element_is_six_per_cent_too_stiff():
    u = ring(50, 100, Pressure(100, on="left"), 1, "Q4", nu=0).value("ux", (50, 0))
    assert 1 - u / (50 * 500 / 3 / 2e5) == approx(0.06, abs=0.005)


def test_a_small_bore_doubles_the_stress_in_a_disc():
    solid = ring(0, 300, Spin(600))
    assert solid.stresses.szz.max() == approx(105, abs=0.5)
    assert solid.value("szz", (0, 5)) == approx(105, abs=0.5)
    assert ring(10, 300, Spin(600)).stresses.szz.max() == approx(2 * 105, rel=0.02)
    assert ring(299, 300, Spin(600)).stresses.szz.max() == approx(254, abs=0.5)


def test_the_exercises_agree_with_the_solver():
    washer = patch_mesh([(20, 0), (80, 0), (80, 25), (20, 25)], 1, 1)
    loaded = Plane(washer, E=1, nu=0, state="axisymmetric", loads=[Pressure(5, on="top")])
    down = -loaded.F[1::2] / 1000
    assert plates.ring_loads(20, 80, 5).answer == approx(down[down > 0])
    omega = plates.flywheel(600, 300).answer * np.pi / 30
    assert ring(10, 300, Spin(omega)).stresses.szz.max() == approx(300, rel=0.02)
