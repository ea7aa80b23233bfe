"""Which entries belong to which elements, as the classes of table cells, and the style sheet that lights them up.

The class e2 stands for element 2 and d5 for degree of freedom 5, in a sketch and in a matrix alike. r5 is its row.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...models.model import Model
from ..render.html import Classes
from ..steps.naming import MOST_WRITTEN, dof_names
from ..vocabulary.origin import Origin

MOST_LINKED = 40  # elements
SCOPE = "fem-linked"
GLOW = "rgba(240,180,0,.3)"  # it shows on white and on the dark theme, and leaves every colour of text legible
POINTED = ":is(:hover,:focus-visible)"


class Wiring(NamedTuple):
    """The names of a model's degrees of freedom, and its location arrays. Models that share these share their links."""

    names: tuple[str, ...]
    locations: tuple[tuple[int, ...], ...]


def wiring_of(model: Model) -> Wiring | None:
    """Return a model's wiring, unless it is too large to write out."""
    problem = model.problem
    if problem.numbering.size > MOST_WRITTEN or problem.geometry.element_count > MOST_LINKED:
        return None
    locations: dict[int, tuple[int, ...]] = {}
    for block in problem.blocks:
        for element, dofs in zip(block.elements.tolist(), block.dofs.tolist(), strict=True):
            locations[element] = tuple(dict.fromkeys([*locations.get(element, ()), *dofs]))  # with its joints
    return Wiring(tuple(dof_names(model)), tuple(locations[element] for element in sorted(locations)))


def classes_of(origin: Origin, wiring: Wiring, prefix: str) -> Classes:
    """Return the classes of an equation's cells. The `prefix` keeps the models of one output apart."""
    touching = [{e for e in origin.elements if set(dofs) & set(wiring.locations[e])} for dofs in origin.rows]

    def entry(i: int, j: int) -> str:
        elements = [f"{prefix}e{e}" for e in sorted(touching[i] & touching[j])]
        dofs = [f"{prefix}d{dof}" for dof in sorted({*origin.rows[i], *origin.rows[j]})]
        return " ".join(elements + dofs)

    def row(i: int) -> str:
        return " ".join(f"{prefix}r{dof}" for dof in origin.rows[i])

    return Classes(entry, row)


def style_sheet(wirings: Sequence[tuple[str, Wiring]]) -> str:
    """Return the rules for some prefixes and their wirings. Each acts only inside the box that holds the pointer."""
    scope = f".{SCOPE}"
    cells = [f"{scope} td[class]:hover", f"{scope} tr[class]:has(.name:hover) td[class]"]
    shapes = [f"{scope} g[tabindex]{POINTED}"]
    for prefix, wiring in wirings:
        for number in range(len(wiring.locations)):
            element = f".{prefix}e{number}"
            cells.append(f"{scope}:has(g{element}{POINTED}) td{element}")
            shapes.append(f"{scope}:has(td{element}:hover) g{element}")
        for number in range(len(wiring.names)):
            dof = f".{prefix}d{number}"
            cells.append(f"{scope}:has({dof}:hover) .name{dof}")
            cells.append(f"{scope}:has(circle{dof}:hover) .{prefix}r{number} td[class]")
            shapes.append(f"{scope}:has({dof}:hover) g{dof}")
    return (
        f"<style>{','.join(cells)}{{box-shadow:inset 0 0 0 99px {GLOW}}}"
        f"{','.join(shapes)}{{opacity:1;outline:none}}"
        f"{scope} td[class]{{cursor:default}}"
        f"@media screen{{{scope} .fem-guide{{display:block!important}}}}</style>"
    )
