"""Each check of the sweep finds a fault that is planted for it."""

import warnings

import pytest
from lab_faults import faults_of, faults_of_the_entries, room_of

from fem_lessons import (
    Force,
    ModelError,
    Pin,
    Truss,
    choice,
    deformed,
    dots,
    handle,
    lab,
    line,
    plot,
    slider,
    switch,
    text,
)
from fem_lessons.show import screen

WINDOW = {"xlim": (0, 1), "ylim": (0, 1)}


def refuse(words="No support."):
    raise ModelError(words)


@pytest.mark.parametrize(
    ("broken", "fault"),
    [
        (refuse, "shows the error No support."),
        (lambda: warnings.warn("Careful.", stacklevel=1) or "fine", "shows the warning Careful."),
        (lambda: plot(dots(0, 0), text(0, 0, "one", "on"), text(0, 0, "two" * 90, "on")), "is cut off"),
        (lambda: plot(dots(0, 0), height=600), "is 600 px tall"),
        (lambda: plot(dots(0, 0), text(0, 0, f"u = {float('nan')}")), "not a number"),
        (lambda: plot(line([0, 1], [0, 3]), axes=False, **WINDOW), "draws outside 'a sketch': line"),
        (lambda: plot(dots(0, 3), y="u", **WINDOW), "draws outside 'u': dots"),
        (lambda: plot(dots(0, 0), text(0, 3, "peak"), **WINDOW), "loses the label 'peak'"),
    ],
    ids=["error", "warning", "label", "height", "nan", "line outside", "dot outside", "label outside"],
)
def test_a_fault_that_needs_two_controls_is_found(broken, fault):
    @lab(n=slider(1, 3, 2), held=switch(False))
    def faulty(n, held):
        return broken() if n == 3 and held else f"{n} {held}"

    assert any(fault in found for found in faults_of(faulty))


def test_an_idle_control_is_told_from_one_that_waits_for_another():
    @lab(idle=slider(1, 9, 2), waiting=slider(1, 9, 2), shape=choice(["level", "sloping"]))
    def picture(idle, waiting, shape):
        return plot(line([0, 1], [1, waiting if shape == "sloping" else 1]))

    assert faults_of(picture) == ["idle changes nothing"]


def test_a_message_too_long_for_the_box_is_found_in_a_state_that_the_text_names():
    @lab(n=slider(1, 1000, 2))
    def wordy(n):
        return refuse("No support. " * 300) if n == 77 else plot(dots(n, 0))

    assert faults_of(wordy, may_fail=True) == []
    wordy.reset()
    [fault] = faults_of(wordy, may_fail=True, tries=[{"n": 77}])
    assert "px tall" in fault


def test_labs_and_entries_must_match():
    missing, spare = faults_of_the_entries(["beam", "bar"], {"beam": [{}], "rod": [{}]})
    assert missing.startswith("bar: has no entry")
    assert spare.startswith("rod: is in tests/tries")


def lab_with(handle_at):
    @lab(a=slider(0, 1, 0.5, step=0.01), b=slider(0, 1, 0.5, step=0.01))
    def point(a, b):
        return plot(dots(a, b), handle_at(a, b), **WINDOW)

    return point


def test_sound_handles_pass():
    assert faults_of(lab_with(lambda a, b: handle(["a", "b"], a, b))) == []
    assert faults_of(lab_with(lambda a, b: handle("b", a, b, along="up"))) == []


@pytest.mark.parametrize(
    ("handle_at", "fault"),
    [
        (lambda a, b: handle("a", a, b + 5), "the handle of a lies outside its picture"),
        (lambda a, b: handle("a", a, b, along="left"), "the handle of a runs away from the pointer"),
    ],
    ids=["outside", "backwards"],
)
def test_a_faulty_handle_is_found(handle_at, fault):
    assert faults_of(lab_with(handle_at)) == [f"{fault}, at the start"]


def test_a_slider_that_ignores_its_handle_is_found(monkeypatch):
    monkeypatch.setattr("fem_lessons.live.dragging.Grip.toward", lambda *_: {})
    assert faults_of(lab_with(lambda a, b: handle("a", a, b))) == ["a does not follow its handle, at the start"]


@pytest.mark.parametrize("height", [120, 200, 340])
def test_a_mechanism_and_its_message_fit_a_box_that_was_not_made_for_them(height):
    @lab(n=slider(1, 9, 2))
    def truss(n):
        supports = [Pin(0)] if n == 5 else [Pin(0), Pin(2)]
        model = Truss([[0, 0], [n, 3], [9, 0]], [[0, 1], [1, 2]], EA=1, supports=supports, loads=[Force(fy=-1, at=1)])
        return deformed(model.solve(), height=height)

    room = room_of(truss)
    truss.set(n=5)
    assert "mechanism" in truss.text
    assert screen.height(truss._screen.views) <= room


def test_a_box_of_one_line_grows_to_hold_a_message():
    @lab(n=slider(1, 9, 2))
    def short(n):
        return refuse("No support. " * 30) if n == 5 else f"{n}"

    short.set(n=5)
    assert screen.height(short._screen.views) <= room_of(short)
