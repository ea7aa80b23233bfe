"""Meshes that are made for a user count as that user's notebook or file does."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

from ..common.conventions import first_for_caller
from .mesh import Mesh, renumbered

Arguments = ParamSpec("Arguments")


def by_convention(make: Callable[Arguments, Mesh]) -> Callable[Arguments, Mesh]:
    @wraps(make)
    def counted(*unnamed: Arguments.args, **named: Arguments.kwargs) -> Mesh:
        mesh = make(*unnamed, **named)
        return renumbered(mesh, 1) if first_for_caller() else mesh

    return counted
