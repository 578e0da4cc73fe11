"""Studies over many designs: the linkage for least oil, sweeps, and a power law of built plants."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from hydrowright.core.design import Design
from hydrowright.library.calculating import calculate
from hydrowright.studies.power_law import fit_power_law

if TYPE_CHECKING:
    from hydrowright.studies.linkage.findings import Optimisation
    from hydrowright.studies.sweep.table import Tally

__all__ = ["fit_power_law", "optimise", "sweep"]


def optimise(design: Design, *, pareto: bool = False, seed: int = 0) -> Optimisation:
    """A distributor's lever, link and closed angle for the least oil, with every check passing.

    Each linkage in the answer has a `design`, ready to calculate or build. No file is written.
    """
    from hydrowright.library.assembling import assemble
    from hydrowright.studies.linkage.optimiser import optimise_linkage

    return optimise_linkage(
        design, calculate=calculate, assemble=assemble, pareto=pareto, seed=seed
    )


def sweep(
    design: Design,
    vary: Mapping[str, Sequence[float | str]],
    out: str | PathLike[str],
    *,
    results: Sequence[str] = (),
    samples: int | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    decimal_comma: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Tally:
    """Calculate variants of a design into a CSV file, or go on with one that was interrupted.

    `vary` gives `(low, high, count)` by dotted key, for a full grid. With `samples` it is a Latin
    hypercube instead, and `(low, high)` is enough.
    """
    from hydrowright.exports.csv_text import CsvStyle
    from hydrowright.studies.sweep.plan import plan_of
    from hydrowright.studies.sweep.rows import row_maker
    from hydrowright.studies.sweep.run import run_sweep

    plan = plan_of(design, vary, samples, seed)
    wanted = [results] if isinstance(results, str) else results
    rows = row_maker(design, plan, wanted, CsvStyle(decimal_comma), calculate)
    return run_sweep(rows, Path(out), jobs=jobs, scheduler=scheduler, progress=progress)
