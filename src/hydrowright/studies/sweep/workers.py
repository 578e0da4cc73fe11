"""Where the rows are calculated: on the cores of this computer, or on a Dask cluster."""

import logging
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from multiprocessing.connection import Connection, Pipe, wait
from typing import Any, Protocol

from hydrowright.core.errors import BuildError, refusal

TASKS_AHEAD = 3  # For each worker. More would only hold finished rows in memory.
CONNECT_S = 10
FIRST_WORKER_S = 60
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
GO_ON = "The rows so far are kept, and the same sweep goes on from them."

Task = Callable[[range], list[str]]


class Pending(Protocol):
    def result(self) -> list[str]: ...


@dataclass(frozen=True)
class Workers:
    submit: Callable[[Task, range], Pending]
    count: Callable[[], int]  # A cluster may grow while it works.

    def in_order(self, task: Task, chunks: Iterable[range]) -> Iterator[list[str]]:
        pending = deque[Pending]()
        for chunk in chunks:
            pending.append(self.submit(task, chunk))
            if len(pending) >= TASKS_AHEAD * self.count():
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def local_cores() -> int:
    from joblib import cpu_count

    return int(cpu_count())


@contextmanager
def local_workers(count: int) -> Iterator[Workers]:
    """Fresh processes, as on Windows. These need no `__main__` guard in a user's script."""
    from joblib.externals.loky import ProcessPoolExecutor

    lifeline, held = Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, initializer=_serve, initargs=(lifeline,), env=ONE_THREAD)
    try:
        with lifeline, held, pool:
            with _deaf_to_ctrl_c():
                pool.submit(int)  # The first task starts all the processes.
            yield Workers(pool.submit, lambda: count)
    except BrokenExecutor as error:
        raise BuildError(f"A worker process died, perhaps for lack of memory. {GO_ON}") from error


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    """The scheduler gives the tasks of a worker that dies to the others."""
    client = _connect(address)
    from distributed import KilledWorker
    from distributed.utils import silence_logging_cmgr

    def submit(task: Task, chunk: range) -> Pending:
        pending: Pending = client.submit(task, chunk, pure=False, priority=-chunk.start)
        return pending

    with silence_logging_cmgr(logging.CRITICAL), closing(client):  # Dask logs tracebacks.
        try:
            client.wait_for_workers(1, timeout=FIRST_WORKER_S)
        except TimeoutError:
            raise BuildError(f"The scheduler at {address} has no workers; start some.") from None
        try:
            yield Workers(submit, lambda: max(sum(client.nthreads().values()), 1))
        except (KilledWorker, CancelledError, OSError, ImportError) as error:
            raise BuildError(
                f"The cluster at {address} failed: {error}. Is it running, with this version of "
                f"hydrowright on each worker? {GO_ON}"
            ) from error


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise BuildError('A scheduler needs Dask: pip install "hydrowright[cluster]"') from None
    try:
        return Client(address, timeout=CONNECT_S, set_as_default=False)
    except (ValueError, TypeError):
        raise refusal("scheduler", f'"{address}" is no address; write tcp://HOST:PORT') from None
    except OSError as error:
        raise BuildError(f"No Dask scheduler answers at {address}; is it running?") from error


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Processes that start meanwhile inherit this, so none prints a traceback while it loads."""
    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            before = signal.signal(signal.SIGINT, signal.SIG_IGN)
            stack.callback(signal.signal, signal.SIGINT, before)
        yield


def _serve(lifeline: Connection) -> None:
    """A worker leaves Ctrl-C to the sweep, and ends with it even if that is killed."""

    def end_with_the_sweep() -> None:
        wait([lifeline])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_the_sweep, daemon=True).start()
