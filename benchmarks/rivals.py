"""What a lab is compared with: the same function under `interact` and pyplot, a plain slider, and a widget that does no work.

The doubts go to pyplot. Unlike a lab it draws no ghost, looks for no free place for a label, and runs no layout
engine, and all marks of one style take a single call. A field is drawn with `tripcolor` and `colorbar`, and is
spared the lab's own painting.
"""

import io
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
import numpy as np
from IPython.display import HTML, display
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize, to_rgba

from fem_lessons.core.arrays import Array
from fem_lessons.core.errors import ModelError
from fem_lessons.live.lab import Lab
from fem_lessons.show.pictures import fields
from fem_lessons.show.portraits import explain
from fem_lessons.show.render.axes import fit, limits
from fem_lessons.show.render.layout import cells
from fem_lessons.show.screen import views_of
from fem_lessons.show.vocabulary.colouring import colours
from fem_lessons.show.vocabulary.look import WIDTH, Style
from fem_lessons.show.vocabulary.steady import Memory
from fem_lessons.show.vocabulary.views import Dots, Image, Label, Panel, Picture, Shape, Span, View

DPI = 100  # matplotlib's own
POINT = 72 / DPI  # the size of a pixel


@dataclass(frozen=True, kw_only=True)
class Field(Image):
    """Triangles and the values at their corners, in the place of their painted image."""

    triangles: Array
    values: Array
    limits: Span


class ColourBar(Panel):
    """The place of a colour bar, which runs over `xlim`."""


@contextmanager
def _unpainted() -> Iterator[None]:
    """Make `field` hand over its numbers, so that pyplot does the colouring and pays for it only once."""

    def field(triangles: Array, values: Array, limits: Span, height: float) -> Field:
        x, y = triangles.T
        return Field((x.min(), x.max()), (y.min(), y.max()), b"", triangles=triangles, values=values, limits=limits)

    usual = {name: getattr(fields, name) for name in ("painted", "colour_bar")}
    vars(fields).update(painted=field, colour_bar=lambda limits, _: ColourBar([], xlim=limits, axes=False, height=40))
    try:
        yield
    finally:
        vars(fields).update(usual)


def analysis_of(lab: Lab) -> Callable[[dict[str, Any]], list[View]]:
    """Return the lab's function, from settings to views. Like a lab, it solves an animation once for all frames."""
    film: dict[str, Any] = {}

    def views(values: dict[str, Any]) -> list[View]:
        settings = {name: value for name, value in values.items() if name not in lab._frames}
        try:
            with warnings.catch_warnings(action="ignore"), _unpainted():
                if not lab._frames:
                    return views_of(lab(**settings))
                if film.get("settings") != settings:
                    film.update(frame=lab(**settings), settings=settings)
                return views_of(film["frame"](**{name: values[name] for name in lab._frames}))
        except ModelError as error:
            return list(explain(error))

    return views


def show_with_interact(lab: Lab) -> None:
    analysis = analysis_of(lab)
    inputs = {name: control.widget(True) for name, control in lab._controls.items()}

    def show(**_: Any) -> None:
        for view in analysis({name: lab._controls[name].read(widget) for name, widget in inputs.items()}):
            if isinstance(view, Picture):
                figure_of(view)
                plt.show()
            else:
                display(HTML(view.html()))

    interacting = widgets.interact(show, **inputs).widget
    interacting.add_class("rival-interact")
    interacting.children[-1].add_class("rival-view")


def show_with_plain_slider(lab: Lab) -> None:
    """Show the lab's frames by ipywidgets alone: a slider for its first control replaces an HTML widget's value."""
    name, control = next(iter(lab._controls.items()))
    starts = lab.values
    stops = list(control.values)
    slider = widgets.IntSlider(stops.index(control.start), 0, len(stops) - 1, readout=False, layout={"width": "216px"})
    picture = widgets.HTML().add_class("fem-still")

    def show(_change: object = None) -> None:
        picture.value = lab._screen_at(starts | {name: stops[slider.value]}).html()

    show()
    slider.observe(show, "value")
    box = widgets.Box([picture], layout={"height": lab._panel.view.layout.height}).add_class("fem-view")
    display(widgets.HBox([slider, box]).add_class("rival-plain"))


def show_bare_widget() -> None:
    """Show a slider whose value comes back from the kernel as text: the floor of any widget's delay."""
    slider, view = widgets.IntSlider(5, 0, 10), widgets.HTML("5").add_class("rival-view")
    slider.observe(lambda change: setattr(view, "value", str(change.new)), "value")
    display(widgets.HBox([slider, view]).add_class("rival-bare"))


def figure_of(picture: Picture) -> Any:
    """Return the picture as a pyplot figure of the same size."""
    height, explained = picture.height, False
    figure = plt.figure(figsize=(WIDTH / DPI, height / DPI), dpi=DPI)
    for panel, (left, top, right, bottom), x_labels in cells(picture, (0, 0, WIDTH, height)):
        if isinstance(panel, ColourBar) and panel.xlim:
            ax = figure.add_axes(
                ((left + 24) / WIDTH, 1 - (top + 14) / height, (right - left - 48) / WIDTH, 12 / height)
            )
            figure.colorbar(ScalarMappable(**_colouring(panel.xlim)), cax=ax, orientation="horizontal")
            continue
        left, right, top, bottom = left + 62, right - 16, top + 14, bottom - (37 if panel.axes and x_labels else 3)
        ax = figure.add_axes((left / WIDTH, 1 - bottom / height, (right - left) / WIDTH, (bottom - top) / height))
        _frame(ax, panel, (left, top, right, bottom), x_labels)
        _marks(ax, panel)
        if not explained and ax.get_legend_handles_labels()[0]:
            ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False, borderpad=0, fontsize=9)
            explained = True
    return figure


def _colouring(limits: Span) -> dict[str, Any]:
    return {"norm": Normalize(*limits), "cmap": ListedColormap(colours(limits[0] < 0))}


def _frame(ax: Any, panel: Panel, box: tuple[float, float, float, float], x_labels: bool) -> None:
    spans = fit(panel, box, *limits(panel, 0, Memory()))
    for axis, span in ("x", spans.x), ("y", spans.y):
        log = axis in panel.log
        ax.set(**({f"{axis}scale": "log"} if log else {}), **{f"{axis}lim": np.power(10, span) if log else span})
    ax.set_title(panel.title, fontsize=10)
    if not panel.axes:
        ax.set_axis_off()
        return
    ax.set_ylabel(panel.ylabel, fontsize=8)
    ax.set_xlabel(panel.xlabel if x_labels else "", fontsize=9)
    ax.tick_params(labelbottom=x_labels, labelsize=8)
    ax.grid(color="0.93")
    if panel.xticks:
        ax.set_xticks(*zip(*panel.xticks, strict=True))


def _marks(ax: Any, panel: Panel) -> None:
    to_pixels, to_data = ax.transData.transform, ax.transData.inverted().transform
    groups: dict[tuple[Style, str, float], list[Any]] = defaultdict(list)
    for mark in panel.marks:
        if isinstance(mark, Label):
            shift = POINT * np.add(mark.offset, np.multiply(mark.toward, 10))
            place = {"xytext": shift, "textcoords": "offset points", "ha": "center", "va": "center"}
            ax.annotate(mark.text, (mark.x, mark.y), color=mark.colour, size=POINT * mark.size, **place)
        elif isinstance(mark, Shape | Dots):
            points = np.column_stack(np.broadcast_arrays(np.ravel(mark.x), np.ravel(mark.y)))
            if np.ndim(mark.offset):
                points = to_data(to_pixels(points) + mark.offset)
            groups[mark.style, mark.label, getattr(mark, "radius", 0)] += [points, [(np.nan, np.nan)]]
        elif isinstance(mark, Field):
            x, y = mark.triangles.reshape(-1, 2).T
            corners = np.arange(len(x)).reshape(-1, 3)
            ax.tripcolor(x, y, corners, mark.values.ravel(), shading="gouraud", **_colouring(mark.limits))
        else:
            ax.imshow(plt.imread(io.BytesIO(mark.png)), extent=(*mark.x, *mark.y), aspect="auto")
    for (style, label, radius), parts in groups.items():
        x, y = np.concatenate(parts[:-1]).T
        colour = style.colour or "none"
        common = {"label": label, "linewidth": POINT * style.width, "clip_on": panel.axes}
        if radius:
            ax.plot(x, y, "o", ms=2 * POINT * radius, mec=colour, mfc=style.fill or "none", **common)
        elif style.fill:
            ax.fill(x, y, closed=False, facecolor=to_rgba(style.fill, style.opacity), edgecolor=colour, **common)
        else:
            dashes = (0, [dash / style.width for dash in style.dash]) if style.dash else "-"
            ax.plot(x, y, color=colour, linestyle=dashes, **common)
