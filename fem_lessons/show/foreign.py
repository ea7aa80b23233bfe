"""A learner's own matplotlib figure, as a picture that a lab can show."""

import io
import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator, MutableMapping, ValuesView
from contextlib import contextmanager, suppress
from functools import wraps
from typing import Protocol, runtime_checkable

from matplotlib._pylab_helpers import Gcf
from matplotlib.backend_bases import FigureManagerBase
from PIL import Image as Bitmap

from .vocabulary.look import WIDTH
from .vocabulary.views import Image, Panel

Figures = OrderedDict[Hashable, FigureManagerBase]  # by number, with the current one last


@runtime_checkable
class Savable(Protocol):
    """A matplotlib figure, which can be recognised so without loading all of matplotlib."""

    def savefig(self, file: io.BytesIO, **options: object) -> None: ...


def picture_of(figure: Savable) -> Panel:
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=110, pil_kwargs={"compress_level": 1})
    width, height = Bitmap.open(file).size
    image = Image((0, width), (0, height), file.getvalue())
    return Panel(
        [image],
        xlim=(0, width),
        ylim=(0, height),
        axes=False,
        equal=True,
        height=min(height, height * WIDTH / width, 460),  # leaves room for two lines of text
    )


class _Thread(threading.local):
    figures: Figures | None = None  # while it runs a lab


_THREAD = _Thread()


class _Fork(MutableMapping[Hashable, FigureManagerBase]):
    """Stands in for pyplot's list of figures. A thread that runs a lab has its own, and all others share the usual."""

    def __init__(self, usual: Figures) -> None:
        self._usual = usual

    @property
    def _figures(self) -> Figures:
        return self._usual if _THREAD.figures is None else _THREAD.figures

    def __getitem__(self, number: Hashable) -> FigureManagerBase:
        return self._figures[number]

    def __setitem__(self, number: Hashable, manager: FigureManagerBase) -> None:
        self._figures[number] = manager

    def __delitem__(self, number: Hashable) -> None:
        del self._figures[number]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._figures)

    def __len__(self) -> int:
        return len(self._figures)

    def values(self) -> ValuesView[FigureManagerBase]:
        return self._figures.values()  # pyplot reads these backwards, which a plain mapping's cannot be

    def move_to_end(self, number: Hashable, last: bool = True) -> None:
        self._figures.move_to_end(number, last)


@contextmanager
def watching_pyplot() -> Iterator[Callable[[], list[object]]]:
    """Yield a function that lists the figures that this thread opens with pyplot in the block. Close them at its end.

    Pyplot would keep one for every move of a slider. It is never imported here, so other labs leave it alone.
    """
    if not isinstance(vars(Gcf)["figs"], _Fork):
        Gcf.figs = _Fork(vars(Gcf)["figs"])  # type: ignore[assignment]
    own: Figures = OrderedDict()

    def opened() -> list[object]:
        return [manager.canvas.figure for manager in sorted(own.values(), key=lambda manager: manager.num)]

    outer = _THREAD.figures
    _THREAD.figures = own
    try:
        with _without_show():
            yield opened
    finally:
        _withdraw(opened())
        Gcf.destroy_all()
        _THREAD.figures = outer


@contextmanager
def _without_show() -> Iterator[None]:
    """Let `pyplot.show` do nothing in a lab's thread, where it would send the figure past the lab."""
    pyplot = sys.modules.get("matplotlib.pyplot")
    show = getattr(pyplot, "show", None)
    if show is None:
        yield
        return

    @wraps(show)
    def fork(*args: object, **kwargs: object) -> object:
        return show(*args, **kwargs) if _THREAD.figures is None else None

    vars(pyplot)["show"] = fork
    try:
        yield
    finally:
        if vars(pyplot)["show"] is fork:
            vars(pyplot)["show"] = show


def _withdraw(figures: list[object]) -> None:
    """Take figures off Jupyter's list of those to show when the next cell ends, where they would pile up."""
    inline = sys.modules.get("matplotlib_inline.backend_inline")
    waiting = getattr(getattr(inline, "show", None), "_to_draw", [])
    for figure in figures:
        with suppress(ValueError):
            waiting.remove(figure)
