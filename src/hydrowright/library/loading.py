"""From a file to a design."""

from collections.abc import Mapping
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from hydrowright.core.design import Design
from hydrowright.inputs.design_file import read_design
from hydrowright.kinds import KINDS


def load(path: str | PathLike[str], settings: Mapping[str, Any] | None = None) -> Design:
    """Read and validate a design file. `settings` replace or add values, by dotted key."""
    models = {name: partial(getattr, kind, "model") for name, kind in KINDS.items()}
    return read_design(Path(path), models, settings)
