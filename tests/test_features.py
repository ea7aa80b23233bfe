"""What one kind of model has and another lacks is refused in a sentence."""

import pytest

from fem_lessons import Beam, Fixed, ModelError, Ode, Plane, Springs, Value, rectangle_mesh

BEAM = Beam([0, 1], EI=1, rhoA=1, supports=[Fixed(0)])
PLATE = Plane(rectangle_mesh(1, 1, 1, 1), E=1, nu=0, supports=[Fixed(on="left")])


@pytest.mark.parametrize(
    ("thing", "name", "words"),
    [
        (BEAM, "buckle", "Truss or a Frame"),
        (BEAM, "forces", "Solve the model first"),
        (BEAM.solve(), "modes", "belongs to the model"),
        (BEAM.solve(), "stresses", "Plane or a Solid"),
        (BEAM.modes(), "curve", "Choose one first"),
        (PLATE.solve(), "forces", "A mesh has stresses"),
        (Springs([[0, 1]], k=1), "refined", "exact as they are"),
        (Ode([0, 1], left=Value(0), right=Value(1)), "modes", "with mass"),
        (Beam([0, 1], EI=1), "solve_nonlinear", "a Frame"),
        (Beam([0, 1], EI=1), "solve_second_order", "a plane Frame"),
    ],
)
def test_a_missing_feature(thing, name, words):
    assert not hasattr(thing, name)
    with pytest.raises(ModelError, match=words):
        getattr(thing, name)


def test_a_misspelt_name_is_pythons_own_error():
    with pytest.raises(AttributeError, match="sovle") as caught:
        BEAM.sovle()
    assert not isinstance(caught.value, ModelError)
