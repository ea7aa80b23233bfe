"""Writing a file whole or not at all."""

import os
import shutil
from collections.abc import Callable
from pathlib import Path


def write_whole(path: Path, content: bytes | Callable[[Path], object]) -> None:
    """Write bytes, or let a function write, beside the file, and only then put that in its place."""
    draft = path.with_name(f".{os.getpid()}.draft{path.suffix}")
    try:
        if callable(content):
            content(draft)
        else:
            draft.write_bytes(content)
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        os.replace(draft, path)
    finally:
        if os.path.exists(draft):
            draft.unlink()
