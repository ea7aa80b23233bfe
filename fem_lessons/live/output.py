"""What a lab, a board or an answer box leaves in its cell's output."""

from IPython import get_ipython
from IPython.display import display
from ipywidgets import Widget

from ..show.screen import Screen
from .panel import Panel

Bundle = tuple[dict[str, object], dict[str, object]]  # data and metadata, each by its MIME type


def show(lab: object) -> None:
    """Show a lab under the running cell, if there is one."""
    if getattr(get_ipython(), "kernel", None) is not None:
        display(lab)


def bundle(screen: Screen, panel: Panel, caption: str, printed: str) -> Bundle:
    """Return the live widget, with a still picture for where there is no kernel.

    JupyterLab prefers the widget even when it is dead. The extension in course/jupyter/labextensions then shows the
    picture. It knows a lab by the first words of its caption.
    """
    data, metadata = screen.bundle(caption, printed)
    return data | live(panel.root), dict(metadata)


def live(widget: Widget) -> dict[str, object]:
    """Return the part of an output that shows a widget."""
    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    return {"application/vnd.jupyter.widget-view+json": view}
