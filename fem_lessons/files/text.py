"""Reading files as people save them, and writing them so that nothing is lost."""

import codecs
import os
import re
import warnings
from collections.abc import Callable
from pathlib import Path

from ..core import ModelError
from .atomic import write_whole

FileName = str | os.PathLike[str]

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_GARBLED = re.compile(
    r"\ufffd|[^\x00-\x7f\s]{4}|[ÃÂ][^\x00-\x7f]|[^\W\d_][³¹£¥¾¼±¿][^\W\d_]"
)  # as other code pages look in this one


def path_of(name: FileName) -> Path:
    """Return a path, also from one that was written with backslashes for another system."""
    if not isinstance(name, str | os.PathLike):
        raise ModelError('Give the name of a file, in quotes, such as "beam.toml".')
    text = os.path.expanduser(for_file_system(os.fsdecode(name)))
    return Path(text if os.path.lexists(text) else text.replace("\\", "/"))


def for_file_system(name: str) -> str:
    """Return a name that the system can take. Where the locale lacks one of its letters, it is stored in UTF-8."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return os.fsdecode(name.encode("utf-8", errors="surrogateescape"))
    return name


def as_typed(word: str) -> str:
    """Return a command's argument or a file's name with its letters, also where the locale is ASCII."""
    return word.encode("utf-8", errors="surrogateescape").decode("utf-8", errors="replace")


def read_bytes(path: Path, most: int, cure: str = "Use a coarser model.") -> bytes:
    if not os.path.isfile(path):
        raise ModelError(f"There is no file {path}. Check its name, and the folder that it is in.")
    size = path.stat().st_size
    if size > most:
        raise ModelError(f"{path.name} has {size / 1e6:,.0f} MB, and the limit is {most / 1e6:g} MB. {cure}")
    try:
        return path.read_bytes()
    except OSError as error:
        raise ModelError(f"{path} cannot be read: {error.strerror}.") from None


def decoded(data: bytes) -> str:
    """Return text with plain line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    encoding = unicode_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8-sig":
            raise ModelError("The file ends in the middle of a letter, so it is cut off. Save it again.") from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
        if _GARBLED.search(text):
            warnings.warn(
                "The file is not UTF-8, and its letters look wrong as Windows-1252. Save it as UTF-8.",
                UnicodeWarning,
                stacklevel=2,
            )
    if "\0" in text:
        raise ModelError("This is not a text file. Save it as plain text.")
    return with_plain_line_ends(text)


def unicode_encoding(data: bytes) -> str:
    """Return the form of Unicode that a file is in, if it is in any."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    if b"\0" in data[:2]:  # UTF-16 without a mark
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8-sig"


def is_unicode(data: bytes) -> bool:
    if unicode_encoding(data) != "utf-8-sig":
        return True
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def with_plain_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def write(name: FileName, content: str | Callable[[Path], object]) -> None:
    """Write text, or let a function write. If that fails, an old file stays whole."""
    path = path_of(name).resolve()
    try:
        write_whole(path, content if callable(content) else content.encode("utf-8", errors="replace"))
    except OSError as error:
        raise ModelError(f"{path} cannot be written: {error.strerror}. Any file of that name is as it was.") from None
