"""Building and solving a tall frame against anaStruct and PyNiteFEA: `python -m benchmarks.frames`.

The peers come with the `bench` and `test` extras. Times are processor times, so other programs disturb them little.
"""

import time
from collections.abc import Callable

import numpy as np
from anastruct import SystemElements
from Pynite import FEModel3D

from fem_lessons import Distributed, Fixed, Force, Frame

from .measure import Trial, medians, print_machine, print_table

BAYS, STOREYS = 10, 10
EA, EI, Q, WIND = 2e6, 4e4, -20.0, 15.0
ROUNDS = 15

ROW = BAYS + 1
NODES = [[6.0 * i, 3.5 * j] for j in range(STOREYS + 1) for i in range(ROW)]
BEAMS = [[n, n + 1] for n in range(ROW, len(NODES)) if n % ROW < BAYS]
MEMBERS = BEAMS + [[n, n + ROW] for n in range(len(NODES) - ROW)]
WINDWARD = range(ROW, len(NODES), ROW)


def with_lessons() -> np.ndarray:
    """Return ux, uy and rz of every node, under a load on every beam and wind on one side, as the peers below do."""
    loads = [Distributed(qy=Q, element=e) for e in range(len(BEAMS))] + [Force(fx=WIND, node=n) for n in WINDWARD]
    frame = Frame(NODES, MEMBERS, EA=EA, EI=EI, supports=[Fixed(n) for n in range(ROW)], loads=loads)
    return frame.solve().u.reshape(-1, 3)


def with_anastruct() -> np.ndarray:
    system, number = SystemElements(EA=EA, EI=EI), {}
    for a, b in MEMBERS:
        element = system.element_map[system.add_element([NODES[a], NODES[b]])]
        number[a], number[b] = element.node_id1, element.node_id2
    system.add_support_fixed([number[n] for n in range(ROW)])
    system.q_load(Q, list(range(1, len(BEAMS) + 1)))
    for n in WINDWARD:
        system.point_load(number[n], Fx=WIND)
    return system.solve().reshape(-1, 3)[[number[n] - 1 for n in range(len(NODES))]] * [1, -1, 1]  # y is down


def with_pynite() -> np.ndarray:
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    model.add_section("section", EA, EI, EI, EI)
    for n, (x, y) in enumerate(NODES):
        model.add_node(str(n), x, y, 0)
        model.def_support(str(n), n < ROW, n < ROW, True, True, True, n < ROW)  # it stays in its plane
    for e, (a, b) in enumerate(MEMBERS):
        model.add_member(str(e), str(a), str(b), "unit", "section")
    for e in range(len(BEAMS)):
        model.add_member_dist_load(str(e), "FY", Q, Q)
    for n in WINDWARD:
        model.add_node_load(str(n), "FX", WIND)
    model.analyze_linear(check_stability=False)  # its quickest way
    return np.array([[node.DX["Combo 1"], node.DY["Combo 1"], node.RZ["Combo 1"]] for node in model.nodes.values()])


def checked(job: Callable[[], np.ndarray], answer: np.ndarray, repeats: int) -> Trial:
    """Return the trial of a job that must give this answer. A short one is repeated, since the clock may be coarse."""

    def trial() -> float:
        start = time.process_time()
        found = [job() for _ in range(repeats)]
        seconds = time.process_time() - start
        np.testing.assert_allclose(found[-1], answer, rtol=0, atol=1e-6 * abs(answer).max())
        return seconds / repeats

    return trial


def main() -> None:
    print_machine()
    answer = with_pynite()
    jobs = {"fem-lessons": (with_lessons, 10), "anaStruct": (with_anastruct, 1), "PyNiteFEA": (with_pynite, 1)}
    seconds = medians({name: checked(job, answer, repeats) for name, (job, repeats) in jobs.items()}, ROUNDS)
    rows = [[name, f"{1000 * t:.1f}", f"{t / seconds['fem-lessons']:.1f}"] for name, t in seconds.items()]
    print_table(["Program", "Time (ms)", "÷ ours"], rows)


if __name__ == "__main__":
    main()
