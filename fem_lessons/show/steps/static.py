"""The worked solution of a static analysis, read from the very arrays that the solver used."""

from collections.abc import Callable, Iterator

import numpy as np

from ...common.table import Table
from ...results.result import ForcesResult, Result
from ..round_off import RoundOff, added_up, load_vector
from ..tables import tabulate
from ..vocabulary.look import element_colour
from ..vocabulary.numbers import cleaned, decimal, power, written
from ..vocabulary.views import Grid, Note, Steps, Term, View
from ..vocabulary.working import decimals, equation, matrix, prose, with_spare_labels
from . import narration, ties
from .matrices import load_assembly, reaction_names, sparsity, written_assembly, written_equations
from .naming import MOST_WRITTEN, Element, dof_names, elements_in, free_names
from .tracing import below_sketch, traced_element, traced_free
from .wordings.general import Wording, wording

__all__ = ["steps", "wording"]


def steps(result: Result, *parts: str) -> Steps:
    words = wording(result.model)
    own = words.own_parts()

    def write(part: str) -> Iterator[View]:
        if part in own:
            return own[part](result)
        return SHARED_PARTS[part](result, words)

    chosen = [words.aliases.get(part, part) if isinstance(part, str) else part for part in parts]
    return Steps(list(narration.headed(chosen, write, words.titles)))


def _numbering(result: Result, words: Wording) -> Iterator[View]:
    return narration.numbering(words.model)


def _elements(result: Result, words: Wording) -> Iterator[View]:
    geometry = result.problem.geometry
    names = dof_names(result.model)
    yield from words.formulas()
    for e, dofs, k, f in _written_out(words):
        number = e + geometry.first
        colour = element_colour(e)
        yield Note(f"Element {number}: {words.data(e)}", colour=colour)
        yield from words.derivation(e)
        if len(dofs) > MOST_WRITTEN:
            yield words.note(words.sentences.large_element, size=len(dofs), element=number)
            continue
        own = [names[dof] for dof in dofs]
        mark = f"⁽{power(number)}⁾"
        row = [Term(f"{words.symbols.k}{mark} =", colour), matrix(k, own, own, colour=colour, factored=True)]
        if f.any():
            row += [Term(f"{words.symbols.f}{mark} =", colour), matrix(f, own, colour=colour)]
        yield traced_element(equation(*row), result.model, e, dofs)
    if geometry.element_count > words.most_elements:
        yield words.note(words.sentences.other_elements, count=geometry.element_count - 2)


def _assembly(result: Result, words: Wording) -> Iterator[View]:
    sentences = words.sentences
    diagonal = sentences.diagonal if result.problem.constraints.springs.any() else ""
    if _is_large(words):
        yield words.note(sentences.large_assembly, diagonal=words.symbols.fill(diagonal))
        yield sparsity(result.model)
        return
    yield words.note(sentences.assembly + words.remark_on_assembly() + diagonal)
    yield below_sketch(written_assembly(result.model))
    yield narration.adding_loads(words.loaded, sentences, words.symbols)
    yield load_assembly(result.model)
    yield from words.after_loads()


def _supports(result: Result, words: Wording) -> Iterator[View]:
    constraints = result.problem.constraints
    names = dof_names(result.model)
    yield from words.ties(names)
    held = [f"{names[dof]} = {written(constraints.known[dof])}" for dof in np.flatnonzero(constraints.unknown < 0)]
    if held:
        yield narration.striking_out(held, words.sentences, words.symbols)
        if not _is_large(words):
            yield written_equations(result.model)
    elif constraints.count == len(names):
        yield words.note(words.sentences.nothing_held)
    yield from ties.eliminating(result.model, words.symbols.u)


def _solution(result: Result, words: Wording) -> Iterator[View]:
    yield from _unknowns(result, words)
    yield from ties.expanding(result, words)


def _unknowns(result: Result, words: Wording) -> Iterator[View]:
    system = result.problem.system
    constraints = system.constraints
    if constraints.count == 0:
        yield words.note(words.sentences.all_held)
        return
    if constraints.count > words.most_written:
        yield words.note(words.sentences.large_solution, count=constraints.count)
        yield tabulate(RoundOff(result).table(_by_node(result)))
        return
    yield from ties.reducing(words)
    unknowns = free_names(result.model)
    K = system.supported_K.dense()
    F = constraints.reduce(load_vector(system))
    row: list[object] = [with_spare_labels(matrix(K), unknowns, unknowns), matrix(unknowns), "=", matrix(F)]
    if constraints.known.any():
        yield words.note(words.sentences.carried_over)
        moved = F - system.right_side
        row += ["−", matrix(moved), "=", matrix(system.right_side)]
    yield traced_free(equation(*row), result.model)
    yield narration.solving(len(unknowns), words.sentences, words.symbols)
    # Where several nodes share an unknown, reducing adds their values up.
    solved = constraints.unknowns_of(RoundOff(result).u) / constraints.unknowns_of(constraints.weight)
    yield traced_free(equation(matrix(unknowns), "=", decimals(solved)), result.model)


def _reactions(result: Result, words: Wording) -> Iterator[View]:
    round_off = RoundOff(result)
    if _is_large(words):
        yield words.note(words.sentences.large_reactions)
        yield tabulate(round_off.table(result.reactions))
        return
    system = result.problem.system
    constraints = system.constraints
    names = dof_names(result.model)
    symbols = reaction_names(result.model)
    u = round_off.u
    R = round_off.R
    held = np.flatnonzero(constraints.weight != 1)
    if len(held):
        yield words.note(words.sentences.reactions)
        no_springs = np.zeros(len(u))
        K = system.matrix([block.k for block in system.blocks], no_springs).dense()
        F = cleaned(load_vector(system))
        left = matrix([symbols[dof] for dof in held])
        by_ties = ties.on_supports(result, held)
        rows = with_spare_labels(matrix(K[held]), [names[dof] for dof in held], names)
        yield equation(left, "=", rows, decimals(u), "−", matrix(F[held]), *by_ties, "=", decimals(R[held]))
    for dof in np.flatnonzero((constraints.springs != 0) & (constraints.weight == 1)):
        product = f"−{written(constraints.springs[dof])} · ({decimal(u[dof])})"
        sentence = words.sentences.diagonal_reaction
        yield words.note(sentence, name=names[dof], reaction=symbols[dof], product=product, value=decimal(R[dof]))


def _forces(result: Result, words: Wording) -> Iterator[View]:
    round_off = RoundOff(result)
    u = round_off.u
    ends = {}
    for block, rows in zip(result.problem.blocks, result.solution.end_forces, strict=True):
        ends.update(dict(zip(block.elements, rows, strict=True)))
    yield words.note(words.sentences.back_to_elements)
    for e, dofs, k, f in _written_out(words):
        colour = element_colour(e)
        load = ["−", matrix(f, colour=colour)] if f.any() else []
        yield equation(
            Term(f"Element {e + result.problem.geometry.first}:", colour),
            matrix(k, colour=colour, factored=True),
            decimals(u[dofs]),
            *load,
            "=",
            decimals(round_off.forces(ends[e], dofs)),
        )
    yield from words.after_forces(result)
    if words.rule:
        yield prose(words.rule)
    if isinstance(result, ForcesResult):
        yield tabulate(round_off.table(result.forces))


def _equilibrium(result: Result, words: Wording) -> Iterator[View]:
    system = result.problem.system
    sentences = words.sentences
    R = RoundOff(result).R
    columns = {sentences.loads_column: system.F, sentences.reactions_column: R}
    if words.is_grounded():
        columns[sentences.ground_column] = system.constraints.springs * result.u - system.K @ result.u
    if result.model.ties:  # a lever has a pivot, which is no support of the model
        columns["ties"] = RoundOff(result).forces(result.solution.tie_forces)
    sizes = abs(system.F) + abs(R) + abs(result.solution.tie_forces)
    if result.problem.loading.thermal:  # its loads cancel, and may leave nothing but round-off in one direction
        sizes = sizes + added_up(system)
    rows = []
    for name, motion in words.rigid_motions().items():
        size = sizes @ abs(motion)
        terms = cleaned([forces @ motion for forces in columns.values()], size)
        total = cleaned(terms.sum(), 100 * size).item()
        rows.append([name, *map(decimal, terms), decimal(total)])
    yield words.note(sentences.balance)
    if result.problem.loading.thermal:
        yield Note("Each f₀ is in balance by itself, so temperature and lack of fit add nothing to the loads here.")
    yield Grid(["", *columns, "sum"], rows)


def _by_node(result: Result) -> Table:
    """Return the unknowns of each node, whatever they are called."""
    numbering = result.problem.numbering
    columns = dict(zip([dof.name for dof in numbering.dofs], numbering.by_node(result.u).T, strict=True))
    return Table("node", columns, first=numbering.geometry.first)


def _is_large(words: Wording) -> bool:
    return words.problem.numbering.size > words.most_written


def _written_out(words: Wording) -> list[Element]:
    """Return all the elements, or the first two of many."""
    return elements_in(words.own_blocks())[: words.written_count]


SHARED_PARTS: dict[str, Callable[[Result, Wording], Iterator[View]]] = {
    "numbering": _numbering,
    "elements": _elements,
    "assembly": _assembly,
    "supports": _supports,
    "prescribed": _supports,
    "solution": _solution,
    "reactions": _reactions,
    "forces": _forces,
    "equilibrium": _equilibrium,
}
