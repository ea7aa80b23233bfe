"""One frame of the board: the grid, the plan on it, and what the analysis found."""

from collections.abc import Collection

import numpy as np

from ...core import Array
from ...show.render.drawing import Item as Drawn
from ...show.render.drawing import Stroke, Words
from ...show.render.layout import draw
from ...show.render.svg import svg
from ...show.vocabulary.look import FAINT, GREY, INK, ORANGE, OUTLINE, PALE, PAPER, RED, WIDTH, Style, solid
from ...show.vocabulary.numbers import decimal
from ...show.vocabulary.skin import broken
from ...show.vocabulary.symbols import GAP
from ...show.vocabulary.units import Units
from ...show.vocabulary.views import Dots, Label, Mark, Panel, Shape
from .analysis import Analysis
from .answers import Answers, at_rest, moves_of
from .items import Items
from .plan import Part, Plan
from .sheet import HEIGHT, Scales, Sheet, round_up
from .targets import Target

MOST_NUMBERED = 30  # nodes
SWING = 24  # pixels that a mechanism moves to each side
_SELECTED = Style(None, 0, fill=ORANGE, opacity=0.35)


class Picture:
    def __init__(
        self,
        plan: Plan,
        analysis: Analysis,
        sheet: Sheet,
        scales: Scales,
        units: Units,
        shown: Collection[str],
        selected: Part | None,
    ) -> None:
        self.plan = plan
        self.sheet = sheet
        items = Items(plan, sheet, scales, units)
        self.targets = items.targets + self._targets()
        self.swing = self._swing(analysis)
        below: list[Mark] = []
        above: list[Mark] = []
        self.captions = [plan.title] if plan.title else []
        if analysis.result is not None:
            answers = Answers(plan, sheet, scales, units, analysis.result)
            for quantity in "NVM":
                if quantity in shown and plan.kind == "truss":
                    above += answers.bar_forces()
                elif quantity in shown:
                    below += answers.diagram(quantity)
            above += answers.shape() if "shape" in shown else []
            above += answers.reactions() if "reactions" in shown else []
            self.captions += answers.captions
        if self.swing is not None:
            below.append(Shape(*broken(at_rest(plan) + self.swing), Style(RED, 1, (3, 4))))
            self.captions.append("It can move like this, by any amount")
        members = [Shape(*broken(at_rest(plan)[:, [0, -1]]), Style(INK, 3))] if plan.members else []
        marks = [
            *below,
            *members,
            *above,
            *self._nodes(),
            *items.marks,
            *self._numbers(),
            *self._member_numbers(selected),
            *self._grips(selected),
        ]
        left, right = sheet.point([(0, 0), (WIDTH, 0)])[:, 0]
        level = sheet.centre[1]
        panel = Panel(marks, xlim=(left, right), ylim=(level, level), axes=False, equal=True, height=HEIGHT)
        self.drawing = draw(panel)
        self.drawing.items[:0] = self._grid() + self._glow(selected)
        caption = " · ".join(self.captions)
        caption = caption if len(caption) < 110 else "…" + caption[-108:]
        self.drawing.items.append(Words(WIDTH - 8, 12, caption, GREY, 12, anchor=1, halo=True))

    def html(self, description: str) -> str:
        """Return the SVG. A mechanism swings in it by itself, with no more work for the kernel."""
        picture = svg(self.drawing, description)
        if self.swing is None:
            return picture
        poses = [self._path(at_rest(self.plan) + side * self.swing) for side in (-1, 1, -1)]
        moving = (
            f'<path class="fem-mechanism" d="{poses[1]}" fill="none" stroke="{RED}" stroke-width="2.5">'
            f'<animate attributeName="d" values="{";".join(poses)}" dur="2.4s" repeatCount="indefinite" '
            'calcMode="spline" keySplines=".4 0 .6 1;.4 0 .6 1"/></path>'
        )
        return picture.removesuffix("</svg>") + moving + "</svg>"

    def _path(self, members: Array) -> str:
        ends = self.sheet.pixels(members[:, [0, -1]])  # in a mechanism no member bends
        return "".join(f"M{a:.1f} {b:.1f}L{c:.1f} {d:.1f}" for (a, b), (c, d) in ends)

    def _swing(self, analysis: Analysis) -> Array | None:
        if analysis.model is None or analysis.motion is None:
            return None
        moves = moves_of(analysis.model, analysis.motion)
        largest = np.linalg.norm(moves, axis=-1).max()
        return moves * SWING / self.sheet.scale / largest if largest else None

    def _targets(self) -> list[Target]:
        plan = self.plan
        nodes = [Target(Part("node", n), self.sheet.pixels([point])) for n, point in enumerate(plan.nodes)]
        members = [Target(Part("member", n), self.sheet.pixels(plan.ends(n))) for n in range(len(plan.members))]
        return nodes + members

    def _nodes(self) -> list[Mark]:
        x, y = np.reshape(self.plan.nodes, (-1, 2)).T
        return [Dots(x, y, OUTLINE, 4.5) if self.plan.kind == "truss" else Dots(x, y, solid(INK), 3.5)]

    def _numbers(self) -> list[Mark]:
        """Number the nodes as the model does, since its messages and its steps name them."""
        joined = self.plan.joined_nodes()
        if not 0 < len(joined) <= MOST_NUMBERED:
            return []
        middle = np.mean(self.plan.nodes, axis=0)[0]
        marks: list[Mark] = []
        for number, node in enumerate(joined, self.plan.numbered_from):
            x, y = self.plan.nodes[node]
            outward = 1 if x > middle else -1
            marks.append(Label(x, y, str(number), GREY, (outward, 1), (2 * outward, 2), 11, optional=True))
        return marks

    def _member_numbers(self, selected: Part | None) -> list[Mark]:
        """Number the members at the selected hinge, whose field asks for one of them."""
        item = self.plan.items[selected.number] if selected is not None and selected.what == "item" else None
        if item is None or item.kind != "Hinge" or item.node is None:
            return []
        marks: list[Mark] = []
        for member in self.plan.members_at(item.node):
            x, y = self.plan.ends(member).mean(axis=0)
            marks.append(Label(x, y, f"member {member + self.plan.numbered_from}", INK, (0, -1), size=12))
        return marks

    def _grips(self, selected: Part | None) -> list[Mark]:
        """Ring the places at which the selected load can be pulled."""
        grips = [target.line[0] for target in self.targets if target.grip and target.part == selected]
        x, y = self.sheet.point(np.reshape(grips, (-1, 2))).T
        return [Dots(x, y, Style(ORANGE, 2.5, fill=PAPER), 5)]

    def _glow(self, selected: Part | None) -> list[Drawn]:
        glow: list[Drawn] = []
        for target in self.targets:
            if target.part == selected and not target.grip:
                glow.append(Stroke(_around(target.line, 12 if len(target.line) == 1 else 8), _SELECTED))
        return glow

    def _grid(self) -> list[Drawn]:
        sheet = self.sheet
        (left, top), (right, bottom) = sheet.point([(0, 0), (WIDTH, HEIGHT)])
        numbered = round_up(40 / sheet.scale)
        fine = sheet.step if sheet.step * sheet.scale >= 6 else numbered
        depth = HEIGHT - 16
        xs = [sheet.pixels((x, 0))[0] for x in _multiples(fine, left, right)]
        ys = [sheet.pixels((0, y))[1] for y in ([0.0] if self.plan.is_beam else _multiples(fine, bottom, top))]
        upright = [[(x, 0), (x, depth), GAP] for x in xs]
        level = [[(0, y), (WIDTH, y), GAP] for y in ys if y < depth]
        lines = np.array(upright + level)
        drawn: list[Drawn] = [Stroke(lines.reshape(-1, 2), Style(FAINT, 1))]
        for x in _multiples(numbered, left, right):
            at = sheet.pixels((x, 0))[0]
            if 30 < at < WIDTH - 20:
                drawn.append(Stroke(np.array([(at, depth - 4), (at, depth)]), Style(PALE, 1)))
                drawn.append(Words(at, HEIGHT - 8, decimal(x), GREY, 10.5))
        for y in [] if self.plan.is_beam else _multiples(numbered, bottom, top):
            at = sheet.pixels((0, y))[1]
            if 8 < at < depth - 8:
                drawn.append(Words(4, at, decimal(y), GREY, 10.5, anchor=0, halo=True))
        return drawn


def _multiples(step: float, low: float, high: float) -> list[float]:
    return [step * count for count in range(int(np.ceil(low / step)), int(np.floor(high / step)) + 1)]


def _around(line: Array, radius: float) -> Array:
    """Return the outline of all that lies within a radius of a point or a line."""
    dx, dy = line[-1] - line[0]
    angles = np.arctan2(dy, dx) + np.linspace(-np.pi / 2, np.pi / 2, 9)
    half = radius * np.c_[np.cos(angles), np.sin(angles)]
    return np.vstack([line[-1] + half, line[0] - half])
