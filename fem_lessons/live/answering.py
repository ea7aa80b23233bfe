"""The widgets of an answer box. Where the live one cannot load, the question stays."""

import threading
from collections.abc import Callable, Hashable, Sequence

import anywidget
import ipywidgets as widgets
import traitlets
from IPython.display import display

from ..show.render.png import bundle
from ..show.vocabulary.views import View, flattened
from .cells import keep_apart, running_cell
from .modules import script, source
from .output import live
from .theme import dark_rules

Message = dict[str, object]

_DEAD = "This box has stopped, because its kernel did. Run its cell again, and what you checked comes back."

_OPEN: dict[Hashable, tuple[str | None, list["AnswerWidget"]]] = {}  # by cell: its last run, and the boxes of that
_ONE_AT_A_TIME = threading.RLock()  # a kernel may run callbacks on another thread, while a cell runs


class Form(anywidget.AnyWidget):
    """Like a lab's canvas it never changes, and its messages go by another widget, its `line`."""

    _esm = traitlets.Unicode(script("answer.js")).tag(sync=True)
    _css = traitlets.Unicode(source("answer/answer.css") + dark_rules(".fem-answer")).tag(sync=True)
    line = traitlets.Unicode().tag(sync=True)
    accent = traitlets.Unicode().tag(sync=True)
    dead = traitlets.Unicode(_DEAD).tag(sync=True)  # sent ahead, since a dead kernel can send nothing


class AnswerWidget:
    def __init__(self, still: str, accent: str, respond: Callable[[Message], Message]) -> None:
        self._respond = respond
        self._layout = widgets.Layout()  # one for all, since each widget costs messages
        self.line = widgets.HTML(still, layout=self._layout).add_class("fem-question")
        self.line.on_msg(self._receive)
        form = Form(line=self.line.model_id, accent=accent, layout=self._layout)
        self.root = widgets.VBox([self.line, form], layout=self._layout).add_class("fem-asking")
        keep_apart(self.root)
        self._widgets = [self.line.style, self.line, form, self.root, self._layout]
        self._replace_earlier()

    def display(self, text: str, pictures: Sequence[View]) -> None:
        """Show the live box, with the question for where there is no kernel.

        Its pictures go apart, as a PNG, which shows also in a notebook that is not trusted. The live box holds its
        own, so there an empty widget takes the PNG's place.
        """
        still = {"fem_lessons": {"still": True}}  # for the extension that shows saved outputs
        display({"text/html": self.line.value, "text/plain": text} | live(self.root), metadata=still, raw=True)
        if pictures:
            nothing = widgets.Box(layout=self._layout)
            self._widgets.insert(0, nothing)
            data, metadata = bundle(flattened(pictures), "\n".join(map(repr, pictures)))
            display(data | live(nothing), metadata=metadata | still, raw=True)

    def send(self, message: Message) -> None:
        self.line.send(message)

    def close(self) -> None:
        self.line.on_msg(self._receive, remove=True)
        for widget in self._widgets:
            widget.close()

    def _replace_earlier(self) -> None:
        """Close the boxes of this cell's last run."""
        cell, run = running_cell()
        last_run, boxes = _OPEN.get(cell, (None, []))
        if run is None or run != last_run:
            for box in boxes:
                box.close()
            boxes = []
        _OPEN[cell] = run, [*boxes, self]

    def _receive(self, _line: widgets.HTML, request: Message, _buffers: object) -> None:
        try:
            with _ONE_AT_A_TIME:
                answer = self._respond(request)
        except Exception as error:  # in a callback it would vanish
            answer = {"failure": f"{type(error).__name__}: {error}"}
        self.send(answer | {"reply": request.get("id")})
