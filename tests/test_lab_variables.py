"""What a lab reads of its notebook, when later cells use the same names."""

import pytest

from fem_lessons import exercise

START = "import numpy as np\nfrom functools import partial\nfrom fem_lessons import *\n"
LAB = "@lab(n=slider(1, 9, 1))\ndef one(n):\n"


@pytest.fixture
def names():
    names = {"__name__": "__main__"}
    exec(START, names)
    return names


def shown(names, *cells, n=2):
    for cell in cells:
        exec(cell, names)
    names["one"].set(n=n)
    return names["one"].text


@pytest.mark.parametrize(
    ("before", "expression"),
    [
        ("", "K[0] * n"),
        ("", "sum([K[0] for _ in range(n)])"),
        ("", "Bar([0, 1], EA=K[0] * n).K[0, 0]"),
        ("def helper(n): return inner() * n\ndef inner(): return K[0]", "helper(n)"),
        ("def helper(n): return K[0] + helper(n - 1) if n else 0", "helper(n)"),
        ("helpers = {'a': [lambda n: K[0] * n]}", "helpers['a'][0](n)"),
        ("helper = partial(lambda a, n: a * K[0] * n, 1)", "helper(n)"),
        ("helper = np.vectorize(lambda n: K[0] * n)", "helper(n)"),
        ("def twice(f): return lambda n: f(n)\n@twice\ndef helper(n): return K[0] * n", "helper(n)"),
        ("def helper(n, f=lambda: K[0]): return f() * n", "helper(n)"),
    ],
)
@pytest.mark.parametrize(
    "later",
    ["K = [7]", "K *= 5", "del K", "K = lambda x: x", "K = Bar = helper = inner = helpers = sum = range = np = 0"],
)
def test_a_later_cell_does_not_change_a_lab(names, before, expression, later):
    assert (
        shown(
            names, "K = np.array([3.0])", before, LAB + f"    return f'{{{expression}:g}}'".replace("'a'", '"a"'), later
        )
        == "6"
    )


def test_an_import_does_not_replace_a_helper(names):
    cells = "def solve(n): return 3 * n", LAB + "    return str(solve(n))", "from numpy.linalg import solve"
    assert shown(names, *cells) == "6"


def test_options_and_frames_keep_their_data(names):
    cell = "@lab(f=choice({'a': lambda: K}), n=play(5))\ndef one(f):\n    return lambda n: str(f() * n * K)"
    assert shown(names, "K = 3", cell, "K = 0") == "18"


def test_a_load_and_a_workbench_keep_their_data(names):
    load = "K = 3\nload = Distributed(qx=lambda x: K + 0 * x)"
    cell = LAB + "    return f'{Bar([0, n], EA=1, loads=[load]).F.sum():g}'"
    bench = "bench = workbench(Springs([[0, 1]], k=1, supports=[Fixed(0)]), 'k', show=lambda result: str(K))"
    assert shown(names, load, cell, bench, "K = 0") == "6"
    names["bench"].set(k=2)
    assert names["bench"].text == "3"


def test_running_the_labs_cell_again_takes_the_new_values(names):
    cell = LAB + "    return str(K * n)"
    assert shown(names, "K = 3", cell, "K = 4", cell) == "8"


@pytest.mark.parametrize("meanwhile", ["", "K = 0"], ids=["alone", "with a name reused"])
class TestWhatALabFollows:
    def test_a_function_that_is_defined_again_with_its_data(self, names, meanwhile):
        cells = "K = E = 1\ndef f(n): return E * n", LAB + "    return str(K * f(n))", meanwhile
        assert shown(names, *cells, "E = 10\ndef f(n): return E * n + 1") == "21"
        assert shown(names, "E = f = 0", n=3) == "31"

    def test_a_name_that_is_defined_later(self, names, meanwhile):
        cell = LAB + "    return str(K * later) if n > 1 else 'not yet'"
        assert shown(names, "K = 3", cell.replace("1))", "1), continuous=False)"), meanwhile, "later = 2") == "6"
        assert shown(names, "later = 3", n=3) == "9"

    def test_a_list_that_it_fills(self, names, meanwhile):
        cell = LAB + "    seen.append(K * n)\n    return 'done'"
        shown(names, "K = 3\nseen = [0]", cell, meanwhile)
        assert names["seen"][-1] == 6
        shown(names, "seen = []", n=3)
        assert names["seen"] == [9]

    def test_a_list_that_a_cell_fills(self, names, meanwhile):
        cells = "K = 3\nloads = [1]", LAB + "    return str(K * sum(loads))", meanwhile, "loads.append(4)"
        assert shown(names, *cells) == "15"

    def test_an_array_that_it_fills(self, names, meanwhile):
        cell = LAB + "    found[n] = K\n    return 'done'"
        shown(names, "K = 3\nfound = np.zeros(10)", cell, meanwhile)
        shown(names, n=3)
        assert names["found"][2:4].tolist() == [3, 3]

    def test_a_name_that_it_declares_global(self, names, meanwhile):
        cell = LAB + "    global total, last\n    total += K * n\n    last = n\n    return str(total)"
        assert shown(names, "K = 3\ntotal = 0", cell, meanwhile, "total = 100") == "106"
        assert (names["total"], names["last"]) == (106, 2)
        assert shown(names, n=3) == "115"

    def test_a_name_that_another_lab_declares_global(self, names, meanwhile):
        other = "@lab(m=slider(1, 9, 1))\ndef other(m):\n    global chosen\n    chosen = m\n    return 'set'"
        assert shown(names, "K = 3", other, LAB + "    return str(K * chosen)", meanwhile, "other.set(m=5)") == "15"

    def test_the_learners_program_in_a_model_from_another_cell(self, names, meanwhile):
        task = exercise("own_model.element")
        names |= {"task": task, "right": task._problem.answer}
        use = (
            "from fem_lessons import CustomBeam\nelement, whose = task.use(mine)\n"
            "rail = CustomBeam([0, 1], EI=1, element=element, parameters={'k': 1})"
        )
        cell = LAB + "    return f'{K} {whose} {rail.element.__name__}'"
        assert shown(names, "K = 3\nmine = print", use, cell).startswith("3 the course's program")
        mine = "def mine(h, EI, k): return right(h, EI, k)"
        assert shown(names, meanwhile, mine, use, n=3) == "3 your program mine"
