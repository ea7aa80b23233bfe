"""Every notebook and every lab in it, found without being listed. `pytest tests/test_sweep.py -k 02` checks one."""

import json
import random
import re
import warnings
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import numpy as np
import pytest
from IPython.core.inputtransformer2 import TransformerManager

from fem_lessons import ModelError, choice, dots, lab, line, plot, slider, switch, text
from fem_lessons.live.lab import Lab
from fem_lessons.practice.problem import recipe, recipes
from fem_lessons.practice.program import Program
from fem_lessons.show import figures, screen
from fem_lessons.show.vocabulary.steady import Memory

NOTEBOOKS = sorted((Path(__file__).parent.parent / "notebooks").glob("*.ipynb"))
ON_PURPOSE = "# may fail on purpose"
LAB = re.compile(r"^\s*@lab\(|^\w+ = workbench\(", re.MULTILINE)


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=[path.stem for path in paths])


@cache
def cells(path, kind):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == kind]


def named(path, function):
    """Return the names that a notebook passes to `exercise` or `figure`."""
    code = "\n".join(cell.source for cell in cells(path, "code"))
    return set(re.findall(rf"""(?<![\w.]){function}\(\s*["']([\w.]+)["']""", code))


# The labs.


def labs_of(path, monkeypatch, namespace):
    """Run the cells, and yield each lab with its cell's source before a later cell can change what it reads."""
    made = []
    namespace |= {"__name__": "__main__", "display": lambda *_, **__: None}
    monkeypatch.setattr("fem_lessons.live.lab._register", made.append)
    monkeypatch.setattr("fem_lessons.practice.task._PROGRESS", {})
    for number, cell in enumerate(cells(path, "code")):
        if "raises-exception" not in cell.metadata.get("tags", []):
            code = TransformerManager().transform_cell(cell.source)
            exec(compile(code, f"{path.name}, code cell {number}", "exec"), namespace)
        while made:
            yield made.pop(0), cell.source


def faults_on_screen(one, may_fail):
    shown = one._screen
    if not may_fail:
        yield from [f"shows the error {one._error}"] if one._error else []
        yield from (f"shows the warning {words}" for words in one._warned)
    yield from shown.collisions()
    height, room = screen.height(shown.views), float(one._panel.view.layout.height.removesuffix("px"))
    if height > room:
        yield f"is {height:.0f} px tall, with room for {room:.0f}"
    if re.search(r"not a number|\bnan\b", re.sub(r"<[^>]*>", " ", one._panel.still.value), re.IGNORECASE):
        yield 'says "not a number"'


def content(one):
    """Return what a lab shows, without the ghost, which appears whether or not anything has changed."""
    return screen.Screen(one._screen.views, Memory()).html()


def faults_of(one: Lab, may_fail=False):
    """Move a lab's controls, and return each fault with the first values that showed it."""
    controls, starts, faults = one._controls, one.values, {}

    def visit(values):
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                one.set(**values)
        except Exception as error:
            error.add_note(f"in the lab {one.function.__name__} at {values}")
            raise
        for fault in [*faults_on_screen(one, may_fail), *(f"warns: {warning.message}" for warning in caught)]:
            faults.setdefault(fault, f"{fault}, at {values}")

    def matters(name, base):
        values = controls[name].values
        visit(base)
        before = content(one)
        for value in (*controls[name].extremes, values[len(values) // 3]):  # an animation may end where it began
            visit(base | {name: value})
            if content(one) != before:
                return True
        return False

    draws = random.Random(one.function.__name__)  # only random() is promised to repeat in every Python
    mixed = [{name: control.values[end] for name, control in controls.items()} for end in (0, -1)]
    mixed += [
        {name: control.values[int(draws.random() * len(control.values))] for name, control in controls.items()}
        for _ in range(10 if one._continuous else 3)
    ]
    visit(starts)
    at_start, idle = content(one), dict.fromkeys(controls)
    for name, control in controls.items():
        for value in control.extremes:
            visit(starts | {name: value})
            if name in idle and content(one) != at_start:
                del idle[name]
    for values in mixed:
        visit(values)
    # A control may act only once another has moved.
    idle = [name for name in idle if not any(matters(name, base) for base in [starts, *mixed])]
    return [*faults.values(), *(f"{name} changes nothing" for name in idle)]


def samples_of(one):
    """Return what a lab shows with every control at its end, where switches are on, and at its start."""
    one.reset()
    at_start = content(one)
    one.set(**{name: control.values[-1] for name, control in one._controls.items()})
    at_end = one.text
    return at_start, at_end


def rebind(namespace):
    """Give every name in a notebook to other data, also those of functions and modules."""
    for name in namespace:
        if not name.startswith("__"):
            namespace[name] = np.array([[2.0, -1.0], [-1.0, 2.0]])


@each(NOTEBOOKS)
def test_labs_bear_every_move(path, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    faults, count, at_first, namespace = [], 0, {}, {}
    for one, source in labs_of(path, monkeypatch, namespace):
        at_first[one] = samples_of(one)
        one.reset()
        faults += [f"{one.function.__name__}: {fault}" for fault in faults_of(one, ON_PURPOSE in source)[:8]]
        count += 1
    # A learner runs all cells, and then uses the lesson's names for something else.
    rebind(namespace)
    for one, before in at_first.items():
        if samples_of(one) != before:
            faults.append(f"{one.function.__name__}: a later cell changes what it shows")
        one.close()
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)
    assert count >= sum(len(LAB.findall(cell.source)) for cell in cells(path, "code"))


def refuse():
    raise ModelError("No support.")


@pytest.mark.parametrize(
    ("broken", "fault"),
    [
        (refuse, "shows the error No support."),
        (lambda: warnings.warn("Careful.", stacklevel=1) or "fine", "shows the warning Careful."),
        (lambda: plot(dots(0, 0), text(0, 0, "one", "on"), text(0, 0, "two" * 90, "on")), "is cut off"),
        (lambda: plot(dots(0, 0), height=600), "is 600 px tall"),
        (lambda: plot(dots(0, 0), text(0, 0, f"u = {float('nan')}")), "not a number"),
    ],
    ids=["error", "warning", "label", "height", "nan"],
)
def test_the_sweep_finds_a_fault_that_needs_two_controls(broken, fault):
    @lab(n=slider(1, 3, 2), held=switch(False))
    def faulty(n, held):
        return broken() if n == 3 and held else f"{n} {held}"

    assert any(fault in found for found in faults_of(faulty))


def test_the_sweep_tells_an_idle_control_from_one_that_waits_for_another():
    @lab(idle=slider(1, 9, 2), waiting=slider(1, 9, 2), shape=choice(["level", "sloping"]))
    def picture(idle, waiting, shape):
        return plot(line([0, 1], [1, waiting if shape == "sloping" else 1]))

    assert faults_of(picture) == ["idle changes nothing"]


# The notebooks as they are stored.


@each([path for path in NOTEBOOKS if path.stem[:2].isdigit()])
def test_lesson_reaches_its_floors(path):
    number = int(path.stem[:2])
    is_core = 0 < number < 10 or number > 15
    words, labs, exercises = (0, 1, 1) if number == 0 else (1500, 3, 5) if is_core else (1000, 2, 3)
    assert sum(len(re.findall(r"\S*[^\W\d_]\S*", cell.source)) for cell in cells(path, "markdown")) >= words
    assert sum(len(LAB.findall(cell.source)) for cell in cells(path, "code")) >= labs
    assert len(named(path, "exercise")) >= exercises
    if is_core:
        assert any(isinstance(recipe(name).variant(0), Program) for name in named(path, "exercise"))


@each(NOTEBOOKS)
def test_outputs_are_stored_from_one_clean_run(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert any(cell.outputs for cell in code) or path.stem == "glossary"  # which is all text
    for cell in code:
        if "raises-exception" not in cell.metadata.get("tags", []):
            assert not [out for out in cell.outputs if out.output_type == "error" or out.get("name") == "stderr"]


@each(NOTEBOOKS)
def test_labs_are_stored_as_pictures_and_not_as_widgets(path):
    assert "widgets" not in nbformat.read(path, as_version=4).metadata
    for cell in cells(path, "code"):
        bundles = [output.get("data", {}) for output in cell.outputs]
        assert not [kind for data in bundles for kind in data if "widget" in kind], cell.source
        stills = [data for data in bundles if "image/png" in data and "Run this cell" in data["text/plain"]]
        assert len(stills) >= len(LAB.findall(cell.source)), cell.source


@each(NOTEBOOKS)
def test_links_go_to_files_that_exist(path):
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    prose = re.sub(r"```.*?```|`[^`]*`|\$\$.*?\$\$|\$[^$]*\$", "", prose, flags=re.DOTALL)
    links = [urlsplit(a or b) for a, b in re.findall(r"""\]\(([^)\s]+)|(?:href|src)=["']([^"']+)""", prose)]
    assert [link.path for link in links if not link.scheme and not (path.parent / unquote(link.path)).exists()] == []


@each(NOTEBOOKS)
def test_no_path_of_a_machine_is_stored(path):
    stored = re.sub(r'"image/png": "[^"]*"|base64,[\w+/=]*', "", json.dumps(json.loads(path.read_bytes())))
    folders = r"(?<![\w.<])/(?:home|Users|root|tmp|var|usr|opt|work)/|\b[A-Z]:\\\\Users|site-packages|ipykernel_\d"
    assert re.findall(folders, stored) == []


def test_every_exercise_is_set_in_a_lesson():
    assert {name for path in NOTEBOOKS for name in named(path, "exercise")} == set(recipes())


def test_every_figure_is_shown_in_a_lesson():
    assert {name for path in NOTEBOOKS for name in named(path, "figure")} == set(figures.names())
