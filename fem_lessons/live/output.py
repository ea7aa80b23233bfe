"""What a lab leaves in its cell's output."""

from IPython import get_ipython
from IPython.display import display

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
    widget = {"version_major": 2, "version_minor": 0, "model_id": panel.root.model_id}
    return data | {"application/vnd.jupyter.widget-view+json": widget}, dict(metadata)
