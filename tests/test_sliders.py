"""A slider holds any start and any typed number exactly, and its handle steps on round values."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fem_lessons import lab, slider


def echo_lab(control):
    echo = lab(x=control)(lambda x: repr(x))
    return echo, echo._panel.inputs["x"]


@given(st.integers(1, 10**9), st.integers(1, 10**9), st.integers(-20, 10), st.booleans())
def test_any_start_and_any_typed_number_hold_in_the_lab_and_in_the_readout(first, second, power, log):
    start = float(f"{first}e{power}")
    typed = f"{second}e{power}"
    echo, widget = echo_lab(slider(float(f"1e{power}"), float(f"1e{power + 9}"), start, log=log))
    assert float(echo.text) == float(widget.box.value) == start
    widget.box.value = typed
    assert float(echo.text) == float(widget.box.value) == float(typed)
    echo.reset()
    assert float(echo.text) == float(widget.box.value) == start


@pytest.mark.parametrize(
    ("control", "around"),
    [
        (slider(-15, 15.0, -7.5), [-7.8, -7.6, -7.5, -7.4]),
        (slider(-math.pi, math.pi, 1 / 3), [0.25, 0.3, 1 / 3, 0.35]),
        (slider(27.8, 2780, 278, log=True), [263, 275, 278, 288]),  # 10 to the powers 2.42, 2.44 and 2.46
        (slider(1, 21, 6, step=2), [3, 5, 6, 7]),
        (slider(0, 100, 50, step=0.01), [49.98, 49.99, 50, 50.01]),
    ],
)
def test_the_handle_stops_at_round_values_and_at_the_start(control, around):
    echo, widget = echo_lab(control)
    start = widget.handle.index
    for offset, expected in enumerate(around, -2):
        widget.handle.index = start + offset
        assert echo.values["x"] == expected


@pytest.mark.parametrize(
    ("typed", "held"),
    [("−7,25", -7.25), (" 0,125 ", 0.125), ("99", 15), ("1e-12", 1e-12), ("1,500", 2), ("", 2), ("nan", 2), ("1+1", 2)],
)
def test_what_is_typed_is_read_kept_in_range_or_refused(typed, held):
    echo, widget = echo_lab(slider(-15, 15.0, 2))
    widget.box.value = typed
    assert echo.values["x"] == float(widget.box.value) == held


def test_a_count_stays_whole_between_its_steps():
    echo, widget = echo_lab(slider(0, 100, 33, step=10))
    for typed, held in ("47", "47"), ("2.5", "47"), ("1e2", "100"):
        widget.box.value = typed
        assert echo.text == widget.box.value == held
    echo.set(x=7.0)
    assert echo.text == "7"


def test_set_keeps_every_digit():
    echo, _ = echo_lab(slider(0, 1.0, 0.5))
    echo.set(x=1 / 3)
    assert echo.values["x"] == 1 / 3
