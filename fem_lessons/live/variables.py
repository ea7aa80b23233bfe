"""The notebook's variables as a lab sees them: as they were when its cell ran.

All cells share one set of names. A learner who writes `K = ...` for an exercise must not change a lab further up.
So a lab keeps what its function and that function's helpers read. `Variables._follows` lists the exceptions.
"""

import builtins
import sys
from collections.abc import Iterator, Sized
from contextlib import contextmanager
from dataclasses import dataclass
from types import CellType, FunctionType

import numpy as np

from ..common.pinning import Copier, is_learners
from ..common.programs import is_handed_out
from ..common.record import Record, given
from ..core import Array
from .reading import functions_in, is_function, names_read, names_written

LARGEST_COPY = 1_000_000  # bytes; comparing a larger array at every move would slow the lab down

_UNDEFINED = object()


@dataclass
class _Kept:
    """What a name stood for."""

    value: object
    copy: Array | None = None  # of an array, which `K *= 2` changes in place
    length: int | None = None  # of a list, a dictionary or a set
    collects: bool = False  # it began empty, or the lab adds to it
    late: bool = False  # it was not defined when the lab was made

    def look(self) -> None:
        """Note what the value holds."""
        value = self.value
        if isinstance(value, np.ndarray) and value.flags.writeable and value.nbytes <= LARGEST_COPY:
            self.copy = value.copy()
        if isinstance(value, list | dict | set):
            self.length = len(value)

    @property
    def altered(self) -> bool:
        """Whether an array has been changed in place since the last look."""
        return self.copy is not None and np.asarray(self.value).tobytes() != self.copy.tobytes()

    @property
    def resized(self) -> bool:
        return self.length is not None and isinstance(self.value, Sized) and len(self.value) != self.length


class Variables:
    """What one lab reads of its notebook, through its `function` or through functions among its `options`."""

    def __init__(self, function: object, options: list[object]) -> None:
        homes = [one.__globals__ for one in functions_in(function) if is_learners(one)]
        self._notebook: dict[str, object] = homes[0] if homes else {}
        self._kept: dict[str, _Kept] = {}
        self._hidden: dict[str, object] = {}  # the kept values that the notebook has since replaced
        self._shared: set[str] = set()  # the names that some function changes through `global`
        self._view: dict[str, object] = {}  # stands in for the notebook while anything is hidden
        self._function = function
        self._keep_all(function)
        for option in options:
            self._keep_all(option)

    def update(self) -> bool:
        """Compare with the notebook. Return whether functions from an earlier `running` are out of date."""
        changed = [name for name, kept in self._kept.items() if self._now(name) is not kept.value or kept.altered]
        if changed:
            self._shared = self._written_by_functions()
        followed = [name for name in changed if self._follows(name)]
        for name in followed:
            self._follow(name)
        before = set(self._hidden)
        self._hidden = {}
        for name in changed:
            kept = self._kept[name]
            if self._now(name) is not kept.value or kept.altered:
                self._hidden[name] = kept.value if kept.copy is None else kept.copy
        return set(self._hidden) != before or (bool(self._hidden) and bool(followed))

    @contextmanager
    def running(self) -> Iterator["Redirector"]:
        """Yield what makes a function read the kept values. As long as none is replaced, it changes nothing."""
        redirector = Redirector(self)
        if self._hidden:
            self._view.clear()
            self._view.update(self._notebook)
            for name in self._kept:
                value = self._hidden.get(name, self._now(name))
                if value is not _UNDEFINED:
                    self._view[name] = redirector.value(value)
        before = dict(self._view)
        for kept in self._kept.values():
            if kept.resized:  # by a cell, which does not make it the lab's own list
                kept.look()
        try:
            yield redirector
        finally:
            if self._hidden:
                self._write_back(before)
            self._note_own_changes()

    def is_own(self, function: FunctionType) -> bool:
        return function.__globals__ is self._notebook

    def is_affected(self, value: object) -> bool:
        """Tell whether a value holds a function that would read something else in the notebook than in the lab."""
        if not self._hidden:
            return False
        return any(name in self._hidden or name in self._shared for name in self._reached(value))

    def _follows(self, name: str) -> bool:
        """Tell whether the lab is meant to take what a name stands for now."""
        kept = self._kept[name]
        old = kept.value
        new = self._now(name)
        if kept.late or name in self._shared:
            return True
        if kept.collects:  # `history = []` empties the lab's own list
            return type(new) is type(old)
        if is_handed_out(old) and is_handed_out(new):  # the learner's program takes over from the course's
            return callable(old) == callable(new)
        if self._is_defined_here(new):
            return old is None or self._is_defined_here(old) or old is getattr(builtins, name, _UNDEFINED)
        return _full_name(new) is not None and _full_name(new) == _full_name(old)  # its module was loaded again

    def _follow(self, name: str) -> None:
        again = self._kept[name].value is not _UNDEFINED
        self._keep(name)
        if again:  # a function that is defined again comes with the data of its own cell
            for read in self._read_directly(self._now(name)):
                if read in self._kept and not callable(self._kept[read].value):
                    self._keep(read)
        self._keep_all(self._now(name))

    def _keep_all(self, value: object) -> None:
        for name in self._reached(value):
            if name not in self._kept:
                self._keep(name)

    def _keep(self, name: str) -> None:
        value = self._now(name)
        kept = _Kept(value, late=value is _UNDEFINED)
        kept.look()
        kept.collects = kept.length == 0
        if name in self._kept:
            kept.late |= self._kept[name].late
            kept.collects |= self._kept[name].collects
        self._kept[name] = kept

    def _now(self, name: str) -> object:
        return self._notebook.get(name, getattr(builtins, name, _UNDEFINED))

    def _read_directly(self, value: object) -> set[str]:
        functions = filter(self.is_own, functions_in(value))
        return {name for function in functions for name in names_read(function) | names_written(function)}

    def _reached(self, value: object) -> set[str]:
        """Return the names that the functions in a value read, and those that their helpers read."""
        reached: set[str] = set()
        waiting = self._read_directly(value)
        while waiting:
            name = waiting.pop()
            reached.add(name)
            helper = self._kept[name].value if name in self._kept else self._now(name)
            waiting |= self._read_directly(helper) - reached
        return reached

    def _is_defined_here(self, value: object) -> bool:
        """Tell a function that a cell has made from data, and from a function that was imported."""
        if not is_function(value):
            return False
        if is_handed_out(value):
            return True
        module = sys.modules.get(getattr(value, "__module__", ""))
        if module is None or vars(module) is self._notebook:
            return True
        if getattr(value, "__module__", "") == self._notebook.get("__name__"):
            return True
        return not hasattr(module, getattr(value, "__name__", ""))

    def _written_by_functions(self) -> set[str]:
        """Return the names that any function, method or lab of the notebook changes through `global`."""
        holders = [self._function, *(kept.value for kept in self._kept.values())]
        for value in list(self._notebook.values()):
            if isinstance(value, type):
                holders.append(dict(vars(value)))
            elif is_function(value):
                holders += [value, getattr(value, "__wrapped__", None)]
        functions = [function for holder in holders for function in functions_in(holder) if self.is_own(function)]
        return self._shared.union(*map(names_written, functions))

    def _write_back(self, before: dict[str, object]) -> None:
        """Give the notebook what the run has assigned through `global`."""
        for name, value in self._view.items():
            if before.get(name, _UNDEFINED) is not value:
                self._notebook[name] = value
        for name in before.keys() - self._view.keys():
            self._notebook.pop(name, None)

    def _note_own_changes(self) -> None:
        for name, kept in self._kept.items():
            kept.collects |= kept.resized
            if name not in self._hidden and (kept.resized or kept.altered):
                kept.look()


class Redirector(Copier):
    """Copies only the functions that must read a lab's kept values, and whatever holds them."""

    def __init__(self, variables: Variables) -> None:
        super().__init__()
        self._variables = variables

    def _copied(self, value: object) -> object:
        if not self._variables.is_affected(value):
            return value
        if isinstance(value, FunctionType):  # also one of a library, which may wrap the learner's
            return self._copied_function(value)
        if isinstance(value, Record):
            return value.replace(**{name: self.value(part) for name, part in given(value).items()})
        return super()._copied(value)

    def _copied_function(self, function: FunctionType) -> FunctionType:
        variables = self._variables
        old_cells = function.__closure__ or ()
        cells = tuple(CellType() if variables.is_affected(_contents(cell)) else cell for cell in old_cells)
        names = variables._view if variables.is_own(function) else function.__globals__
        twin = FunctionType(function.__code__, names, function.__name__, None, cells)
        self._done[id(function)] = twin  # it may call itself
        for old, new in zip(old_cells, cells, strict=True):
            if new is not old:
                new.cell_contents = self.value(old.cell_contents)
        twin.__defaults__ = tuple(map(self.value, function.__defaults__ or ()))
        twin.__kwdefaults__ = {name: self.value(item) for name, item in (function.__kwdefaults__ or {}).items()}
        twin.__dict__ = function.__dict__
        return twin


def _contents(cell: CellType) -> object:
    try:
        return cell.cell_contents
    except ValueError:
        return None


def _full_name(value: object) -> tuple[str, str] | None:
    if isinstance(value, FunctionType | type):
        return value.__module__, value.__qualname__
    return None
