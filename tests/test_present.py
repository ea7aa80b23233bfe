"""`fem-lessons present`: which notebook, which options, and the view itself in real Voilà and Chromium."""

import json
import os
import sys
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
import pytest
from playwright.sync_api import expect

from fem_lessons.cli import main
from fem_lessons.commands.presenting import JUPYTER_DATA, find_notebook, voila_arguments
from tools.browser import chromium, free_port, serving, window

ROOT = Path(__file__).resolve().parent.parent
PATIENCE = 60_000  # ms, for a busy machine


@pytest.fixture(autouse=True)
def learner_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("FEM_LESSONS_DIR", str(tmp_path))
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", ["05", "5", "beam", "05_beam"])
def test_the_learners_copy_comes_before_the_courses(name, tmp_path):
    assert find_notebook(name, None).read_bytes() == (ROOT / "notebooks" / "05_beam.ipynb").read_bytes()
    (tmp_path / "05_beam.ipynb").touch()
    assert find_notebook(name, None).samefile(tmp_path / "05_beam.ipynb")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["99"], "from 00 to 15"),
        ([""], "no lesson ''"),
        (["05", "06"], "name one lesson"),
        (["--port", "8890", "05"], "name the lesson before --port"),
        (["05", "--dir", "elsewhere"], "no 05_beam.ipynb in"),
        (["absent.ipynb"], "no notebook absent.ipynb"),
        (["damaged.ipynb"], "damaged.ipynb is not a notebook"),
    ],
)
def test_bad_input_is_refused(arguments, words, tmp_path, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "voila.app", None)  # a failure must not start a server
    (tmp_path / "damaged.ipynb").write_text('{"cells": [')
    assert main(["present", *arguments]) == 2
    assert words in capsys.readouterr().err


def test_a_missing_voila_gets_the_command_that_installs_it(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "voila.app", None)
    assert main(["present", "05"]) == 2
    message = capsys.readouterr().err
    assert sys.executable in message and message.endswith(" -m pip install voila\n")


def test_our_options_give_way_to_the_users():
    assert "--Voila.ip=127.0.0.1" in voila_arguments(Path("a.ipynb"), [])
    arguments = voila_arguments(Path("a.ipynb"), ["--ip", "::1", "--template=lab"])
    assert arguments == ["a.ipynb", "--Voila.auto_token=True", "--Voila.ip", "::1", "--VoilaConfiguration.template=lab"]


def test_binder_names_the_template_that_we_ship():
    name = json.loads((ROOT / "binder" / "voila.json").read_text())["VoilaConfiguration"]["template"]
    assert (JUPYTER_DATA / "voila" / "templates" / name / "index.html.j2").is_file()


def test_a_lecturer_jumps_between_labs_and_drags_a_slider(tmp_path):
    if chromium() is None:
        reason = "No browser found: install Chromium, or name one in FEM_LESSONS_BROWSER."
        (pytest.fail if os.environ.get("FEM_LESSONS_REQUIRE_BROWSER") == "1" else pytest.skip)(reason)
    # The lecturer's own copy: the title, the imports and the first lab, three times over.
    lesson, count = nbformat.read(ROOT / "notebooks" / "05_beam.ipynb", 4), 3
    first = next(i for i, cell in enumerate(lesson.cells) if "@lab(" in cell.source)
    again = [lesson.cells[first].source.replace("\ndef ", f"\ndef again{i}_") for i in range(1, count)]
    lesson.cells[first + 1 :] = map(nbformat.v4.new_code_cell, again)
    nbformat.write(lesson, tmp_path / "05_beam.ipynb")
    # Another Python's kernel of the same name must not be the one that runs.
    stranger = tmp_path / "data" / "kernels" / "python3" / "kernel.json"
    stranger.parent.mkdir(parents=True)
    stranger.write_text(json.dumps({"argv": ["no-such-python"], "display_name": "Other", "language": "python"}))
    env = {name: str(tmp_path / "data") for name in ("JUPYTER_PATH", "JUPYTER_CONFIG_DIR", "IPYTHONDIR")}
    port = free_port()
    url = f"http://127.0.0.1:{port}/"
    command = [sys.executable, "-m", "fem_lessons", "present", "05", "--no-browser", "--port", str(port)]
    with serving(command, f"{url}login", env | {"JUPYTER_TOKEN": "lecture"}), window(1280, 720) as page:
        page.goto(url)
        assert urlsplit(page.url).path == "/login"
        hosts = set()
        page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
        page.goto(f"{url}?token=lecture")
        labs, place = page.locator(".fem-lab"), page.locator("#fem-bar output")
        expect(page.locator(".fem-view")).to_have_count(count, timeout=PATIENCE)
        assert "from fem_lessons import" not in page.inner_text("body")
        assert page.locator("#rendered_cells p").first.evaluate("p => parseFloat(getComputedStyle(p).fontSize)") >= 24

        page.get_by_role("button", name="Labs only").click()
        for number, lab in enumerate(labs.all(), 1):
            expect(place).to_contain_text(f"Lab {number} of {count}")
            expect(page.locator(".fem-lab:visible, h2:visible")).to_have_count(1)
            expect(lab).to_be_in_viewport(ratio=1)
            box = lab.bounding_box()
            assert box["width"] > 1200 or box["height"] > 630
            page.keyboard.press("PageDown")
        for _ in range(count - 1):
            page.get_by_role("button", name="Previous lab").click()

        # The van goes from 0 to 12 m, so three quarters of the track is 9 m.
        lab = labs.first
        view, readout = lab.locator(".fem-view"), lab.locator(".widget-readout").first
        markup, track = view.inner_html(), lab.locator(".noUi-base").first.bounding_box()
        lab.locator(".noUi-handle").first.hover()
        page.mouse.down()
        page.mouse.move(track["x"] + 0.75 * track["width"], track["y"], steps=5)
        page.mouse.up()
        expect(view).not_to_have_js_property("innerHTML", markup, timeout=PATIENCE)
        dragged = readout.inner_text()
        assert float(dragged) == pytest.approx(9, abs=0.15)

        lab.locator(".noUi-handle").first.press("PageDown")  # the clicker's key, not the slider's
        expect(place).to_contain_text("Lab 2 of")
        expect(readout).to_have_text(dragged)
        page.get_by_role("button", name="Labs only").click()
        expect(page.locator("h1")).to_be_visible()
        expect(labs.nth(1)).to_be_in_viewport(ratio=1)
        page.keyboard.press("PageDown")
        expect(labs.nth(2)).to_be_in_viewport(ratio=1)
        assert hosts <= {"127.0.0.1", None}
