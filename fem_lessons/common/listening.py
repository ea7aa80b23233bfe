"""Catching the warnings of one thread. `warnings.catch_warnings` would take those of every other thread too."""

import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class _Thread(threading.local):
    heard: list[str] | None = None
    always: tuple[type[Warning], ...] = ()


_THREAD = _Thread()


class _ByThread(type):
    def __subclasscheck__(cls, category: type) -> bool:
        return issubclass(category, _THREAD.always)


class _Wanted(Warning, metaclass=_ByThread):
    """As the category of a filter, it matches only what the present thread listens for."""


class _Fork:
    """Stands in for `warnings.showwarning`. A thread that listens gets its own warnings, and all others go on."""

    def __init__(self, show: Callable[..., None]) -> None:
        self._show = show

    def __call__(self, message: Warning | str, *args: object, **kwargs: object) -> None:
        if _THREAD.heard is None:
            self._show(message, *args, **kwargs)
        else:
            _THREAD.heard.append(str(message))
            _forget_what_was_shown()


@contextmanager
def listening(*always: type[Warning]) -> Iterator[list[str]]:
    """Collect the words of this thread's warnings, and show none. The kinds in `always` pass any filter.

    The fork and the filter stay in place afterwards. They do nothing in a thread that does not listen.
    """
    if not isinstance(warnings.showwarning, _Fork):
        warnings.showwarning = _Fork(warnings.showwarning)
    if not warnings.filters or warnings.filters[0][2] is not _Wanted:
        warnings.simplefilter("always", _Wanted)
    _forget_what_was_shown()
    outer_heard = _THREAD.heard
    outer_always = _THREAD.always
    heard: list[str] = []
    _THREAD.heard = heard
    _THREAD.always = always
    try:
        yield heard
    finally:
        _THREAD.heard = outer_heard
        _THREAD.always = outer_always


def _forget_what_was_shown() -> None:
    """Python shows a warning only once, until a filter is set. Setting one that is there changes nothing else."""
    warnings.simplefilter("always", _Wanted, append=True)
