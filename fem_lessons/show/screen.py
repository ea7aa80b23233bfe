"""One frame of a lab: whatever its function returned, as HTML for the browser or as a still image."""

from collections.abc import Sequence
from functools import cached_property

from ..common.display import Shown
from ..common.words import shown
from ..core import Array, ModelError
from ..meshing.mesh import Mesh
from ..models.model import Model
from .foreign import Savable, picture_of
from .handles import Hung, hung
from .linking.page import linked_frame
from .pointing import Data, readings
from .portraits import portrait
from .render import html, png
from .render.axes import limits
from .render.drawing import Drawing
from .render.layout import Placed, draw
from .render.plain import plain
from .render.typeset import page, typeset
from .vocabulary.steady import Memory
from .vocabulary.touch import Handle
from .vocabulary.views import Note, Picture, View, flattened

TALLEST = 540  # what fits, with its cell's margins, in JupyterLab on a screen 768 pixels high


def views_of(returned: object, figures: Sequence[object] = ()) -> list[View]:
    """Return what a lab's function gave back, after any `figures` that it only drew, as a list of views."""
    views: list[View] = []
    given = flattened(returned)
    handles = [thing for thing in given if isinstance(thing, Handle)]
    things = [thing for thing in given if not isinstance(thing, Handle)]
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
    return _with_handles(views, handles) if handles else views


def _with_handles(views: list[View], handles: list[Handle]) -> list[View]:
    """Put the handles that were returned by themselves on the first picture."""
    for number, view in enumerate(views):
        if isinstance(view, Picture):
            return [*views[:number], view.adding(*handles), *views[number + 1 :]]
    raise ModelError("A handle needs a picture to stand on. Return one beside it.")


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
        self._placed: list[list[Placed]] = []  # the panels of each picture
        ghosts = iter([view for view in start if isinstance(view, Picture)])
        panels = 0
        for view in views:
            if isinstance(view, Picture):
                self._placed.append([])
                self.parts.append(draw(view, memory, next(ghosts, None), panels, self._placed[-1]))
                panels += len(view.panels())
            else:
                self.parts.append(view)
        self.handles = [(hanging, self.pixel_of(hanging)) for hanging in hung(views)]
        in_space = any(placed.panel.turnable for picture in self._placed for placed in picture)
        self.angles = memory.angles if in_space else None

    def pixel_of(self, hanging: Hung) -> Array:
        """Return where a handle stands on these axes."""
        return self._placed[hanging.picture][hanging.panel].axes.pixel_of(hanging.spot)

    def readings(self) -> list[list[Data]]:
        """Return what the pointer can read in each picture."""
        return [readings(placed) for placed in self._placed]

    def html(self) -> str:
        return self._html

    @cached_property
    def _html(self) -> str:
        return linked_frame(self.views, self.parts, self._placed)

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
