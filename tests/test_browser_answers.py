"""Answer boxes in real JupyterLab, Voilà and Chromium, through a restart of the server."""

import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect as expect_soon

from fem_lessons.practice.record import read_record
from fem_lessons.practice.register import recipe
from tests.test_browser import PATIENCE, browser_is_installed  # noqa: F401
from tests.test_present import lecture
from tests.test_second_day import count, expect_no_error
from tools.browser import plain_jupyterlab, run_all, server, wait_until_idle, window
from tools.refresh import METADATA

pytestmark = pytest.mark.slow

IMPORTS = "import os\nfrom fem_lessons import exercise, predict, review, summary\n"
CELLS = [
    IMPORTS + 'os.chdir("..")\nexercise("start.units")',
    'predict("start.arch")',
    'exercise("springs.assemble")',
    'summary("start")',
    "review()",
]


def write(path, cells):
    path.parent.mkdir(exist_ok=True)
    nbformat.write(new_notebook(cells=[new_code_cell(cell) for cell in cells], metadata=METADATA), path)
    return path


def says(locator, words):
    expect_soon(locator).to_contain_text(words, timeout=PATIENCE)


def holds(field, value):
    expect_soon(field).to_have_value(value, timeout=PATIENCE)


def boxes_of(page, link, number):
    page.goto(link)
    wait_until_idle(page)
    run_all(page)
    count(page, ".fem-answer:visible", number)
    return page.locator(".fem-answer").all()


def answer_by_keyboard(page, box):
    """Slip, take a hint and solve. Then solve new numbers alone, and return that answer."""
    keys = page.keyboard
    box.locator("input").focus()
    keys.type("1.5e-3\n")
    says(box, "1,000 times too small")
    for key in ("Tab", "Tab", "Enter"):
        keys.press(key)
    says(box, "Hint 1 of 2")
    for key in ("Shift+Tab", "Shift+Tab"):
        keys.press(key)
    keys.type("1,5\n")
    says(box, "solved with hints")
    for key in ("Tab", "Tab", "Tab", "Tab", "Space"):
        keys.press(key)
    says(box, "(seed 1)")
    holds(box.locator("input"), "")
    for _ in range(4):
        keys.press("Shift+Tab")
    answer = f"{recipe('start.units').variant(1).right_answer():.4f} mm"
    keys.type(f"{answer}\n")
    expect_soon(box.locator(".fem-standing")).to_have_text("solved", timeout=PATIENCE)
    return answer


def test_answers_come_back_the_next_day(tmp_path):
    notebook = write(tmp_path / "lessons" / "day.ipynb", CELLS)
    course = [sys.executable, "-m", "fem_lessons", f"--dir={notebook.parent}"]
    with window() as page:
        page.on("dialog", lambda dialog: dialog.accept())
        with server(tmp_path, course) as link:
            number, prediction, matrix = boxes_of(page, link.format(notebook.name), 3)
            answer = answer_by_keyboard(page, number)
            prediction.locator("input").first.focus()
            for key in ("ArrowDown", "Tab", "Enter"):
                page.keyboard.press(key)
            says(prediction, "Committed.")
            matrix.locator("input").first.focus()
            for key in ("7", "Tab", "-", "7", "Enter"):
                page.keyboard.press(key)
            says(matrix, "Not yet.")
            page.keyboard.press("ControlOrMeta+s")
            page.wait_for_function("!window.jupyterapp.shell.currentWidget.context.model.dirty")
            page.goto("about:blank")
        events = read_record(notebook.with_name("fem-progress.jsonl")).events
        assert [event.action for event in events] == [
            "answer",
            "hint",
            "answer",
            "numbers",
            "answer",
            "predict",
            "answer",
        ]

        with server(tmp_path, course) as link:
            page.goto(link.format(notebook.name))
            expect_no_error(page)
            count(page, ".fem-still:visible:has-text('Run this cell to answer here')", 3)
            says(page.locator(".fem-still").first, "A steel rod")
            assert page.locator("img.fem-still").evaluate("image => image.naturalWidth") > 300
            page.screenshot(path=tmp_path / "saved.png")
            run_all(page)
            count(page, ".fem-answer:visible", 4)
            number, prediction, matrix, reviewed = page.locator(".fem-answer").all()
            holds(number.locator("input"), answer)
            says(number, "(seed 1)")
            says(number, "Right.")
            expect_soon(prediction.locator("input").nth(1)).to_be_checked()
            says(prediction, "Compare")
            holds(matrix.locator("input").nth(1), "-7")
            holds(reviewed.locator("input").nth(1), "")
            says(page.locator(".jp-CodeCell").nth(3), "1 of 2 solved.")
            says(page.locator(".jp-CodeCell").nth(4), "This went wrong")
            page.screenshot(path=tmp_path / "refilled.png")


def test_check_marks_the_numbers_that_fresh_has_shown(tmp_path):
    answer = recipe("start.units").variant(1).right_answer()
    cells = [IMPORTS + 'task = exercise("start.units")\ntask', "task.fresh()", f"task.check({answer:.4f})"]
    notebook = write(tmp_path / "lessons" / "fresh.ipynb", cells)
    with server(tmp_path, plain_jupyterlab(notebook.parent)) as link, window() as page:
        _, fresh = boxes_of(page, link.format(notebook.name), 2)
        says(fresh, "(seed 1)")
        says(page.locator(".jp-CodeCell").nth(2), "Right.")
        says(fresh, "Right.")


def test_a_box_in_the_lecture_view_is_large_and_leaves_no_record(tmp_path):
    notebook = write(tmp_path / "lessons" / "talk.ipynb", [IMPORTS + 'exercise("start.units")', *CELLS[1:3]])
    with lecture(str(notebook), tmp_path) as (page, url, _):
        page.goto(f"{url}?token=lecture")
        count(page, ".fem-answer:visible", 3)
        box = page.locator(".fem-answer").first
        box.locator("input").click()
        page.keyboard.type("3/2\n")
        says(box, "Right.")
        page.screenshot(path=tmp_path / "lecture.png")
        assert box.locator(".fem-standing").bounding_box()["height"] > 30  # a line is 21 pixels in a notebook
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert not list(tmp_path.rglob("*fem-progress*"))
