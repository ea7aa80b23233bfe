"""Photograph a lesson in real JupyterLab at 1366 × 768: `python -m tools.screenshots 02 FOLDER [--dark] [--pages]`.

Each lab gives one sheet: at its start, with every control at its low end, at its high end, and at alternate ends.
"""

import argparse
import io
from pathlib import Path
from typing import Any

from PIL import Image

from .browser import jupyterlab, run_all
from .refresh import lessons

# Puts a lab's controls at the ends that `high` lists, through the events that a hand would cause.
_MOVE = """(lab, high) => {
  const controls = lab.querySelectorAll('.noUi-target, .widget-radio-box, select, input[type=checkbox]');
  [...controls].forEach((control, i) => {
    const up = high[i % 2];
    if (control.noUiSlider) {
      control.noUiSlider.set(control.noUiSlider.options.range[up ? 'max' : 'min']);
      control.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', {key: up ? 'End' : 'Home'}));
    } else if (control.tagName === 'SELECT') {
      control.selectedIndex = up ? control.length - 1 : 1;
      control.dispatchEvent(new Event('change', {bubbles: true}));
    } else if (control.type === 'checkbox') {
      if (control.checked !== up) control.click();
    } else [...control.querySelectorAll('input')].at(up ? -1 : 0).click();
  });
}"""

# Where a cell ends, from the top of the notebook. JupyterLab lets one scroll on far past the last.
_BOTTOM = """cell => {
  const scroller = cell.closest('.jp-WindowedPanel-outer');
  return cell.getBoundingClientRect().bottom - scroller.getBoundingClientRect().top + scroller.scrollTop;
}"""


def sheet(shots: list[bytes], path: Path) -> None:
    images = [Image.open(io.BytesIO(shot)) for shot in shots]
    width, height = (max(image.size[i] for image in images) + 8 for i in (0, 1))
    whole = Image.new("RGB", (2 * width, height * -(-len(images) // 2)), "grey")
    for i, image in enumerate(images):
        whole.paste(image, (i % 2 * width, i // 2 * height))
    whole.save(path)
    print(path)


def settle(page: Any) -> None:
    for _ in range(2):
        page.wait_for_timeout(350)
        page.wait_for_function("window.jupyterapp.shell.currentWidget.sessionContext.session.kernel.status === 'idle'")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lesson")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--pages", action="store_true", help="also the whole lesson, screen by screen")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    with jupyterlab(lessons([arguments.lesson])[0], arguments.dark) as page:
        run_all(page)
        settle(page)
        for number, lab in enumerate(page.locator(".fem-lab").all()):
            shots = [lab.screenshot()]
            for high in [False, False], [True, True], [True, False]:
                lab.evaluate(_MOVE, high)
                settle(page)
                shots.append(lab.screenshot())
            lab.get_by_text("Reset").click()
            sheet(shots, arguments.folder / f"{arguments.lesson}_lab{number}.png")
        if arguments.pages:
            scroller, shots = page.locator(".jp-Notebook .jp-WindowedPanel-outer").first, []
            for top in range(0, round(page.locator(".jp-Cell").last.evaluate(_BOTTOM)), 620):
                scroller.evaluate("(e, top) => e.scrollTop = top", top)
                shots.append(scroller.screenshot())
            for first in range(0, len(shots), 6):
                sheet(shots[first : first + 6], arguments.folder / f"{arguments.lesson}_pages{first // 6}.png")


if __name__ == "__main__":
    main()
