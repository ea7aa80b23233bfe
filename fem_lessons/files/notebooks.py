"""The course's own notebooks."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]


def notebook_folder(package: Path = PACKAGE) -> Path:
    """Return where they lie: inside the package in a wheel, and beside it in a checkout."""
    return package.parent / "notebooks" if is_checkout(package.parent) else package / "notebooks"


def is_checkout(folder: Path) -> bool:
    return (folder / "pyproject.toml").is_file() and (folder / "fem_lessons" / "__init__.py").is_file()
