"""Dimensioned drawings: a sheet for each made part and a general arrangement, as DXF and PDF.

Nothing here knows a machine. A solid becomes `views`, its record chooses the `sizes`, and all is
set down as the `marks` of a sheet, from which both kinds of file are written.
"""

from collections.abc import Iterator
from pathlib import Path

from hydrowright.exports.drawings.arrangement import arrangement_sheet
from hydrowright.exports.drawings.dxf_file import write_dxf
from hydrowright.exports.drawings.items import items_of
from hydrowright.exports.drawings.lettering import missing_letters, plain
from hydrowright.exports.drawings.marks import Sheet
from hydrowright.exports.drawings.part_sheet import part_sheet
from hydrowright.exports.drawings.pdf_file import write_pdf
from hydrowright.exports.job import Job

MOST_CHECKS_NAMED = 8
STATUS, FAILING = "PRELIMINARY, not for manufacture", "PRELIMINARY, AND FAILS ITS CHECKS"


def write(job: Job, folder: Path) -> list[str]:
    sheets, name = list(sheets_of(job)), plain(job.result.design.name)
    if not sheets:
        return [f"No drawing is written: {job.part} is bought or is an obstacle, and not made."]
    for sheet in sheets:
        write_dxf(sheet, folder / "drawings" / f"{sheet.name}.dxf")
    write_pdf(sheets, folder / "drawings" / f"{job.stem}.pdf", name)
    if missing := missing_letters(name):
        return [
            f"The PDF's font lacks {missing[:20]}, so its title blocks show boxes for these "
            "letters of `name`. The DXF drawings keep them."
        ]
    return []


def sheets_of(job: Job) -> Iterator[Sheet]:
    """The general arrangement first. A part that is wanted alone keeps its sheet's number."""
    if job.machine is None:
        return
    items, notes = items_of(job.machine), list(_notes(job))
    status = FAILING if notes else STATUS
    made = [item for item in items if item.product.part.made]

    def entries(number: int) -> dict[str, str]:
        sheet = f"{number} / {len(made) + 1}"
        return {"Design": job.result.design.name, "Status": status, "Sheet": sheet}

    if job.part is None:
        yield arrangement_sheet(job.machine, items, entries(1), notes, job.result.summary)
    for number, item in enumerate(made, 2):
        if item.product in job.products:
            yield part_sheet(item, entries(number), notes)


def _notes(job: Job) -> Iterator[str]:
    """A sheet travels alone, so it says itself if the design is at fault."""
    failed = [name for name, check in job.checks.items() if not check.passed]
    if failed:
        more = " and others" if failed[MOST_CHECKS_NAMED:] else ""
        yield f"THE DESIGN FAILS THESE CHECKS: {', '.join(failed[:MOST_CHECKS_NAMED])}{more}."
