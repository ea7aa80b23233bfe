"""`fem-lessons present`: which notebook, which options, and the view itself in real Voilà and Chromium."""

import json
import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
import psutil
import pytest
from playwright.sync_api import expect

from fem_lessons.cli import main
from fem_lessons.commands import presenting
from fem_lessons.commands.presenting import JUPYTER_DATA, find_notebook, voila_arguments
from fem_lessons.course import places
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
        (["99"], "from 00 to 21"),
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


def test_a_named_notebook_is_looked_for_here_and_then_among_the_copies(tmp_path, monkeypatch):
    (tmp_path / "week3.ipynb").touch()
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    assert find_notebook("week3.ipynb", None).samefile(tmp_path / "week3.ipynb")
    Path("week3.ipynb").touch()
    assert find_notebook("week3.ipynb", None).samefile(tmp_path / "here" / "week3.ipynb")


@pytest.mark.parametrize("own", [True, False])
def test_voila_is_fetched_only_into_the_courses_own_environment(own, monkeypatch, capsys):
    commands = []
    monkeypatch.setattr(places, "runs_in_own_venv", lambda: own)
    monkeypatch.setattr(subprocess, "call", lambda command, env: commands.append(command) or 1)
    presenting.fetch_voila()
    assert not commands
    monkeypatch.setitem(sys.modules, "voila", None)
    monkeypatch.setitem(sys.modules, "voila.app", None)
    assert main(["present", "05"]) == 2
    assert ("could not be installed" in capsys.readouterr().err) == own
    assert [command[-1].startswith("voila>=") for command in commands] == ([True] if own else [])


def test_a_missing_voila_gets_the_command_that_installs_it(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "voila.app", None)
    assert main(["present", "05"]) == 2
    message = capsys.readouterr().err
    assert sys.executable in message and message.endswith(" -m pip install voila\n")


def test_our_options_give_way_to_the_users():
    assert "--Voila.ip=127.0.0.1" in voila_arguments(Path("a.ipynb"), [])
    arguments = voila_arguments(Path("a.ipynb"), ["--ip", "::1", "--template=lab"])
    arguments = [argument for argument in arguments if "cull" not in argument]
    assert arguments == ["a.ipynb", "--Voila.auto_token=True", "--Voila.ip", "::1", "--VoilaConfiguration.template=lab"]


def test_binder_names_the_template_that_we_ship():
    name = json.loads((ROOT / "binder" / "voila.json").read_text())["VoilaConfiguration"]["template"]
    assert (JUPYTER_DATA / "voila" / "templates" / name / "index.html.j2").is_file()


@contextmanager
def lecture(name, tmp_path, *options):
    """Present a lesson, and give a window of 1366 × 768, the address and the server."""
    if chromium() is None:
        reason = "No browser found: install Chromium, or name one in FEM_LESSONS_BROWSER."
        (pytest.fail if os.environ.get("FEM_LESSONS_REQUIRE_BROWSER") == "1" else pytest.skip)(reason)
    # Another Python's kernel of the same name must not be the one that runs.
    stranger = tmp_path / "data" / "kernels" / "python3" / "kernel.json"
    stranger.parent.mkdir(parents=True)
    stranger.write_text(json.dumps({"argv": ["no-such-python"], "display_name": "Other", "language": "python"}))
    env = {name: str(tmp_path / "data") for name in ("JUPYTER_PATH", "JUPYTER_CONFIG_DIR", "IPYTHONDIR")}
    port = free_port()
    url = f"http://127.0.0.1:{port}/"
    command = [sys.executable, "-m", "fem_lessons", "present", name, "--no-browser", "--port", str(port), *options]
    with serving(command, f"{url}login", env | {"JUPYTER_TOKEN": "lecture"}) as server, window() as page:
        yield page, url, psutil.Process(server.pid)


def count_labs(number):
    cells = nbformat.read(find_notebook(number, None), 4).cells
    return sum(
        cell.cell_type == "code" and bool(re.search(r"^@lab\b|^(\w+ = )?workbench\(", cell.source, re.M))
        for cell in cells
    )


def expect_labs(page, count):
    try:
        expect(page.locator(".fem-lab .fem-view")).to_have_count(count, timeout=PATIENCE)
    except AssertionError as error:
        # These tell a cell that failed from a kernel that is silent, and both from a widget that was not found.
        outputs = [text[:200] for text in page.locator(".jp-OutputArea-output").all_inner_texts()]
        raise AssertionError(f"Labs are missing. The outputs are {outputs}") from error


def expect_formulas_to_fit(page):
    expect(page.locator("mjx-math").first).to_be_attached(timeout=PATIENCE)
    page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")
    page.evaluate("document.fonts.ready")
    sticking_out = """() => [...document.querySelectorAll('.jp-MarkdownOutput mjx-math mjx-c')].filter(letter => {
        const box = letter.getBoundingClientRect();
        return box.left < 0 || box.right > letter.closest('.jp-MarkdownOutput').getBoundingClientRect().right;
    }).length"""
    eventually(page, lambda: page.evaluate(sticking_out) == 0)


def eventually(page, holds):
    deadline = time.monotonic() + PATIENCE / 1000
    while not holds():
        assert time.monotonic() < deadline, "it never came about"
        page.wait_for_timeout(200)


def kernels(server):
    found = set()
    for child in server.children(recursive=True):
        with suppress(psutil.Error):
            if "ipykernel_launcher" in child.cmdline():
                found.add(child.cmdline()[-1])  # its connection file
    return found


def write_notebook(path, text, code):
    cells = [nbformat.v4.new_markdown_cell(text), nbformat.v4.new_code_cell(code)]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)


@pytest.mark.slow
@pytest.mark.parametrize("number", ["09", "15"])  # the widest formula, and two workbenches
def test_a_real_lesson_shows_all_its_labs_and_formulas(number, tmp_path):
    with lecture(number, tmp_path) as (page, url, _):
        page.goto(f"{url}?token=lecture", timeout=5 * PATIENCE)
        expect_labs(page, count_labs(number))
        assert "Error displaying widget" not in page.inner_text("body")
        expect_formulas_to_fit(page)


# Whatever the page sends to the kernel leaves late, and so do its timers.
SLOW_MACHINE = """([kernelDelay, timerDelay]) => {
    const onTime = window.setTimeout.bind(window);
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (message) {
        onTime(() => send.call(this, message), kernelDelay);
    };
    window.setTimeout = (action, delay, ...rest) => onTime(action, delay >= 50 ? delay + timerDelay : delay, ...rest);
}"""


@pytest.mark.slow
@pytest.mark.parametrize(
    "delays",  # ms
    [
        pytest.param([300, 4000], id="widgets arrive while the manager's 2 s of looking run out"),
        pytest.param([2500, 0], id="widgets arrive after the 4 s of the control channel"),
    ],
)
def test_widgets_show_and_work_however_late_they_arrive(delays, tmp_path):
    code = """
import ipywidgets
button = ipywidgets.Button(description="Ask")
button.on_click(lambda _: setattr(button, "description", "Answered"))
display(ipywidgets.VBox([button]), ipywidgets.IntSlider())
"""
    write_notebook(tmp_path / "late.ipynb", "Text", code)
    with lecture("late.ipynb", tmp_path) as (page, url, _):
        page.add_init_script(f"({SLOW_MACHINE})({delays})")
        page.goto(f"{url}?token=lecture")
        failure = page.get_by_text("Error displaying widget")
        expect(page.locator(".noUi-handle").or_(failure).first).to_be_visible(timeout=PATIENCE)
        expect(failure).to_have_count(0)
        page.get_by_role("button", name="Ask").click()
        expect(page.get_by_role("button", name="Answered")).to_be_visible(timeout=PATIENCE)
        expect(page.locator(".noUi-handle")).to_have_count(1)
        expect(page.get_by_text("Waiting for Python")).to_have_count(0)


@pytest.mark.slow
def test_wide_formulas_fit_any_window_and_a_reload_stops_the_old_kernel(tmp_path):
    wide = " + ".join(f"a_{{{i}}}" for i in range(40))
    kinds = [f"$${wide}$$", f"So ${wide}$.", f"- one\n  - ${wide}$", f"$${wide} \\tag{{1}}$$"]
    folded = f"<details><summary>More</summary>\n\n$${wide}$$\n\n</details>"
    write_notebook(tmp_path / "wide.ipynb", "\n\n".join([*kinds, folded]), "import ipywidgets\nipywidgets.IntSlider()")
    with lecture("wide.ipynb", tmp_path) as (page, url, server):
        page.goto(f"{url}?token=lecture")
        expect(page.locator(".noUi-handle")).to_be_visible(timeout=PATIENCE)
        expect_formulas_to_fit(page)
        page.set_viewport_size({"width": 600, "height": 768})
        expect_formulas_to_fit(page)

        (old,) = kernels(server)
        page.reload()
        expect(page.locator(".noUi-handle")).to_be_visible(timeout=PATIENCE)
        eventually(page, lambda: old not in kernels(server))
        assert len(kernels(server)) == 1


@pytest.mark.slow
def test_a_page_left_while_it_loads_loses_its_kernel_and_an_open_one_keeps_it(tmp_path):
    write_notebook(tmp_path / "slow.ipynb", "Text", "import time, ipywidgets\ntime.sleep(2)\nipywidgets.IntSlider()")
    sooner = ["--MappingKernelManager.cull_idle_timeout=20", "--MappingKernelManager.cull_interval=1"]
    with lecture("slow.ipynb", tmp_path, *sooner) as (page, url, server):
        page.goto(f"{url}?token=lecture", wait_until="commit")
        expect(page.locator("#loading_text")).to_contain_text("Executing", timeout=PATIENCE)
        (old,) = kernels(server)
        page.reload()
        expect(page.locator(".noUi-handle")).to_be_visible(timeout=PATIENCE)
        page.wait_for_timeout(23_000)
        eventually(page, lambda: old not in kernels(server))
        assert len(kernels(server)) == 1


@pytest.mark.slow
def test_a_lecturer_jumps_between_labs_and_drags_a_slider(tmp_path):
    count = count_labs("05")
    with lecture("05", tmp_path) as (page, url, _):
        page.goto(url)
        assert urlsplit(page.url).path == "/login"
        hosts = set()
        page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
        page.goto(f"{url}?token=lecture", timeout=5 * PATIENCE)
        labs, place = page.locator(".fem-lab"), page.locator("#fem-bar output")
        expect_labs(page, count)
        assert "from fem_lessons import" not in page.inner_text("body")
        assert page.locator("#rendered_cells p").first.evaluate("p => parseFloat(getComputedStyle(p).fontSize)") >= 24
        expect_formulas_to_fit(page)

        page.get_by_role("button", name="Labs only").click()
        for number, lab in enumerate(labs.all(), 1):
            expect(place).to_contain_text(f"Lab {number} of {count}")
            expect(page.locator(".fem-lab:visible, h2:visible")).to_have_count(1)
            expect(lab).to_be_in_viewport(ratio=1)
            box = lab.bounding_box()
            assert box["width"] > 1280 or box["height"] > 672
            page.keyboard.press("PageDown")
        for _ in range(count - 1):
            page.get_by_role("button", name="Previous lab").click()

        # The van goes from 0 to 12 m, so three quarters of the track is 9 m.
        lab = labs.first
        view, readout = lab.locator(".fem-view.fem-live"), lab.locator(".fem-number input").first
        markup, track = view.inner_html(), lab.locator(".noUi-base").first.bounding_box()
        lab.locator(".noUi-handle").first.hover()
        page.mouse.down()
        page.mouse.move(track["x"] + 0.75 * track["width"], track["y"], steps=5)
        page.mouse.up()
        expect(view).not_to_have_js_property("innerHTML", markup, timeout=PATIENCE)
        eventually(page, lambda: float(readout.input_value()) == pytest.approx(9, abs=0.15))
        page.wait_for_timeout(1000)  # for the last step of the drag
        dragged = readout.input_value()

        lab.locator(".noUi-handle").first.press("PageDown")  # the clicker's key, not the slider's
        expect(place).to_contain_text("Lab 2 of")
        expect(readout).to_have_value(dragged)
        page.get_by_role("button", name="Labs only").click()
        expect(page.locator("h1")).to_be_visible()
        expect(labs.nth(1)).to_be_in_viewport(ratio=1)
        page.keyboard.press("PageDown")
        expect(labs.nth(2)).to_be_in_viewport(ratio=1)
        assert hosts <= {"127.0.0.1", None}
