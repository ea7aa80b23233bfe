"""Taking turns at a file. The system lifts the lock however a process ends."""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

PATIENCE = 3.0  # seconds
_TAKEN = (errno.EACCES, errno.EAGAIN, errno.EDEADLK)


@contextmanager
def turn_at(path: Path) -> Iterator[None]:
    """Wait for other processes. The lock is on a hidden file beside `path`, since that itself may be replaced."""
    handle = os.open(path.with_name(f".{path.name}.lock"), os.O_CREAT | os.O_RDWR, 0o666)
    try:
        _wait_for(handle)
        yield
    finally:
        with suppress(OSError):
            _set_lock(handle, False)
        os.close(handle)


def _wait_for(handle: int) -> None:
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            _set_lock(handle, True)
            return
        except OSError as error:
            if error.errno not in _TAKEN:
                return  # some network drives have no locks
        if time.monotonic() > deadline:
            raise TimeoutError(errno.ETIMEDOUT, "another kernel is holding it")
        time.sleep(0.005)


def _set_lock(handle: int, locked: bool) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(handle, msvcrt.LK_NBLCK if locked else msvcrt.LK_UNLCK, 1)
    else:
        import fcntl

        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB if locked else fcntl.LOCK_UN)
