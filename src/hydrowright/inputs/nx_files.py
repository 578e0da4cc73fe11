"""The files that a design's `[nx]` table names."""

from pathlib import Path

from hydrowright.core.design import Design
from hydrowright.core.nx.expression import Expression
from hydrowright.core.nx.fitting import Rename
from hydrowright.inputs.expressions import read_expressions
from hydrowright.inputs.nx_names import read_names


def mapping_of(design: Design) -> tuple[Rename, ...]:
    name = design.nx.names
    return read_names(_beside(design, name)) if name else ()


def template_of(design: Design) -> tuple[Expression, ...]:
    name = design.nx.template
    return read_expressions(_beside(design, name)) if name else ()


def _beside(design: Design, name: str) -> Path:
    folder = design.source.path.parent if design.source.path else Path()
    return folder / name.replace("\\", "/")  # A design from Windows works anywhere.
