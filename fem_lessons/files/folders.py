"""Replacing several folders together, so that old and new files never stand side by side.

Each folder is built under a hidden name beside itself. Then all the old ones step aside, and only then do the new ones
step in. While any draft is left the change has not happened, and `settle` undoes it, also after a power cut.
"""

import os
import shutil
import stat
import sys
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from ..core import ModelError, listing


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep a second run out of a folder. The system lifts the lock however this process ends."""
    busy = ModelError(f"Another run is writing to {folder}. Wait until it has finished.")
    if sys.platform == "win32":
        try:
            handle = os.open(folder / ".writing", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except FileExistsError:
            raise ModelError(f"{busy} If there is none, delete {folder / '.writing'}.") from None
    else:
        import fcntl

        handle = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            os.close(handle)
            raise busy from None
        except OSError:
            pass  # some network drives have no locks
    try:
        yield
    finally:
        os.close(handle)


@contextmanager
def replacing(folders: Sequence[Path], outdated: Collection[str]) -> Iterator[list[Path]]:
    """Yield an empty draft of each folder to fill. Old entries stay, unless written anew or named in `outdated`."""
    settle(folders)
    try:
        for folder in folders:
            folder.mkdir(exist_ok=True)
            _draft(folder).mkdir()
            shutil.copymode(folder, _draft(folder))  # a private folder stays private
        yield [_draft(folder) for folder in folders]
        for folder in folders:
            _carry_over(folder, outdated)
        for folder in folders:
            os.replace(folder, _old(folder))
        for folder in reversed(folders):
            os.replace(_draft(folder), folder)
    except BaseException:
        _undo(folders)
        raise
    with suppress(OSError):  # the next run clears up
        settle(folders)


def settle(folders: Sequence[Path]) -> None:
    """Undo a replacement that is unfinished, or clear up after one that is finished."""
    drafts = [_draft(folder) for folder in folders]
    set_aside = [folder for folder in folders if _old(folder).exists()]
    if any(draft.exists() for draft in drafts):
        for folder in set_aside:
            if folder.exists():
                os.replace(folder, _draft(folder))
        for folder in set_aside:
            os.replace(_old(folder), folder)
    for leftover in [*drafts, *map(_old, folders)]:
        if leftover.exists():
            _delete(leftover)


def write_new(path: Path, content: str | Iterable[str]) -> None:
    """Write a file into a draft, whole or piece by piece, and wait until it is on the disk."""
    with path.open("xb") as file:
        for piece in [content] if isinstance(content, str) else content:
            file.write(piece.encode("utf-8", errors="replace"))
        file.flush()
        os.fsync(file.fileno())


def _undo(folders: Sequence[Path]) -> None:
    try:
        settle(folders)
    except OSError as error:
        set_aside = [str(_old(folder)) for folder in folders if _old(folder).exists()]
        if set_aside:
            raise ModelError(
                f"The folders cannot be moved: {error.strerror}. The old files are whole, in {listing(set_aside)}. "
                "Run the command again, which puts them back first."
            ) from None


def _carry_over(folder: Path, outdated: Collection[str]) -> None:
    for entry in folder.iterdir():
        copy = _draft(folder) / entry.name
        if entry.is_dir() and not entry.is_symlink():
            shutil.copytree(entry, copy, symlinks=True)
        elif copy.exists():
            if entry.is_file():
                shutil.copymode(entry, copy)
        elif entry.name not in outdated:
            shutil.copy2(entry, copy, follow_symlinks=False)


def _delete(folder: Path) -> None:
    try:
        shutil.rmtree(folder)
    except PermissionError:  # something in it is read-only
        for path in [folder, *folder.rglob("*")]:
            if not path.is_symlink():
                path.chmod(path.stat().st_mode | stat.S_IWUSR)
        shutil.rmtree(folder)


def _draft(folder: Path) -> Path:
    return folder.with_name(f".{folder.name}.fem-lessons-new")


def _old(folder: Path) -> Path:
    return folder.with_name(f".{folder.name}.fem-lessons-old")
