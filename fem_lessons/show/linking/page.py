"""Views as HTML in which sketches and matrices of the same model light each other up."""

from collections.abc import Sequence
from typing import NamedTuple

from ..pictures.spots import Parts
from ..render import html
from ..render.drawing import Drawing
from ..render.layout import Placed, draw
from ..render.plain import plain
from ..render.svg import svg
from ..vocabulary.views import Equation, Picture, View
from .guide import HINT, guide_to
from .overlay import overlay
from .wiring import SCOPE, Wiring, classes_of, style_sheet, wiring_of


class _Drawn(NamedTuple):
    """A picture that has been laid out. A guide is one that only a web page shows."""

    picture: View
    drawing: Drawing
    panels: Sequence[Placed]
    is_guide: bool = False


def linked_frame(views: Sequence[View], parts: Sequence[View | Drawing], placed: Sequence[Sequence[Placed]]) -> str:
    """Return a frame of a lab. Its `parts` are the views with a drawing for each picture, whose panels are `placed`."""
    panels = iter(placed)
    pairs = zip(views, parts, strict=True)
    return _written([_Drawn(view, part, next(panels)) if isinstance(part, Drawing) else part for view, part in pairs])


def linked_page(views: Sequence[View]) -> str:
    """Return views with a sketch above each equation that wants one."""
    items: list[View | _Drawn] = []
    for view in views:
        if isinstance(view, Equation) and view.origin and view.origin.wants_sketch and wiring_of(view.origin.model):
            guide = guide_to(view.origin)
            if guide is not None and guide.spots is not None:
                items.append(_drawn(guide)._replace(is_guide=True))
        items.append(_drawn(view) if isinstance(view, Picture) else view)
    return _written(items)


def _drawn(picture: Picture) -> _Drawn:
    panels: list[Placed] = []
    return _Drawn(picture, draw(picture, placed=panels), panels)


def _written(items: Sequence[View | _Drawn]) -> str:
    origins = {n: item.origin for n, item in enumerate(items) if isinstance(item, Equation) and item.origin}
    wirings = {n: wiring_of(origin.model) for n, origin in origins.items()}
    wanted = {wiring for wiring in wirings.values() if wiring is not None}
    prefixes: dict[Wiring, str] = {}  # of the wirings that have both a matrix and a sketch
    overlays = {n: _overlays(item, wanted, prefixes) for n, item in enumerate(items) if isinstance(item, _Drawn)}
    pieces = []
    for n, item in enumerate(items):
        wiring = wirings.get(n)
        if isinstance(item, _Drawn):
            pieces.append(_picture(item, overlays[n]))
        elif wiring is not None and wiring in prefixes:
            pieces.append(html.fragment(item, classes_of(origins[n], wiring, prefixes[wiring])))
        else:
            pieces.append(html.fragment(item))
    if not prefixes:
        return "".join(pieces)
    rules = style_sheet([(prefix, wiring) for wiring, prefix in prefixes.items()])
    return f'<div class="{SCOPE}">{rules}{"".join(pieces)}</div>'


def _overlays(drawn: _Drawn, wanted: set[Wiring], prefixes: dict[Wiring, str]) -> str:
    """Return what lies over those panels that sketch a `wanted` wiring, and give each such wiring a prefix."""
    if not wanted:
        return ""
    found = []
    for panel, axes in drawn.panels:
        parts = None if panel.spots is None else panel.spots()
        if not isinstance(parts, Parts):
            continue
        wiring = wiring_of(parts.model)
        if wiring is not None and wiring in wanted:
            prefix = prefixes.setdefault(wiring, f"m{len(prefixes)}" if prefixes else "")
            found.append(overlay(parts, axes, drawn.drawing, wiring, prefix))
    return "".join(found)


def _picture(drawn: _Drawn, over: str) -> str:
    picture = svg(drawn.drawing, plain(drawn.picture), over)
    if not drawn.is_guide:
        return picture
    # The style sheet shows it. A notebook that is not trusted yet loses that, and all of a picture but its words.
    return f'<div class="fem-guide" style="display:none">{picture}{html.fragment(HINT)}</div>'
