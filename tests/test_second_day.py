"""A lesson that is saved, and opened again after its server has stopped. In real JupyterLab and Chromium."""

import shutil
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from fem_lessons.course.places import shipped_lessons
from tests.test_browser import PATIENCE, browser_is_installed  # noqa: F401
from tools.browser import plain_jupyterlab, press, run_all, server, wait_until_idle, window

pytestmark = pytest.mark.slow

LESSON = shipped_lessons()[1]
LABS = sum(cell.source.count("@lab(") for cell in nbformat.read(LESSON, 4).cells if cell.cell_type == "code")


def count(page, selector, number):
    expect(page.locator(selector)).to_have_count(number, timeout=PATIENCE)


def expect_live_labs(page):
    count(page, ".fem-lab:not(.jupyter-widgets-disconnected)", LABS)
    count(page, ".fem-still, .fem-advice, .fem-dead:visible", 0)
    wait_until_idle(page)
    lab = page.locator(".fem-lab").first
    assert press(page, lab, lab.locator(".noUi-handle").first, "ArrowRight")


def expect_no_error(page):
    wait_until_idle(page)
    page.wait_for_timeout(1500)  # ipywidgets gives up only once the kernel has answered
    expect(page.locator(".jp-Notebook:visible")).not_to_contain_text("Error displaying widget")
    expect(page.locator(".jp-Notebook:visible")).not_to_contain_text("Loading widget")


def expect_saved_labs(page):
    expect_no_error(page)
    count(page, ".fem-advice:visible:has-text('Run All Cells')", LABS)
    widths = page.locator(".fem-advice + .fem-still:visible").evaluate_all(
        "images => images.map(image => image.naturalWidth)"
    )
    assert len(widths) == LABS and min(widths) > 500


def test_a_lesson_through_reload_restart_and_the_next_day(tmp_path):
    folder = tmp_path / "lessons"
    course = [sys.executable, "-m", "fem_lessons", f"--dir={folder}"]
    kernel = "window.jupyterapp.shell.currentWidget.sessionContext"
    with window() as page:
        page.on("dialog", lambda dialog: dialog.accept())
        with server(tmp_path, course) as link:
            page.goto(link.format(LESSON.name))
            wait_until_idle(page)
            run_all(page)
            expect_live_labs(page)
            page.evaluate("window.jupyterapp.commands.execute('docmanager:save')")
            page.reload()
            expect_live_labs(page)
            page.evaluate(f"{kernel}.restartKernel()")
            count(page, ".fem-dead:visible:has-text('Run All Cells')", LABS)
            page.goto("about:blank")
        saved = nbformat.read(folder / LESSON.name, as_version=4)
        outputs = [output for cell in saved.cells if "@lab(" in cell.source for output in cell.get("outputs", [])]
        assert str(outputs).count("widget-view+json") == LABS

        with server(tmp_path, course) as link:
            page.goto(link.format(LESSON.name))
            expect_saved_labs(page)
            run_all(page)
            expect_live_labs(page)
            page.evaluate(f"{kernel}.shutdown()")
            count(page, ".fem-dead:visible", LABS)
            page.goto("about:blank")

        with server(tmp_path, plain_jupyterlab(folder)) as link:
            page.goto(link.format(LESSON.name))
            expect_saved_labs(page)
            page.goto("about:blank")

        # On another machine the notebook is not trusted, and JupyterLab shows the pictures by itself.
        shutil.rmtree(tmp_path / "data")
        with server(tmp_path, plain_jupyterlab(folder)) as link:
            page.goto(link.format(LESSON.name))
            expect_no_error(page)
            count(page, ".jp-CodeCell:has-text('@lab(') .jp-OutputArea img:visible", LABS)
