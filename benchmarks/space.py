"""Building and solving a space frame against PyNiteFEA: `python -m benchmarks.space`.

The peer comes with the `test` extra. Times are processor times, so other programs disturb them little.
"""

import numpy as np
from Pynite import FEModel3D

from fem_lessons import Distributed, Fixed, Force, SpaceFrame

from .frames import checked
from .measure import medians, print_machine, print_table

BAYS = 5
STOREYS = 10
E = 2e8
G = 8e7
A = 0.01
IY = 6e-5
IZ = 2e-4
J = 3e-6
Q = -20.0
WIND = 15.0
ROUNDS = 5

ROW = BAYS + 1
FLOOR = ROW**2
NODES = [[6.0 * i, 3.5 * j, 5.0 * k] for j in range(STOREYS + 1) for k in range(ROW) for i in range(ROW)]
UPSTAIRS = range(FLOOR, len(NODES))
BEAMS = [[n, n + 1] for n in UPSTAIRS if n % ROW < BAYS] + [[n, n + ROW] for n in UPSTAIRS if n % FLOOR < FLOOR - ROW]
MEMBERS = BEAMS + [[n - FLOOR, n] for n in UPSTAIRS]
CORNERS = UPSTAIRS[::FLOOR]


def with_lessons() -> np.ndarray:
    """Return the six displacements of every node, under a load on every beam and wind on one corner."""
    loads = [Distributed(qy=Q, element=e) for e in range(len(BEAMS))]
    wind = [Force(fx=WIND, fz=WIND / 2, node=n) for n in CORNERS]
    supports = [Fixed(n) for n in range(FLOOR)]
    frame = SpaceFrame(NODES, MEMBERS, E=E, G=G, A=A, Iy=IY, Iz=IZ, J=J, supports=supports, loads=[*loads, *wind])
    result = frame.solve()
    assert result.reactions.fy.sum() > 0  # the peer finds its reactions too
    return result.u.reshape(-1, 6)


def with_pynite(check_stability: bool = False) -> np.ndarray:
    model = FEModel3D()
    model.add_material("steel", E, G, 0.25, 0)
    model.add_section("section", A, IY, IZ, J)
    for n, node in enumerate(NODES):
        model.add_node(str(n), *node)
    for n in range(FLOOR):
        model.def_support(str(n), True, True, True, True, True, True)
    for e, (a, b) in enumerate(MEMBERS):
        model.add_member(str(e), str(a), str(b), "steel", "section")
    for e in range(len(BEAMS)):
        model.add_member_dist_load(str(e), "FY", Q, Q)
    for n in CORNERS:
        model.add_node_load(str(n), "FX", WIND)
        model.add_node_load(str(n), "FZ", WIND / 2)
    model.analyze_linear(check_stability=check_stability)  # ours always looks for mechanisms
    names = ["DX", "DY", "DZ", "RX", "RY", "RZ"]
    return np.array([[getattr(node, name)["Combo 1"] for name in names] for node in model.nodes.values()])


def main() -> None:
    print_machine()
    answer = with_pynite()
    trials = {
        "fem-lessons": checked(with_lessons, answer, 10),
        "PyNiteFEA": checked(lambda: with_pynite(check_stability=True), answer, 1),
        "PyNiteFEA, without its check for mechanisms": checked(with_pynite, answer, 1),
    }
    seconds = medians(trials, ROUNDS)
    rows = [[name, f"{1000 * t:.1f}", f"{t / seconds['fem-lessons']:.1f}"] for name, t in seconds.items()]
    print_table(["Program", "Time (ms)", "÷ ours"], rows)


if __name__ == "__main__":
    main()
