"""One frame of a lab: whatever its function returned, as HTML for the browser or as a still image."""

from collections.abc import Sequence

from ..common.display import Shown
from ..common.words import shown
from ..core import ModelError
from ..meshing.mesh import Mesh
from ..models.model import Model
from .foreign import Savable, picture_of
from .portraits import portrait
from .render import html, png
from .render.axes import limits
from .render.drawing import Drawing
from .render.layout import draw
from .render.plain import plain
from .render.svg import svg
from .render.typeset import page, typeset
from .vocabulary.steady import Memory
from .vocabulary.views import Note, Picture, View, flattened

TALLEST = 540  # what fits, with its cell's margins, in JupyterLab on a screen 768 pixels high


def views_of(returned: object, figures: Sequence[object] = ()) -> list[View]:
    """Return what a lab's function gave back, after any `figures` that it only drew, as a list of views."""
    views: list[View] = []
    things = flattened(returned)
    drawn = set()
    unreturned = [figure for figure in figures if all(getattr(thing, "figure", None) is not figure for thing in things)]
    for thing in unreturned + things:
        figure = getattr(thing, "figure", None)
        if isinstance(thing, Shown | Model | Mesh):
            views += flattened(portrait(thing))
        elif isinstance(thing, View | str):
            views.append(Note(thing) if isinstance(thing, str) else thing)
        elif isinstance(figure, Savable):
            if figure not in drawn:  # `return fig, ax` is one picture
                drawn.add(figure)
                views.append(picture_of(figure))
        else:
            raise ModelError(
                f"A lab cannot show {shown(thing)}. Return a picture, an equation, steps, text or a matplotlib figure."
            )
    if not views:
        raise ModelError("The lab's function returns nothing. End it with `return` and what to show, such as a plot.")
    return views


def measure(views: Sequence[View], memory: Memory) -> None:
    """Tell the memory the range of every axis, without drawing."""
    panels = [panel for view in views if isinstance(view, Picture) for panel in view.panels()]
    for number, panel in enumerate(panels):
        limits(panel, number, memory)


def height(views: Sequence[View]) -> float:
    return sum(view.height if isinstance(view, Picture) else typeset(view).height for view in views)


class Screen:
    """Views with their pictures laid out on steady axes, over the ghost of the starting state."""

    def __init__(self, views: Sequence[View], memory: Memory, start: Sequence[View] = ()) -> None:
        self.views = views
        self.parts: list[View | Drawing] = []
        ghosts = iter([view for view in start if isinstance(view, Picture)])
        panels = 0
        for view in views:
            if isinstance(view, Picture):
                self.parts.append(draw(view, memory, next(ghosts, None), panels))
                panels += len(view.panels())
            else:
                self.parts.append(view)

    def html(self) -> str:
        pairs = zip(self.views, self.parts, strict=True)
        return "".join(
            svg(part, plain(view)) if isinstance(part, Drawing) else html.fragment(part) for view, part in pairs
        )

    def text(self) -> str:
        return "\n".join(map(plain, self.views))

    def bundle(self, caption: str, printed: str = "") -> png.Bundle:
        """Return the still image that stands for the lab where no kernel runs."""
        parts = [Note(caption, colour=html.GREY), *self.parts]
        lines = [caption, self.text()]
        if printed:
            parts.append(Note(printed))
            lines.append(printed)
        return png.drawing_bundle(page(parts), "\n".join(lines))

    def collisions(self) -> list[str]:
        return [found for part in self.parts if isinstance(part, Drawing) for found in part.collisions()]
