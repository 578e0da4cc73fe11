"""A check on a whole batch of linkages."""

from dataclasses import dataclass

from hydrowright.core.checks import Check, Rule
from hydrowright.core.numeric import Flags, Floats


@dataclass(frozen=True, eq=False)
class Measure:
    """A rule with one value, and one limit or a common one, for each linkage."""

    rule: Rule
    value: Floats | float
    limit: Floats | float

    @property
    def passed(self) -> Flags:
        return self.rule.passes(self.value, self.limit)

    def check(self, advice: str = "") -> Check:
        """The check of a single linkage."""
        return self.rule.check(self.value, self.limit, advice=advice)
