"""`fem-lessons new`: a course folder from the template."""

import json
import os
from pathlib import Path

from fem_lessons.course import Refusal, places, wheel
from fem_lessons.files.course_file import slug

TEMPLATE = Path(__file__).resolve().parent / "template"
_HIDDEN = "dot-"  # stands for the dot of .gitignore, which would hide files of the template itself


def start(name: str) -> Path:
    if not name:
        raise Refusal("the name of the folder is empty.")
    folder = Path(os.path.expanduser(name)).resolve()
    files = _files(folder.name)
    if folder.exists() and not folder.is_dir():
        raise Refusal(f"{folder} is a file; name a folder for the course.")
    there = [inside for inside in files if os.path.lexists(folder / inside)]
    if there:
        raise Refusal(f"{folder} has {there[0]} already, and nothing was written; name a new folder.")
    for inside, content in files.items():
        (folder / inside).parent.mkdir(parents=True, exist_ok=True)
        (folder / inside).write_bytes(content)
    for script in "postBuild", "start":
        (folder / "binder" / script).chmod(0o755)
    return folder


def _files(name: str) -> dict[str, bytes]:
    title = name.replace("_", " ").replace("-", " ").strip() or "course"
    blanks = {
        "@TITLE@": json.dumps(title[0].upper() + title[1:], ensure_ascii=False)[1:-1],
        "@NAME@": slug(name),
        "@WHEEL@": wheel.NAME,
        "@LESSONS@": "\n".join(f"/{path.name}" for path in places.shipped_lessons()),
    }
    files = {}
    for path in sorted(TEMPLATE.rglob("*")):
        inside = path.relative_to(TEMPLATE)
        if path.is_file() and not any(part.startswith((".", "__")) for part in inside.parts):
            content = path.read_text(encoding="utf-8")
            for blank, words in blanks.items():
                content = content.replace(blank, words)
            files[inside.as_posix().replace(_HIDDEN, ".")] = content.encode("utf-8", errors="replace")
    files[f"binder/{wheel.NAME}"] = wheel.packed()
    return files
