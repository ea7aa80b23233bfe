"""The state of a board, and what each request from the browser does to it. It knows no widget."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...common.conventions import moments_on
from ...core import Array, ModelError
from ...show.vocabulary.units import Units
from . import edits, fields, tools
from .analysis import Analysis, analysed
from .building import model_of, section_names
from .history import History
from .kinds import as_kind
from .picture import Picture
from .plan import MODELS, Part, Plan, Point
from .sheet import Scales, Sheet, Usual
from .targets import target_at

Request = Mapping[str, object]
FIRST_SHOWN = {"beam": ("V", "M"), "truss": ("N",), "frame": ("M",)}
ZOOM = 1.25


class Editor:
    def __init__(self, history: History, units: Units, moments: str | None = None) -> None:
        self.history = history
        self.units = units
        self.moments = moments
        self.usual = Usual.of(units)
        self.scales = Scales()
        self.sheet = Sheet.around(history.plan, self.usual.metre)
        self.selected: Part | None = None
        self.pen: Point | None = None  # where the next member starts, while members are drawn click by click
        self.refusal = ""  # why the last request did nothing
        self._shown = {kind: {"shape", "reactions", *first} for kind, first in FIRST_SHOWN.items()}
        self._draft: Plan | None = None  # while the pointer is down
        self._grab: tuple[object, tools.Hand] | None = None
        self._solved: tuple[Plan, Analysis] | None = None
        self._picture: Picture | None = None

    @property
    def plan(self) -> Plan:
        return self._draft or self.history.plan

    @property
    def shown(self) -> set[str]:
        return self._shown[self.plan.kind]

    @property
    def analysis(self) -> Analysis:
        if self._solved is None or self._solved[0] != self.plan:
            self._solved = self.plan, analysed(self.plan)
        return self._solved[1]

    @property
    def picture(self) -> Picture:
        if self._picture is None:
            self._picture = self.drawn(self.selected)
        return self._picture

    def drawn(self, selected: Part | None) -> Picture:
        with moments_on(self.moments):
            return Picture(self.plan, self.analysis, self.sheet, self.scales, self.units, self.shown, selected)

    def handle(self, request: Request) -> None:
        kind = request.get("type")
        if kind != "gesture":
            self._let_go()
        self.refusal = ""
        try:
            if kind == "gesture":
                self._gesture(request)
            elif kind == "type":
                self._type(request)
            elif kind == "command":
                self._command(str(request["name"]))
            elif kind == "nudge":
                self._nudge(_pixel(request["by"]))
        except ModelError as error:
            self.refusal = str(error)
        self._picture = None

    def _command(self, name: str) -> None:
        plan = self.plan
        if name in ("undo", "redo", "restart"):
            self._travel(name)
        elif name in MODELS:
            self._accept(as_kind(plan, name, self.usual.section))
            self.selected = None
            self._fit()
        elif name in ("shape", "reactions", "N", "V", "M"):
            if name in "NVM" and not plan.is_beam:  # they would lie on top of each other
                self.shown.difference_update({"N", "V", "M"} - {name})
            self.shown.symmetric_difference_update({name})
        elif name in ("in", "out"):
            self.sheet = replace(self.sheet, scale=self.sheet.scale * (ZOOM if name == "in" else 1 / ZOOM)).holding(
                plan
            )
        elif name == "fit":
            self._fit()
        elif name == "delete" and self.selected is not None:
            self.history.add(edits.without(plan, self.selected))
            self.selected = None
        elif name == "all" and self.selected is not None and self.selected.what == "member":
            section = plan.members[self.selected.number].section
            changes = {key: section[key] for key in section_names(plan)}
            self.history.add(edits.with_section(plan, list(range(len(plan.members))), changes))
        elif name == "escape":
            self.selected = None
        self.pen = None

    def _travel(self, name: str) -> None:
        kind = self.plan.kind
        if name == "restart":
            self.history.add(self.history.start)
        else:
            self.history.go(-1 if name == "undo" else 1)
        self.selected = None
        if name == "restart" or self.plan.kind != kind or not self.sheet.shows(self.plan):
            self._fit()

    def _fit(self) -> None:
        self.sheet = replace(Sheet.around(self.plan, self.usual.metre), own_step=self.sheet.own_step)
        self.scales.held.clear()

    def _type(self, request: Request) -> None:
        name = str(request["name"])
        text = str(request["text"])
        if name == "grid":
            step = fields.number_in(text, name) if text.strip() else None
            if step is not None and step <= 0:
                raise ModelError("The grid needs a step above 0.")
            self.sheet = replace(self.sheet, own_step=step)
        elif self.selected is not None and request["part"] == list(self.selected):
            if name in [field.name for field in fields.fields_of(self.plan, self.selected)]:
                self._accept(fields.typed(self.plan, self.selected, name, text))
            if name in ("x", "y") and not self.sheet.shows(self.plan):
                self._fit()

    def _accept(self, plan: Plan) -> None:
        """Take a plan, unless it spoils a model that could be built."""
        if self.analysis.model is not None:
            model_of(plan)
        self.history.add(plan)

    def _nudge(self, steps: Array) -> None:
        """Move the selected part by steps of the grid, as a drag would."""
        hand = self._hand()
        for target in hand.targets:
            if target.part == self.selected and not target.grip:
                start = target.line[0]
                plan, self.selected = tools.dragged(
                    hand, target, start, start + steps * self.sheet.step * self.sheet.scale
                )
                self.history.add(plan)

    def _hand(self) -> tools.Hand:
        return tools.Hand(self.plan, self.sheet, self.picture.targets, self.scales, self.usual)

    def _let_go(self) -> None:
        if self._draft is not None:
            self.selected = None  # it may be a part of the draft alone
            self._picture = None
        self._draft = None
        self._grab = None
        self.scales.frozen = False

    def _gesture(self, request: Request) -> None:
        """Take a click, or a step of a drag. Where a step is refused, the drag stays at the last one that was not."""
        if self._grab is None or self._grab[0] != request["grab"]:
            self._let_go()
            self._grab = request["grab"], self._hand()
        self.scales.frozen = True
        end = None if request.get("end") is None else _pixel(request["end"])
        try:
            self._use(self._grab[1], str(request["tool"]), _pixel(request["start"]), end)
        finally:
            if request.get("done"):
                self.history.add(self.plan)
                self._draft = None
                self._let_go()

    def _use(self, hand: tools.Hand, tool: str, start: Array, end: Array | None) -> None:
        target = target_at(hand.targets, start)
        pulls_a_load = target is not None and target.grip and target.part == self.selected and end is not None
        if tool == "member" and end is None:
            self._click_member(hand, start)
            return
        self.pen = None
        if tool == "delete":
            self.selected = None
            self._draft = hand.plan if target is None else edits.without(hand.plan, target.part)
        elif tool != "select" and not pulls_a_load:
            self._draft, self.selected = tools.drawn(hand, tool, start, end)
        elif end is None:
            self.selected = None if target is None else target.part
        elif target is None:
            x, y = hand.sheet.centre + hand.sheet.point(start) - hand.sheet.point(end)
            self.sheet = replace(hand.sheet, centre=(x, y)).holding(hand.plan)
        else:
            self._draft, self.selected = tools.dragged(hand, target, start, end)

    def _click_member(self, hand: tools.Hand, pixel: Array) -> None:
        """Go on from the last click. A second click on the same point lifts the pen."""
        point = hand.spot(pixel).point
        if self.pen is not None and self.pen != point:
            self._draft = edits.with_member(hand.plan, self.pen, point, self.usual.section)
        self.selected = None
        self.pen = None if self.pen == point else point


def _pixel(numbers: object) -> Array:
    return np.asarray(numbers, dtype=float).reshape(2)
