"""`check_working`, against a student who is simulated apart from the solver."""

import subprocess
import sys
from functools import cache

import numpy as np
import pytest
from student import PER_NODE, homework, worked

import fem_lessons as fem
from fem_lessons import Distributed, Fixed, Force, ModelError, Pin, Roller, Support, check_working

pytestmark = pytest.mark.filterwarnings("error")

KINDS = list(PER_NODE)
STRUCTURES = "springs bar beam truss frame"
ALL = f"{STRUCTURES} heat"
SLIPS = {  # the kinds that it fits, how the first wrong line's name starts, and words of its reply
    "other numbering": (ALL, "location", "You numbered from"),
    "wrong location": (ALL, "location", ""),
    "no h": ("bar heat truss frame", "k", "not divided by the length"),
    "h for h3": ("beam frame", "k", "divided EI by h."),
    "h2 for h3": ("beam frame", "k", "divided EI by h²"),
    "whole length": ("bar heat beam", "k", "length of the whole model"),
    "qh": ("bar heat beam frame", "f", "nodes share it"),
    "qh2/8": ("beam frame", "f", "q·h²/8"),
    "no couples": ("beam frame", "f", "couples are missing"),
    "same couples": ("beam frame", "f", "opposite"),
    "swapped": ("truss frame", "direction", "changed places"),
    "sign of s": ("truss frame", "direction", "sine has the wrong sign"),
    "not turned": ("truss frame", "k", "must still be turned"),
    "overwriting": (ALL, "K", "overwritten"),
    "left out": (ALL, "K", "is left out"),
    "misplaced": (ALL, "K", "is put in the place of"),
    "no ground": (ALL, "K", "is missing"),
    "no nodal loads": (ALL, "F", "missing"),
    "no element loads": ("bar heat beam frame", "F", "elements are missing"),
    "wrong rows": (ALL, "K_reduced", "You kept the rows"),
    "not carried over": (ALL, "F_reduced", "not carried over"),
    "carried with plus": (ALL, "F_reduced", "wrong sign"),
    "R without F": (ALL, ("R", "Q"), "is forgotten"),
    "kd without f": ("bar beam frame", "forces", "k·d alone"),
}


@cache
def set_for(kind, seed):
    work = homework(kind, seed)
    return work, check_working(work.model)._problem


def faults(verdict):
    return {name: line.reason for name, line in verdict.parts.items() if line.right is False and not line.carried}


@pytest.mark.parametrize("kind", KINDS)
def test_right_working_is_right_however_it_is_rounded_or_skipped(kind):
    rng = np.random.default_rng(1)
    for seed in range(4):
        work, problem = set_for(kind, seed)
        assert worked(work).keys() == problem.asked.keys()
        for digits, going_on_rounded in [(None, True), (3, True), (4, True), (3, False)]:
            lines = worked(work, digits=digits, going_on_rounded=going_on_rounded)
            assert problem.verdict(lines).right, (seed, digits, faults(problem.verdict(lines)))
            some = {name: value for name, value in lines.items() if rng.random() < 0.5}
            assert problem.verdict(some).right is not False, (seed, digits, faults(problem.verdict(some)))


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_is_named_at_its_line_and_carried_through_the_rest(slip):
    kinds, start, words = SLIPS[slip]
    for kind in kinds.split():
        for seed, digits in [(0, None), (1, 3)]:
            work, problem = set_for(kind, seed)
            verdict = problem.verdict(worked(work, slip, digits))
            wrong = faults(verdict)
            assert wrong, (kind, seed)
            assert f"first wrong line is **{problem.titles[next(iter(wrong))]}**" in verdict.reason
            for name, reason in wrong.items():  # each element may repeat the slip
                assert name.startswith(start) or (slip == "whole length" and name[0] == "f"), (kind, seed, wrong)
                assert words in reason, (kind, seed, name)


@pytest.mark.parametrize("kind", KINDS)
def test_an_error_is_carried_across_skipped_lines(kind):
    work, problem = set_for(kind, 0)
    lines = worked(work, "overwriting", 4)
    last = list(lines)[-1]
    verdict = problem.verdict({"K": lines["K"], last: lines[last]})
    assert verdict.parts[last].reason == "This follows rightly from your K."


@pytest.mark.parametrize(
    ("kind", "slip"), [("bar", "qh"), ("beam", "qh2/8"), ("truss", "swapped"), ("springs", "not carried over")]
)
def test_a_slip_in_a_skipped_line_is_named_at_the_next(kind, slip):
    work, problem = set_for(kind, 0)
    assert SLIPS[slip][2] in problem.verdict({"u": worked(work, slip, 3)["u"]}).reason


@pytest.mark.parametrize("kind", KINDS)
def test_an_entry_that_is_off_is_found_in_every_line(kind):
    work, problem = set_for(kind, 0)
    lines = worked(work, digits=4)
    for name, value in lines.items():
        spoilt = value.copy()
        spoilt.flat[np.argmax(abs(value))] *= 1.04
        assert name in faults(problem.verdict(lines | {name: spoilt})), name


PAIR = fem.Springs([[0, 1], [1, 2]], k=[300, 700], supports=[Fixed(0)], loads=[Force(fx=10, at=1), Force(fx=-10, at=2)])


def test_a_reaction_that_should_be_zero_may_hold_the_rounding():
    loads = [Force(fx=10, at=1), Force(fx=-20, at=2)]
    task = check_working(
        fem.Springs([[0, 1], [0, 2]], k=[300, 700], supports=[Fixed(0)], loads=[*loads, Force(fx=10, at=0)])
    )
    left_over = -300 * 0.0333 + 700 * 0.0286 - 10
    for R, right in [(left_over, True), (0, True), (10, False), (1, False)]:
        assert task._problem.verdict({"u": [0.0333, -0.0286], "R": R}).parts["R"].right is right


def test_nothing_follows_from_a_singular_matrix():
    verdict = check_working(PAIR)._problem.verdict({"K_reduced": [[700, -700], [-700, 700]], "u": [1, 3], "R": -300})
    assert "singular" in verdict.parts["u"].reason
    assert verdict.parts["R"].carried


@pytest.mark.parametrize("location", [[7, 9], [0.5, 1], [1, 1], [1e300, -1e300], [1, 2, 3], "x"])
def test_a_wild_location_array_harms_no_other_line(location):
    verdict = check_working(PAIR)._problem.verdict({"location1": location, "K": PAIR.K, "u": [5, 7]})
    assert [verdict.parts[name].right for name in ("location1", "K", "u")] == [False, True, False]


def test_a_matrix_may_be_typed_as_its_upper_half_after_a_factor():
    task = check_working(PAIR, "assembly")
    half = [["3", "-3", ""], ["", "10", "-7"], ["", "", "7"]]
    assert task.check(K={"factor": "100", "entries": half}, F=["", "10", "-10"])
    assert not task.check(K={"factor": "10", "entries": half}, F=["", "10", "-10"])
    assert task._problem.verdict({"K": {"factor": "much", "entries": half}}).parts["K"].unread


def test_lines_that_are_alike_or_zero_are_asked_once():
    bar = fem.Bar([0, 2, 4], EA=6, supports=[Fixed(0)], loads=[Force(fx=1, at=4)])
    task = check_working(bar, "elements")
    assert list(task._problem.asked) == ["k0"]
    assert task.check(k1=[[3, -3], [-3, 3]])
    assert not task.check(k0=[[3, -3], [-3, 3]], k1=[[6, -6], [-6, 6]])


BENT = [[0, 0], [3, 4], [8, 4]]
SQUARE = [[0, 0], [2, 0], [2, 1], [0, 1]]
EDGES = [fem.Temperature(30, node=0), fem.Convection(5, 10, on={"x": 2}), fem.Source(4)]
SPECIAL = {
    "hinge": lambda: fem.Beam(
        [0, 3, 7], EI=50, supports=[Fixed(0), Fixed(7)], hinges=[fem.Hinge(3)], loads=[Distributed(qy=-2)]
    ),
    "timoshenko": lambda: fem.TimoshenkoBeam([0, 3, 7], EI=50, kGA=90, supports=[Fixed(0)], loads=[Distributed(qy=-2)]),
    "inner loads": lambda: fem.Beam([0, 4], EI=5, supports=[Pin(0), Roller(4)], loads=[Distributed(qy=[0, -3])]),
    "inclined": lambda: fem.Truss(
        BENT,
        [[0, 1], [1, 2], [0, 2]],
        EA=70,
        supports=[Pin(0), Roller(2, angle=110)],
        loads=[Force(fx=2, fy=-5, at=2), Force(fy=-3, at=1)],
    ),
    "warm frame": lambda: fem.Frame(
        BENT,
        [[0, 1], [1, 2]],
        EA=900,
        EI=70,
        alpha=1e-3,
        supports=[Fixed(0), Pin(2)],
        hinges=[fem.Hinge(1)],
        loads=[fem.TemperatureChange(20, gradient=5)],
    ),
    "free to grow": lambda: fem.Bar(
        [0, 3, 7], EA=70, alpha=1e-3, supports=[Fixed(0)], loads=[fem.TemperatureChange(20)]
    ),
    "all held": lambda: fem.Beam([0, 4], EI=5, supports=[Fixed(0), Fixed(4)], loads=[Distributed(qy=-3)]),
    "on springs alone": lambda: fem.Springs([[0, 1]], k=3, supports=[Support(0, kx=5)], loads=[Force(fx=1, at=1)]),
    "no loads": lambda: fem.Springs([[0, 1], [1, 2]], k=[3, 4], supports=[Fixed(0), Support(2, ux=1)]),
    "mixed orders": lambda: fem.Bar([0, 3, 7], EA=70, order=[2, 3], supports=[Fixed(0)], loads=[Distributed(qx=2)]),
    "hierarchic": lambda: fem.Bar(
        [0, 3], EA=70, order=3, basis="hierarchic", supports=[Fixed(0)], loads=[Distributed(qx=[1, 2])]
    ),
    "fin": lambda: fem.Heat(
        [0, 1, 3], k=9, A=2, order=[1, 2], conditions=[fem.Temperature(50, at=0), fem.Convection(3, 10, perimeter=2)]
    ),
    "two films": lambda: fem.Heat([0, 1], k=9, conditions=[fem.Convection(3, 10, at=0), fem.Convection(4, 30, at=1)]),
    "triangles": lambda: fem.Heat(SQUARE, [[0, 1, 2], [0, 2, 3]], k=3, conditions=EDGES),
    "quadrilateral": lambda: fem.Heat(SQUARE, [[0, 1, 2, 3]], kx=3, ky=7, conditions=EDGES),
    "plane": lambda: fem.Plane(
        fem.Mesh(SQUARE, [[0, 1, 2], [0, 2, 3]]),
        E=9,
        nu=0.3,
        supports=[Pin(node=0), Pin(node=3)],
        loads=[Force(fy=-1, node=2)],
    ),
}


@pytest.mark.parametrize("case", SPECIAL)
def test_the_lines_agree_with_the_solver_in_special_cases(case):
    model = SPECIAL[case]()
    result = model.solve()
    task = check_working(result, units="W m" if isinstance(model, fem.Heat) else "kN m")
    problem = task._problem
    expected = {"K": model.K, "F": model.F, "u": result.u, "R": result.solution.R}
    if case == "inclined":
        expected["u"] = [*result.u[2:4], result.u[4] / np.cos(np.radians(110))]
    if isinstance(model, fem.Truss | fem.Frame):
        expected |= {f"forces{e}": ends for e, ends in enumerate(result.local[1])}
    else:
        for e in range(model.problem.geometry.element_count):
            expected[f"forces{e}"] = model.element_stiffness(e) @ result.u[model.location(e)] - model.element_load(e)
    if case == "triangles":
        expected["flux0"] = result.flux([1.5, 0.2])
    given = {name: value for name, value in expected.items() if problem.aliases.get(name, name) in problem.asked}
    assert len(given) > 2
    assert not faults(problem.verdict(given))
    assert task.check(problem.right_answer())
    for reply, wrong in problem.wrong_answers().items():
        assert reply in problem.verdict(wrong).slips
    assert "Hint 1" in repr(task.hint())
    assert repr(result.steps()).strip() in repr(task.solution())


def test_steps_are_chosen_and_titled_as_in_the_worked_steps():
    work, problem = set_for("heat", 0)
    assert list(check_working(work.model, "assembly", "reactions")._problem.asked) == ["K", "F", "Q"]
    assert len(problem.headings) == 8
    assert all(heading in repr(work.model.solve().steps()) for heading in problem.headings.values())
    with pytest.raises(ModelError, match="part of the steps"):
        check_working(work.model, "asembly")
    with pytest.raises(ModelError, match="nothing to fill in"):
        check_working(work.model, "equilibrium")


def test_what_cannot_be_worked_by_hand_is_refused():
    import sympy

    refused = {
        "up to 12 degrees of freedom": fem.Bar(np.arange(14), EA=1, supports=[Fixed(0)]),
        "mechanism": fem.Beam([0, 1], EI=1, supports=[Pin(0)]),
        "symbols": fem.Springs([[0, 1]], k=sympy.Symbol("k"), supports=[Fixed(0)]),
        "takes a model": "beam",
        "linear static": fem.Bar([0, 1], EA=1, rhoA=1, supports=[Fixed(0)]).modes(1),
    }
    for words, model in refused.items():
        with pytest.raises(ModelError, match=words):
            check_working(model)


def test_the_name_belongs_to_the_model():
    name = check_working(PAIR).name
    assert check_working(PAIR.solve()).name == name
    others = [PAIR.replace(k=[300, 701]), PAIR.replace(loads=[Force(fx=9, at=1)]), PAIR.replace(supports=[Fixed(2)])]
    assert len({name, check_working(PAIR, "assembly").name, *(check_working(model).name for model in others)}) == 5


@pytest.mark.slow
def test_the_name_is_the_same_in_another_kernel():
    code = "import test_working as t; print(t.check_working(t.PAIR).name)"
    other = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, cwd=__file__.rpartition("test_working")[0]
    )
    assert other.stdout.strip() == check_working(PAIR).name


@pytest.mark.slow
@pytest.mark.parametrize("lesson", ["springs", "bar", "beam", "frames", "heat"])
def test_each_slip_of_an_exercise_is_named_with_every_seed(lesson):
    for seed in range(30):
        problem = fem.exercise(f"{lesson}.working", seed)._problem
        for reply, wrong in problem.wrong_answers().items():
            verdict = problem.verdict(wrong)
            assert verdict.right is False, (seed, reply)
            assert reply in verdict.slips, (seed, reply)
