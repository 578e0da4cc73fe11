"""What the interference check reports."""

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from hydrowright.core.checks import Check, Rule
from hydrowright.core.result import plain

Verdict: TypeAlias = Literal["too-close", "touching", "overlapping", "contained", "not-checked"]

RULE = Rule(
    id="interference",
    title="Pairs of parts that collide or could not be proved apart",
    relation="<=",
    formula="exact booleans where parts touch by design; certified gaps over the whole travel",
    basis="geometry",
    advice="change the sizes or the layout of the parts named in the findings",
)


@dataclass(frozen=True, kw_only=True)
class Gap:
    """The least distance between two instances over the travel."""

    parts: tuple[str, str]
    at_deg: float
    gap_mm: float


@dataclass(frozen=True, kw_only=True)
class Finding:
    """A fault between two instances, described at the worst angle found."""

    parts: tuple[str, str]
    verdict: Verdict
    at_deg: float
    gap_mm: float = 0.0
    volume_mm3: float = 0.0
    range_deg: tuple[float, float]  # Outside it the pair is proved clear.
    place_mm: tuple[float, float, float] | None = None  # In the world, at `at_deg`.


@dataclass(frozen=True, kw_only=True)
class SteppedFit:
    """A sliding or running fit that was tried at single angles, not proved between them."""

    parts: tuple[str, str]
    step_deg: float


@dataclass(frozen=True, kw_only=True)
class Interference:
    findings: tuple[Finding, ...]
    least_gaps: tuple[Gap, ...] = ()  # For each two products that pass each other; least first.
    stepped: tuple[SteppedFit, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def clear(self) -> bool:
        return not self.findings

    @property
    def check(self) -> Check:
        return RULE.check(len(self.findings), 0)

    def to_json(self) -> dict[str, Any]:
        return {"clear": self.clear, **plain(self, "interference")}
