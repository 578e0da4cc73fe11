"""Where the rows are calculated: on the cores of this computer, or on a Dask cluster."""

import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Protocol

from hydrowright.core.errors import BuildError, refusal

TASKS_AHEAD = 3  # For each worker. More would only hold finished rows in memory.
IDLE_S = 20  # After which a process ends by itself, should the sweep have been killed.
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

    pool = ProcessPoolExecutor(count, timeout=IDLE_S, initializer=_ignore_ctrl_c, env=ONE_THREAD)
    try:
        yield Workers(pool.submit, lambda: count)
    except BrokenExecutor as error:
        raise BuildError(f"A worker process died, perhaps for lack of memory. {GO_ON}") from error
    finally:
        pool.shutdown(kill_workers=True)


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    """The scheduler gives the tasks of a worker that dies to the others."""
    client = _connect(address)
    from distributed import KilledWorker

    def submit(task: Task, chunk: range) -> Pending:
        pending: Pending = client.submit(task, chunk, pure=False, priority=-chunk.start)
        return pending

    try:
        try:
            client.wait_for_workers(1, timeout=FIRST_WORKER_S)
        except TimeoutError:
            raise BuildError(f"The scheduler at {address} has no workers; start some.") from None
        yield Workers(submit, lambda: max(sum(client.nthreads().values()), 1))
    except (KilledWorker, CancelledError, OSError, ImportError) as error:
        raise BuildError(
            f"The cluster at {address} failed: {error}. Is it running, with this version of "
            f"hydrowright on each worker? {GO_ON}"
        ) from error
    finally:
        client.close()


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


def _ignore_ctrl_c() -> None:
    """The sweep itself takes it, and ends its workers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
