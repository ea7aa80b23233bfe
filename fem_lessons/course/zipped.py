"""A course as one zip file, to put where students can download it."""

import io
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from fem_lessons.core import ModelError
from fem_lessons.course.offering import MOST_BYTES, MOST_FILES
from fem_lessons.files import course_file
from fem_lessons.files.atomic import write_whole

_MARK = b"A course of fem-lessons"


def write(path: Path, files: Mapping[str, bytes]) -> None:
    if path.exists() and not _is_ours(path):
        raise ModelError(f"{path} is there already, and is no course's zip. Choose another name.")
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.comment = _MARK
        for name, data in files.items():
            archive.writestr(entry(name), data)
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, content.getvalue())


def entry(name: str) -> zipfile.ZipInfo:
    """Return an entry without a date, so that the same files give the same zip."""
    info = zipfile.ZipInfo(name)
    info.compress_type = zipfile.ZIP_DEFLATED
    info.external_attr = 0o100644 << 16
    return info


@contextmanager
def opened(path: Path) -> Iterator[Path]:
    """Yield the folder of a course, unpacked for the while if it is a zip."""
    if not path.is_file():
        yield path
    elif path.name == course_file.NAME:
        yield path.parent
    else:
        with tempfile.TemporaryDirectory() as scratch:
            try:
                folder = _unpack(path, Path(scratch))
            except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
                raise ModelError(f"{path} is no zip file, or is damaged. Download it again.") from None
            yield folder


def _is_ours(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.comment == _MARK
    except (zipfile.BadZipFile, OSError):
        return False


def _unpack(path: Path, scratch: Path) -> Path:
    with zipfile.ZipFile(path) as archive:
        entries = [info for info in archive.infolist() if not info.is_dir()]
        if len(entries) > MOST_FILES or sum(info.file_size for info in entries) > MOST_BYTES:
            raise ModelError(f"{path.name} has more than {MOST_FILES:,} files or {MOST_BYTES // 10**6} MB.")
        names = [PurePosixPath(info.filename.replace("\\", "/")) for info in entries]
        for name in names:
            if name.is_absolute() or ".." in name.parts or ":" in str(name):
                raise ModelError(f"{path.name} holds {str(name)!r}, which would lie outside its folder.")
        courses = sorted((name for name in names if name.name == course_file.NAME), key=lambda name: len(name.parts))
        if not courses:
            raise ModelError(f"{path.name} is no course, as it holds no {course_file.NAME}.")
        for info, name in zip(entries, names, strict=True):
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            with archive.open(info) as packed:
                (scratch / name).write_bytes(packed.read(info.file_size))
    return scratch / courses[0].parent
