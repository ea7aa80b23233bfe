"""Exercises in parts, as an author writes them."""

import pytest

from fem_lessons import ModelError
from fem_lessons.practice.box import replies
from fem_lessons.practice.cards import question
from fem_lessons.practice.kinds import Number, Parts

DIAMETER = "You took the diameter for the radius."


def rod(**options):
    parts = {
        "A": Number("The area.", answer=314.16, slips={DIAMETER: 1256.64}),
        "stress": lambda A: Number("The stress.", answer=50_000 / A, slips={"Still in kN.": 50 / A}),
        "reserve": lambda stress: Number("What is left of 160.", answer=160 - stress),
    }
    return Parts("A rod, 20 mm thick, carries 50 kN.", parts=parts, **options)


def test_an_error_costs_only_where_it_is_made():
    verdict = rod(titles={"A": "area"}).verdict({"A": 1257, "stress": 39.8, "reserve": 120})
    assert verdict.reason.startswith(f"The first wrong line is **area**. {DIAMETER}")
    assert verdict.parts["stress"].reason == "This follows rightly from your area."
    assert verdict.share == pytest.approx(2 / 3)


def test_a_second_slip_is_named_on_the_learners_own_numbers():
    assert rod().verdict({"A": 1257, "stress": 0.0398}).parts["stress"].reason == "Going on from your A: Still in kN."


@pytest.mark.parametrize(
    "given",
    [{"stress": 159, "reserve": 1}, {"stress": 159, "reserve": 0.845}, {"reserve": 1}, {"A": 314, "reserve": 0.764}],
)
def test_rounding_is_no_error_where_numbers_cancel(given):
    assert rod().verdict(given).parts["reserve"].right


def test_rounding_that_matters_is_remarked_on_and_excuses_no_other_number():
    assert "Carry more digits" in rod().verdict({"stress": 159, "reserve": 1}).parts["reserve"].reason
    assert rod().verdict({"stress": 159, "reserve": 1.2}).right is False


def test_a_slip_is_found_in_a_part_that_was_left_out_or_has_no_blank():
    for problem in rod(), rod(on_paper=["A", "stress"]):
        assert problem.verdict({"reserve": 120}).slips == (DIAMETER,)


def test_it_is_solved_once_all_but_the_optional_parts_are_right():
    assert "Go on with **stress**" in rod().verdict({"A": 314}).reason
    assert rod().verdict({"reserve": 0.845}).right is None
    verdict = rod(optional=["A", "stress"]).verdict({"reserve": 0.845})
    assert verdict.right
    assert verdict.share == 1


def test_the_box_gives_a_reply_once_and_shows_headings():
    shown = replies(rod().verdict({"A": 1257}))
    assert DIAMETER in shown["marks"]["A"]["html"]
    assert DIAMETER not in shown["verdict"]
    assert "Strength" in question(rod(headings={"stress": "Strength"}), live=True)


def test_unknown_names_are_refused():
    assert "The names are A, stress and reserve" in rod().verdict({"B": 1}).reason
    with pytest.raises(ModelError, match="not the name of an earlier part"):
        Parts("", parts={"a": lambda b: Number("", answer=b)}).right_answer()
