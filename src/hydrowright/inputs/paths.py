"""The paths inside a design, which must be written anew when it is saved somewhere else."""

import os
from pathlib import Path


def names_a_file(key: str) -> bool:
    return key.endswith((".file", "_file")) or key in ("nx.names", "nx.template")


def seen_from(file: Path, folder: Path) -> str:
    """The path by which a design in that folder names the file."""
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # They are on two drives.
        return file.resolve().as_posix()
