"""What the benchmarks in the browser share: a notebook with one lab, JupyterLab running it, and a count of pictures."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import nbformat
from nbformat import NotebookNode
from playwright.sync_api import Locator, Page

from fem_lessons.course.launch import CONNECTION
from tools.browser import plain_jupyterlab, run_all, server, wait_until_idle, window
from tools.refresh import lessons
from tools.screenshots import settle

from .kernel import cells_of, notebook_of

NOTEBOOK = "benchmark.ipynb"

# A picture counts once for each frame of the screen in which it has changed, so one that is never painted does not.
_COUNT = """view => {
  const picture = view.querySelector('.fem-content') ?? view;
  let changed = false;
  let count = 0;
  let timer;
  const observer = new MutationObserver(() => changed = true);
  observer.observe(picture, {childList: true, subtree: true});
  const tick = () => {
    count += changed;
    changed = false;
    timer = requestAnimationFrame(tick);
  };
  tick();
  const start = performance.now();
  window.stopCounting = () => {
    observer.disconnect();
    cancelAnimationFrame(timer);
    return 1000 * count / (performance.now() - start);
  };
}"""


class Session(NamedTuple):
    """A page, and the link that opens the notebook in it."""

    page: Page
    link: str

    def run(self, link: str | None = None) -> None:
        """Open the notebook, by another link if one is given, and run it until its labs are awake."""
        self.page.goto(link or self.link)
        wait_until_idle(self.page)
        run_all(self.page)
        self.page.wait_for_selector(".fem-awake")
        settle(self.page)


def lab_cells(lesson: str, name: str | None = None) -> list[NotebookNode]:
    """Return a lesson's code as far as the lab of that name, or its first lab, without the labs before it."""
    cells = []
    for cell in cells_of(lessons([lesson])[0]):
        if cell.cell_type != "code":
            continue
        if "@lab(" not in cell.source:
            cell.metadata["tags"] = ["raises-exception"]  # it may need a lab that is left out
            cells.append(cell)
        elif name is None or f"def {name}(" in cell.source:
            return [*cells, cell]
    raise SystemExit(f"Lesson {lesson} has no such lab.")


@contextmanager
def session(cells: Sequence[NotebookNode]) -> Iterator[Session]:
    """Start Chromium and the course's JupyterLab for a notebook of these cells."""
    with served(cells) as link, window() as page:
        yield Session(page, link)


@contextmanager
def served(cells: Sequence[NotebookNode], stock: bool = False) -> Iterator[str]:
    """Give the link to a notebook of these cells, in a JupyterLab connected as the course does it, or as it comes."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch, "lessons")
        folder.mkdir()
        nbformat.write(notebook_of(list(cells)), folder / NOTEBOOK)
        program = plain_jupyterlab(folder)
        if not stock:
            program.append(CONNECTION)
        with server(Path(scratch), program) as link:
            yield link.format(NOTEBOOK)


def centre_on(widget: Locator) -> None:
    widget.evaluate("widget => widget.scrollIntoView({block: 'center'})")


def start_counting(widget: Locator) -> None:
    widget.locator(".fem-view").evaluate(_COUNT)


def pictures_a_second(page: Page) -> float:
    """Stop counting, and return the rate since the start."""
    return page.evaluate("window.stopCounting()")
