"""The drawing board under a real pointer, in JupyterLab and in the lecture view."""

import json
import os
import re

import nbformat
import pytest
from playwright.sync_api import expect
from test_present import lecture

from fem_lessons import Beam, Distributed, Force, Pin, Roller, load
from tools.browser import chromium, plain_jupyterlab, run_all, server, wait_until_idle, window

pytestmark = pytest.mark.slow
PATIENCE = 60_000  # ms, for a busy machine


def notebook(path, *sources):
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)


class Student:
    """Uses the board on a page, and finds places by the numbers along its edges."""

    def __init__(self, page):
        self.page = page
        self.board = page.locator(".fem-board")
        self.picture = self.board.locator(".fem-board-surface .fem-content")
        expect(self.picture).to_be_visible(timeout=PATIENCE)
        self.board.scroll_into_view_if_needed()

    def button(self, name):
        return self.board.get_by_role("button", name=name, exact=True)

    def press(self, name):
        self.button(name).click()

    def choose(self, name):
        self.press(name)
        expect(self.button(name)).to_have_attribute("aria-pressed", "true", timeout=PATIENCE)

    def pixel(self, x, y):
        return self.picture.evaluate(
            """(picture, [x, y]) => {
              const numbers = [...picture.querySelectorAll('text[font-size="10.5"]')];
              const along = (anchor, value, place) => {
                const [a, b] = numbers.filter((text) => text.getAttribute("text-anchor") === anchor);
                if (!a) return null;
                const [from, to] = [a, b].map((text) => Number(text.textContent.replace("−", "-")));
                return place(a) + ((value - from) / (to - from)) * (place(b) - place(a));
              };
              const box = (text) => text.getBoundingClientRect();
              const whole = box(picture);
              return [
                along("middle", x, (text) => box(text).x + box(text).width / 2),
                along("start", y, (text) => box(text).y + box(text).height / 2) ?? whole.y + 0.282 * whole.height,
              ];
            }""",
            [x, y],
        )

    def click(self, x, y=0):
        self.page.mouse.click(*self.pixel(x, y))

    def drag(self, start, end, lift=0):
        (a, b), (c, d) = self.pixel(*start), self.pixel(*end)
        self.page.mouse.move(a, b - lift)
        self.page.mouse.down()
        self.page.mouse.move(c, d - lift, steps=8)
        self.page.mouse.up()

    def type(self, name, text):
        field = self.board.locator(f'input[name="{name}"]')
        field.click()
        self.page.keyboard.type(text)
        field.press("Enter")

    def sees(self, words):
        expect(self.board.locator(".fem-board-live")).to_contain_text(words, timeout=PATIENCE)

    def fits(self, height):
        box = self.board.bounding_box()
        assert box["height"] <= height and box["x"] + box["width"] <= 1366


def test_a_beam_is_drawn_solved_kept_and_handed_on(tmp_path):
    if chromium() is None:
        (pytest.fail if os.environ.get("FEM_LESSONS_REQUIRE_BROWSER") == "1" else pytest.skip)("No browser found.")
    folder = tmp_path / "lessons"
    folder.mkdir()
    notebook(folder / "own.ipynb", "from fem_lessons import board\nboard()", "_.model.solve().reactions")
    with server(tmp_path, plain_jupyterlab(folder)) as link, window() as page:
        page.goto(link.format("own.ipynb"))
        wait_until_idle(page)
        run_all(page)
        student = Student(page)
        expect(student.board).to_have_count(1)
        student.fits(540)
        student.choose("Beam")
        student.drag((0, 0), (8, 0))
        student.sees("mechanism")
        moving = page.locator(".fem-mechanism")
        places = set()
        for _ in range(3):
            places.add(moving.evaluate("path => JSON.stringify(path.getBoundingClientRect())"))
            page.wait_for_timeout(300)
        assert len(places) > 1
        student.choose("Pin")
        student.click(0)
        page.keyboard.press("r")
        student.click(8)
        student.choose("Force")
        student.click(2)
        student.sees("7.5 kN")
        student.type("fy", "-40")
        student.sees("30 kN")
        student.choose("Select")
        student.drag((2, 0), (5, 0), lift=28)
        student.sees("25 kN")
        page.keyboard.press("Control+z")
        student.sees("30 kN")
        page.keyboard.press("Control+y")
        student.sees("25 kN")
        student.choose("Distributed")
        student.drag((0, 0), (4, 0))
        student.sees("5 kN/m")
        student.choose("Steps")
        student.sees(re.compile("assembl", re.I))
        student.choose("Python")
        student.sees("Force(fy=-40, at=5)")
        student.press("Save")
        student.sees("Saved as board.toml")
        loads = [Force(fy=-40, at=5), Distributed(qy=-5, over=(0, 4))]
        assert load(folder / "board.toml") == Beam([0, 8], EI=2e4, supports=[Pin(0), Roller(8)], loads=loads)
        expect(page.locator(".jp-Notebook .jp-CodeCell")).to_have_count(2)  # no key has reached JupyterLab

        page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        expect(page.get_by_text("This board has stopped")).to_be_visible(timeout=PATIENCE)
        wait_until_idle(page)
        run_all(page)
        Student(page).sees("This is your drawing")
        expect(page.locator(".jp-CodeCell").nth(1).locator(".jp-OutputArea")).to_contain_text("30", timeout=PATIENCE)


def test_a_frame_is_changed_by_finger_and_keys_in_the_lecture_view(tmp_path):
    notebook(tmp_path / "talk.ipynb", 'from fem_lessons import board, example\nportal = board(example("frame"))')
    with lecture(str(tmp_path / "talk.ipynb"), tmp_path) as (page, url, _):
        page.goto(f"{url}?token=lecture")
        student = Student(page)
        student.fits(720)
        finger = page.context.new_cdp_session(page)
        path = [student.pixel(0, 0), student.pixel(-0.5, 0), student.pixel(-1, 0)]
        for kind, (x, y) in zip(["touchStart", "touchMove", "touchMove"], path, strict=True):
            finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        x = student.board.locator('input[name="x"]')
        expect(x).to_have_value("-1", timeout=PATIENCE)
        page.keyboard.press("Shift+ArrowLeft")
        expect(x).to_have_value("-1.5", timeout=PATIENCE)
        assert json.loads((tmp_path / "board.board.json").read_text())["drawing"]["nodes"][0] == [-1.5, 0]
