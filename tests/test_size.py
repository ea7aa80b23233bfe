"""A student can read the solver in a weekend only while it stays small."""

from tools import size


def test_only_code_is_counted():
    source = '"""Two lines\nof words."""\n\nimport math  # counts\n# does not\ndef f():\n    """Words."""\n    return (\n1)\n'
    assert size.lines_of_code(source) == 4


def test_the_solver_stays_under_3000_lines_of_code():
    assert 1000 < size.size(*size.SOLVER) < 3000
