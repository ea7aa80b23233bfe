"""What users call is kept for good: tests/api.txt only ever grows."""

import re

import pytest

import fem_lessons
from fem_lessons.models.model import Model
from tools import api


def test_no_name_or_argument_is_lost_and_each_new_one_is_recorded():
    promised, present = set(api.PROMISED.read_text(encoding="utf-8").splitlines()), set(api.lines())
    # An argument that had to be given may gain a default, since every call still works. No default may change or go.
    as_required = {re.sub(r"=.*\)", ")", line) for line in present}
    assert not promised - present - as_required, "This would break users' notebooks."
    assert not present - promised, "If these are meant to be public for good, run `python -m tools.api`."


@pytest.mark.parametrize("name", fem_lessons.__all__)
def test_a_public_name_has_an_example(name):
    assert ">>>" in getattr(fem_lessons, name).__doc__


def test_the_solvers_inside_is_no_promise():
    present = set(api.lines())
    assert not {"Beam.problem", "BeamResult.solution", "Force.add_to", "ContinuumResult.field"} & present
    assert {"Task.solution", "field", "Beam.solve"} <= present


def test_a_model_has_at_most_four_ancestors():
    classes = [thing for thing in api.public_names().values() if isinstance(thing, type)]
    models = [kind for kind in classes if issubclass(kind, Model)]
    assert {fem_lessons.Beam, fem_lessons.CustomBeam, fem_lessons.Ode, fem_lessons.Solid} <= set(models)
    for kind in models:
        ancestors = [base for base in kind.__mro__ if base not in (kind, object)]
        assert len(ancestors) <= 4, kind
