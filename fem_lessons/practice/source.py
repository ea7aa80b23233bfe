"""What can be told from the source of a learner's function. It is read, and never run from here."""

import ast
import inspect
import textwrap
from collections.abc import Callable, Iterator, Sequence

import numpy as np

Function = Callable[..., object]


def has_blanks(function: Function) -> bool:
    """Tell whether a function still holds `...`, other than in an index such as [..., 0]."""
    nodes = _nodes(function)
    if not nodes:
        return ... in getattr(getattr(function, "__code__", None), "co_consts", ())

    def dots(among: Sequence[ast.AST]) -> int:
        return sum(isinstance(node, ast.Constant) and node.value is ... for node in among)

    indices = [n.slice.elts for n in nodes if isinstance(n, ast.Subscript) and isinstance(n.slice, ast.Tuple)]
    return dots(nodes) > sum(dots(index) == 1 for index in indices)


def suspect(function: Function, answer: Function, arguments: Sequence[object]) -> str:
    """Return a sentence on a beginner's mistake in a function that has gone wrong, or ""."""
    nodes = _nodes(function)
    if any(isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitXor) for node in nodes):
        return "In Python `^` is no power. Write `h**2` for h²."
    return _missing_index(nodes, _nodes(answer), arguments) or _list_times_number(nodes)


def _nodes(function: Function) -> list[ast.AST]:
    try:
        return list(ast.walk(ast.parse(textwrap.dedent(inspect.getsource(function)))))
    except (OSError, TypeError, SyntaxError):  # it has no source of its own
        return []


def _missing_index(nodes: Sequence[ast.AST], course: Sequence[ast.AST], arguments: Sequence[object]) -> str:
    """Find a list that a loop calculates with as a whole, where the course's function takes one entry at a time."""
    assigned = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    whole_in_course = set(_operands(course))
    for loop in nodes:
        if not isinstance(loop, ast.For):
            continue
        whole = set(_operands([node for line in loop.body for node in ast.walk(line)])) - assigned
        for name, ours, argument in zip(_parameters(nodes), _parameters(course), arguments, strict=False):
            is_row = isinstance(argument, list | tuple | np.ndarray) and all(map(np.isscalar, argument))
            if is_row and name in whole and ours not in whole_in_course:
                index = loop.target.id if isinstance(loop.target, ast.Name) else "e"
                return f"`{name}` is a whole list. Inside the loop you need one entry of it, such as `{name}[{index}]`."
    return ""


def _parameters(nodes: Sequence[ast.AST]) -> list[str]:
    for node in nodes:
        if isinstance(node, ast.arguments):
            return [parameter.arg for parameter in node.args]
    return []


def _operands(nodes: Sequence[ast.AST]) -> Iterator[str]:
    """Yield the names that stand without an index where a number could: in arithmetic, or in a list."""
    for node in nodes:
        parts: Sequence[ast.AST] = []
        if isinstance(node, ast.BinOp):
            parts = [node.left, node.right]
        elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            parts = [node.operand]
        elif isinstance(node, ast.AugAssign):
            parts = [node.value]
        elif isinstance(node, ast.List):
            parts = node.elts
        yield from (part.id for part in parts if isinstance(part, ast.Name))


def _list_times_number(nodes: Sequence[ast.AST]) -> str:
    """Find a whole number times a list in brackets. A float would have stopped the function, and [0] * n is meant."""
    for node in nodes:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
            for one, other in [(node.left, node.right), (node.right, node.left)]:
                is_whole = isinstance(other, ast.Constant) and isinstance(other.value, int)
                if is_whole and isinstance(one, ast.List) and len(one.elts) > 1:
                    return "A whole number times a list repeats the list. Make it an array first: `2 * np.array([…])`."
    return ""
