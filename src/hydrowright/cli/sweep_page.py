"""What `sweep` prints: its progress, and what its rows come to."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, TimeRemainingColumn
from rich.progress import Progress as Bar

from hydrowright.cli.page import Page
from hydrowright.cli.streams import tell
from hydrowright.studies.sweep.run import Progress
from hydrowright.studies.sweep.table import Tally

MOST_CHECKS = 5


@contextmanager
def progress_display() -> Iterator[Progress]:
    """A bar on a terminal; in a log, a line for each tenth."""
    if not sys.stderr.isatty():
        yield _Tenths()
        return
    columns = (BarColumn(), MofNCompleteColumn(), "designs,", TimeRemainingColumn(), "to go")
    with Bar(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)

        def advance(done: int, total: int) -> None:
            if bar.tasks[0].total is None:  # Rows from an earlier run say nothing of the speed.
                bar.reset(task, total=total, completed=done)
            bar.update(task, completed=done)

        yield advance


class _Tenths:
    _told = -1

    def __call__(self, done: int, total: int) -> None:
        if (tenth := 10 * done // total) > self._told:
            self._told = tenth
            tell(f"{done} of {total} designs ...")


def show_tally(tally: Tally, path: Path) -> None:
    page = Page()
    resumed = f", of which {tally.resumed} were there already" if tally.resumed else ""
    page.line(f"{path} holds {tally.designs} designs{resumed}.", "bold")
    rows = [
        (str(tally.passed), "pass every check"),
        (str(tally.designs - tally.passed - tally.refused), "fail a check"),
    ]
    if tally.refused:
        rows.append(
            (str(tally.refused), f"could not be calculated; the first: {tally.first_error}")
        )
    page.rows(rows)
    most_failed = tally.failed_checks.most_common(MOST_CHECKS)
    page.section("Checks that fail most", ((str(count), name) for name, count in most_failed))
