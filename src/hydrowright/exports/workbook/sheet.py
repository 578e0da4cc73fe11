"""The look that all sheets share, and the one place where a value enters a cell."""

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.properties import PageSetupProperties

from hydrowright.exports.csv_text import FORMULA_STARTS
from hydrowright.inputs.units import key_unit

NAVY, PALE_BLUE, YELLOW = "1F3864", "DDE6F3", "FFF7D6"
GREY, RED, GREEN = "595959", "B00020", "1B6E3C"
SHOWN_DIGITS = 5
LONGEST_CHOICES = 250  # Excel takes a workbook with a longer drop-down list for damaged.
TEXT_FORMAT = "@"
LINE_HEIGHT_PT = 13.5
LETTERS_IN_A_WIDTH = 1.1  # A column's width is counted in digits of a larger font.
UNWRAPPED = ("Sheet title", "Explanation", "Band")


@dataclass(frozen=True)
class Entry:
    """What goes into a cell, and how it looks."""

    value: Any
    style: str = "Text"
    number_format: str = ""
    link: str = ""  # The title of a sheet.
    choices: tuple[str, ...] = ()


def figure(value: Any) -> Entry:
    """A calculated value: whole in the cell, and shown to a few digits."""
    if isinstance(value, bool):
        value = "yes" if value else "no"
    if not isinstance(value, float) or abs(value) < 1e-11:
        return Entry(value, "Figure", "" if isinstance(value, str) else "0")
    if not 1e-4 <= abs(value) < 1e12:
        return Entry(value, "Figure", "0.000E+00")
    return Entry(value, "Figure", fixed_format(value, decimals_for(value)))


def decimals_for(value: float) -> int:
    return min(8, max(0, SHOWN_DIGITS - 1 - math.floor(math.log10(abs(value)))))


def fixed_format(value: float, most_decimals: int) -> str:
    """A number format without trailing zeros."""
    needed = len(f"{value:.{most_decimals}f}".partition(".")[2].rstrip("0"))
    return f"0.{'0' * needed}".rstrip(".")


def remark(text: Any) -> Entry:
    return Entry(text, "Remark")


def unit_of(key: str) -> str:
    """
    >>> unit_of("lateral.campbell.forward_hz.3"), unit_of("vanes.count")
    ('Hz', '')
    """
    if key.rstrip(".0123456789").endswith("_g_l"):  # Not kg/m3, though that is the same.
        return "g/l"
    return unit.name if (unit := key_unit(key)) else ""


class Book:
    def __init__(self, workbook: Workbook, design_name: str) -> None:
        self.workbook, self.design_name = workbook, " ".join(_printable(design_name).split())
        workbook.remove(workbook.worksheets[0])
        workbook.properties.creator, workbook.properties.title = "hydrowright", self.design_name
        for style in _styles():
            workbook.add_named_style(style)


class Sheet:
    """Filled from the top down, under a title and one line of explanation."""

    def __init__(
        self, book: Book, title: str, explanation: str = "", *, read: bool = False
    ) -> None:
        """`read` marks a sheet that is read as input. Without an explanation it has no title."""
        self._sheet = sheet = book.workbook.create_sheet(title)
        self._rows = 0
        self._widths: dict[int, float] = {}
        self._lists: dict[tuple[str, ...], DataValidation] = {}
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.tabColor = "FFC000" if read else NAVY
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
        sheet.page_setup.fitToHeight = 0
        margins = sheet.page_margins
        margins.left, margins.right, margins.top, margins.bottom = 0.5, 0.5, 0.7, 0.8  # Inches.
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&F, &A", "&P / &N"
        if explanation:
            self.add([Entry(f"{title}: {book.design_name}".rstrip(": "), "Sheet title")])
            self.add([Entry(explanation, "Explanation")])

    def add(self, entries: Iterable[Any]) -> None:
        """A row. Anything but an `Entry` is plain text."""
        self._rows += 1
        row = {n: e if isinstance(e, Entry) else Entry(e) for n, e in enumerate(entries, 1)}
        for column, entry in row.items():
            self._put(column, entry)
        if (lines := max(map(self._lines, row, row.values()))) > 1:
            self._sheet.row_dimensions[self._rows].height = lines * LINE_HEIGHT_PT + 1

    def add_header(self, widths: Mapping[str, float], *, figures: Sequence[str] = ()) -> None:
        self.set_widths(widths.values())
        self.add(Entry(each, "Figure heading" if each in figures else "Heading") for each in widths)
        self.freeze()

    def freeze(self, columns: int = 0) -> None:
        """The rows so far stay in view, and those under the title head each printed page."""
        self._sheet.freeze_panes = f"{get_column_letter(columns + 1)}{self._rows + 1}"
        self._sheet.print_title_rows = f"{min(3, self._rows)}:{self._rows}"

    def add_band(self, entries: Sequence[Any], columns: int) -> None:
        """A row that opens a group."""
        padded = [*entries, *[None] * (columns - len(entries))]
        self.add(each if isinstance(each, Entry) else Entry(each, "Band") for each in padded)

    def set_widths(self, widths: Iterable[float]) -> None:
        self._widths = dict(enumerate(widths, 1))
        for column, width in self._widths.items():
            self._sheet.column_dimensions[get_column_letter(column)].width = width

    def guard(self, column: str, message: str) -> None:
        """Stop typing in a column that looks like input, and is not read."""
        guard = DataValidation("custom", formula1="FALSE", showErrorMessage=True, error=message)
        guard.add(f"{column}1:{column}{self._rows}")
        self._sheet.add_data_validation(guard)

    def print_upright(self) -> None:
        self._sheet.page_setup.orientation = "portrait"

    def print_across(self, pages: int) -> None:
        """The first column is repeated on each page. It would cut the title, which is left out."""
        self._sheet.page_setup.fitToWidth = pages
        self._sheet.print_title_cols = "A:A"
        self._sheet.print_area = f"A3:{get_column_letter(len(self._widths))}{self._rows}"

    def _lines(self, column: int, entry: Entry) -> int:
        """Not every program fits a row to its text when it opens a workbook."""
        if not isinstance(entry.value, str) or entry.style in UNWRAPPED:
            return 1
        letters = int((self._widths[column] - 2) * LETTERS_IN_A_WIDTH)
        return len(textwrap.wrap(entry.value, letters)) if len(entry.value) > letters else 1

    def _put(self, column: int, entry: Entry) -> None:
        cell = self._sheet.cell(self._rows, column)
        cell.style = entry.style
        if not isinstance(entry.value, str):
            cell.value = entry.value
        elif text := _printable(entry.value):
            cell.value, cell.data_type = text, "s"  # Never a formula, nor an error such as #N/A.
            if text.startswith(FORMULA_STARTS):
                cell.quotePrefix = True  # Nor does it become one when the cell is edited.
        if entry.number_format:
            cell.number_format = entry.number_format
        if entry.link:
            cell.hyperlink = Hyperlink(ref=cell.coordinate, location=f"'{entry.link}'!A1")
        if entry.choices:
            self._offer(entry.choices, cell.coordinate)

    def _offer(self, choices: tuple[str, ...], coordinate: str) -> None:
        """A drop-down list. It refuses nothing, as some keys take a number as well."""
        text = ",".join(choices)
        if len(text) > LONGEST_CHOICES or text.count(",") >= len(choices):
            return
        if choices not in self._lists:
            self._lists[choices] = DataValidation("list", formula1=f'"{text}"', allow_blank=True)
            self._sheet.add_data_validation(self._lists[choices])
        self._lists[choices].add(coordinate)


def _printable(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _styles() -> list[NamedStyle]:
    rule, edge = Side("thin", color="D9D9D9"), Side("thin", color="BFBFBF")
    ruled, boxed, bare = Border(bottom=rule), Border(edge, edge, edge, edge), Border()

    def style(
        name: str,
        side: str = "left",
        fill: str = "",
        border: Border = ruled,
        **font: Any,
    ) -> NamedStyle:
        return NamedStyle(
            name,
            font=Font(**{"name": "Calibri", "size": 10, **font}),
            fill=PatternFill("solid", fgColor=fill) if fill else PatternFill(),
            border=border,
            alignment=Alignment(
                side, "top", wrap_text=name not in UNWRAPPED, indent=int(side == "left")
            ),
        )

    return [
        style("Sheet title", border=bare, size=14, bold=True, color=NAVY),
        style("Explanation", border=bare, italic=True, color=GREY),
        style("Heading", fill=NAVY, bold=True, color="FFFFFF"),
        style("Figure heading", "right", NAVY, bold=True, color="FFFFFF"),
        style("Band", fill=PALE_BLUE, bold=True, color=NAVY),
        style("Text"),
        style("Remark", color=GREY),
        style("Figure", "right"),
        style("Figure remark", "right", color=GREY),
        style("Total", "right", PALE_BLUE, bold=True, color=NAVY),
        style("Editable", "right", YELLOW, boxed, color="0000C0"),
        style("Closed", "right", "EDEDED", boxed),
        style("Pointer", "right", underline="single", color="0563C1"),
        style("Passes", bold=True, color=GREEN),
        style("Fails", fill="FDE3E3", bold=True, color=RED),
    ]
