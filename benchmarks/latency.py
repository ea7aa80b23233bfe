"""From key press to painted picture in real JupyterLab: `python -m benchmarks.latency [NN] [--presses N]`.

The first lab of a lesson takes turns with the same function under `interact` and with a bare HTML widget.
"""

import argparse
import random
from itertools import cycle
from statistics import median, quantiles

from playwright.sync_api import Page

from .kernel import code
from .measure import Trial, interleaved, print_machine, print_table
from .page import centre_on, lab_cells, session

LAB, INTERACT, BARE = "The lab", "`interact` with pyplot", "Bare HTML widget"
_WIDGETS = {LAB: ".fem-lab", INTERACT: ".rival-interact", BARE: ".rival-bare"}
_RIVALS = [
    "from benchmarks import moves, rivals\nrivals.show_with_interact(next(iter(moves.labs_in(globals()).values())))",
    "rivals.show_bare_widget()",
]

# The clock starts at the key event's own time stamp. It stops in the first task after the frame that paints the
# new content, with any image in it decoded. The view is empty for a moment under `interact`, which does not count.
_WATCH = """widget => {
  const view = widget.querySelector('.fem-view, .rival-view');
  const parts = view.querySelector('.fem-content') ? '.fem-content' : '.widget-html-content, .jp-OutputArea-output';
  const content = () => [...view.querySelectorAll(parts)].map(part => part.innerHTML).join('');
  const before = content();
  let pressed;
  window.addEventListener('keydown', event => pressed = event.timeStamp, {capture: true, once: true});
  window.delay = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('The first slider did not change the picture.')), 20000);
    const observer = new MutationObserver(async () => {
      if ([before, ''].includes(content())) return;
      observer.disconnect();
      await Promise.all([...view.querySelectorAll('img')].map(image => image.decode()));
      requestAnimationFrame(() => {
        const channel = new MessageChannel();
        channel.port1.onmessage = () => resolve(performance.now() - pressed);
        channel.port2.postMessage(0);
      });
    });
    observer.observe(view, {subtree: true, childList: true, attributes: true, characterData: true});
  });
}"""


def key_press(page: Page, selector: str) -> Trial:
    """Return the trial that moves a widget's first slider by one step, to and fro."""
    widget = page.locator(selector).first
    handle = widget.locator(".noUi-handle").first
    at_top = handle.evaluate("handle => +handle.ariaValueNow >= +handle.ariaValueMax")
    keys = cycle(["ArrowLeft", "ArrowRight"] if at_top else ["ArrowRight", "ArrowLeft"])
    pauses = random.Random(0)

    def trial() -> float:
        centre_on(widget)
        handle.focus()
        widget.evaluate(_WATCH)
        page.wait_for_timeout(pauses.uniform(350, 400))  # the page comes to rest, and the key falls anywhere in a frame
        page.keyboard.press(next(keys))
        return page.evaluate("window.delay") / 1000

    return trial


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lesson", nargs="?", default="02")
    parser.add_argument("--presses", type=int, default=40, help="for each of the three")
    arguments = parser.parse_args()
    with session([*lab_cells(arguments.lesson), *map(code, _RIVALS)]) as opened:
        opened.run()
        trials = {name: key_press(opened.page, selector) for name, selector in _WIDGETS.items()}
        times = interleaved(trials, max(arguments.presses, 2), warm_up=4)
    print_machine()
    rows = [
        [
            name,
            f"{1000 * median(seconds):.1f}",
            "–".join(f"{1000 * quartile:.0f}" for quartile in quantiles(seconds)[::2]),
            f"{median(seconds) / median(times[LAB]):.2f}",
            f"{median(seconds) / median(times[BARE]):.2f}",
        ]
        for name, seconds in times.items()
    ]
    print_table([f"First lab of {arguments.lesson}", "Median (ms)", "Quartiles (ms)", "÷ lab", "÷ bare"], rows)


if __name__ == "__main__":
    main()
