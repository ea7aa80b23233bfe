"""Why the matrix of a learner's function is singular. The solver only finds out: the fault lies before it."""

import traceback
from collections.abc import Mapping

import numpy as np

from ..core import Array, listing


def is_singular(error: BaseException) -> bool:
    return isinstance(error, np.linalg.LinAlgError) and "singular" in str(error).lower()


def why_singular(error: BaseException, variables: Mapping[str, object]) -> str:
    """Return what the matrix shows of the cause, or "" if it shows nothing."""
    solved = _handed_to_solver(error)
    if solved is None:
        return ""
    name = "the matrix"
    whole = solved
    for other, matrix in variables.items():  # the whole matrix has the rows as the learner numbers them
        if isinstance(matrix, np.ndarray) and _is_square(matrix) and _holds(matrix, whole):
            name = f"`{other}`"
            whole = matrix
    if whole.dtype.kind == "i":
        return f"It is made of whole numbers, so {name} drops the decimals. Make it with `np.zeros((n, n))`."
    if not whole.any():
        return f"All of {name} is zero. Is each element's matrix added to it?"
    if not solved.any(axis=1).all():
        empty = np.flatnonzero(~whole.any(axis=1))
        if empty.size:
            rows = f"Row {empty[0]} of {name} is" if empty.size == 1 else f"Rows {listing(empty)} of {name} are"
            return (
                f"{rows} empty: no element adds anything there. Check the location array, which must name every "
                "degree of freedom of the element's nodes, and that the loop reaches the last element."
            )
    if not np.allclose(whole, whole.T):
        return f"Besides, {name} is not symmetric. Check the entries and the signs of the element's matrix."
    if len(solved) < len(whole):
        return (
            "Rows are taken out for the supports, and yet the rest can move freely. Check that they are the held ones, "
            "the signs in the element's matrix, and that it is added with `+=`."
        )
    return ""


def _handed_to_solver(error: BaseException) -> Array | None:
    for frame, _ in traceback.walk_tb(error.__traceback__):
        matrix = frame.f_locals.get("a")  # as numpy and scipy call it
        in_library = str(frame.f_globals.get("__name__")).startswith(("numpy.", "scipy."))
        if in_library and isinstance(matrix, np.ndarray) and _is_square(matrix):
            return matrix
    return None


def _is_square(matrix: Array) -> bool:
    return matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1] and matrix.dtype.kind in "if"


def _holds(matrix: Array, part: Array) -> bool:
    """Tell whether a matrix may be the one from which another was cut."""
    return len(matrix) >= len(part) and bool(np.isin(part, matrix).all())
