"""Sizing from a table: the first size that passes its checks."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from hydrowright.core.checks import Check

Size = TypeVar("Size")
Outcome = TypeVar("Outcome", covariant=True)


@dataclass(frozen=True)
class Checked(Generic[Outcome]):
    """The outcome of a calculation, with the checks on it."""

    value: Outcome
    checks: tuple[Check, ...]

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)


def first_that_passes(
    trial: Callable[[Size], Checked[Outcome]],
    sizes: Iterable[Size],
    *,
    given: Size | None = None,
    what: str,
) -> Checked[Outcome]:
    """Try the sizes in their order; there must be at least one. A given size is the only one tried.

    If none passes, the last is taken, and its failed checks say that the table of `what` ran out.
    """
    if given is not None:
        return trial(given)
    for size in sizes:
        if (outcome := trial(size)).passed:
            return outcome
    checks = (
        check
        if check.passed
        else replace(check, advice=f"no {what} passes, so the last was taken; {check.advice}")
        for check in outcome.checks
    )
    return Checked(outcome.value, tuple(checks))
