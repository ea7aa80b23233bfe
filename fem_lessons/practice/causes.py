"""Why a learner's function stopped, in plain words."""

import re
import traceback
from collections.abc import Mapping
from difflib import get_close_matches

import numpy as np

from ..core import listing

_LIST = "Python cannot calculate with a list. Make it an array first, as in `k * np.array([1, -1])`, or pick one entry."
_WHOLE = "An array that is made of whole numbers cannot take decimals. Make it with `np.zeros(n)` or `dtype=float`."

# Words in Python's message, and what they mean
_MEANINGS = {
    r"can't multiply sequence|(operand|concatenate).*\b(list|tuple)\b": _LIST,
    r"Cannot cast ufunc.*int": _WHOLE,
    r"for \^|bitwise_xor": "In Python `^` is no power. Write `h**2` for h².",
    r"NoneType": "Something there is None. A function without `return` gives that, and so does `.append`.",
    r"list indices must be .* not tuple": "Either a comma is missing between two rows, or a list is used as an `np.array`.",
    r"at least two-dimensional": "That is no matrix. To pick rows and columns together, write `K[np.ix_(free, free)]`.",
    r"must be square": "The matrix is not square. Strike out the same columns as rows, as in `K[1:, 1:]`.",
    r"(list|tuple) indices must be .* not (tuple|list)": "A list takes one index at a time. Make it an `np.array`.",
    r"indices must be|valid indices|used as indices|interpreted as an integer": (
        "An index or a count must be a whole number. `/` always gives a float, and `//` a whole number."
    ),
    r"(float|int)\w*' object is not callable": "A number stands before a bracket. Python needs the `*` in `2 * (a + b)`.",
    r"(list|ndarray)' object is not callable": "An index stands in square brackets: `x[e]`, not `x(e)`.",
    r"not subscriptable|invalid index to scalar": "Something there has an index, but it is no list or array.",
    r"too many indices": "An array there has more indices than it has directions.",
    r"inhomogeneous": "The rows of an array differ in length, or an entry is a whole list where one number belongs.",
    r"element with a sequence|arrays can be converted": "A whole list or array stands where one number belongs.",
    r"Cannot interpret .* as a data type|Field elements must be": (
        "A pair of brackets is missing, as in `np.zeros((n, n))` or `np.array([[1, -1], [-1, 1]])`."
    ),
    r"out of bounds|out of range": (
        "An index is past the end. Python counts from 0, so the last of n entries is n − 1. "
        "And a row of n nodes has n − 1 elements."
    ),
    r"mismatch in its core dimension|not aligned": "The sizes do not fit: a matrix needs a column for each entry that it meets.",
    r"truth value of an array": "An `if` needs one number to test, and got a whole array.",
    r"division by zero": "Something that you divide by is zero. Is a length taken between two different nodes?",
}


def own_variables(error: BaseException, function: object) -> Mapping[str, object]:
    """Return the variables of the learner's function at the moment when it stopped."""
    variables: Mapping[str, object] = {}
    for frame, _ in traceback.walk_tb(error.__traceback__):
        if frame.f_globals is getattr(function, "__globals__", None):
            variables = {**variables, **frame.f_locals}
    return variables


def cause(error: BaseException, line: str, variables: Mapping[str, object]) -> str:
    """Return what an error means, or "" if it is none of the usual ones."""
    message = str(error)
    if isinstance(error, NameError):
        return _undefined(error, variables)
    if "broadcast" in message and re.search(r"\* *\[.*,", line):
        return "A whole number times a list repeats the list. Make it an array first, as in `k * np.array([1, -1])`."
    if "broadcast" in message:
        return _misfit(message, line) + _sizes(line, variables)
    for words, meaning in _MEANINGS.items():
        if re.search(words, message):
            about_sizes = isinstance(error, IndexError | ValueError) or meaning == _LIST
            return meaning + _sizes(line, variables) if about_sizes else meaning
    return ""


def _undefined(error: NameError, variables: Mapping[str, object]) -> str:
    name = error.name
    if name is None:
        return "A name is used before the function has given it a value."
    if name == "np":
        return "Run the cell with `import numpy as np` first."
    if name in ("sqrt", "sin", "cos", "tan", "exp", "pi", "zeros", "array", "dot", "outer", "sign", "hypot"):
        return f"Write `np.{name}`."
    near = [other for other in variables if other.lower() == name.lower()] or get_close_matches(name, variables, 1)
    if near:
        return f"Nothing is called `{name}` there. Did you mean `{near[0]}`?"
    return f"Nothing is called `{name}` there. Give it a value in an earlier line, or check its spelling."


def _misfit(message: str, line: str) -> str:
    """Explain two shapes that do not fit. In `K[...] += k`, the first is that of the place in K."""
    shapes = [re.findall(r"\d+", shape) for shape in re.findall(r"\(([\d, ]*)\)", message)][:2]
    if len(shapes) < 2:
        return "The sizes of two arrays do not fit."
    if "input array" in message or "value array" in message:  # these name the value first, and then its place
        shapes.reverse()
    first, second = (_size(shape) for shape in shapes)
    into_place = len(re.findall(r"\([\d, ]*\)", message)) == 3 or " array " in message or "output operand" in message
    if not (into_place and re.match(r"\w+\[.*\] *[-+]?=", line)):
        return f"Two arrays do not fit each other: {first} against {second}."
    meaning = f"The left side picks {first}, and the right side has {second}."
    if len(shapes[0]) != len(shapes[1]):
        return meaning
    return f"{meaning} The location array needs one place for each degree of freedom of the element."


def _size(shape: list[str]) -> str:
    if shape in ([], ["1"]):
        return "1 entry"
    return f"{' × '.join(shape)} entries"


def _sizes(line: str, variables: Mapping[str, object]) -> str:
    """Say how large the lists and arrays of a line are."""
    sizes = []
    for name in dict.fromkeys(re.findall(r"(?<![\w.])[^\W\d]\w*", line)):
        value = variables.get(name)
        if isinstance(value, np.ndarray) and value.ndim:
            sizes.append(f"`{name}` has {_size([str(size) for size in value.shape])}")
        elif isinstance(value, list | tuple):
            sizes.append(f"`{name}` is a list of {len(value)}")
    return f" In that line, {listing(sizes, most=4)}." if sizes else ""
