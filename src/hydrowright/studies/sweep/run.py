"""A sweep from its first missing row to its last."""

import math
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from hydrowright.core.errors import refusal
from hydrowright.inputs.text import file_error
from hydrowright.studies.design_text import is_input
from hydrowright.studies.sweep.rows import RowMaker
from hydrowright.studies.sweep.table import Tally, open_table
from hydrowright.studies.sweep.workers import cluster_workers, local_cores, local_workers

Progress = Callable[[int, int], None]  # Called with the designs that are done, and with all.

TASK_S = 0.3  # Long against the cost of sending a task, short against what Ctrl-C may lose.
ALONE_S = 3.0  # A sweep that takes less is over before other processes would have started.
MOST_IN_A_TASK = 200
MOST_JOBS = 61  # Windows can wait for no more processes than this.


def run_sweep(
    rows: RowMaker, out: Path, *, jobs: int | None, scheduler: str | None, progress: Progress
) -> Tally:
    """The table is the same, byte for byte, however it was shared out or interrupted."""
    _refuse_misuse(rows, out, jobs, scheduler)
    size = rows.plan.size
    with ExitStack() as stack:
        workers = stack.enter_context(cluster_workers(scheduler)) if scheduler else None
        table = stack.enter_context(open_table(out, rows))
        progress(table.tally.designs, size)
        missing = range(table.tally.designs, size)
        if not workers and (count := _local_count(jobs, len(missing), rows.design_s)) > 1:
            workers = stack.enter_context(local_workers(count))
        step = min(math.ceil(TASK_S / rows.design_s), MOST_IN_A_TASK)
        chunks = (missing[first : first + step] for first in range(0, len(missing), step))
        for lines in workers.in_order(rows, chunks) if workers else map(rows, chunks):
            table.append(lines)
            progress(table.tally.designs, size)
        return table.tally


def _local_count(jobs: int | None, designs: int, design_s: float) -> int:
    if jobs is None:
        jobs = min(local_cores(), MOST_JOBS) if designs * design_s > ALONE_S else 1
    return min(jobs, designs)


def _refuse_misuse(rows: RowMaker, out: Path, jobs: int | None, scheduler: str | None) -> None:
    if is_input(out, rows.design):
        raise file_error(out, "is an input of this design; give the table another name")
    if out.suffix.lower() != ".csv" and not out.is_dir():
        raise file_error(out, "the table is CSV, which Excel opens; give a name that ends in .csv")
    if jobs is not None and scheduler:
        raise refusal("jobs", "has no effect with a scheduler, whose workers do the work")
    if jobs is not None and not 1 <= jobs <= MOST_JOBS:
        raise refusal("jobs", f"is {jobs}, but must be from 1 to {MOST_JOBS}")
