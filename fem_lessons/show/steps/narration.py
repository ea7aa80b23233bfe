"""What a worked solution in numbers shares with one in symbols. Models in symbols are all structures."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from ...common import checks
from ...models.model import Model
from ..vocabulary.views import Grid, Heading, Note, View
from ..vocabulary.working import shortened
from .naming import dof_names, elements_in
from .sentences import STRUCTURAL, STRUCTURAL_TITLES, Sentences, Symbols
from .wordings.general import wording

USUAL = Symbols()

TITLES = STRUCTURAL_TITLES
ASSEMBLY = STRUCTURAL.assembly
SPRING_SUPPORT = STRUCTURAL.diagonal
NOTHING_HELD = Note(STRUCTURAL.nothing_held)
ALL_HELD = Note(STRUCTURAL.all_held)
CARRIED_OVER = Note(STRUCTURAL.carried_over)
REACTIONS = Note(USUAL.fill(STRUCTURAL.reactions))
END_FORCES = Note(USUAL.fill(STRUCTURAL.back_to_elements))
BALANCE = Note(STRUCTURAL.balance)


def headed(parts: Sequence[str], write: Callable[[str], Iterator[View]], titles: Mapping[str, str]) -> Iterator[View]:
    """Yield the chosen parts under their titles, or all of them, numbered."""
    chosen = [checks.option(part, "A part of the steps", list(titles)) for part in parts]
    for number, (name, title) in enumerate(titles.items(), 1):
        if name in chosen or not chosen:
            yield Heading(title if chosen else f"{number}. {title}")
            yield from write(name)


def numbering(model: Model) -> Iterator[View]:
    words = wording(model)
    problem = model.problem
    first = problem.geometry.first
    names = dof_names(model)
    listed = names if len(names) <= max(24, words.most_written) else [*names[:6], "…", names[-1]]
    yield words.note(words.sentences.numbering, count=len(names), first=first, listed=", ".join(listed))
    if problem.numbering.releases:
        yield words.note(words.sentences.released)
    rows = []
    for element in elements_in(words.own_blocks()):
        nodes = problem.geometry.nodes_of(element.number) + first
        location = element.dofs + first
        rows.append([str(element.number + first), ", ".join(map(str, nodes.tolist())), str(location.tolist())])
    yield shortened(Grid(["element", "nodes", "location array"], rows))


def adding_loads(inside_elements: bool, sentences: Sentences = STRUCTURAL, symbols: Symbols = USUAL) -> Note:
    return Note(symbols.fill(sentences.element_loads if inside_elements else sentences.nodal_loads))


def striking_out(held: Sequence[str], sentences: Sentences = STRUCTURAL, symbols: Symbols = USUAL) -> Note:
    listed = held if len(held) <= 16 else [*held[:16], "…"]
    return Note(symbols.fill(sentences.striking_out, listed=", ".join(listed)))


def solving(unknowns: int, sentences: Sentences = STRUCTURAL, symbols: Symbols = USUAL) -> Note:
    return Note(symbols.fill(sentences.solve_several if unknowns > 1 else sentences.solve_one))
