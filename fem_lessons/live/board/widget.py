"""The widgets of a board. Where the live one cannot load, a still picture stays."""

from collections.abc import Callable

import anywidget
import ipywidgets as widgets
import traitlets

from ..cells import keep_apart
from ..modules import script, source
from ..theme import dark_rules
from .frames import Message

_DEAD = "This board has stopped, because its kernel did. Run its cell again, and your drawing comes back."


class Surface(anywidget.AnyWidget):
    """Like a lab's canvas it never changes, and its messages go by another widget, its `line`."""

    _esm = traitlets.Unicode(script("board.js")).tag(sync=True)
    line = traitlets.Unicode().tag(sync=True)


class BoardWidget:
    def __init__(self, picture: str, answer: Callable[[Message], Message]) -> None:
        self._answer = answer
        self.line = widgets.HTML(picture).add_class("fem-board-still")
        self.line.on_msg(self._receive)
        style = widgets.HTML(f"<style>{source('board/board.css')}{dark_rules('.fem-board-paper')}</style>")
        style.layout.display = "none"
        dead = widgets.HTML(_DEAD).add_class("fem-board-dead")  # sent ahead, since a dead kernel can send nothing
        self.root = widgets.VBox([style, dead, self.line, Surface(line=self.line.model_id)]).add_class("fem-board")
        self.root.add_class("fem-exhibit")  # the lecture view goes from one to the next
        keep_apart(self.root)

    def close(self) -> None:
        self.line.on_msg(self._receive, remove=True)
        for widget in (*self.root.children, self.root):
            for part in (getattr(widget, "layout", None), getattr(widget, "style", None), widget):
                if part is not None:
                    part.close()

    def _receive(self, _line: widgets.HTML, request: Message, _buffers: object) -> None:
        try:
            answer = self._answer(request)
        except Exception as error:  # in a callback it would vanish
            answer = {"failure": f"{type(error).__name__}: {error}"}
        self.line.send(answer | {"reply": request.get("id")})
