"""Open CASCADE prints on the process's standard output, past Python. That would spoil `--json`."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def quiet_kernel() -> Iterator[None]:
    from OCP.Message import Message

    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)
