"""Making room for a message in a lab's box, whose height was chosen for its pictures."""

from collections.abc import Sequence
from dataclasses import replace

from .screen import height
from .vocabulary.views import Panel, Picture, Stack, View

LOWEST = 170  # pixels. A sketch that is squeezed further shows nothing but its symbols


def fitted(views: Sequence[View], room: float, may_drop: bool = False) -> list[View]:
    """Return the views with their pictures lowered until all fits. Those that `may_drop` go rather than get too low."""
    excess = height(views) - room
    pictures = [view for view in views if isinstance(view, Picture)]
    if excess <= 0 or not pictures:
        return list(views)
    left = height(pictures) - excess - 1
    if left < LOWEST:
        return [view for view in views if not (may_drop and isinstance(view, Picture))]
    share = left / height(pictures)
    return [_lowered(view, share) if isinstance(view, Picture) else view for view in views]


def _lowered(picture: Picture, share: float) -> Picture:
    if isinstance(picture, Stack):
        return Stack([_lowered(member, share) for member in picture.members], picture.across)
    assert isinstance(picture, Panel)
    return replace(picture, height=picture.height * share)
