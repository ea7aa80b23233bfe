"""Every file in the folders and zips that a lecturer names."""

import os
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice
from pathlib import Path

from ...core import ModelError
from ...files import text
from .. import handins
from . import zips
from .found import DAMAGED, LITTER, Found, Place, is_litter, recognised
from .senders import names_a_sender


def find(paths: Sequence[Path], passed_over: Collection[Path], tell: Callable[[str], None]) -> list[Found]:
    """Return what is in the paths, in an order that does not depend on the disk's or the zip's."""
    found: list[Found] = []
    for path in paths:
        if not path.exists():
            raise ModelError(f"There is no file or folder {path}. Check its name, and the folder that it is in.")
        name = text.as_typed(path.name)
        if path.is_dir():
            found += _in_folder(path, (name,) if len(paths) > 1 else (), passed_over, tell)
        else:
            found += _named_file(path, name, len(paths) == 1)
    if not found:
        raise ModelError(f"There is no file in {paths[0]}. Name the folder or the zip that holds the hand-ins.")
    return sorted(found, key=lambda one: (one.place, one.digest, one.kind, one.reason))


def _named_file(path: Path, name: str, is_alone: bool) -> list[Found]:
    """An export that cannot be read stops the run, or all its students would seem to be missing."""
    if not _is_zip(path):
        return _file(path, (name,))
    keeps_its_name = names_a_sender(name) or not is_alone
    try:
        with path.open("rb") as file:
            found = zips.files_in(file, (name,) if keeps_its_name else (), by_a_student=False)
    except ModelError as error:
        if names_a_sender(name) and not is_alone:
            return [Found((name,), None, DAMAGED, str(error))]
        raise ModelError(
            f"{path} cannot be read. {error} Download it again, or name the hand-ins themselves."
        ) from None
    return [one._replace(place=one.place or (name,)) for one in found]


def _is_zip(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return zips.is_zip(file.read(4))


def _in_folder(folder: Path, place: Place, passed_over: Collection[Path], tell: Callable[[str], None]) -> list[Found]:
    paths = list(islice(_entries(folder, passed_over), zips.MOST_FILES + 1))
    if len(paths) > zips.MOST_FILES:
        raise ModelError(f"{folder} holds more than {zips.MOST_FILES:,} files. Name a folder of hand-ins alone.")
    found = []
    for number, path in enumerate(paths, 1):
        tell(f"Reading {number} of {len(paths)}")
        inside = (*place, *map(text.as_typed, path.relative_to(folder).parts))
        if os.path.islink(path):
            found.append(Found(inside, None, DAMAGED, "It is a link, and no link is followed."))
        else:
            found += _file(path, inside)
    return found


def _entries(folder: Path, passed_over: Collection[Path]) -> Iterator[Path]:
    """Yield the files, the links, and the folders that cannot be opened."""
    waiting = list(folder.iterdir())
    while waiting:
        path = waiting.pop()
        if os.path.islink(path) or not os.path.isdir(path):
            yield path
        elif path not in passed_over:
            try:
                waiting += path.iterdir()
            except OSError:
                yield path


def _file(path: Path, place: Place) -> list[Found]:
    if is_litter(place):
        return [Found(place, None, LITTER)]
    if not os.path.isfile(path):
        return [Found(place, None, DAMAGED, "It cannot be opened.")]
    try:
        with path.open("rb") as file:
            data = file.read(handins.LARGEST + 1)
            if zips.is_zip(data):
                return zips.files_in(file, place, by_a_student=any(map(names_a_sender, place)))
    except OSError as error:
        return [Found(place, None, DAMAGED, f"It cannot be opened: {error.strerror}.")]
    except ModelError as error:
        return [Found(place, None, DAMAGED, str(error))]
    if len(data) > handins.LARGEST:
        return [zips.too_large(place, data, handins.LARGEST)]
    return [recognised(place, data)]
