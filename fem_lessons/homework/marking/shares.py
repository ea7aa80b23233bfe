"""Part marks: the share of a question's marks that an answer earns."""

from collections.abc import Mapping

import numpy as np

from ...practice import cards
from ...practice.numeric import Number
from ...practice.parts import Parts
from ...practice.problem import Problem
from ...practice.typed import Typed
from ...practice.verdict import Verdict


def share(problem: Problem, given: Typed, verdict: Verdict) -> float:
    if verdict.right:
        return 1.0
    if isinstance(problem, Parts) and verdict.parts:
        lines = line_shares(problem, given, verdict)
        return sum(lines.values()) / len(lines)
    if isinstance(problem, Number) and verdict.is_attempt:
        return _of_numbers(problem, given, verdict)
    return verdict.share


def line_shares(problem: Parts, given: Typed, verdict: Verdict) -> dict[str, float]:
    """Return the share of each line. They count alike, and an error costs only in the line where it is made.

    An optional line that is left out earns its mark with a later line that rests on it. So skipping lines costs
    nothing, and filling in only the easy ones earns only those. One on which nothing rests is not counted.
    """
    entries = cards.entries_of(problem, given)
    written = {name for name, line in verdict.parts.items() if line.right is not None}
    shares = {name: share(problem.asked[name], entries.get(name), line) for name, line in verdict.parts.items()}
    needs = problem._chain.needs
    shown: set[str] = set()
    for name in written:
        if shares[name] == 1:
            shown |= _left_out_before(name, needs, written)
    for name in problem.optional:
        if name in written or name not in shares:
            continue
        if name in shown:
            shares[name] = 1.0
        elif len(shares) > 1 and not any(name in earlier for earlier in needs.values()):
            del shares[name]
    return shares


def _left_out_before(name: str, needs: Mapping[str, list[str]], written: set[str]) -> set[str]:
    lines = set()
    for needed in needs[name]:
        if needed not in written:
            lines |= {needed} | _left_out_before(needed, needs, written)
    return lines


def _of_numbers(problem: Number, given: Typed, verdict: Verdict) -> float:
    """A vector or a matrix earns the share of its entries that are right. Zeros that are right are not counted."""
    values = problem.understood(given)
    if values is None or not values.any():  # zeros follow from zeros without any work
        return 0.0
    if verdict.carried or not verdict.cells:
        return verdict.share
    is_right = np.ones(values.shape, dtype=bool)
    for cell in verdict.cells:
        is_right[cell] = False
    right = int(np.count_nonzero(values[is_right]))
    return right / (right + len(verdict.cells))
