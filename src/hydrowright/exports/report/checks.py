"""The table of checks."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from hydrowright.core.checks import OUR_RULE, Check
from hydrowright.exports.report.wording import figure

DIGITS = range(4, 13)
NOMINAL_LIMIT = 0.001  # A limit this small stands for "more than nothing".


@dataclass(frozen=True)
class CheckRow:
    check: Check
    defaults: Collection[str] = ()  # The keys that the user has left to us.

    @property
    def digits(self) -> int:
        """Enough to tell a failing value from its limit."""
        value, limit = self.check.value, self.check.limit
        telling = (n for n in DIGITS if self.check.passed or figure(value, n) != figure(limit, n))
        return next(telling, DIGITS[-1])

    @property
    def margin(self) -> float:
        """A pass within rounding of its limit has no margin, rather than a negative one."""
        margin = self.check.margin
        return max(round(margin, 9), 0.0) if self.check.passed else margin

    @property
    def margin_percent(self) -> float | None:
        limit = abs(self.check.limit)
        return 100 * self.margin / limit if limit > NOMINAL_LIMIT else None

    @property
    def ours(self) -> bool:
        """Whether the limit must be confirmed: it is our rule, or an input at our default."""
        keys = re.findall(r"\w+(?:\.\w+)+", self.check.basis)
        return self.check.basis.startswith(OUR_RULE) or any(key in self.defaults for key in keys)


def rows_of(checks: Iterable[Check], defaults: Collection[str]) -> list[CheckRow]:
    """Failures first, and otherwise in the order of the calculation."""
    return [CheckRow(check, defaults) for check in sorted(checks, key=lambda check: check.passed)]
