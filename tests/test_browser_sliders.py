"""Sliders in real JupyterLab and Chromium, since only a browser rounds a value to a step."""

import json

import nbformat
import pytest
from playwright.sync_api import expect

from fem_lessons.course.places import shipped_lessons
from tests.test_browser import PATIENCE, browser_is_installed  # noqa: F401
from tools.browser import jupyterlab, plain_jupyterlab, run_all, server, wait_until_idle, window
from tools.refresh import METADATA

pytestmark = pytest.mark.slow

ODD = """from fem_lessons import *

@lab(a=slider(-15, 15.0, -7.5, "load", "kN/m"), b=slider(27.8, 2780, 278, log=True), c=slider(0, 100, 33, step=10),
     n=slider(1, 9, 2), continuous={})
def odd(a, b, c, n):
    return f"{{a}} {{b}} {{c}}"
"""


@pytest.mark.parametrize("continuous", [True, False])
def test_odd_values_hold_in_a_browser(tmp_path, continuous):
    cells = [nbformat.v4.new_code_cell(ODD.format(continuous))]
    path = tmp_path / "odd.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), path)
    with jupyterlab(path) as page:
        page.on("dialog", lambda dialog: dialog.accept())
        view = page.locator(".fem-view")
        boxes = page.locator(".fem-number input")
        handles = page.locator(".noUi-handle")

        def holds(*values):
            expect(view).to_have_text(" ".join(map(str, values)), timeout=PATIENCE)
            page.wait_for_timeout(700)  # time for the browser to send anything back
            assert view.inner_text().split() == [str(value) for value in values]
            assert [float(box.input_value()) for box in boxes.all()] == list(values)

        run_all(page)
        holds(-7.5, 278.0, 33)
        for box, typed in zip(boxes.all(), ["3.14159", "1234.5", "47"], strict=True):
            box.fill(typed)
            box.press("Enter")
        holds(3.14159, 1234.5, 47)
        boxes.last.fill("2.5")  # no whole number
        boxes.last.press("Enter")
        expect(boxes.last).to_have_value("47", timeout=PATIENCE)
        page.evaluate("window.jupyterapp.commands.execute('docmanager:save')")
        page.reload()
        holds(3.14159, 1234.5, 47)
        page.get_by_text("Reset").click()
        holds(-7.5, 278.0, 33)
        for handle in handles.all()[:3]:
            handle.press("ArrowRight")
        holds(-7.4, 288.0, 40)
        in_kernel(page, "odd.set(a=9.99, b=99.9, c=1); odd.set(a=0.123, b=100.5, c=99)")
        holds(0.123, 100.5, 99)

        handles.first.hover()
        page.mouse.down()
        page.mouse.move(handles.first.bounding_box()["x"] + 37, handles.first.bounding_box()["y"], steps=5)
        readout = page.locator(".widget-readout").first
        expect(readout).to_be_visible()
        dragged = float(readout.inner_text())
        page.mouse.up()
        assert dragged > 1 and dragged == round(dragged * 5) / 5
        holds(dragged, 100.5, 99)


def in_kernel(page, code):
    """Run code in the notebook's kernel, after its cells, and return what it prints."""
    return page.evaluate(
        """async code => {
          const future = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({code});
          let printed = "";
          future.onIOPub = message => printed += message.content.text ?? message.content.evalue ?? "";
          await future.done;
          return printed;
        }""",
        code,
    )


STARTS = """
def _report():
    import gc, json
    from fem_lessons.live.controls import Slider
    from fem_lessons.live.lab import Lab
    labs = [one for one in gc.get_objects() if type(one) is Lab and one._panel.root.comm]
    print(json.dumps([
        [control.caption(name), control.start, one.values[name]]
        for one in labs for name, control in one._controls.items() if isinstance(control, Slider)
    ]))
_report()
"""
READOUTS = """() => [...document.querySelectorAll('.fem-controls > :is(.fem-number, .widget-slider)')].flatMap(slider => {
  const label = slider.querySelector('.widget-text > label') ?? slider.querySelector('label');
  const readout = slider.querySelector('input') ?? slider.querySelector('.widget-readout');
  return readout.checkVisibility() ? [[label.textContent, readout.value ?? readout.textContent]] : [];
})"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    home = tmp_path_factory.mktemp("course")
    (home / "lessons").mkdir()
    for lesson in shipped_lessons():
        (home / "lessons" / lesson.name).write_bytes(lesson.read_bytes())
    with server(home, plain_jupyterlab(home / "lessons")) as link, window() as page:
        page.on("dialog", lambda dialog: dialog.accept())
        yield link, page


@pytest.mark.parametrize("lesson", [path for path in shipped_lessons() if path.name[0].isdigit()], ids=lambda p: p.stem)
def test_every_lab_opens_at_its_start(course, lesson):
    link, page = course
    outputs = [output for cell in nbformat.read(lesson, 4).cells for output in cell.get("outputs", [])]
    labs = sum(output.get("data", {}).get("text/plain", "").startswith("Run this cell to move:") for output in outputs)
    page.goto(link.format(lesson.name) + "&reset")
    wait_until_idle(page)
    try:
        run_all(page)
        expect(page.locator(".fem-view")).to_have_count(labs, timeout=5 * PATIENCE)
        page.wait_for_timeout(500)
        sliders = json.loads(in_kernel(page, STARTS))
        readouts = page.evaluate(READOUTS)
    finally:
        page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    assert sliders and [slider for slider in sliders if slider[1] != slider[2]] == []
    shown = sorted((caption, float(words.replace("−", "-"))) for caption, words in readouts)
    starts = sorted((caption, start) for caption, start, _ in sliders)
    assert [caption for caption, _ in shown] == [caption for caption, _ in starts]
    for (caption, number), (_, start) in zip(shown, starts, strict=True):
        endless = float(f"{start:.12g}") != start  # such as 1/3
        assert number == (pytest.approx(start, rel=5e-6, abs=0) if endless else start), caption
