"""From a design to its result."""

from hydrowright.core.design import Design
from hydrowright.core.result import Result
from hydrowright.kinds import KINDS


def calculate(design: Design) -> Result:
    """Size and check a design. A weak one comes back with failed checks."""
    return KINDS[design.kind].calculate(design)
