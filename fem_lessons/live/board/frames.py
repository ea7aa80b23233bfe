"""All that the browser shows of a board, as one message. browser/board/types.d.ts is its other side."""

from collections.abc import Callable
from html import escape

from ...common.words import shown
from ...core import ModelError
from ...core.errors import counted
from ...results.members import MemberResult
from .code import code_of
from .editor import Editor
from .fields import Field, fields_of, title_of
from .readout import QUANTITIES, readout

Message = dict[str, object]
Score = Callable[..., object]  # of a result


def frame_of(editor: Editor, page: str, score: Score | None) -> Message:
    plan = editor.plan
    sheet = editor.sheet
    analysis = editor.analysis
    off = [name for name in "NVM" if name not in QUANTITIES[plan.kind]]
    off += ["hinge", "moment"] if plan.kind == "truss" else []
    off += [name for name, steps in (("undo", -1), ("redo", 1)) if not editor.history.can_go(steps)]
    return {
        "html": editor.picture.html(described(editor)),
        "page": _page(editor, page),
        "on": [plan.kind, page, *editor.shown],
        "off": off,
        "targets": [{"line": one.line.round(1).tolist(), "reach": one.reach} for one in editor.picture.targets],
        "grid": {
            "origin": sheet.pixels((0, 0)).tolist(),
            "scale": sheet.scale,
            "step": sheet.step,
            "flat": plan.is_beam,
        },
        "pen": None if editor.pen is None else sheet.pixels(editor.pen).tolist(),
        "form": _form(editor),
        "empty": not plan.nodes,
        "problem": editor.refusal or (analysis.words if plan.members else ""),
        "notice": editor.history.notice,
        "score": scored(score, analysis.result),
    }


def described(editor: Editor) -> str:
    plan = editor.plan
    return f"A {plan.kind} of {counted(len(plan.nodes), 'node')} and {counted(len(plan.members), 'member')}."


def scored(score: Score | None, result: MemberResult | None) -> str:
    if score is None or result is None:
        return ""
    try:
        words = score(result)
    except ModelError as error:
        return str(error)
    except Exception as error:  # a learner's function must not stop the board
        return f"The score failed. {type(error).__name__}: {error}"
    return words if isinstance(words, str) else shown(words)


def _page(editor: Editor, page: str) -> str:
    """Return the steps or the Python, if the learner has opened them."""
    analysis = editor.analysis
    if page == "steps" and analysis.result is not None:
        return analysis.result.steps().html()
    if page == "python" and analysis.model is not None:
        return f"<pre>{escape(code_of(analysis.model))}</pre>"
    return f"<p>{escape(analysis.words)}</p>" if page else ""


def _form(editor: Editor) -> Message:
    part = editor.selected
    if part is None:
        grid = Field("grid", editor.sheet.step).shown(editor.units) | {"unit": editor.units.length}
        return {"part": None, "title": described(editor).removesuffix("."), "fields": [grid], "lines": []}
    return {
        "part": list(part),
        "title": title_of(editor.plan, part),
        "fields": [field.shown(editor.units) for field in fields_of(editor.plan, part)],
        "lines": readout(editor.plan, part, editor.analysis.result, editor.units),
    }
