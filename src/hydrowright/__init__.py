"""From a short design file to a sized, checked, collision-free machine in CAD.

The names in `__all__` are the public interface. Each is imported at its first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hydrowright.core.errors import BuildError, DesignError
    from hydrowright.library.assembling import assemble
    from hydrowright.library.building import build
    from hydrowright.library.calculating import calculate
    from hydrowright.library.loading import load
    from hydrowright.library.studies import fit_power_law, optimise, sweep

__all__ = [
    "BuildError",
    "DesignError",
    "assemble",
    "build",
    "calculate",
    "fit_power_law",
    "load",
    "optimise",
    "sweep",
]

_HOMES = {
    "BuildError": "core.errors",
    "DesignError": "core.errors",
    "assemble": "library.assembling",
    "build": "library.building",
    "calculate": "library.calculating",
    "fit_power_law": "library.studies",
    "load": "library.loading",
    "optimise": "library.studies",
    "sweep": "library.studies",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
