"""Labs in real JupyterLab and Chromium, on a screen of 1366 × 768."""

import os
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from tools.browser import chromium, jupyterlab, press, run_all
from tools.refresh import METADATA

pytestmark = pytest.mark.slow

LESSON = Path(__file__).parent.parent / "notebooks" / "01_springs.ipynb"
PATIENCE = 60_000  # ms, for a busy machine
SCRATCH = [
    """from fem_lessons import choice, lab, play, slider, switch

@lab(a=slider(1, 9, 1), t=play(5000))
def film(a):
    return lambda t: f"a = {a}, frame {t}"
""",
    """@lab(on=switch(False, "<b>on</b> & off"), kind=choice(["<i>one</i>", "two"], "<u>kind</u>"))
def words(on, kind):
    return f"{kind} {1 / (not on)}"
""",
    """import matplotlib.pyplot as plt

@lab(n=slider(1, 3, 1))
def own(n):
    plt.plot([0, 1], [0, n])
    plt.show()
""",
]


@pytest.fixture(scope="module", autouse=True)
def browser_is_installed():
    if chromium() is None:
        reason = "No browser found: install Chromium, or name one in FEM_LESSONS_BROWSER."
        (pytest.fail if os.environ.get("FEM_LESSONS_REQUIRE_BROWSER") == "1" else pytest.skip)(reason)


def test_a_slider_of_a_lesson_moves_its_picture_and_nothing_else():
    labs = sum(cell.source.count("@lab(") for cell in nbformat.read(LESSON, 4).cells if cell.cell_type == "code")
    with jupyterlab(LESSON) as page:
        run_all(page)
        expect(page.locator(".fem-view")).to_have_count(labs, timeout=PATIENCE)
        expect(page.locator(".jp-OutputArea [data-mime-type$='stderr']")).to_have_count(0)
        window = page.locator(".jp-Notebook .jp-WindowedPanel-outer").first.bounding_box()
        for lab in reversed(page.locator(".fem-lab").all()):
            lab.evaluate("lab => lab.scrollIntoView({block: 'center'})")
            for part in ".fem-controls", ".fem-view":
                box = lab.locator(part).bounding_box()
                for start, size in ("x", "width"), ("y", "height"):
                    assert window[start] <= box[start] <= window[start] + window[size] - box[size]
                assert lab.locator(part).evaluate("part => part.scrollHeight - part.clientHeight") <= 1

        lab = page.locator(".fem-lab").first
        view, handle = lab.locator(".fem-view.fem-live"), lab.locator(".noUi-handle").first
        handle.focus()
        place, markup, pixels = lab.bounding_box(), view.inner_html(), view.screenshot()
        start = lab.locator(".fem-number input").first.input_value()
        for _ in range(5):
            assert press(page, lab, handle, "ArrowRight")
            assert lab.bounding_box() == place
        assert view.screenshot() != pixels

        lab.get_by_text("Reset").click()
        expect(view).to_have_js_property("innerHTML", markup, timeout=PATIENCE)
        expect(lab.locator(".fem-number input").first).to_have_value(start)
        assert lab.bounding_box() == place


@pytest.fixture(scope="class")
def page(tmp_path_factory):
    path = tmp_path_factory.mktemp("browser") / "scratch.ipynb"
    nbformat.write(
        nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, SCRATCH)), metadata=METADATA), path
    )
    with jupyterlab(path) as page:
        run_all(page)
        expect(page.locator(".fem-view")).to_have_count(len(SCRATCH), timeout=PATIENCE)
        yield page


class TestLabsOfOnesOwn:
    def test_play_plays_goes_on_with_a_new_parameter_and_pauses(self, page):
        lab = page.locator(".fem-lab").nth(0)
        view, button = lab.locator(".fem-view"), lab.locator(".fem-play")

        def frame():
            return int(view.inner_text().split()[-1])

        def plays_on():
            page.wait_for_function(
                "([view, frame]) => Number(view.innerText.split(' ').pop()) > frame",
                arg=[view.element_handle(), frame() + 5],
            )

        assert frame() == 0
        button.click()
        plays_on()
        lab.locator(".noUi-handle").first.press("ArrowRight")
        expect(view).to_contain_text("a = 2", timeout=PATIENCE)
        plays_on()

        button.click()
        page.wait_for_timeout(500)
        paused = float(lab.locator(".noUi-handle").nth(1).get_attribute("aria-valuenow"))
        expect(view).to_have_text(f"a = 2, frame {paused:.0f}", timeout=PATIENCE)
        page.wait_for_timeout(500)  # ten frames, were it still playing
        assert frame() == paused

        button.click()
        plays_on()
        lab.get_by_text("Reset").click()
        expect(view).to_have_text("a = 1, frame 0", timeout=PATIENCE)
        page.wait_for_timeout(500)
        assert frame() == 0

    def test_text_stays_text_and_an_error_shows_in_place(self, page):
        lab = page.locator(".fem-lab").nth(1)
        for words in "<b>on</b> & off", "<i>one</i>", "<u>kind</u>":
            expect(lab.locator(".fem-controls")).to_contain_text(words)
        lab.locator("input[type=checkbox]").click()
        expect(lab.locator(".fem-view")).to_contain_text("ZeroDivisionError", timeout=PATIENCE)
        lab.locator("input[type=checkbox]").click()
        expect(lab.locator(".fem-view")).to_have_text("<i>one</i> 1.0", timeout=PATIENCE)

    def test_pyplot_draws_in_the_lab_and_nowhere_else(self, page):
        lab = page.locator(".fem-lab").nth(2)
        assert press(page, lab, lab.locator(".noUi-handle"), "ArrowRight")
        expect(lab.locator("svg image")).to_have_count(1)
        expect(page.locator(".jp-RenderedImage")).to_have_count(0)
