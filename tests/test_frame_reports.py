"""A frame's report shows all of its working, at a size that can be read."""

import re

import numpy as np
import pytest

import fem_lessons as fem
from fem_lessons import Distributed, Fixed, Force, Pin
from fem_lessons.show.render.blocks import PAGE, in_blocks, width_of
from fem_lessons.show.render.drawing import Words
from fem_lessons.show.render.layout import draw
from fem_lessons.show.vocabulary.numbers import decimal
from fem_lessons.show.vocabulary.views import Equation, Matrix, Panel, flattened
from fem_lessons.show.worked_solution import signs, worked_solution

GABLE = [[0, 0], [0, 4], [5, 6], [10, 4], [10, 0]]
TWO_BAYS = [[0, 0], [0, 4], [4, 5.5], [8, 4], [8, 0], [11, 5], [14, 4], [14, 0]]


def frame(nodes):
    members = [[0, 1], [1, 2], [2, 3], [3, 4]]
    supports = [Fixed(node=0), Fixed(node=4)]
    if len(nodes) == 8:
        members += [[3, 5], [5, 6], [7, 6]]
        supports.append(Pin(node=7))
    loads = [Force(fx=20, node=1), Distributed(qy=-10, element=1)]
    return fem.Frame(nodes, members, EA=2.1e6, EI=17500, supports=supports, loads=loads).solve()


def words_in(picture):
    return [item.text for item in draw(picture).items if isinstance(item, Words)]


def pictures_of(result):
    return {view.ylabel: view for view in flattened(worked_solution(result)) if isinstance(view, Panel)}


@pytest.mark.parametrize("nodes", [GABLE, TWO_BAYS])
def test_wide_matrices_are_cut_into_labelled_blocks_that_hold_every_entry(nodes):
    steps = frame(nodes).steps()
    names = [symbol + "₀₁₂₃₄₅₆₇"[node] for node in range(len(nodes)) for symbol in "uvθ"]
    labelled = []
    for equation in [view for view in flattened(steps) if isinstance(view, Equation)]:
        matrices = [part for part in in_blocks(equation).parts if isinstance(part, Matrix)]
        assert all(width_of(matrix) <= PAGE for matrix in matrices)
        blocks = [matrix for matrix in matrices if matrix.is_block]
        if blocks:
            whole = max((part for part in equation.parts if isinstance(part, Matrix)), key=width_of)
            joined = [[cell for block in blocks for cell in block.cells[i]] for i in range(len(whole.cells))]
            assert joined == whole.cells
            labelled.append([name for block in blocks for name in block.columns])
    assert labelled.count(names) == 3  # assembly, supports and reactions
    widest = max(map(len, re.findall(r"\\begin\{array\}\{\|?(c+)", steps.latex())))
    assert widest < len(names)


@pytest.mark.parametrize("nodes", [GABLE, TWO_BAYS])
def test_every_end_moment_and_reaction_is_written_on_a_picture(nodes):
    result = frame(nodes)
    pictures = pictures_of(result)
    moments = [decimal(M, 4) for M in result.forces.M.flat if abs(M) > 1e-6]
    assert set(moments) <= set(words_in(pictures["bending moment M"]))
    reactions = [decimal(abs(R), 4) for column in result.reactions.values() for R in column if abs(R) > 1e-6]
    assert set(reactions) <= set(words_in(pictures["reactions"]))


def test_the_usual_diagram_has_the_moments_at_the_clamps():
    result = frame(GABLE)
    clamps = {decimal(result.forces.M[0, 0], 4), decimal(result.forces.M[3, 1], 4)}
    assert clamps <= set(words_in(fem.diagrams(result, "M", model=False)))


def test_sketches_have_dimensions():
    truss = fem.Truss([[0, 0], [7.5, 0], [2.25, 3.5]], [[0, 1], [1, 2], [0, 2]], EA=1, supports=[Pin(0), Pin(1)])
    assert {"2.25", "5.25", "3.5"} <= set(words_in(pictures_of(truss.solve())[""]))
    beam = fem.Beam([0, 8], EI=1, supports=[Fixed(0)], loads=[Distributed(qy=-1, over=(1.5, 4))])
    assert {"1.5", "2.5", "4"} <= set(words_in(pictures_of(beam.solve())[""]))


def test_the_note_on_signs_holds_for_a_column():
    column = fem.Frame([[0, 0], [0, 3]], [[0, 1]], EA=1, EI=1, supports=[Fixed(node=0)], loads=[Force(fx=-2, node=1)])
    result = column.solve()
    # Pushed to the left, it is stretched on the right, and the clamp turns it back clockwise.
    assert np.allclose([result.forces.M[0, 0], result.reactions.mz[0]], [6, -6])
    assert "M is positive where it stretches the side on your right" in signs(result)
