"""The ways in which a text may be cut into rows and cells."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from hydrowright.inputs.text import file_error

Row = tuple[int, list[str]]  # Its line, and its cells.

LONGEST_LINE = 65_535
MOST_COLUMNS = 256

_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_USUAL_MARKS = {";": ",", ",": "."}
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_LONG_LINE = re.compile(rf"\n.{{{LONGEST_LINE}}}")
_WIDE_GAP = re.compile(r"[ \t]{2,}|\t")
_WORD = re.compile(r'"[^"]*"|[^ \t]+(?: [\[(][^\])]*[\])])?')  # A unit in brackets stays with it.


@dataclass(frozen=True)
class Grid:
    """One reading of a file. The right one is the one that has the wanted header."""

    name: str  # As the user is told.
    rows: Callable[[], Iterator[Row]]
    usual_mark: str | None = None  # The decimal mark that goes with its delimiter.
    aligned: bool = False  # An empty cell leaves no trace, and moves those after it.
    sheet: str | None = None  # In a workbook, no cell can slip into another column.


def text_grids(text: str, path: Path) -> list[Grid]:
    if _LONG_LINE.search(text) or len(text[:LONGEST_LINE].partition("\n")[0]) == LONGEST_LINE:
        raise file_error(path, "has a line too long for a table; is it the right file?")
    if declared := _SEP_LINE.match(text):
        text = "\n" + text[declared.end() :]
    delimiters = _DELIMITERS.keys() if not declared or declared[1] in '" ' else declared[1]
    grids = [
        Grid(
            f"columns parted by {_DELIMITERS.get(delimiter, delimiter)}",
            partial(_delimited, text, delimiter, path),
            usual_mark=_USUAL_MARKS.get(delimiter),
        )
        for delimiter in delimiters
    ]
    return grids + [
        Grid("columns parted by spaces", partial(_aligned, text, split), aligned=True)
        for split in (_at_wide_gaps, _at_any_gap)
    ]


def _lines(text: str) -> Iterator[str]:
    """One by one, as a list of two million would take many times the memory of the text."""
    return map(re.Match.group, re.finditer(r".*\n|.+", text))


def _delimited(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True)
    swallowed_row = re.compile(rf"\n[-+ .,0-9]*[0-9] *{re.escape(delimiter)}")
    open_quote = "a quote is left open and swallows the rows after it; close or remove it"
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line:
                if any(map(swallowed_row.search, cells)):
                    raise file_error(path, open_quote, line)
                cells = [cell.replace("\n", " ") for cell in cells]
            elif cells and "\n" in cells[-1]:
                raise file_error(path, open_quote, line)
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise file_error(path, open_quote, line) from None


def _aligned(text: str, split: Callable[[str], list[str]]) -> Iterator[Row]:
    return enumerate(map(split, map(str.strip, _lines(text))), 1)


def _at_wide_gaps(line: str) -> list[str]:
    """Headings of several words need wide gaps; numbers that fill their columns leave none."""
    return _at_any_gap(line) if line[:1] in "+-.0123456789" else _WIDE_GAP.split(line)


def _at_any_gap(line: str) -> list[str]:
    if line.isascii() and not ('"' in line or "[" in line or "(" in line):
        return line.split()
    return [word.strip('"') for word in _WORD.findall(line)]
