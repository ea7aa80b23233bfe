"""Pictures a second in a drag, in real JupyterLab: `python -m benchmarks.dragging`.

The van of lesson 05 is dragged by its handle and by its slider. Both take turns with a plain ipywidgets slider that
puts the same frames into an HTML widget, on the course's server and on Jupyter's as it comes. Then all is repeated
over a slow line.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median
from urllib.parse import urlsplit

from playwright.sync_api import Locator, Page

from .delay import delayed
from .kernel import code
from .measure import Trial, interleaved, print_machine, print_table
from .page import Session, centre_on, lab_cells, pictures_a_second, served, session, start_counting

ROUNDS = 3
SECONDS = 2.4  # of one drag, to the right and back. It passes a new stop in every frame of the screen
REACH = 0.9  # of the slider's range, so that no grip runs past its end
REST = 600  # milliseconds for the page and the kernel to fall idle
DELAY = 0.1  # seconds added to a round trip

SLIDER = ".noUi-handle"
PLAIN = "Plain slider, our server"
STOCK = "Plain slider, Jupyter's server"
_RIVAL = "from benchmarks import rivals\nrivals.show_with_plain_slider(moving_load)"

# The page itself moves the pointer, once in each frame of the screen. Playwright's mouse manages only 18 moves a second.
_SWEEP = """async (grip, [x, y, reach, seconds]) => {
  const start = performance.now();
  for (let share = 0; share < 1;) {
    await new Promise(requestAnimationFrame);
    share = Math.min((performance.now() - start) / 1000 / seconds, 1);
    const event = {clientX: x + reach * (1 - Math.abs(1 - 2 * share)), clientY: y, buttons: 1, bubbles: true};
    grip.dispatchEvent(new PointerEvent('pointermove', {...event, pointerId: 1, pointerType: 'mouse', isPrimary: true}));
    grip.dispatchEvent(new MouseEvent('mousemove', event));
  }
}"""


def drag(widget: Locator, selector: str) -> Trial:
    """Return the trial that drags a grip along most of its range and back, and gives the pictures a second."""
    page = widget.page
    grip = widget.locator(selector).first
    centre_on(widget)
    right, _ = _place_after("End", widget, grip)

    def trial() -> float:
        x, y = _place_after("Home", widget, grip)
        page.mouse.move(x, y)
        page.mouse.down()
        start_counting(widget)
        grip.evaluate(_SWEEP, [x, y, REACH * (right - x), SECONDS])
        rate = pictures_a_second(page)
        page.mouse.up()
        page.wait_for_timeout(REST)
        return rate

    return trial


def _place_after(key: str, widget: Locator, grip: Locator) -> tuple[float, float]:
    """Press a key on the first slider, and return where the grip then stands."""
    centre_on(widget)
    widget.locator(SLIDER).first.press(key)
    widget.page.wait_for_timeout(REST)
    box = grip.bounding_box()
    assert box is not None
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def rates(ours: Page, stock: Page) -> dict[str, list[float]]:
    lab = ours.locator(".fem-lab").first
    trials = {
        "The handle": drag(lab, ".fem-handle"),
        "The lab's slider": drag(lab, SLIDER),
        PLAIN: drag(ours.locator(".rival-plain"), SLIDER),
        STOCK: drag(stock.locator(".rival-plain"), SLIDER),
    }
    return interleaved(trials, ROUNDS, warm_up=0)


@contextmanager
def far_away(link: str) -> Iterator[str]:
    """Give a link to the same notebook over a slow line."""
    port = urlsplit(link).port
    assert port is not None
    with delayed(port, DELAY) as slow_port:
        yield link.replace(f":{port}/", f":{slow_port}/")


def main() -> None:
    cells = [*lab_cells("05", "moving_load"), code(_RIVAL)]
    with session(cells) as ours, served(cells, stock=True) as link:
        browser = ours.page.context.browser
        assert browser is not None
        stock = Session(browser.new_page(viewport=ours.page.viewport_size), link)
        ours.run()
        stock.run()
        near = rates(ours.page, stock.page)
        with far_away(ours.link) as our_link, far_away(stock.link) as stock_link:
            ours.run(our_link)
            stock.run(stock_link)
            far = rates(ours.page, stock.page)
    print_machine()
    for title, found in ("Dragged", near), (f"With {1000 * DELAY:.0f} ms more", far):
        rows = []
        for name, counts in found.items():
            ratios = [f"{median(counts) / median(found[rival]):.2f}" for rival in (STOCK, PLAIN)]
            rows.append([name, f"{median(counts):.1f} ({min(counts):.0f}–{max(counts):.0f})", *ratios])
        print_table([title, "Pictures a second", "÷ plain on Jupyter's server", "÷ plain on ours"], rows)


if __name__ == "__main__":
    main()
