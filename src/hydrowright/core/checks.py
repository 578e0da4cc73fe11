"""Checks: named values with limits, which the terminal, the report and the optimiser all read."""

from dataclasses import dataclass, fields
from typing import Literal, SupportsFloat

import numpy as np
from numpy.typing import ArrayLike

from hydrowright.core.numeric import Flags

OUR_RULE = "our rule"  # The basis of a limit that must be confirmed for a real plant.
SLACK = 1e-9  # Continuous sizing lands on its limit, give or take rounding.


@dataclass(frozen=True, kw_only=True)
class Rule:
    """What a check demands, before there is a value to hold against it."""

    id: str
    title: str
    relation: Literal["<=", ">="]
    unit: str = ""
    formula: str  # How the value is found, in plain text.
    basis: str = OUR_RULE  # Where the limit comes from.
    advice: str  # What to change when it fails, naming the keys.

    def passes(self, value: ArrayLike, limit: ArrayLike) -> Flags:
        """The verdict on any number of values at once. NaN fails."""
        room = np.subtract(limit, value) if self.relation == "<=" else np.subtract(value, limit)
        passed: Flags = room >= -SLACK * np.maximum(1, np.abs(limit))
        return passed

    def check(self, value: SupportsFloat, limit: SupportsFloat, *, advice: str = "") -> "Check":
        """Hold one value against its limit. `advice` replaces the rule's, to give figures."""
        wording = {field.name: getattr(self, field.name) for field in fields(Rule)}
        wording["advice"] = advice or self.advice
        return Check(**wording, value=float(value), limit=float(limit))


@dataclass(frozen=True, kw_only=True)
class Check(Rule):
    """A rule with its value and limit."""

    value: float
    limit: float

    @property
    def passed(self) -> bool:
        return bool(self.passes(self.value, self.limit))

    @property
    def margin(self) -> float:
        """Room left before the limit, in `unit`; negative beyond it."""
        return self.limit - self.value if self.relation == "<=" else self.value - self.limit

    @property
    def relative_margin(self) -> float | None:
        """The margin as a fraction of the limit; None where the limit is zero."""
        return self.margin / abs(self.limit) if self.limit else None
