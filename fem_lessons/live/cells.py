"""A lab among the notebook's cells: which one made it, and how it keeps out of the way of one that is running."""

import os
import traceback
from collections.abc import Hashable
from pathlib import Path

from IPython import get_ipython
from ipywidgets import Widget

_PACKAGE = Path(__file__).parent.parent


def running_cell() -> tuple[Hashable, str | None]:
    """Return what tells this cell from all others, and what tells this run of it from the last, if anything does."""
    message = getattr(get_ipython(), "parent_header", None) or {}
    run = message.get("header", {}).get("msg_id")
    cell_id = message.get("metadata", {}).get("cellId")
    source = message.get("content", {}).get("code")
    if cell_id:
        return cell_id, run
    if source is None:
        return _calling_line(), run
    if os.environ.get("SERVER_SOFTWARE", "").startswith("voila"):
        return run, run  # Voilà runs each cell once, so even two cells that read the same are two cells
    return source, run


def keep_apart(widget: Widget) -> None:
    """Let a widget and its children take their messages without IPython's events for the end of a cell.

    One of these shows and closes all of pyplot's figures, also those that a running cell is still drawing.
    """
    if widget.comm is not None:
        widget.comm.handle_msg = widget._handle_msg
    for child in getattr(widget, "children", ()):
        keep_apart(child)


def _calling_line() -> tuple[str, int] | None:
    """Return the file and the line that called this package, for a script or a callback."""
    for frame, line in traceback.walk_stack(None):
        file = frame.f_code.co_filename
        if not Path(file).is_relative_to(_PACKAGE):
            return file, line
    return None
