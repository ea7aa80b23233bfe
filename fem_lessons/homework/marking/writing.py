"""Writing the marks and the feedback: whole or not at all, and never over what a lecturer has changed."""

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from ...core import ModelError, listing
from ...files import folders, text

MARKS = "marks"
FEEDBACK = "feedback"
DIGESTS = ".written.json"  # in the folder of marks: the digest of each file as it was written

Content = str | Iterable[str]


def write(
    root: Path, marks: Mapping[str, Content], pages: Mapping[str, Content], overwrite: bool, tell: Callable[[str], None]
) -> list[str]:
    """Fill the two folders, and return the earlier pages of feedback that are gone."""
    parts = [(root / MARKS).resolve(), (root / FEEDBACK).resolve()]
    contents = {(MARKS, name): content for name, content in marks.items()}
    contents |= {(FEEDBACK, name): content for name, content in pages.items()}
    try:
        root.mkdir(parents=True, exist_ok=True)
        with folders.locked(root):
            folders.settle(parts)
            earlier = _digests(root)
            stale = [(folder, name) for folder, name in earlier if (folder, name) not in contents]
            gone = [name for folder, name in stale if _digest(_path(root, folder, name)) == earlier[folder, name]]
            if not overwrite:
                _refuse_to_lose(root, contents, earlier)
            with folders.replacing(parts, {text.for_file_system(name) for name in gone}) as (new_marks, new_pages):
                digests: list[list[str]] = []
                for (folder, name), content in contents.items():
                    tell(f"Writing {len(digests) + 1} of {len(contents)}")
                    path = (new_marks if folder == MARKS else new_pages) / text.for_file_system(name)
                    folders.write_new(path, content)
                    digests.append([folder, name, _digest(path)])
                folders.write_new(new_marks / DIGESTS, json.dumps(digests))
    except OSError as error:
        raise ModelError(
            f"The marks cannot be written to {root}: {error.strerror or error}. No earlier mark was changed. "
            "Check that the disk has room, and close the gradebook and the pages in any program that has them open."
        ) from None
    return gone


def _refuse_to_lose(root: Path, files: Iterable[tuple[str, str]], earlier: Mapping[tuple[str, str], str]) -> None:
    changed = []
    for folder, name in files:
        if _digest(_path(root, folder, name)) not in ("", earlier.get((folder, name))):
            changed.append(f"{folder}/{name}")
    if changed:
        raise ModelError(
            f"Marking would replace what you have changed or put there yourself in {root}: {listing(changed)}. "
            "Nothing was written. Rename that to keep it, choose another folder with --out, or add --overwrite."
        )


def _digests(root: Path) -> dict[tuple[str, str], str]:
    try:
        entries = json.loads((root / MARKS / DIGESTS).read_bytes())
        return {(str(folder), str(name)): str(digest) for folder, name, digest in entries}
    except (OSError, ValueError, TypeError):  # then every file counts as the lecturer's
        return {}


def _path(root: Path, folder: str, name: str) -> Path:
    return root / folder / text.for_file_system(name)


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
