"""The parts and the sentences of a worked solution, whether it is in numbers or in symbols."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from ...common import checks
from ..vocabulary.views import Grid, Heading, Note, View
from ..vocabulary.working import shortened
from .matrices import dof_names, elements_of

TITLES = {
    "numbering": "Numbering",
    "elements": "Element matrices",
    "assembly": "Assembly",
    "supports": "Supports",
    "solution": "Displacements",
    "reactions": "Reactions",
    "forces": "Back to the elements",
    "equilibrium": "Equilibrium check",
}

ASSEMBLY = "Add each entry where its location array says. Colours show whose share is whose."
SPRING_SUPPORT = " A spring support adds its stiffness to the diagonal."
NOTHING_HELD = Note("Nothing is prescribed, so every row and column stays.")
ALL_HELD = Note("Every value is prescribed, so nothing is left to solve.")
CARRIED_OVER = Note("A prescribed value is known, so its column, times its value, moves to the right-hand side.")
REACTIONS = Note("Return to the rows that were set aside: R = K·u − F. Any load on the support's own node is in F.")
END_FORCES = Note(
    "Pick each element's displacements d out of u. Then k·d − f gives the forces that the nodes put on its ends."
)
BALANCE = Note("Loads and reactions must balance on the structure as a whole.")


def headed(parts: Sequence[str], write: Callable[[str], Iterator[View]], titles: Mapping[str, str]) -> Iterator[View]:
    """Yield the chosen parts under their titles, or all of them, numbered."""
    chosen = [checks.option(part, "A part of the steps", list(titles)) for part in parts]
    for number, (name, title) in enumerate(titles.items(), 1):
        if name in chosen or not chosen:
            yield Heading(title if chosen else f"{number}. {title}")
            yield from write(name)


def numbering(model: Any) -> Iterator[View]:
    names = dof_names(model)
    listed = ", ".join(names if len(names) <= 24 else [*names[:6], "…", names[-1]])
    yield Note(
        f"There are {len(names)} degrees of freedom, numbered from 0 in this order: {listed}. "
        "An element's location array lists the rows and columns of K that its own matrix goes into."
    )
    if getattr(model, "_released", None):
        yield Note(
            "At a hinge an element's end turns by itself, so it gets a rotation of its own, marked with the element's number."
        )
    rows = [
        [str(e), ", ".join(map(str, model.elements[e])), f"[{', '.join(map(str, dofs))}]"]
        for e, dofs, _, _ in elements_of(model._system)
    ]
    yield shortened(Grid(["element", "nodes", "location array"], rows))


def adding_loads(inside_elements: bool) -> Note:
    if inside_elements:
        return Note("The element load vectors are added in the same way, and then the loads on the nodes.")
    return Note("The loads go to the rows of their nodes.")


def striking_out(held: Sequence[str], who: str = "supports", unknown: str = "reaction") -> Note:
    listed = ", ".join(held if len(held) <= 16 else [*held[:16], "…"])
    return Note(
        f"The {who} prescribe {listed}. "
        f"Each such row of K·u = F + R holds an unknown {unknown}, so set it aside, and strike out its column."
    )


def solving(unknowns: int) -> Note:
    return Note("Solve these equations:" if unknowns > 1 else "Divide:")
