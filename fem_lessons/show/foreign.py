"""A learner's own matplotlib figure, as a picture that a lab can show."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from PIL import Image as Bitmap

from .look import WIDTH
from .views import Image, Panel


def picture_of(figure: Any) -> Panel:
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


@contextmanager
def watching_pyplot() -> Iterator[Callable[[], list[Any]]]:
    """Yield a function that lists the figures opened with pyplot in the block, and close them at its end.

    Pyplot would keep one for every move of a slider. It is never imported here, so other labs leave it alone.
    """

    def opened() -> list[Any]:
        module = sys.modules.get("matplotlib.pyplot")
        return [module.figure(number) for number in module.get_fignums() if number not in before] if module else []

    pyplot: Any = sys.modules.get("matplotlib.pyplot")
    before = pyplot.get_fignums() if pyplot else []
    if pyplot:
        show, pyplot.show = pyplot.show, lambda *_, **__: None  # it would send the figure past the lab
    try:
        yield opened
    finally:
        if pyplot:
            pyplot.show = show
        for figure in opened():
            sys.modules["matplotlib.pyplot"].close(figure)
