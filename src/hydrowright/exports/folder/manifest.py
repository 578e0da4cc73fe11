"""The record of which files in a folder are ours, and of the design that they show."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Self


@dataclass(frozen=True)
class Manifest:
    fingerprint: str = ""  # Of the design.
    files: Mapping[str, str] = field(default_factory=dict)  # Digests by relative path.

    @classmethod
    def read(cls, path: Path) -> Self:
        """A missing or damaged record claims no file."""
        try:
            record = json.loads(path.read_bytes())
            files = {name: each for name, each in record["files"].items() if _stays_inside(name)}
            return cls(record["fingerprint"], files)
        except (FileNotFoundError, ValueError, LookupError, TypeError, AttributeError):
            return cls()

    def write(self, path: Path) -> None:
        record = {"fingerprint": self.fingerprint, "files": self.files}
        path.write_text(json.dumps(record, indent=1), "ascii")


def digest(path: Path) -> str:
    """Empty if no file is there."""
    if not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def files_under(folder: Path) -> list[str]:
    """Relative paths with forward slashes, sorted."""
    paths = (path for path in folder.rglob("*") if path.is_file())
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def _stays_inside(name: str) -> bool:
    path = PureWindowsPath(name)  # It knows both kinds of slash, and drives.
    return not (path.root or ".." in path.parts or Path(name).drive)
