"""One build at a time in a folder. The system frees the lock when a process dies."""

import errno
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

RETRY_S = 0.1

if sys.platform == "win32":
    import msvcrt

    def _lock(file: BinaryIO) -> None:
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _lock(file: BinaryIO) -> None:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def locked(path: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    with path.open("ab") as file:
        if _is_taken(file):
            on_wait()
            while _is_taken(file):
                time.sleep(RETRY_S)
        yield


def _is_taken(file: BinaryIO) -> bool:
    """Take the lock if it is free. A network drive that has no locks is used without one."""
    try:
        _lock(file)
    except OSError as error:
        return error.errno in (errno.EACCES, errno.EAGAIN)
    return False
