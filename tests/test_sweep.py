"""Every notebook and every lab in it, found without being listed. `pytest tests/test_sweep.py -k 02` checks one."""

import json
import re
import tomllib
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import numpy as np
import pytest
from IPython.core.inputtransformer2 import TransformerManager
from lab_faults import Sweep, content, faults_of, faults_of_the_entries, random_states

from fem_lessons import predict
from fem_lessons.practice import predicting
from fem_lessons.practice.program import Program
from fem_lessons.practice.register import recipe, recipes
from fem_lessons.show import figures

NOTEBOOKS = sorted((Path(__file__).parent.parent / "notebooks").glob("*.ipynb"))
ON_PURPOSE = "# may fail on purpose"
OPEN_WITH_A_DRAG = ("00", "01", "05")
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
    for number, cell in enumerate(cells(path, "code")):
        if "raises-exception" not in cell.metadata.get("tags", []):
            code = TransformerManager().transform_cell(cell.source)
            exec(compile(code, f"{path.name}, code cell {number}", "exec"), namespace)
        while made:
            yield made.pop(0), cell.source


def name_of(one, source):
    """Return the name that a lab has in its cell."""
    workbench = re.search(r"^(\w+) = workbench\(", source, re.MULTILINE)
    return workbench[1] if workbench else one.function.__name__


def tries_of(path):
    """Return the states that the lesson's text asks for, lab by lab."""
    file = Path(__file__).parent / "tries" / f"{path.stem[:2]}.toml"
    return tomllib.loads(file.read_text(encoding="utf-8")) if file.exists() else {}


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
    tries = tries_of(path)
    faults = []
    names = []
    at_first = {}
    namespace = {}
    for one, source in labs_of(path, monkeypatch, namespace):
        name = name_of(one, source)
        if not names and path.stem[:2] in OPEN_WITH_A_DRAG and not one._screen.handles:
            faults.append(f"{name}: the lesson's first lab has no handle")
        names.append(name)
        at_first[one] = samples_of(one)
        one.reset()
        faults += [f"{name}: {fault}" for fault in faults_of(one, ON_PURPOSE in source, tries.get(name, []))[:8]]
    faults += faults_of_the_entries(names, tries)
    # A learner runs all cells, and then uses the lesson's names for something else.
    rebind(namespace)
    for one, before in at_first.items():
        if samples_of(one) != before:
            faults.append(f"{one.function.__name__}: a later cell changes what it shows")
        one.close()
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)
    assert len(names) >= sum(len(LAB.findall(cell.source)) for cell in cells(path, "code"))


@pytest.mark.slow
@each(NOTEBOOKS)
def test_labs_bear_random_moves(path, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    faults = []
    for one, source in labs_of(path, monkeypatch, {}):
        sweep = Sweep(one, ON_PURPOSE in source)
        for values in random_states(one, 10 if one._continuous else 3):
            sweep.visit(values)
        faults += [f"{name_of(one, source)}: {fault}" for fault in sweep.faults.values()]
        one.close()
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)


def test_every_file_of_tries_has_its_lesson():
    files = (Path(__file__).parent / "tries").glob("*.toml")
    assert {file.stem for file in files} <= {path.stem[:2] for path in NOTEBOOKS}


# The notebooks as they are stored.


@each([path for path in NOTEBOOKS if path.stem[:2].isdigit()])
def test_lesson_reaches_its_floors(path):
    number = int(path.stem[:2])
    is_core = 0 < number < 10 or number > 15
    words, labs, exercises = (0, 1, 1) if number == 0 else (1500, 3, 5) if is_core else (1000, 2, 3)
    texts = [cell.source for cell in cells(path, "markdown")]
    texts += [predict(name)._attempts.problem.statement for name in named(path, "predict")]
    assert sum(len(re.findall(r"\S*[^\W\d_]\S*", text)) for text in texts) >= words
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


def test_every_prediction_is_asked_in_a_lesson():
    assert {name for path in NOTEBOOKS for name in named(path, "predict")} == set(predicting.names())


@each(NOTEBOOKS)
def test_a_prediction_has_a_box_and_goes_before_its_lab(path):
    assert not [cell.source for cell in cells(path, "markdown") if "**Predict" in cell.source]
    code = "\n".join(cell.source for cell in cells(path, "code"))
    for name in named(path, "predict"):
        lab = re.search(rf"^(def )?{name.partition('.')[2]}(\(| = )", code, re.MULTILINE)
        assert lab and code.index(f'predict("{name}")') < lab.start(), name


@each([path for path in NOTEBOOKS if path.stem[:2].isdigit() and path.stem[:2] != "00"])
def test_exercises_stand_among_the_labs(path):
    sources = [cell.source for cell in cells(path, "code")]
    last_lab = max(number for number, source in enumerate(sources) if LAB.search(source))
    assert any("exercise(" in source for source in sources[:last_lab])


def test_every_figure_is_shown_in_a_lesson():
    assert {name for path in NOTEBOOKS for name in named(path, "figure")} == set(figures.names())
