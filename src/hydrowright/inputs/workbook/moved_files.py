"""Finding the files that a workbook names, after it was saved elsewhere or sent on with them."""

from pathlib import Path, PureWindowsPath
from typing import Any

from hydrowright.core.design import Source
from hydrowright.inputs.paths import names_a_file


def find_moved_files(values: dict[str, Any], workbook: Path) -> list[str]:
    """Correct the paths among these values, by dotted key, and give a note on each that is wrong.

    One file never stands in for two: left/pipe.step and right/pipe.step are different pipes.
    """
    source, notes = Source(path=workbook), []
    paths = {
        key: PureWindowsPath(value)  # It knows both kinds of slash, and drives.
        for key, value in values.items()
        if names_a_file(key) and isinstance(value, str)
    }
    found = {path: _found(path, source) for path in paths.values()}
    for key, path in paths.items():
        name, lack = found[path], f"{key}: {values[key]} is not there"
        if name == path.as_posix():
            continue
        if name is None:
            notes.append(f"{lack}; put {path.name} beside the workbook, or correct the path")
        elif [*found.values()].count(name) > 1:
            notes.append(f"{lack}, and {name} may be another of that name; correct the path")
        else:
            values[key] = name
            notes.append(f"{lack}, so {name} beside the workbook is read")
    return notes


def _found(path: PureWindowsPath, source: Source) -> str | None:
    """The path itself, or else the longest end of it that leads from the workbook to a file."""
    ends = (PureWindowsPath(*path.parts[start:]).as_posix() for start in range(len(path.parts)))
    return next((end for end in ends if _is_file(source.beside(end))), None)


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # Another user's folder, or a name that is too long.
        return False
