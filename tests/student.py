"""A student who works small models by hand, with textbook formulas in plain numpy, and may slip and round."""

from dataclasses import dataclass, field

import numpy as np

import fem_lessons as fem

UNIT = np.array([[1.0, -1], [-1, 1]])
PER_NODE = {"springs": 1, "bar": 1, "heat": 1, "beam": 2, "truss": 2, "frame": 3}


@dataclass
class Homework:
    """`q` acts along a bar, and across a beam or a frame's member. `ground` holds spring supports or convection."""

    kind: str
    nodes: np.ndarray
    elements: list
    EA: np.ndarray
    EI: np.ndarray
    q: np.ndarray
    P: np.ndarray
    held: dict
    ground: dict = field(default_factory=dict)
    first: int = 0
    model: object = None


def homework(kind, seed):
    rng = np.random.default_rng([seed, len(kind)])
    first = seed % 2
    count = 2 if kind == "frame" else 3
    x = np.r_[0, np.cumsum(rng.uniform(2.1, 4.7, 3))]
    elements = [[0, 1], [1, 2], [2, 3]]
    nodes = np.c_[x, 0 * x]
    if kind == "springs":
        elements = [[0, 1], [1, 2], [1, 3]]
    if kind in ("truss", "frame"):
        nodes = np.array([[0, 0], [1.5, 3.4], [6, 2]]) + rng.uniform(-0.3, 0.3, (3, 2))
        elements = [[0, 1], [1, 2], [0, 2]][:count]
    EA = rng.uniform(2000, 9000, count)
    EI = rng.uniform(2000, 9000, count)
    q = rng.uniform(3, 12, count) * (kind in ("bar", "beam", "frame", "heat"))
    P = rng.uniform(10, 30, PER_NODE[kind] * len(nodes))
    moved = rng.uniform(0.01, 0.02)
    spring = rng.uniform(900, 2000)
    held, ground = {
        "springs": ({0: 0, 3: moved}, {2: spring}),
        "bar": ({0: 0, 3: moved}, {2: spring}),
        "heat": ({0: 1000 * moved}, {3: spring}),
        "beam": ({0: 0, 1: 0, 4: moved}, {6: spring}),
        "truss": ({0: 0, 1: 0, 5: moved}, {4: spring}),
        "frame": ({0: 0, 1: 0, 2: 0, 6: 0, 7: moved}, {3: spring}),
    }[kind]
    if kind == "heat":
        P[:3] = 0
        P[3] *= spring
        q *= 300
    work = Homework(kind, nodes, elements, EA, EI, q, P, held, ground, first)
    work.model = _model(work, moved, spring)
    return work


def _model(work, moved, spring):
    n = work.first
    x = work.nodes[:, 0]
    joined = np.array(work.elements) + n
    P = work.P.reshape(len(x), -1)
    common = {"numbered_from": n}
    if work.kind == "heat":
        conditions = [fem.Temperature(work.held[0], at=0), fem.Convection(spring / 3, P[3, 0] / spring, at=x[3])]
        conditions += [fem.Source(q / 3, element=e + n) for e, q in enumerate(work.q)]
        return fem.Heat(x, k=work.EA / 3, A=3, conditions=conditions, **common)
    if work.kind in ("springs", "bar"):
        common["supports"] = [fem.Fixed(node=n), fem.Support(node=n + 3, ux=moved), fem.Support(node=n + 2, kx=spring)]
        loads = [fem.Force(fx=force[0], node=i + n) for i, force in enumerate(P)]
        if work.kind == "springs":
            return fem.Springs(joined, k=work.EA, loads=loads, **common)
        loads += [fem.Distributed(qx=q, element=e + n) for e, q in enumerate(work.q)]
        return fem.Bar(x, EA=work.EA, loads=loads, **common)
    if work.kind == "beam":
        supports = [fem.Fixed(node=n), fem.Support(node=n + 2, uy=moved), fem.Support(node=n + 3, ky=spring)]
        loads = [fem.Force(fy=force[0], node=i + n) for i, force in enumerate(P)]
        loads += [fem.Couple(force[1], node=i + n) for i, force in enumerate(P)]
        loads += [fem.Distributed(qy=q, element=e + n) for e, q in enumerate(work.q)]
        return fem.Beam(x, EI=work.EI, supports=supports, loads=loads, **common)
    loads = [fem.Force(fx=force[0], fy=force[1], node=i + n) for i, force in enumerate(P)]
    if work.kind == "truss":
        supports = [fem.Pin(node=n), fem.Support(node=n + 2, uy=moved, kx=spring)]
        return fem.Truss(work.nodes, joined, EA=work.EA, supports=supports, loads=loads, **common)
    supports = [fem.Fixed(node=n), fem.Support(node=n + 2, ux=0, uy=moved), fem.Support(node=n + 1, kx=spring)]
    loads += [fem.Couple(force[2], node=i + n) for i, force in enumerate(P)]
    for e, (q, (a, b)) in enumerate(zip(work.q, work.elements, strict=True)):
        c, s = (work.nodes[b] - work.nodes[a]) / np.linalg.norm(work.nodes[b] - work.nodes[a])
        loads.append(fem.Distributed(qx=-q * s, qy=q * c, element=e + n))
    return fem.Frame(work.nodes, joined, EA=work.EA, EI=work.EI, supports=supports, loads=loads, **common)


def _bar(EA, h, q, slip):
    k = EA * UNIT if slip == "no h" else EA / h * UNIT
    share = 1 if slip == "qh" else 0.5
    return k, np.full(2, share * q * h)


def _beam(EI, h, q, slip):
    inner = [[12, 6 * h, -12, 6 * h], [6 * h, 4 * h**2, -6 * h, 2 * h**2]]
    inner += [[-12, -6 * h, 12, -6 * h], [6 * h, 2 * h**2, -6 * h, 4 * h**2]]
    k = EI / h ** {"h for h3": 1, "h2 for h3": 2}.get(slip, 3) * np.array(inner)
    force = q * h if slip == "qh" else q * h / 2
    couple = q * h**2 * {"qh2/8": 1 / 8, "no couples": 0}.get(slip, 1 / 12)
    return k, np.array([force, couple, force, couple if slip == "same couples" else -couple])


def _element(work, e, h, slip):
    if work.kind == "springs":
        return work.EA[e] * UNIT, np.zeros(2)
    if work.kind in ("bar", "heat"):
        return _bar(work.EA[e], h, work.q[e], slip)
    if work.kind == "beam":
        return _beam(work.EI[e], h, work.q[e], slip)
    size = 2 * PER_NODE[work.kind]
    k = np.zeros((size, size))
    f = np.zeros(size)
    k[np.ix_([0, size // 2], [0, size // 2])] = _bar(work.EA[e], h, 0, slip)[0]
    if work.kind == "frame":
        k[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])], f[[1, 2, 4, 5]] = _beam(work.EI[e], h, work.q[e], slip)
    return k, f


def worked(work, slip="", digits=None, going_on_rounded=True):
    """Return each line of the working by its name. With `digits`, each is rounded as it is written."""
    lines = {}

    def write(name, value):
        value = np.array(value, dtype=float)
        lines[name] = value if digits is None else np.vectorize(lambda entry: float(f"{entry:.{digits}g}"))(value)
        return lines[name] if going_on_rounded else value

    per_node = PER_NODE[work.kind]
    size = len(work.P)
    members = []
    K = np.zeros((size, size))
    F = np.zeros(size)
    for e, (a, b) in enumerate(work.elements):
        n = e + work.first
        rows = np.r_[a * per_node : (a + 1) * per_node, b * per_node : (b + 1) * per_node]
        if slip == "wrong location" and e == 1:
            rows = np.r_[0:per_node, rows[per_node:]]
        write(f"location{n}", rows + (1 - work.first if slip == "other numbering" else work.first))
        span = work.nodes[b] - work.nodes[a]
        h = np.linalg.norm(span)
        k, f = _element(work, e, work.nodes[-1, 0] if slip == "whole length" else h, slip)
        T = np.eye(len(k))
        if work.kind in ("truss", "frame"):
            c, s = span / h
            c, s = write(f"direction{n}", {"swapped": [s, c], "sign of s": [c, -s]}.get(slip, [c, s]))
            for i in 0, per_node:
                T[i : i + 2, i : i + 2] = [[c, s], [-s, c]]
            k = write(f"k_local{n}", k)
            f = write(f"f_local{n}", f) if f.any() else f
        turned_k = write(f"k{n}", k if slip == "not turned" else T.T @ k @ T)
        turned_f = write(f"f{n}", T.T @ f) if f.any() else f
        if work.kind not in ("truss", "frame"):
            k = turned_k
            f = turned_f
        members.append((n, rows, T, k, f, h))
        if slip == "overwriting":
            K[np.ix_(rows, rows)] = 0
        if slip == "misplaced" and e == 1:
            K[: 2 * per_node, : 2 * per_node] += turned_k
        elif slip != "left out" or e != 1:
            K[np.ix_(rows, rows)] += turned_k
        F[rows] += 0 if slip == "no element loads" else turned_f
    ground = np.zeros(size)
    ground[list(work.ground)] = list(work.ground.values())
    P = work.P.copy()
    if work.kind == "heat":
        ground[3:] = write("K_convection", ground[3:])
        P[3:] = write("F_conditions", P[3:])
    K = write("K", K if slip == "no ground" else K + np.diag(ground))
    F = write("F", F if slip == "no nodal loads" else F + P)

    held = sorted(work.held)
    free = [row for row in range(size) if row not in held]
    u = np.zeros(size)
    u[held] = [work.held[row] for row in held]
    kept = sorted([held[0], *free[1:]]) if slip == "wrong rows" else free
    reduced = write("K_reduced", K[np.ix_(kept, kept)])
    sign = {"not carried over": 0, "carried with plus": 1}.get(slip, -1)
    right_side = write("F_reduced", F[free] + sign * K[free] @ u)
    if np.linalg.cond(reduced) > 1e12:
        return lines
    u[free] = write("T" if work.kind == "heat" else "u", np.linalg.solve(reduced, right_side))

    R = K @ u - (0 if slip == "R without F" else F)
    if work.kind == "heat":
        write("Q", R[held])
        for n, _, _, _, _, h in members:
            e = n - work.first
            write(f"flux{n}", -work.EA[e] / 3 * (u[e + 1] - u[e]) / h)
        return lines
    write("R", np.where(ground > 0, -ground * u, R)[sorted([*held, *work.ground])])
    for n, rows, T, k, f, _ in members:
        write(f"forces{n}", k @ T @ u[rows] - (0 if slip == "kd without f" else f))
    return lines
