"""`build --watch`: build again whenever the design, or a file that it names, is saved."""

import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NoReturn

from hydrowright.cli.streams import tell
from hydrowright.core.errors import BuildError, DesignError

POLL_S = 0.025

Stamps = dict[Path, tuple[int, int] | None]


def watch(design: Path, build: Callable[[Callable[[Iterable[Path]], None]], object]) -> NoReturn:
    """Run until interrupted. `build` is given a function to which it names the files it reads.

    The process lives on, so the CAD kernel stays loaded and parts that did not change are reused.
    """
    stamps = _stamps([design])

    def also_watch(paths: Iterable[Path]) -> None:
        stamps.update(_stamps(path for path in paths if path not in stamps))

    while True:
        try:
            build(also_watch)
        except DesignError as error:
            also_watch(Path(fault.file) for fault in error.faults if fault.file)
            tell(str(error))
        except BuildError as error:
            tell(str(error))
        tell(f"Watching {design}. Save it to build again; Ctrl-C stops.")
        stamps = _next_save(stamps)


def _next_save(before: Stamps) -> Stamps:
    """An editor may write in several steps, so wait until the files have changed and then rest."""
    last = before
    while True:
        time.sleep(POLL_S)
        if (now := _stamps(before)) == last != before:
            return now
        last = now


def _stamps(paths: Iterable[Path]) -> Stamps:
    stamps: Stamps = {}
    for path in paths:
        try:
            status = path.stat()
            stamps[path] = status.st_mtime_ns, status.st_size
        except OSError:
            stamps[path] = None
    return stamps
