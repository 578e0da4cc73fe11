"""CadQuery, imported at its first use: that takes seconds, and many jobs never need it.

A module that takes `cq` from here needs `from __future__ import annotations`.
"""

import importlib
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import TYPE_CHECKING, Any

from hydrowright.core.errors import BuildError

__all__ = ["cq", "load_kernel", "quiet_kernel"]


def load_kernel() -> ModuleType:
    """Import CadQuery, or say how to mend the installation."""
    try:
        return importlib.import_module("cadquery")
    except (ImportError, OSError) as error:
        raise BuildError(
            f"The CAD kernel (CadQuery) cannot be loaded: {error}. {_remedy(str(error))} "
            "`hydrowright calc` and `hydrowright build --only exp` work without it."
        ) from error


@contextmanager
def quiet_kernel() -> Iterator[None]:
    """Silence Open CASCADE, which prints to standard output past `sys.stdout`."""
    load_kernel()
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


def _remedy(reason: str) -> str:
    if ".so" in reason:
        return "On Debian or Ubuntu, run `sudo apt-get install libgl1 libx11-6 libexpat1`."
    if "DLL" in reason:
        return "Install the Microsoft Visual C++ Redistributable (x64)."
    return "Install hydrowright again, in a new environment with 64-bit Python 3.11 to 3.13."


class _Deferred:
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # Tools that inspect modules should not cause the import.
            raise AttributeError(name)
        return getattr(load_kernel(), name)


if TYPE_CHECKING:
    import cadquery as cq
else:
    cq = _Deferred()
