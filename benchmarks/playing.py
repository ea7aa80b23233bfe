"""Frames a second of an animation, in real JupyterLab: `python -m benchmarks.playing [NN:lab ...]`."""

import argparse

from playwright.sync_api import Page

from .measure import print_machine, print_table
from .page import centre_on, lab_cells, pictures_a_second, session, start_counting

USUAL = ["06:fan_on_arm", "17:quench"]  # a beam and a field
SECONDS = 4

# This is done once the kernel has sent nothing for a second.
_QUIET = """() => new Promise((resolve, reject) => {
  setTimeout(() => reject(new Error('The kernel is still sending frames after a minute.')), 60000);
  const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel;
  let timer;
  const heard = () => {
    clearTimeout(timer);
    timer = setTimeout(() => resolve(kernel.anyMessage.disconnect(heard)), 1000);
  };
  kernel.anyMessage.connect(heard);
  heard();
})"""
_LISTEN = """() => {
  window.messages = 0;
  window.jupyterapp.shell.currentWidget.sessionContext.session.kernel.anyMessage.connect(() => window.messages += 1);
}"""


def played(page: Page) -> list[str]:
    """Return the frames a second while they come from the kernel, then once they are there, and the messages then."""
    lab = page.locator(".fem-lab").first
    centre_on(lab)
    lab.locator(".fem-play").first.click()
    start_counting(lab)
    page.wait_for_timeout(1000)
    at_first = pictures_a_second(page)
    page.evaluate(_QUIET)
    page.evaluate(_LISTEN)
    start_counting(lab)
    page.wait_for_timeout(1000 * SECONDS)
    return [f"{at_first:.0f}", f"{pictures_a_second(page):.0f}", str(page.evaluate("window.messages"))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labs", nargs="*", default=USUAL)
    rows = []
    for wanted in parser.parse_args().labs:
        lesson, _, name = wanted.partition(":")
        with session(lab_cells(lesson, name)) as opened:
            opened.run()
            rows.append([f"{lesson}, `{name}`", *played(opened.page)])
    print_machine()
    print_table(["Animation", "Frames in the first second", "A second, once there", "Kernel messages then"], rows)


if __name__ == "__main__":
    main()
