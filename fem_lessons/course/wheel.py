"""The installed fem-lessons, packed as a wheel again: so a course carries the version that it was written with."""

import base64
import csv
import hashlib
import io
import zipfile
from importlib import metadata

from fem_lessons import __version__
from fem_lessons.course import Refusal, places, zipped

NAME = f"fem_lessons-{__version__}-py3-none-any.whl"

_INFO = f"fem_lessons-{__version__}.dist-info"
_EXTENSIONS = "fem_lessons/course/jupyter/labextensions/"
_SHARED = f"fem_lessons-{__version__}.data/data/share/jupyter/labextensions/"
_LITTER = {"__pycache__", "node_modules", ".ipynb_checkpoints", ".DS_Store"}
_TAGS = b"Wheel-Version: 1.0\nGenerator: fem-lessons\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def packed() -> bytes:
    files = _package() | _description()
    record = io.StringIO()
    rows = csv.writer(record, lineterminator="\n")
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
        rows.writerow([name, f"sha256={digest}", len(data)])
    rows.writerow([f"{_INFO}/RECORD", "", ""])
    files[f"{_INFO}/RECORD"] = record.getvalue().encode()
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipped.entry(name), data)
    return content.getvalue()


def _package() -> dict[str, bytes]:
    files = {}
    for path in sorted(places.PACKAGE.rglob("*")):
        inside = path.relative_to(places.PACKAGE)
        if path.is_file() and not _LITTER & set(inside.parts) and "fem-progress" not in path.name:
            files[f"fem_lessons/{inside.as_posix()}"] = path.read_bytes()
    for path in places.shipped_lessons():
        files[f"fem_lessons/notebooks/{path.name}"] = path.read_bytes()
    shared = {name.replace(_EXTENSIONS, _SHARED): data for name, data in files.items() if name.startswith(_EXTENSIONS)}
    return files | shared


def _description() -> dict[str, bytes]:
    try:
        installed = metadata.distribution("fem-lessons")
    except metadata.PackageNotFoundError:
        raise Refusal("fem-lessons runs here without being installed; install it with pip first.") from None
    files = {f"{_INFO}/WHEEL": _TAGS}
    for name in "METADATA", "entry_points.txt", "licenses/LICENSE":
        content = installed.read_text(name)
        if content is not None:
            files[f"{_INFO}/{name}"] = content.encode()
    return files
