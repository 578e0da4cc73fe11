"""The files that a design's `[nx]` table names."""

from hydrowright.core.design import Design
from hydrowright.core.nx.expression import Expression
from hydrowright.core.nx.fitting import Rename
from hydrowright.inputs.nx.expressions import read_expressions
from hydrowright.inputs.nx.names import read_names


def mapping_of(design: Design) -> tuple[Rename, ...]:
    name = design.nx.names
    return read_names(design.source.beside(name)) if name else ()


def template_of(design: Design) -> tuple[Expression, ...]:
    name = design.nx.template
    return read_expressions(design.source.beside(name)) if name else ()
