"""From key press to painted picture in real JupyterLab: `python -m benchmarks.latency [NN] [--presses N]`.

The first lab of a lesson takes turns with the same function under `interact` and with a bare HTML widget.
"""

import argparse
import random
import tempfile
from itertools import cycle
from pathlib import Path
from statistics import median, quantiles
from typing import Any

import nbformat

from tools.browser import jupyterlab, run_all
from tools.refresh import lessons
from tools.screenshots import settle

from .kernel import cells_of, code, notebook_of
from .measure import Trial, interleaved, print_machine, print_table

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
  const content = () => [...view.querySelectorAll('.widget-html-content, .jp-OutputArea-output')]
    .map(part => part.innerHTML).join('');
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


def with_rivals(lesson: Path) -> Any:
    """Return the lesson as far as its first lab, followed by the rivals."""
    cells = cells_of(lesson)
    for number, cell in enumerate(cells):
        if cell.cell_type == "code" and "@lab(" in cell.source:
            return notebook_of([*cells[: number + 1], *map(code, _RIVALS)])
    raise SystemExit(f"{lesson.name} has no lab.")


def key_press(page: Any, selector: str) -> Trial:
    """Return the trial that moves a widget's first slider by one step, to and fro."""
    widget = page.locator(selector).first
    handle = widget.locator(".noUi-handle").first
    at_top = handle.evaluate("handle => +handle.ariaValueNow >= +handle.ariaValueMax")
    keys = cycle(["ArrowLeft", "ArrowRight"] if at_top else ["ArrowRight", "ArrowLeft"])
    pauses = random.Random(0)

    def trial() -> float:
        widget.evaluate("widget => widget.scrollIntoView({block: 'center'})")
        handle.focus()
        widget.evaluate(_WATCH)
        page.wait_for_timeout(pauses.uniform(250, 300))  # the page comes to rest, and the key falls anywhere in a frame
        page.keyboard.press(next(keys))
        return page.evaluate("window.delay") / 1000

    return trial


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lesson", nargs="?", default="02")
    parser.add_argument("--presses", type=int, default=40, help="for each of the three")
    arguments = parser.parse_args()
    lesson = lessons([arguments.lesson])[0]
    with tempfile.TemporaryDirectory() as scratch:
        nbformat.write(with_rivals(lesson), path := Path(scratch, lesson.name))
        with jupyterlab(path) as page:
            run_all(page)
            settle(page)
            trials = {name: key_press(page, selector) for name, selector in _WIDGETS.items()}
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
    print_table([f"First lab of {lesson.stem}", "Median (ms)", "Quartiles (ms)", "÷ lab", "÷ bare"], rows)


if __name__ == "__main__":
    main()
