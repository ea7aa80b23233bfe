"""The page's memory over many moves, in real JupyterLab: `python -m benchmarks.page_memory [NN:lab] [--moves N]`."""

import argparse

from playwright.sync_api import Page

from tools.screenshots import settle

from .measure import print_machine, print_table
from .page import centre_on, lab_cells, session

WARM_UP = 100  # moves, in which the browser compiles the code and fills its caches
READINGS = 5

# An arrow key on the first handle, ten steps one way and ten back. Each waits for its picture.
_MOVE = """async (lab, count) => {
  const content = lab.querySelector('.fem-content');
  for (let move = 0; move < count; move += 1) {
    const key = move % 20 < 10 ? 'ArrowRight' : 'ArrowLeft';
    await new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error('The handle did not change the picture.')), 20000);
      const observer = new MutationObserver(() => {
        observer.disconnect();
        clearTimeout(timer);
        resolve();
      });
      observer.observe(content, {childList: true, subtree: true});
      lab.querySelector('.fem-handle').dispatchEvent(new KeyboardEvent('keydown', {key, cancelable: true}));
    });
  }
}"""


def held(page: Page) -> list[str]:
    """Return what the page holds once its garbage is collected: the heap, the nodes and the listeners."""
    settle(page)
    devtools = page.context.new_cdp_session(page)
    for _ in range(2):  # nodes that only garbage held go in the second round
        devtools.send("HeapProfiler.collectGarbage")
    heap = devtools.send("Runtime.getHeapUsage")["usedSize"]
    counts = devtools.send("Memory.getDOMCounters")
    devtools.detach()
    return [f"{heap / 1e6:.1f}", f"{counts['nodes']:,}", f"{counts['jsEventListeners']:,}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lab", nargs="?", default="05:moving_load")
    parser.add_argument("--moves", type=int, default=1000)
    arguments = parser.parse_args()
    lesson, _, name = arguments.lab.partition(":")
    between = 20 * max(round(arguments.moves / READINGS / 20), 1)  # so that each reading is of the same picture
    with session(lab_cells(lesson, name)) as opened:
        opened.run()
        lab = opened.page.locator(".fem-lab").first
        centre_on(lab)
        lab.evaluate(_MOVE, WARM_UP)
        rows = [["0", *held(opened.page)]]
        for reading in range(1, READINGS + 1):
            lab.evaluate(_MOVE, between)
            rows.append([f"{reading * between:,}", *held(opened.page)])
    print_machine()
    print_table(["Moves", "JavaScript heap (MB)", "DOM nodes", "Event listeners"], rows)


if __name__ == "__main__":
    main()
