"""A board on which a beam, a truss or a frame is drawn with the pointer."""

import threading
from collections.abc import Hashable
from os import PathLike
from typing import Any

from IPython.display import display

from ...core import ModelError
from ...files.text import path_of
from ...show.render.png import drawing_bundle
from ...show.render.typeset import page
from ...show.vocabulary.look import GREY, RED
from ...show.vocabulary.units import Units
from ...show.vocabulary.views import Note
from .. import output
from ..cells import running_cell
from .building import model_of
from .code import code_of
from .editor import Editor
from .frames import Message, Score, described, frame_of, scored
from .history import History
from .opening import opened, plan_of
from .plan import Drawable
from .storage import Store
from .widget import BoardWidget

CAPTION = "Run this cell to move and draw on this board."  # by its first words JupyterLab knows a saved picture

_OPEN: dict[tuple[Hashable, str], "Board"] = {}  # by cell and name


def board(
    start: Drawable | str | PathLike[str] | None = None,
    *,
    name: str = "board",
    units: str | None = None,
    score: Score | None = None,
    moments: str | None = None,
) -> "Board":
    """Show a board on which to draw a beam, a truss or a frame: an empty one, or with a model or its file to `start` from.

    The drawing is kept beside the notebook under its `name`, so give each board its own. `units` and `moments`
    are as in `diagrams`. An empty board takes "kN m mm". `score` is a function of the result,
    whose text is shown after every change.

    >>> from fem_lessons import example
    >>> roof = board(example("truss"), name="roof", units="kN m mm")
    >>> roof.model.solve().reactions.fy.round(6)
    array([15.,  0., 15.,  0.])
    """
    if score is not None and not callable(score):
        raise ModelError("score must be a function that takes a result and returns text.")
    if units is None:
        units = "kN m mm" if start is None else ""
    made = Board(None if start is None else opened(start), Store(name), Units.of(units), score, moments)
    key = running_cell()[0], name
    if key in _OPEN:
        _OPEN[key].close()
    _OPEN[key] = made
    output.show(made)
    return made


class Board:
    """A drawing board, as made by `board`."""

    def __init__(
        self, start: Drawable | None, store: Store, units: Units, score: Score | None, moments: str | None = None
    ) -> None:
        self._start = start
        self._store = store
        self._score = score
        self._lock = threading.RLock()  # a kernel may run callbacks on another thread, while a cell runs
        self._editor = Editor(History(None if start is None else plan_of(start), store), units, moments)
        self._page = ""  # "steps" or "python", while one covers the picture
        self._shown_in: str | None = None  # the run of a cell
        self._widget = BoardWidget(self._editor.picture.html(described(self._editor)), self._answer)

    @property
    def model(self) -> Any:  # only the drawing knows the kind, so an editor must allow the methods of all three
        """The Beam, Truss or Frame that is drawn now."""
        history = self._editor.history
        with self._lock:
            if self._start is not None and history.plan == history.start:
                return self._start
            return model_of(history.plan)

    @property
    def code(self) -> str:
        """Python that makes the model."""
        return code_of(self.model)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the model to a TOML file, which `load` and `board` open."""
        self.model.save(path)

    def close(self) -> None:
        """Remove the board's widgets. The drawing stays in its file."""
        self._widget.close()

    def __repr__(self) -> str:
        return f"{CAPTION}\n{described(self._editor)}"

    def _ipython_display_(self) -> None:
        """Show the board once, also where `board()` is the last line of its cell."""
        run = running_cell()[1]
        if run is None or run != self._shown_in:
            self._shown_in = run
            data, metadata = self._bundle()
            display(data, metadata=metadata, raw=True)

    def _bundle(self) -> output.Bundle:
        """Return the live widget, with a still picture for where there is no kernel."""
        editor = self._editor
        with self._lock:
            problem = editor.analysis.words if editor.plan.members else ""
            notes = [Note(problem, colour=RED), Note(scored(self._score, editor.analysis.result))]
            notes = [note for note in notes if note.text]
            still = page([Note(CAPTION, colour=GREY), editor.drawn(None).drawing, *notes])
            data, metadata = drawing_bundle(still, "\n".join([repr(self), *(note.text for note in notes)]))
        return data | output.live(self._widget.root), dict(metadata)

    def _answer(self, request: Message) -> Message:
        with self._lock:
            name = request.get("name") if request.get("type") == "command" else None
            if name in ("steps", "python"):
                self._page = "" if self._page == name else str(name)
            elif name in ("escape", "tool", "shape", "reactions", "N", "V", "M"):
                self._page = ""
            self._editor.handle(request)
            saved = self._saved(request) if request.get("type") == "save" else {}
            return {"board": frame_of(self._editor, self._page, self._score) | saved}

    def _saved(self, request: Message) -> Message:
        """Save under the name that was typed. A file that is there already is replaced only when asked twice."""
        name = str(request["file"]).strip() or self._store.name
        name = name if name.lower().endswith(".toml") else f"{name}.toml"
        try:
            path = self._store.path.parent / path_of(name)
            if path.exists() and not request.get("replace"):
                return {"problem": f"{name} exists. Press Replace, or type another name.", "taken": True}
            self.save(path)
        except (OSError, ValueError) as error:
            return {"problem": str(error)}
        return {"notice": f"Saved as {name}. Open it with load({name!r}) or board({name!r})."}
