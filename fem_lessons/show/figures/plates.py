"""Figures of lesson 21: plates."""

import numpy as np

from ...core import Array
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, PAPER, PURPLE, RED, STYLES, Style, solid
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape

__all__ = ["fibre", "free_body", "locking", "tying"]


def fibre() -> Picture:
    """A bent section with one fibre, and the stress through the thickness."""
    x = np.linspace(-0.3, 1.7, 30)
    w = 0.16 * (x + 0.6) ** 2
    slope = 0.32 * (x + 0.6)
    normal = np.array([-slope, np.ones(30)]) / np.hypot(slope, 1)
    middle = np.array([x, w])
    outline = np.hstack([middle + 0.32 * normal, (middle - 0.32 * normal)[:, ::-1]])
    centre = middle[:, 18]
    ends = centre[:, None] + np.outer(normal[:, 18], [-0.32, 0.85])
    bent: list[Mark] = [
        _through(np.hstack([outline, outline[:, :1]]), BODY),
        Shape(x, w, STYLES["guide"]),
        Shape([centre[0]] * 2, [centre[1], centre[1] + 0.9], STYLES["thin"]),
        _through(ends, Style(BLUE, 2.6)),
        Dots(centre[0], centre[1], solid(INK), 3),
        Label(centre[0] - 0.15, centre[1] + 0.66, "βx", BLUE, (0, 0)),
        Label(ends[0, 1], ends[1, 1], "a fibre", BLUE, (-1, 0)),
        Label(x[-1], w[-1], "w(x)", GREY, (1, 0), (10, 4)),
        *symbols.arrow(-0.95, -0.3, (1, 0), 30, colour=GREY, head=6),
        *symbols.arrow(-0.95, -0.3, (0, 1), 30, "z", GREY, head=6),
        Label(-0.95, -0.3, "x", GREY, (1, 0), (30, 0)),
    ]
    cut: list[Mark] = [_box(-1.6, -0.5, 0, 0.5), Label(-1.6, 0, "t", INK, (-1, 0))]
    for z in -0.45, -0.25:
        cut += symbols.arrow(0, z, (1, 0), -130 * z, colour=BLUE, head=7)
        cut += symbols.arrow(0, -z, (-1, 0), -130 * z, colour=RED, pushing=True, head=7)
    cut.append(Shape([-1.6, 0], [0, 0], STYLES["guide"]))
    cut.append(Label(0, -0.5, "tension: σxx = 6·mxx/t²", BLUE, (0, -1), (20, -4)))
    cut.append(Label(0, 0.5, "compression", RED, (0, 1), (20, 4)))
    left = Panel(bent, title="A fibre stays straight, and leans", axes=False, equal=True, margin=(34, 14), height=210)
    right = Panel(cut, title="A sagging moment mxx", xlim=(-2.1, 1.5), ylim=(-1.1, 1.1), axes=False, height=210)
    return left | right


def free_body() -> Picture:
    """A small rectangle of plate, from the side and from above."""
    side: list[Mark] = [_box(-0.6, -0.22, 0.6, 0.22), *symbols.dimension(-0.6, 0.6, -0.22, "dx", -12)]
    for x in np.linspace(-0.45, 0.45, 4):
        side += symbols.arrow(x, 0.22, (0, -1), 26, pushing=True, head=7)
    side.append(Label(0, 0.22, "p", RED, (0, 1), (0, 28)))
    side += symbols.arrow(-0.6, 0, (0, 1), 56, "vx", GREEN, offset=(-10, -28))
    side += symbols.arrow(0.6, 0, (0, -1), 56, "vx + dvx", GREEN, offset=(10, 28))
    side += _sagging(-1, "mxx") + _sagging(1, "mxx + dmxx")
    plan: list[Mark] = [
        _box(-0.7, -0.7, 0.7, 0.7),
        *_end_on(0, 0, False, RED),
        Label(0, 0, "p·dx·dy", RED, (0, -1), (0, -8)),
    ]
    for x, y, words in (-1, 0, "vx"), (0, -1, "vy"), (1, 0, "vx + dvx"), (0, 1, "vy + dvy"):
        plan += _end_on(0.7 * x, 0.7 * y, x + y < 0, GREEN)
        plan.append(Label(0.7 * x, 0.7 * y, words, GREEN, (x, y), (9 * x, 9 * y)))
    left = Panel(side, title="From the side", xlim=(-2, 2.6), ylim=(-1, 1), axes=False, height=220)
    right = Panel(
        plan, title="From above: a dot is up, a cross down", axes=False, equal=True, margin=(80, 32), height=220
    )
    return (left | right) / _moments_about_y()


def _moments_about_y() -> Panel:
    """Return the rectangle from above, with the four moments that turn it about y."""
    marks: list[Mark] = [_box(-1.2, -0.7, 1.2, 0.7)]
    for side, words in (-1, "mxx"), (1, "mxx + dmxx"):
        marks += _moment(1.2 * side, 0, -side, BLUE, (12 * side, 20 * side))
        marks.append(Label(1.2 * side, 0, words, BLUE, (side, 0), (20 * side, 0)))
    for side, words in (-1, "mxy"), (1, "mxy + dmxy"):
        marks += _moment(0, 0.7 * side, -side, PURPLE, (0, 42 * side))
        marks.append(Label(0, 0.7 * side, words, PURPLE, (1, 0), (8, 24 * side)))
    marks += symbols.arrow(-3.2, -0.9, (1, 0), 30, "x", GREY, head=6)
    marks += symbols.arrow(-3.2, -0.9, (0, 1), 30, "y", GREY, head=6)
    title = "From above: bending and twisting moments that turn it about y"
    return Panel(marks, title=title, xlim=(-3.6, 3.6), ylim=(-1.7, 1.7), axes=False, equal=True, height=210)


def _moment(x: float, y: float, up: int, colour: str, offset: tuple[float, float]) -> list[Mark]:
    """Return an arrow with two heads, up the page (1) or down it (−1)."""
    first = symbols.arrow(x, y, (0, up), 40, colour=colour, offset=offset)
    second = symbols.arrow(x, y, (0, up), 32, colour=colour, offset=offset)
    return first + second


def locking() -> Picture:
    """Pure bending, and what a linear element makes of it."""
    angle = np.linspace(-0.35, 0.35, 21)
    outer = np.array([3.1 * np.sin(angle), 2.9 - 3.1 * np.cos(angle)])
    inner = np.array([2.6 * np.sin(angle), 2.9 - 2.6 * np.cos(angle)])
    true: list[Mark] = [_through(np.hstack([outer, inner[:, ::-1], outer[:, :1]]), BODY)]
    true += [_through(np.column_stack([outer[:, i], inner[:, i]]), Style(BLUE, 2.2)) for i in (0, 5, 10, 15, 20)]
    true.append(_through((outer + inner) / 2, STYLES["guide"]))
    true.append(Label(0, -0.2, "every fibre is square to the middle", INK, (0, -1), (0, -8)))
    linear: list[Mark] = [Shape([-1.06, 1.06, 0.89, -0.89, -1.06], [-0.1, -0.1, 0.4, 0.4, -0.1], BODY)]
    for s in -1, -0.5, 0, 0.5, 1:
        linear.append(Shape([1.06 * s, 0.89 * s], [-0.1, 0.4], Style(RED if s else BLUE, 2.2)))
    linear.append(Shape([-0.97, 0.97], [0.15, 0.15], STYLES["guide"]))
    linear.append(Label(0, -0.2, "only the central one is: the rest shear", INK, (0, -1), (0, -8)))
    left = Panel(true, title="Pure bending", xlim=(-1.4, 1.4), ylim=(-0.55, 0.6), axes=False, height=160)
    right = Panel(linear, title="A linear element", xlim=(-1.4, 1.4), ylim=(-0.55, 0.6), axes=False, height=160)
    return left | right


def tying() -> Picture:
    """Where MITC4 reads its two shear strains."""
    return _tied("γx: bottom and top", (1, 0)) | _tied("γy: left and right", (0, 1))


def _tied(title: str, along: tuple[int, int]) -> Panel:
    marks: list[Mark] = [_box(-1.3, -1, 1.3, 1)]
    for number, (x, y) in enumerate([(-1.3, -1), (1.3, -1), (1.3, 1), (-1.3, 1)]):
        marks += symbols.node(x, y, number)
    for side in -1, 1:
        x = 1.3 * side * along[1]
        y = side * along[0]
        marks += symbols.arrow(x, y, along, 56, colour=BLUE, offset=(-28 * along[0], -28 * along[1]))
        marks.append(Dots(x, y, solid(BLUE), 4.5))
    marks.append(Label(0, 0, "linear in η" if along[0] else "linear in ξ", BLUE, (0, 0)))
    return Panel(marks, title=title, axes=False, equal=True, margin=(24, 18), height=190)


def _through(points: Array, style: Style) -> Shape:
    """Return a line through points, given as a row of x and a row of y."""
    return Shape(points[0], points[1], style)


def _box(left: float, bottom: float, right: float, top: float) -> Shape:
    return Shape([left, right, right, left, left], [bottom, bottom, top, top, bottom], BODY)


def _sagging(side: int, words: str) -> list[Mark]:
    """Return a curved arrow beside the left or the right face, which curls up."""
    angle = np.linspace(-0.9, 0.75, 14)
    arc = np.column_stack([side * (8 + 30 * np.cos(angle)), 30 * np.sin(angle)])
    x = 0.6 * side
    head = symbols.arrow(x, 0, (-0.75 * side, 0.7), 9, colour=BLUE, offset=tuple(arc[-1]))
    return [Shape(x, 0, Style(BLUE, 2.2), arc), *head, Label(x, 0, words, BLUE, (side, 0), (40 * side, 0))]


def _end_on(x: float, y: float, up: bool, colour: str) -> list[Mark]:
    ring = Dots(x, y, Style(colour, 1.8, fill=PAPER), 7)
    if up:
        return [ring, Dots(x, y, solid(colour), 2)]
    return [ring, Shape(x, y, Style(colour, 1.6), [(-5, -5), (5, 5), symbols.GAP, (-5, 5), (5, -5)])]
