"""A drawing board counts as a lab: in the lecture view, and in a notebook that is opened the next day."""

import sys

import pytest
from playwright.sync_api import expect

from tests.test_board_browser import notebook
from tests.test_browser import PATIENCE, browser_is_installed  # noqa: F401
from tests.test_present import lecture
from tools.browser import run_all, server, wait_until_idle, window

pytestmark = pytest.mark.slow

LAB = """from fem_lessons import *

@lab(a=slider(0, 10, 2))
def first(a):
    return plot(line([0, 1], [0, a]))
"""
BOARD = 'from fem_lessons import board, example\nportal = board(example("frame"))'


def test_the_lecture_view_goes_from_a_lab_to_a_board(tmp_path):
    notebook(tmp_path / "talk.ipynb", LAB, BOARD)
    with lecture(str(tmp_path / "talk.ipynb"), tmp_path) as (page, url, _):
        page.goto(f"{url}?token=lecture")
        board = page.locator(".fem-board")
        expect(board.locator(".fem-awake")).to_be_visible(timeout=PATIENCE)
        page.get_by_role("button", name="Labs only").click()
        expect(board).to_be_hidden()
        page.get_by_role("button", name="Next lab").click()
        expect(page.locator("#fem-bar")).to_contain_text("Lab 2 of 2")
        expect(page.locator(".fem-lab")).to_be_hidden()
        expect(board).to_be_in_viewport(ratio=0.99)


def test_a_saved_board_shows_its_picture_after_the_server_has_stopped(tmp_path):
    folder = tmp_path / "lessons"
    folder.mkdir()
    notebook(folder / "own.ipynb", BOARD)
    course = [sys.executable, "-m", "fem_lessons", f"--dir={folder}"]
    with window() as page:
        page.on("dialog", lambda dialog: dialog.accept())
        with server(tmp_path, course) as link:
            page.goto(link.format("own.ipynb"))
            wait_until_idle(page)
            run_all(page)
            expect(page.locator(".fem-board .fem-awake")).to_be_visible(timeout=PATIENCE)
            page.evaluate("window.jupyterapp.commands.execute('docmanager:save')")
        with server(tmp_path, course) as link:
            page.goto(link.format("own.ipynb"))
            expect(page.locator(".fem-advice")).to_be_visible(timeout=PATIENCE)
            assert page.locator(".fem-still:visible").evaluate("image => image.naturalWidth") > 500
