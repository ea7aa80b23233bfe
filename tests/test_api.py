"""What users call is kept for good: tests/api.txt only ever grows."""

import pytest

import fem_lessons
from tools import api


def test_no_name_or_argument_is_lost_and_each_new_one_is_recorded():
    promised, present = set(api.PROMISED.read_text(encoding="utf-8").splitlines()), set(api.lines())
    assert not promised - present, "This would break users' notebooks."
    assert not present - promised, "If these are meant to be public for good, run `python -m tools.api`."


@pytest.mark.parametrize("name", fem_lessons.__all__)
def test_a_public_name_has_an_example(name):
    assert ">>>" in getattr(fem_lessons, name).__doc__
