"""Workbooks written without solids, and edited as a user would."""

from contextlib import contextmanager

import openpyxl

import hydrowright
from hydrowright.exports import workbook
from hydrowright.exports.job import Job
from tests.reference.cases import case_path


def written(folder, case="bending-link-beam", settings=None):
    """The workbook's path, and the result that it shows."""
    result = hydrowright.calculate(hydrowright.load(case_path(case), settings))
    folder.mkdir(exist_ok=True)
    workbook.write(Job(result=result, stem="plant"), folder)
    return folder / "calculation.xlsx", result


@contextmanager
def editing(path):
    book = openpyxl.load_workbook(path)
    yield book
    book.save(path)


def row_of(sheet, *labels):
    """The first row that starts with these."""
    return next(row for row in sheet if tuple(cell.value for cell in row[: len(labels)]) == labels)


def input_cell(book, key):
    return row_of(book["Inputs"], key)[1]


def manual_cell(book, part, dimension):
    return row_of(book["Dimensions"], part, dimension)[4]
