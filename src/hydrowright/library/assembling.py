"""From a result to a machine that can be posed."""

from hydrowright.assemblies.machine import Machine
from hydrowright.assemblies.obstacles import with_obstacles
from hydrowright.core.errors import refusal
from hydrowright.core.result import Result
from hydrowright.kinds import KINDS


def assemble(result: Result) -> Machine:
    """The machine whose `at(angle)` is a `cadquery.Assembly`. Solids are built at first use."""
    if result.unbuildable:
        raise refusal("", f"this design cannot be assembled: {result.unbuildable}")
    return with_obstacles(KINDS[result.design.kind].assemble(result), result.design)
