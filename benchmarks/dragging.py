"""Pictures a second in a drag, in real JupyterLab: `python -m benchmarks.dragging [--stock]`.

The van of lesson 05 is dragged by its handle and by its slider. Both take turns with a plain ipywidgets slider that
puts the same frames into an HTML widget. Then all is repeated over a slow line.
"""

import argparse
from statistics import median
from urllib.parse import urlsplit

from playwright.sync_api import Locator, Page

from tools.screenshots import settle

from .delay import delayed
from .kernel import code
from .measure import Trial, interleaved, print_machine, print_table
from .page import centre_on, lab_cells, pictures_a_second, session, start_counting

ROUNDS = 3
SECONDS = 2.4  # of one drag, to the right and back. It passes a new stop in every frame of the screen
REACH = 0.7  # of the beam's length
DELAY = 0.1  # seconds added to a round trip

PLAIN = "Plain slider and HTML widget"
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


def drag(page: Page, widget: Locator, grip: str, track: str) -> Trial:
    """Return the trial that drags a grip along most of its track and back, and gives the pictures a second."""

    def trial() -> float:
        centre_on(widget)
        settle(page)
        box = widget.locator(grip).first.bounding_box()
        along = widget.locator(track).first.bounding_box()
        assert box is not None and along is not None
        x = box["x"] + box["width"] / 2
        y = box["y"] + box["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        start_counting(widget)
        widget.locator(grip).first.evaluate(_SWEEP, [x, y, REACH * along["width"], SECONDS])
        rate = pictures_a_second(page)
        page.mouse.up()
        return rate

    return trial


def rates(page: Page) -> dict[str, list[float]]:
    lab = page.locator(".fem-lab").first
    plain = page.locator(".rival-plain")
    trials = {
        "The handle": drag(page, lab, ".fem-handle", ".fem-view"),
        "The lab's slider": drag(page, lab, ".noUi-handle", ".noUi-base"),
        PLAIN: drag(page, plain, ".noUi-handle", ".noUi-base"),
    }
    return interleaved(trials, ROUNDS, warm_up=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--stock", action="store_true", help="a server that holds short messages back, as Jupyter's does"
    )
    with session([*lab_cells("05", "moving_load"), code(_RIVAL)], parser.parse_args().stock) as opened:
        opened.run()
        near = rates(opened.page)
        port = urlsplit(opened.link).port
        assert port is not None
        with delayed(port, DELAY) as slow_port:
            opened.run(opened.link.replace(f":{port}/", f":{slow_port}/"))
            far = rates(opened.page)
    rows = []
    for name in near:
        row = [name]
        for found in near, far:
            row.append(f"{median(found[name]):.1f} ({min(found[name]):.0f}–{max(found[name]):.0f})")
            row.append(f"{median(found[name]) / median(found[PLAIN]):.2f}")
        rows.append(row)
    print_machine()
    print_table(["Dragged", "Pictures a second", "÷ plain", f"With {1000 * DELAY:.0f} ms more", "÷ plain"], rows)


if __name__ == "__main__":
    main()
