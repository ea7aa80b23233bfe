"""Labs, driven through their widgets as a browser drives them."""

import gc
import math
import os
import re
import subprocess
import sys
import threading
import warnings
import weakref
from pathlib import Path
from types import SimpleNamespace

import matplotlib as mpl
import numpy as np
import pytest
from ipywidgets import Output
from ipywidgets.widgets.widget import _instances as open_widgets
from matplotlib.figure import Figure

from fem_lessons import (
    Fixed,
    Force,
    ModelError,
    RoundOffWarning,
    Springs,
    choice,
    deformed,
    equation,
    lab,
    line,
    play,
    plot,
    slider,
    switch,
    table,
    text,
    workbench,
)
from fem_lessons.show.render.drawing import Stroke, Words
from fem_lessons.show.vocabulary.look import GHOST
from fem_lessons.show.vocabulary.steady import Memory

CHECKOUT = Path(__file__).parent.parent


def move(one, **values):
    for name, value in values.items():
        one._panel.inputs[name].value = value


def page(one):
    return one._panel.still.value


def drawn(one, kind):
    return [item for item in one._screen.parts[0].items if isinstance(item, kind)]


def rise(stroke):
    """Return how many pixels a line climbs."""
    return stroke.points[0, 1] - stroke.points[-1, 1]


def ghosts(one):
    return [stroke for stroke in drawn(one, Stroke) if stroke.style == GHOST]


def ramp_lab(calls=None):
    @lab(F=slider(0, 10, 4, "force", "N"), k=slider(1, 2, 1, "stiffness", "N/mm"))
    def ramp(F, k):
        if calls is not None:
            calls.append((F, k))
        return plot(line([0, 1], [0, F / k]), y="u"), f"u = {F / k:g}"

    return ramp


@pytest.fixture
def pyplot():
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    yield pyplot
    pyplot.close("all")


# The traps that labs built on widgets fall into.


def test_a_move_replaces_the_value_of_one_kept_widget_of_fixed_size():
    @lab(rows=slider(1, 8, 1))
    def growing(rows):
        return table({"row": range(rows)})

    widgets, before, height = set(open_widgets), page(growing), growing._panel.view.layout.height
    move(growing, rows=8)
    assert page(growing) != before
    assert set(open_widgets) == widgets
    assert not any(isinstance(widget, Output) for widget in open_widgets.values())
    assert growing._panel.view.layout.height == height
    assert float(height.removesuffix("px")) > 9 * 21  # the tallest table has nine lines


def test_labs_leave_pyplot_and_its_settings_alone():
    script = """
import sys, matplotlib
from fem_lessons import *
before = list(dict.items(matplotlib.rcParams))  # reading them in the usual way would load pyplot
ramp = lab(F=slider(0, 9, 4))(lambda F: plot(line([0, 1], [0, F])))
ramp.set(F=7)
ramp._repr_mimebundle_()
assert "matplotlib.pyplot" not in sys.modules
assert list(dict.items(matplotlib.rcParams)) == before
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_moves_that_come_while_a_frame_is_drawn_wait_and_only_the_last_is_drawn():
    calls, armed, entered, go = [], threading.Event(), threading.Event(), threading.Event()

    @lab(n=slider(0, 9, 0))
    def slow(n):
        if armed.is_set():
            calls.append(n)
            entered.set()
            assert go.wait(60)
        return f"n = {n}"

    arrived = threading.Semaphore(0)
    widget = slow._panel.inputs["n"]
    widget.unobserve(slow._redraw, "value")
    widget.observe(lambda _: arrived.release(), "value")  # to know that a value is in, before the lab hears of it
    widget.observe(slow._redraw, "value")
    armed.set()
    threads = [threading.Thread(target=move, args=[slow], kwargs={"n": n}) for n in range(1, 6)]
    for thread in threads:
        thread.start()
        assert arrived.acquire(timeout=60) and entered.wait(60)
    assert calls == [1]
    go.set()
    for thread in threads:
        thread.join()
    assert calls == [1, 5]
    assert "n = 5" in page(slow)


def divide_lab():
    return lab(k=slider(0, 4, 2))(lambda k: f"u = {8 // k}")


def test_an_exception_is_shown_in_place_and_the_next_move_recovers(monkeypatch):
    monkeypatch.delenv("PYTEST_CURRENT_TEST")
    divide = divide_lab()
    move(divide, k=0)
    assert "ZeroDivisionError" in page(divide)
    move(divide, k=4)
    assert divide.text == "u = 2"


def test_under_test_an_exception_is_raised():
    with pytest.raises(ZeroDivisionError):
        divide_lab().set(k=0)


def test_a_mechanism_is_drawn_and_explained():
    @lab(held=switch(True))
    def spring(held):
        return Springs([[0, 1]], k=2, supports=[Fixed(0)] * held, loads=[Force(fx=6, at=1)]).solve()

    before = page(spring)
    move(spring, held=False)
    assert "It can move like this" in page(spring)
    move(spring, held=True)
    assert page(spring) == before


def test_a_mechanism_keeps_the_units_of_its_lab():
    @lab(held=switch(True))
    def spring(held):
        model = Springs([[0, 1]], k=2, supports=[Fixed(0)] * held, loads=[Force(fx=6, at=1)])
        return deformed(model.solve(), units="N mm")

    move(spring, held=False)
    assert "It can move like this" in page(spring) and ">6 N<" in page(spring)


def test_a_warning_is_shown_in_place_each_time():
    @lab(n=slider(0, 3, 0))
    def shaky(n):
        if n > 1:
            warnings.warn("Few digits are left.", RoundOffWarning, stacklevel=1)
        return f"n = {n}"

    for n in 2, 3, 1:
        move(shaky, n=n)
        assert shaky.text == f"n = {n}" + "\nFew digits are left." * (n > 1)


def test_reset_draws_once_and_brings_back_the_first_picture():
    ramp = ramp_lab(calls := [])
    first = page(ramp)
    move(ramp, F=0.01, k=2)
    calls.clear()
    ramp._panel.reset.click()
    assert calls == [(4, 1)]
    assert ramp.values == {"F": 4, "k": 1}
    assert page(ramp) == first


def test_memory_is_flat_over_a_thousand_moves():
    ramp = ramp_lab()

    def blocks_after(forces):
        for F in forces:
            move(ramp, F=F)
        gc.collect()
        return sys.getallocatedblocks()

    warm = blocks_after(np.linspace(1, 10, 100))
    assert blocks_after(np.linspace(1, 10, 1000)) - warm < 500  # a leak would keep at least one block a move


def test_a_hundred_reruns_leave_one_lab():
    def rerun():
        return lab(n=slider(0, 3, 1), kind=choice([1, 2]), on=switch(), t=play(5))(lambda n, kind, on, t: f"{n}")

    first = weakref.ref(rerun())
    widgets = len(open_widgets)
    for _ in range(100):
        rerun()
    gc.collect()
    assert len(open_widgets) == widgets
    assert first() is None


def test_a_cell_replaces_its_own_labs_and_no_others(monkeypatch):
    def run(cell, number, labs):
        shell = SimpleNamespace(parent_header={"header": {"msg_id": number}, "metadata": {"cellId": cell}})
        monkeypatch.setattr("fem_lessons.live.cells.get_ipython", lambda: shell)
        return [ramp_lab() for _ in range(labs)]

    def alive(labs):
        return [one._panel.root.comm is not None for one in labs]

    pair, other = run("above", "1", 2), run("below", "2", 1)
    assert alive(pair + other) == [True, True, True]
    again = run("above", "3", 1)
    assert alive(pair + other + again) == [False, False, True, True]


@pytest.mark.parametrize(("server", "first_lives"), [("voila/0.5", True), ("", False)], ids=["voila", "other"])
def test_cells_without_an_id_are_told_apart(monkeypatch, server, first_lives):
    monkeypatch.setenv("SERVER_SOFTWARE", server)
    labs = []
    for number, source in enumerate(["one", "two", "one"]):
        shell = SimpleNamespace(parent_header={"header": {"msg_id": f"{server}{number}"}, "content": {"code": source}})
        monkeypatch.setattr("fem_lessons.live.cells.get_ipython", lambda shell=shell: shell)
        labs.append(ramp_lab())
    assert [one._panel.root.comm is not None for one in labs] == [first_lives, True, True]


def test_two_workbenches_in_a_script_both_live():
    spring = Springs([[0, 1]], k=2, supports=[Fixed(0)], loads=[Force(fx=6, at=1)])
    first = workbench(spring, "k")
    second = workbench(spring, "k")
    assert first._panel.root.comm is not None and second._panel.root.comm is not None


def test_a_lab_carries_a_still_image_and_its_numbers_as_text():
    ramp = ramp_lab()
    data, _ = ramp._repr_mimebundle_()
    assert data["image/png"][:4] in ("iVBO", b"\x89PNG")
    assert "force F (N)" in data["text/plain"] and "u = 4" in data["text/plain"]
    assert data["application/vnd.jupyter.widget-view+json"]["model_id"] == ramp._panel.root.model_id


def test_a_wrong_stiffness_turns_nbval_red(tmp_path):
    startup = tmp_path / "profile_default" / "startup"  # IPython runs this in the kernel, before the first cell
    startup.mkdir(parents=True)
    (startup / "wrong.py").write_text(
        "from fem_lessons.elements import spring as _spring\n"
        "_spring.stiffness = lambda k, right=_spring.stiffness: 1.01 * right(k)\n"
    )
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-x", "-p", "no:cacheprovider"]
    done = subprocess.run(
        [*command, "notebooks/01_springs.ipynb"],
        cwd=CHECKOUT,
        env=os.environ | {"IPYTHONDIR": str(tmp_path), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == pytest.ExitCode.TESTS_FAILED, done.stdout
    assert "Cell outputs differ" in done.stdout


# Still axes and the ghost.


def test_twice_the_load_draws_twice_as_high_on_the_same_axes():
    ramp = ramp_lab()
    ticks, before = drawn(ramp, Words), rise(drawn(ramp, Stroke)[-1])
    move(ramp, F=8)
    assert drawn(ramp, Words) == ticks
    assert rise(drawn(ramp, Stroke)[-1]) == pytest.approx(2 * before)


def test_the_magnification_of_a_deformed_shape_holds_still():
    @lab(F=slider(0, 10, 4, unit="N"))
    def spring(F):
        return deformed(Springs([[0, 1]], k=2, supports=[Fixed(0)], loads=[Force(fx=F, at=1)]).solve())

    def tip(F):
        move(spring, F=F)
        return max(np.nanmax(stroke.points[:, 0]) for stroke in drawn(spring, Stroke) if len(stroke.points) > 10)

    small, middle, large = tip(4), tip(6), tip(8)
    assert large - middle == pytest.approx(middle - small, rel=0.05)
    assert large > middle + 1


def test_limits_change_only_when_the_data_leaves_them_or_becomes_tiny():
    memory = Memory()
    assert memory.span("y", 0, 10) == (0, 10)
    for low, high in (0, 1), (0, 0), (0, 1e-15), (5, 5.001):
        assert memory.span("y", low, high) == (0, 10)
    memory.span("y", 0, math.inf)
    grown = memory.span("y", 0, 12)
    assert 12 < grown[1] < 24 and memory.span("y", 0, 13) == grown
    assert 0.001 <= memory.span("y", 0, 0.001)[1] < 0.01
    assert memory.span("y", 0, 5) == (0, 10)


def test_the_ghost_is_the_starting_line_and_shows_only_after_a_move():
    ramp = ramp_lab()
    start = drawn(ramp, Stroke)[-1]
    assert not ghosts(ramp)
    move(ramp, F=8)
    [ghost] = ghosts(ramp)
    assert ghost.points == pytest.approx(start.points)
    move(ramp, F=4)
    assert not ghosts(ramp)


# The controls.


@pytest.mark.parametrize(
    "control",
    [
        slider(0, math.pi, 1 / 3),
        slider(0, 10, 10, step=3),
        slider(-0.3, 0.3, 0),
        slider(3, 7e9, 200, log=True),
        slider(1e-9, 5e-9, 2e-9),
    ],
    ids=["pi", "uneven", "signed", "log", "small"],
)
def test_a_slider_reaches_its_start_and_its_ends_exactly(control):
    echo = lab(x=control)(lambda x: repr(x))
    assert echo.values == {"x": control.start}
    for end in control.extremes:
        echo.set(x=end)
        assert echo.text == repr(end)
    echo.reset()
    assert echo.text == repr(control.start)


def test_round_off_from_the_browser_is_removed():
    echo = lab(x=slider(-1.0, 1, 0.5))(lambda x: repr(x))
    for sent, meant in (0.1 + 0.2, "0.3"), (0.1 + 0.2 - 0.3, "0.0"):
        move(echo, x=sent)
        assert echo.text == meant


def test_a_control_is_named_in_words_with_symbol_and_unit():
    named = lab(k1=slider(1, 2, 1, "stiffness", "N/mm"), nu=slider(0, 0.5, 0.3, "ratio"), held_end=switch())(
        lambda k1, nu, held_end: "text"
    )
    captions = [widget.description for widget in named._panel.inputs.values()]
    assert captions == ["stiffness k₁ (N/mm)", "ratio ν", "held end"]


@pytest.mark.parametrize("count", [2, 5], ids=["buttons", "list"])
def test_a_choice_shows_names_and_passes_values_of_any_kind(count):
    options = {f"{n} nodes": np.arange(n) for n in range(2, 2 + count)}
    mesh = lab(nodes=choice(options, start="3 nodes"))(lambda nodes: str(nodes))
    assert mesh.text == "[0 1 2]"
    move(mesh, nodes="2 nodes")
    assert mesh.text == "[0 1]"
    mesh.reset()
    assert mesh.text == "[0 1 2]"


def test_a_switch_passes_true_or_false():
    echo = lab(on=switch(True))(lambda on: repr(on))
    assert echo.text == "True"
    move(echo, on=False)
    assert echo.text == "False"


def test_a_slow_lab_waits_for_release_and_runs_only_at_its_start():
    calls = []
    slow = lab(n=slider(1, 9, 2), continuous=False)(lambda n: calls.append(n) or "text")
    assert not slow._panel.inputs["n"].continuous_update
    assert set(calls) == {2}


def swing_lab(analyses):
    @lab(a=slider(1, 3, 1, unit="m"), t=play(40))
    def swing(a):
        analyses.append(a)
        u = a * np.sin(np.arange(40) / 4)
        return lambda t: (plot(line([0, 1], [0, u[t]])), f"a = {a:g}, t = {t}")

    return swing


def test_play_runs_the_analysis_once_and_keeps_the_axes_still():
    swing = swing_lab(analyses := [])
    analyses.clear()
    ticks = drawn(swing, Words)
    for t in range(40):
        move(swing, t=t)
        assert swing.text.endswith(f"t = {t}")
        assert drawn(swing, Words) == ticks
    assert analyses == []


def test_play_goes_on_with_new_parameters_and_stops_at_reset():
    swing = swing_lab(analyses := [])
    [player] = swing._panel.players
    player.playing = True
    move(swing, t=7)
    analyses.clear()
    move(swing, a=2)
    assert swing.text.endswith("a = 2, t = 7")
    move(swing, t=8)
    assert swing.text.endswith("a = 2, t = 8")
    assert analyses == [2] and player.playing
    swing.reset()
    assert swing.text.endswith("a = 1, t = 0") and not player.playing


def test_a_warning_from_the_analysis_stays_through_the_frames():
    @lab(t=play(5))
    def shaky():
        warnings.warn("Few digits are left.", RoundOffWarning, stacklevel=1)
        return lambda t: f"t = {t}"

    move(shaky, t=3)
    assert shaky.text == "t = 3\nFew digits are left."


# A learner's own code and text.


def test_a_figure_of_ones_own_is_shown():
    @lab(n=slider(1, 2, 1), continuous=False)
    def own(n):
        figure = Figure(figsize=(2, 1))
        axes = figure.add_subplot()
        axes.plot([0, 1], [0, n])
        return figure, axes

    before = page(own)
    move(own, n=2)
    assert page(own) != before and page(own).count("<image") == 1


@pytest.mark.parametrize("ending", ["nothing", "show", "figure", "text"])
def test_pyplot_code_is_shown_and_leaves_no_figure_open(pyplot, ending):
    other, show = pyplot.figure(), pyplot.show

    @lab(n=slider(1, 2, 1), continuous=False)
    def own(n):
        pyplot.figure(figsize=(2, 1))
        pyplot.plot([0, 1], [0, n])
        return {"nothing": lambda: None, "show": pyplot.show, "figure": pyplot.gcf, "text": lambda: "words"}[ending]()

    before = page(own)
    move(own, n=2)
    assert page(own) != before and page(own).count("<image") == 1 and not own._warned
    assert pyplot.get_fignums() == [other.number] and pyplot.show is show


def test_pyplot_code_that_fails_leaves_no_figure_open(pyplot):
    with mpl.rc_context({"figure.figsize": (2, 1)}), pytest.raises(ValueError, match="same first dimension"):
        lab(n=slider(1, 2, 1))(lambda n: pyplot.plot([0, 1], [n]))
    assert pyplot.get_fignums() == []


def test_a_users_text_stays_text():
    words = '<b>"a" & $x^$ **b**'

    @lab(on=switch(False, words))
    def echo(on):
        if on:
            raise ModelError(words)
        picture = plot(line([0, 1], [0, 1], words), text(0.5, 0.5, words), x=words, title=words)
        return picture, words, equation(words), table({words: [words]})

    for on, places in (False, 8), (True, 1):
        move(echo, on=on)
        assert "<b>" not in page(echo)
        assert re.sub("<[^>]*>", "", page(echo)).count("&lt;b&gt;&quot;a&quot; &amp; $x^$ **b**") == places
        assert words in echo._repr_mimebundle_()[0]["text/plain"]  # also drawn, where $x^$ would be a bad formula


@pytest.mark.parametrize(
    ("define", "advice"),
    [
        (lambda: slider(5, 1, 3), "start between the ends"),
        (lambda: slider(0, 1, 2), "start between the ends"),
        (lambda: slider(0, 10, 1, log=True), "all positive"),
        (lambda: slider(0, math.nan, 0), "slider's range"),
        (lambda: slider(0, 1, "force"), "slider's range"),
        (lambda: slider(0, 1, 0, step=0), "slider's step"),
        (lambda: choice([]), "list of options"),
        (lambda: choice("ab"), "list or a dictionary"),
        (lambda: choice(3), "list or a dictionary"),
        (lambda: choice([1, 2], start=3), "start that is one of them"),
        (lambda: switch("held"), "start first"),
        (lambda: play(1), "number of frames"),
        (lambda: lab(lambda F: "text"), "each named after an argument"),
        (lambda: lab(slider(0, 1, 0)), "each named after an argument"),
        (lambda: lab(), "needs controls"),
        (lambda: lab(F=switch(), continuous=switch()), "another name"),
        (lambda: lab(F=(0, 10))(lambda F: "text"), "F is no control"),
        (lambda: lab(F=switch())("text"), "above a function"),
        (lambda: lab(F=switch())(lambda P: "text"), "same names"),
        (lambda: lab(F=switch())(lambda F, k: "text"), "same names"),
        (lambda: ramp_lab().set(F=11), "F=11"),
        (lambda: ramp_lab().set(P=1), "controls are F and k"),
    ],
)
def test_a_bad_definition_says_what_to_do(define, advice):
    with pytest.raises(ModelError, match=advice):
        define()


@pytest.mark.parametrize(
    ("control", "function", "advice"),
    [
        (switch(), lambda x: None, "returns nothing"),
        (switch(), lambda x: {1: 2}, "Return a picture"),
        (play(3), lambda: "text", "must take x, or return a function that does"),
    ],
)
def test_a_lab_that_returns_the_wrong_thing_says_so_in_place(control, function, advice):
    assert advice in lab(x=control)(function).text


def test_what_the_function_prints_stands_under_the_picture_once(capsys):
    @lab(F=slider(0, 10, 4))
    def noisy(F):
        if F < 10:
            print("F is", F, "<b>")
        return plot(line([0, 1], [0, F]))

    box, stream = noisy._panel.printed, sys.stdout
    assert noisy.text.endswith("\nF is 4 <b>")
    assert noisy._repr_mimebundle_()[0]["text/plain"].endswith("\nF is 4 <b>")
    noisy.set(F=7)
    assert ">F is 7 &lt;b&gt;</pre>" in box.value
    assert box.layout.display is None
    noisy.set(F=10)
    assert (box.value, box.layout.display) == ("", "none")
    assert sys.stdout is stream
    assert capsys.readouterr().out == ""


def test_a_print_before_an_error_is_kept_and_a_flood_is_abridged():
    @lab(F=slider(0, 10, 4))
    def failing(F):
        print(*range(1000), sep="\n")
        raise ModelError("It broke.")

    assert failing.text.startswith("It broke.\n0\n1\n")
    assert "\n99\n… 800 more …\n900\n" in failing.text


def test_another_thread_prints_past_the_lab(capsys):
    @lab(F=slider(0, 10, 4), continuous=False)
    def sharing(F):
        if F == 7:
            other = threading.Thread(target=print, args=["from a cell"])
            other.start()
            other.join()
        print("from the lab")
        return "done"

    sharing.set(F=7)
    assert sharing.text == "done\nfrom the lab"
    assert capsys.readouterr().out == "from a cell\n"


def test_a_print_from_the_analysis_stays_through_the_frames():
    @lab(F=slider(0, 10, 4), frame=play(5))
    def film(F):
        print("analysis", F)
        return lambda frame: print("frame", frame) or "drawn"

    assert film.text == "drawn\nanalysis 4\nframe 0"
    film.set(frame=3)
    assert film.text == "drawn\nanalysis 4\nframe 3"


def test_set_takes_an_options_name_and_a_refusal_says_what_is_allowed():
    @lab(E=choice({"steel": 200, "wood": 10}), n=slider(1, 4, 2), F=slider(0, 2.5, 1), on=switch(), t=play(5))
    def one(E, n, F, on, t):
        return f"E = {E}"

    one.set(E="wood")
    assert one.text == "E = 10"
    one.set(E=200)
    assert one.text == "E = 200"
    offers = {
        "E": "one of 'steel' and 'wood'",
        "n": "a whole number from 1 to 4",
        "F": "a number from 0 to 2.5",
        "on": "True or False",
        "t": "a whole number from 0 to 4",
        "G": "Its controls are E, n, F, on and t",
    }
    for name, offer in offers.items():
        with pytest.raises(ModelError, match=offer):
            one.set(**{name: "glass"})


def test_a_family_of_nameless_lines_leaves_no_ghosts():
    @lab(n=slider(1, 4, 3))
    def fan(n):
        return plot([line([0, 1], [0, i + 1]) for i in range(n)])

    fan.set(n=1)
    assert not ghosts(fan)


# A cell that runs on another thread.


def beside_a_lab(in_lab, in_cell):
    """Move a lab on another thread, run `in_cell` between two calls of `in_lab` in its function, and return the lab."""
    entered, go = threading.Event(), threading.Event()

    @lab(n=slider(0, 1, 0), continuous=False)
    def waiting(n):
        if n:
            in_lab()
            entered.set()
            assert go.wait(60)
            in_lab()
        return "done"

    thread = threading.Thread(target=move, args=[waiting], kwargs={"n": 1})
    thread.start()
    assert entered.wait(60)
    try:
        in_cell()
    finally:
        go.set()
        thread.join()
    return waiting


def test_a_lab_and_a_cell_keep_their_own_warnings():
    def in_cell():
        warnings.warn("From the cell.", RoundOffWarning, stacklevel=1)
        warnings.filterwarnings("error", "Later")

    with warnings.catch_warnings(record=True, action="always") as caught:
        one = beside_a_lab(lambda: warnings.warn("From the lab.", RoundOffWarning, stacklevel=1), in_cell)
        with pytest.raises(UserWarning):
            warnings.warn("Later", stacklevel=1)
    assert one.text == "done\nFrom the lab."
    assert [str(warning.message) for warning in caught] == ["From the cell."]


def test_a_lab_and_a_cell_keep_their_own_figures(pyplot, monkeypatch):
    shows, own = [], []
    monkeypatch.setattr(pyplot, "show", lambda: shows.append(threading.current_thread()))

    def in_lab():
        own.extend(pyplot.plot([0, 1]))
        pyplot.show()

    def in_cell():
        pyplot.plot([1, 0])
        pyplot.figure()
        pyplot.show()

    with mpl.rc_context({"figure.figsize": (2, 1)}):
        first = pyplot.figure()
        one = beside_a_lab(in_lab, in_cell)
    assert len(first.axes[0].lines) == 1 and len(pyplot.get_fignums()) == 2
    assert own[0].figure is own[1].figure is not first
    assert page(one).count("<image") == 1
    assert shows == [threading.current_thread()]


def test_a_move_does_not_end_the_running_cell(monkeypatch):
    events = []
    echo = lab(n=slider(1, 9, 2))(lambda n: f"n = {n}")
    monkeypatch.setattr("IPython.get_ipython", lambda: SimpleNamespace(events=SimpleNamespace(trigger=events.append)))
    message = {"content": {"data": {"method": "update", "state": {"value": 7}}}, "buffers": []}
    echo._panel.inputs["n"].comm.handle_msg(message)
    assert echo.text == "n = 7"
    assert events == []  # matplotlib shows and closes every figure at "post_execute"


def test_a_python_error_quotes_the_learners_line(monkeypatch):
    monkeypatch.delenv("PYTEST_CURRENT_TEST")

    def helper(k):
        return np.linalg.inv([[k]])

    @lab(k=slider(0, 4, 0))
    def inverse(k):
        return str(helper(k))

    assert inverse.text == "LinAlgError: Singular matrix\nIn the line: return np.linalg.inv([[k]])"
