"""The sizes beyond which a model is refused, before it can fill the memory."""

from .arrays import Array, frozen
from .errors import ModelError
from .system import Matrix

MOST_UNKNOWNS = 1_000_000
MOST_IN_A_SOLID = 400_000  # unknowns, which take about 3 GB
MOST_IN_HEX20 = 250_000  # and so do these, as each is coupled to more
MOST_FILL = 250_000_000  # numbers in the factors of one matrix, which take 2 to 3 GB
MOST_DENSE = 5_000
MOST_KEPT = 40_000_000  # numbers in one history; a run holds about six such, in 2 GB


def within_limit(unknowns: int, most: int = MOST_UNKNOWNS, limit: str = "the limit") -> None:
    if unknowns > most:
        raise ModelError(f"This model has {unknowns:,} unknowns, and {limit} is {most:,}. Use a coarser model.")


def within_fill(numbers: int, unknowns: int) -> None:
    if numbers > MOST_FILL:
        fault = f"This analysis must factorise {unknowns:,} equations, and their factors would hold about"
        fault += f" {round(numbers, -6):,} numbers. The limit is {MOST_FILL:,}."
        raise ModelError(f"{fault} Use a coarser mesh: a compact solid can have about 80,000 unknowns.")


def out_of_memory(unknowns: int) -> ModelError:
    cure = "Use a coarser model, or close other notebooks."
    return ModelError(f"There is not enough memory to solve these {unknowns:,} equations. {cure}")


def within_history(numbers: int) -> None:
    if numbers > MOST_KEPT:
        cure = "Use fewer steps, modes or elements."
        raise ModelError(f"This run would keep {numbers:,} numbers at once, and the limit is {MOST_KEPT:,}. {cure}")


def dense(matrix: Matrix) -> Array:
    """Return a matrix in full, for a learner to look at."""
    within_limit(matrix.size, MOST_DENSE, "the limit for a full matrix")
    return frozen(matrix.dense())
