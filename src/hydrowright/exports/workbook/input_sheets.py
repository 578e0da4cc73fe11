"""The sheet Inputs with every key of the design, and the sheets to which its values point."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from hydrowright.core.design import Design
from hydrowright.exports.workbook import dimension_sheet
from hydrowright.exports.workbook.keys import Key, keys_of
from hydrowright.exports.workbook.portable import Columns, Portable
from hydrowright.exports.workbook.sheet import Book, Entry, Sheet, remark
from hydrowright.inputs.workbook import notation
from hydrowright.inputs.workbook.notation import IN_USE, KEY, UNIT, VALUE, Pointer, in_a_cell

WIDTHS = {KEY: 44, VALUE: 34, UNIT: 9, "Default": 14, "Description": 85}
FIXED = ("format", "kind")
SPARE_ROWS = 8


def add_inputs(book: Book, design: Portable) -> None:
    sheet = Sheet(
        book,
        notation.INPUTS,
        "Edit the yellow cells and save; then give this file to hydrowright calc or build. "
        "An empty cell takes its default, or is sized.",
        read=True,
    )
    sheet.add_header(WIDTHS, figures=(VALUE, "Default"))
    keys = keys_of(type(design.design))
    keys.sort(key=lambda key: key.is_table and key.name in Design.model_fields)
    _add_keys(book, sheet, keys, design)
    sheet.guard("D", f"This column is not read. Type your value under {VALUE}.")
    for title, columns in design.data.items():
        _add_data(book, title, columns)


def _add_keys(book: Book, sheet: Sheet, keys: Sequence[Key], design: Portable) -> None:
    """A table's own keys, and then the tables within it."""
    lists = [key for key in keys if key.is_long_list]
    lists = lists if len(lists) > 1 else []  # One alone makes no table.
    if lists:
        columns = [design.given(key.path) or () for key in lists]
        rows = ([*row] for row in zip_longest(*columns))
        _add_grid(book, lists[0].table, lists, [*rows], _number_cell)
    for key in (key for key in keys if not key.is_table):
        if key.is_list_of_tables:
            inner, members = key.inner, design.given(key.path) or ()
            rows = ([member.get(each.name) for each in inner] for member in members)
            _add_grid(book, key.path, inner, [*rows], Key.cell)
        pointer = Pointer(notation.COLUMN, _title(key.table)) if key in lists else None
        value = _value_cell(key, pointer or design.given(key.path))
        sheet.add([key.path, value, key.unit, key.default, remark(key.description)])
    for key in (key for key in keys if key.is_table):
        sheet.add_band(_table_heading(key, design.given(key.path)), len(WIDTHS))
        _add_keys(book, sheet, key.inner, design)


def _value_cell(key: Key, given: Any) -> Entry:
    if key.path in FIXED:
        return Entry(given, "Figure")
    if key.path == "dimensions":
        return key.cell(Pointer(notation.VALUES, dimension_sheet.TITLE))
    if key.is_list_of_tables:
        return key.cell(Pointer(notation.ROWS, _title(key.path)))
    return key.cell(given)


def _table_heading(key: Key, given: Mapping[str, Any] | None) -> list[Any]:
    """A table without defaults of its own is in use once a key is given, or else by that word."""
    switch = None
    if given == {} and not key.info.default_factory:
        switch = Entry(IN_USE, "Editable", choices=(IN_USE,))
    elif given is None and key.info.default is None:
        switch = Entry(None, "Editable", choices=(IN_USE,))
    return [key.path, switch, None, None, key.description]


def _title(table: str) -> str:
    """
    >>> _title("shaft_line.sections")
    'Shaft line sections'
    """
    return table.replace(".", " ").replace("_", " ").capitalize()


def _number_cell(_: Key, value: Any) -> Entry:
    return Entry(in_a_cell(value), "Editable")


def _add_grid(
    book: Book,
    table: str,
    keys: Sequence[Key],
    rows: Sequence[Sequence[Any]],
    cell: Callable[[Key, Any], Entry],
) -> None:
    explanation = "Add, insert or delete rows as you need; empty ones are passed over."
    if any(key.shape.member and not key.is_long_list for key in keys):
        explanation += " Write several numbers in one cell as 100; 50; 20."
    sheet = Sheet(book, _title(table), explanation, read=True)
    widths = {KEY: 14, **{key.name: max(24, len(key.name) + 3) for key in keys}}
    sheet.set_widths(widths.values())
    for label, entries in _legend(keys):
        sheet.add([remark(label), *entries])
    sheet.add_header(widths, figures=[key.name for key in keys])
    for row in [*rows, *[[None] * len(keys)] * SPARE_ROWS]:
        sheet.add([None, *map(cell, keys, row)])


def _legend(keys: Sequence[Key]) -> Iterator[tuple[str, list[Entry]]]:
    yield "Description", [Entry(key.description, "Figure remark") for key in keys]
    yield "Default", [key.default for key in keys]
    yield UNIT, [Entry(key.unit, "Figure remark") for key in keys]


def _add_data(book: Book, title: str, columns: Columns) -> None:
    """As bare as the file for which it stands."""
    sheet = Sheet(book, title, read=True)
    sheet.add_header(dict.fromkeys(columns, 24), figures=list(columns))
    for row in zip(*columns.values(), strict=True):
        sheet.add(Entry(in_a_cell(value), "Editable") for value in row)
