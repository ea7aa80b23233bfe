"""Everything that can be shown, as plain data. The modules in render/ turn it into pixels and text."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, overload

from numpy.typing import ArrayLike

from ...core import Array
from .look import FONT, INK, Style
from .origin import Origin
from .touch import Handle, Probes, Spot, Spots

Span = tuple[float, float]


class View:
    """Something that shows itself at the end of a cell, and that a lab's function can return."""

    def html(self) -> str:
        """Return HTML that needs no network."""
        from ..render.html import card  # the renderers import this module, and some load matplotlib

        return card([self])

    def latex(self) -> str:
        """Return LaTeX for a document that loads amsmath, xcolor, graphicx, longtable and tikz."""
        from ..render.latex import latex

        return latex(self)

    def __repr__(self) -> str:
        from ..render.plain import plain

        return plain(self)

    def _repr_mimebundle_(self, text: str | None = None, **_: object) -> object:
        if any(isinstance(item, Picture) for item in flattened(self)) and not isinstance(self, Steps):
            from ..render.png import bundle

            return bundle(flattened(self), text or repr(self))
        return {"text/html": self.html(), "text/plain": text or repr(self)}


# Marks. A point is at (x, y) on the axes plus an `offset` in pixels, y up, so symbols keep their size at any scale.


@dataclass(frozen=True)
class Shape:
    """A line through points, broken at NaN. `ghost` marks those that a lab keeps in grey from its starting state."""

    x: ArrayLike
    y: ArrayLike
    style: Style
    offset: ArrayLike = 0.0
    label: str = ""
    ghost: bool = False


@dataclass(frozen=True)
class Dots:
    x: ArrayLike
    y: ArrayLike
    style: Style
    radius: float = 3.5
    offset: ArrayLike = 0.0
    label: str = ""
    ghost: bool = False


@dataclass(frozen=True)
class Label:
    """Text beside a point, `toward` a direction if there is room there, or on the point for (0, 0)."""

    x: float
    y: float
    text: str
    colour: str = INK
    toward: Span = (0, 1)
    offset: Span = (0, 0)
    size: float = FONT
    optional: bool = False  # left out when there is no room
    backed: bool = False  # on a patch of paper, which hides the lines behind it


@dataclass(frozen=True)
class Image:
    """A PNG stretched over a range of x and of y."""

    x: Span
    y: Span
    png: bytes
    readings: Callable[[], Array] | None = None  # of a field, at the pixels, from the top row down


Mark = Shape | Dots | Label | Image
Marks = Mark | Handle | Sequence["Marks"] | None  # as a learner may nest them


class Picture(View):
    """A drawing. `a / b` puts a above b, and `a | b` side by side."""

    height: float

    def __truediv__(self, other: "Picture") -> "Picture":
        return Stack([*_members(self, False), *_members(other, False)], across=False)

    def __or__(self, other: "Picture") -> "Picture":
        return Stack([*_members(self, True), *_members(other, True)], across=True)

    def panels(self) -> "list[Panel]":
        raise NotImplementedError

    def adding(self, *marks: Marks) -> "Picture":
        """Return the picture with more lines, dots, text or handles on it. Of several panels, the first gets them."""
        raise NotImplementedError


@dataclass(frozen=True, repr=False)
class Panel(Picture):
    """One pair of axes. Without limits they fit the `extent`, or else the marks, and hold still in a lab."""

    marks: Sequence[Mark]
    xlabel: str = ""
    ylabel: str = ""
    title: str = ""
    xlim: Span | None = None
    ylim: Span | None = None
    extent: tuple[Span, Span] | None = None
    log: str = ""  # the axes that are logarithmic: "x", "y" or "xy"
    axes: bool = True
    equal: bool = False
    margin: Span = (0, 0)  # pixels kept free beside and above the data, for symbols
    xticks: Sequence[tuple[float, str]] | None = None
    height: float = 240
    share: float = 1  # of the width, beside other panels
    handles: Sequence[Handle] = ()
    spots: Spots | None = None  # the parts of a sketch, by name, for handles to stand on
    probes: Probes | None = None  # values to point at, where there are no axes
    turnable: bool = False  # whether it shows something in space, from the lab's viewpoint
    corner: Sequence[Shape | Dots | Label] = ()  # marks that are placed by their offsets from its lower left corner
    remark: str = ""  # in grey, after the name of the y axis
    downward: bool = False  # whether y grows down the page

    @cached_property
    def parts(self) -> Mapping[str, Spot]:
        """The `spots`, which are made when they are first needed."""
        return {} if self.spots is None else self.spots()

    def panels(self) -> "list[Panel]":
        return [self]

    def adding(self, *marks: Marks) -> "Panel":
        things = flattened(marks)
        drawn = [thing for thing in things if not isinstance(thing, Handle)]
        handles = [thing for thing in things if isinstance(thing, Handle)]
        return replace(self, marks=[*self.marks, *drawn], handles=[*self.handles, *handles])


@dataclass(frozen=True, repr=False)
class Stack(Picture):
    members: Sequence[Picture]
    across: bool
    height: float = field(init=False)

    def __post_init__(self) -> None:
        heights = [member.height for member in self.members]
        object.__setattr__(self, "height", max(heights) if self.across else sum(heights))

    def panels(self) -> list[Panel]:
        return [panel for member in self.members for panel in member.panels()]

    def adding(self, *marks: Marks) -> "Stack":
        return Stack([self.members[0].adding(*marks), *self.members[1:]], self.across)


def _members(picture: Picture, across: bool) -> Sequence[Picture]:
    return picture.members if isinstance(picture, Stack) and picture.across == across else [picture]


# Written working.


@dataclass(frozen=True, repr=False)
class Note(View):
    """A paragraph. Ours may use `markup`: **bold**, `code`, x_{sub} and x^{sup}. A user's text never does."""

    text: str
    markup: bool = False
    colour: str = INK


@dataclass(frozen=True, repr=False)
class Heading(View):
    text: str


class Term(NamedTuple):
    text: str
    colour: str = INK


Cell = Sequence[Term]


@dataclass(frozen=True)
class Matrix:
    """Cells in brackets, with optional labels above the `columns` and after the `rows`.

    On a page that is too narrow it is cut into blocks of columns. These always have labels, if need be the spare ones.
    """

    cells: Sequence[Sequence[Cell]]
    rows: Sequence[str] = ()
    columns: Sequence[str] = ()
    struck: frozenset[tuple[int, int]] = frozenset()
    spare_rows: Sequence[str] = ()
    spare_columns: Sequence[str] = ()
    before: int = 0  # of a block: how many columns stand in earlier blocks,
    after: int = 0  # and in later ones

    @property
    def is_block(self) -> bool:
        return bool(self.before or self.after)


@dataclass(frozen=True, repr=False)
class Equation(View):
    parts: Sequence[Term | Matrix]
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, repr=False)
class Grid(View):
    """A table."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True, repr=False)
class Page(View):
    """Views, one below the other."""

    items: Sequence[View]


class Steps(Page):
    """A worked solution. It shows itself in a notebook or a lab, and exports through `html()` and `latex()`."""


@overload
def flattened(things: View | Sequence[View]) -> list[View]: ...
@overload
def flattened(things: Marks) -> list[Mark | Handle]: ...
@overload
def flattened(things: object) -> list[object]: ...
def flattened(things: object) -> Sequence[object]:
    """Return the views or marks inside pages and nested lists, in order."""
    if isinstance(things, Page):
        things = things.items
    if isinstance(things, list | tuple):
        return [item for thing in things for item in flattened(thing)]
    return [] if things is None else [things]
