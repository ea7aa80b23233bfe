"""A new physics needs a degree of freedom, a load, a family of elements and a thin model, and no change elsewhere."""

import csv
import re
from dataclasses import KW_ONLY
from typing import ClassVar

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fem_lessons import Distributed, Fixed, Force, ModelError, Support
from fem_lessons.analyses.problem import Problem
from fem_lessons.common.checks import positive
from fem_lessons.inputs.dofs import Dof
from fem_lessons.inputs.loads import Load
from fem_lessons.meshing.axis import Axis
from fem_lessons.models.model import built_once, properties_of
from fem_lessons.models.structure import Structure
from fem_lessons.physics.loading import LineLoading
from fem_lessons.physics.members import Member
from fem_lessons.physics.numbering import Numbering
from fem_lessons.physics.section import Section
from fem_lessons.physics.supporting import constrain
from fem_lessons.show.steps.sentences import Sentences, Symbols
from fem_lessons.show.steps.wordings.general import Wording, wording
from fem_lessons.show.vocabulary.views import Grid, Note

TWIST = Dof("rx", "mx", "ψ", axis=0, turns=True)


class Torque(Load, kw_only=True):
    mx: float
    at: float | None = None
    node: int | None = None

    def add_to(self, loading):
        loading.add_at_point(self, {TWIST: self.mx})


class Twisting(Member):
    def matrices(self):
        return self.integral(self.section.values("GJ"), derivative=1), self.load_vectors()

    def masses(self, numbering):
        return [self.mass(self.section.values("rhoJ"))]

    def interpolated(self, d):
        return {"twist": self.field(d)}


class Shaft(Structure):
    nodes: list
    _: KW_ONLY
    GJ: float
    rhoJ: float = 1

    load_kinds = (Torque,)
    by_element: ClassVar = {"GJ": positive, "rhoJ": positive}

    @built_once
    def problem(self):
        axis = Axis(self.nodes, self.numbered_from)
        numbering = Numbering(axis, [TWIST])
        loading = LineLoading(self.loads, numbering)
        section = Section(properties_of(self), loading)
        elements = Twisting(section, loading.inside(section.line, TWIST))
        return Problem(axis, numbering, elements, loading, constrain(self.supports, numbering))


# That is all of it. The twist of this shaft grows by T·h/GJ in each element.
STEPPED = Shaft([0, 2, 5], GJ=[100, 50], supports=[Fixed(0)], loads=[Torque(mx=30, at=2), Torque(mx=10, at=5)])
TWISTS = [0, 40 * 2 / 100, 40 * 2 / 100 + 10 * 3 / 50]
NOT_OF_A_SHAFT = re.compile("force|displacement|tension|spring|ρA|EA", re.IGNORECASE)


def words_of_other_physics(steps):
    return [word for word in re.findall(r"\w+", repr(steps)) if NOT_OF_A_SHAFT.fullmatch(word.removesuffix("s"))]


def test_twists_and_reactions():
    result = STEPPED.solve()
    assert_allclose(result.displacements.rx, TWISTS)
    assert_allclose(result.reactions.mx, [-40, 0, 0])


def test_two_walls_share_a_torque_between_nodes_by_the_lever_rule():
    shaft = Shaft([0, 2, 4], GJ=7, supports=[Fixed(0), Fixed(4)], loads=[Torque(mx=8, at=1)])
    assert_allclose(shaft.solve().reactions.mx, [-6, 0, -2])


def test_the_steps_are_in_words_that_are_true_of_a_shaft():
    steps = STEPPED.solve().steps()
    assert "ψ₀, ψ₁, ψ₂" in repr(steps)
    assert "M₀" in repr(steps)
    assert not words_of_other_physics(steps)
    assert not words_of_other_physics(STEPPED.modes(normalise="max").steps())
    balance = steps.items[-1]
    assert isinstance(balance, Grid)
    assert [list(row) for row in balance.rows] == [["moments about x, through node 0", "40", "−40", "0"]]


@pytest.mark.parametrize("mass", ["consistent", "lumped"])
def test_modes_are_those_of_a_chain_of_equal_elements(mass):
    count, length, GJ, rhoJ = 8, 2, 300, 3
    h = length / count
    shaft = Shaft(np.linspace(0, length, count + 1), GJ=GJ, rhoJ=rhoJ, supports=[Fixed(0)])
    cosine = np.cos(np.array([1, 3, 5]) * np.pi / (2 * length) * h)
    shape = 6 * (1 - cosine) / (2 + cosine) if mass == "consistent" else 2 * (1 - cosine)
    omega = shaft.modes(3, mass=mass).omega
    assert_allclose(omega**2, shape * GJ / rhoJ / h**2)
    assert omega[0] == pytest.approx(np.pi / (2 * length) * np.sqrt(GJ / rhoJ), rel=2e-3)


def test_csv_has_the_names_of_the_degree_of_freedom(tmp_path):
    STEPPED.solve().save(tmp_path / "shaft.csv")
    with open(tmp_path / "shaft.csv", encoding="utf-8-sig") as file:
        header, *rows = csv.reader(file)
    assert header == ["node", "x", "rx", "mx"]
    assert_allclose(np.array(rows, dtype=float).T, [[0, 1, 2], [0, 2, 5], TWISTS, [-40, 0, 0]])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"loads": [Force(fx=1, at=2)]}, "Torque"),
        ({"loads": [Distributed(qx=1)]}, "Torque"),
        ({"supports": [Fixed(1)]}, "between two nodes"),
        ({"supports": [Support(0, ux=1)]}, "take rx"),
    ],
)
def test_what_a_shaft_cannot_take_is_refused(change, message):
    with pytest.raises(ModelError, match=message):
        STEPPED.replace(**change)


def test_one_registration_replaces_titles_sentences_symbols_and_parts():
    class Axle(Shaft):
        pass

    @wording.register(Axle)
    class AxleWording(Wording):
        titles: ClassVar = {"assembly": "Adding up", "reactions": "Wall torques", "peak": "Largest twist"}
        symbols = Symbols(K="C", u="ψ", F="T", R="W")
        sentences = Sentences(nodal_loads="The torques make up {F}.")

        def own_parts(self):
            return {"peak": lambda result: iter([Note(f"It is {result.u.max():.2f}.")])}

    result = Axle([0, 2], GJ=100, supports=[Fixed(0)], loads=[Torque(mx=30, at=2)]).solve()
    text = repr(result.steps())
    for expected in "1. Adding up", "C =", "The torques make up T.", "W = C·ψ − T", "3. Largest twist", "It is 0.60.":
        assert expected in text
    assert not re.search(r"\b[KuFR]\b", text)
    with pytest.raises(ModelError, match="peak"):
        result.steps("equilibrium")
