"""The least gap between products that pass each other side by side, and from each obstacle."""

import math
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass

from hydrowright.assemblies.interference.findings import Gap
from hydrowright.assemblies.interference.kernel_measures import MeasurementError
from hydrowright.assemblies.interference.pairs import TOUCHING_MM, Pair
from hydrowright.assemblies.interference.plan_view import LayerPair, layer_pairs
from hydrowright.assemblies.interference.probe import Probe


@dataclass(frozen=True)
class _Nearest:
    gap_mm: float
    layers: LayerPair


def least_gaps(clear_pairs: Iterable[Pair], horizon_mm: float) -> tuple[Gap, ...]:
    """Least first. Between our own parts a gap is that of their slabs, and never too large."""
    nearest: dict[Hashable, _Nearest] = {}
    for pair in clear_pairs:
        if (subject := _subject(pair)) is None:
            continue
        within_mm = math.inf if pair.obstacle else horizon_mm
        if found := _nearer(pair, nearest[subject].gap_mm if subject in nearest else within_mm):
            nearest[subject] = found
    gaps = (_measured(each.layers) for each in nearest.values())
    return tuple(sorted(gaps, key=lambda gap: gap.gap_mm))


def _subject(pair: Pair) -> Hashable | None:
    """What the pair competes for: its obstacle, or its two products."""
    if pair.obstacle:
        return pair.obstacle
    if pair.contact or pair.is_rigid or not pair.from_outlines:
        return None
    return frozenset(body.instance.product for body in pair.bodies)


def _nearer(pair: Pair, than_mm: float) -> _Nearest | None:
    found, than_mm = None, than_mm - TOUCHING_MM
    if pair.box_gap_mm >= than_mm:
        return None
    for box_gap_mm, layers in layer_pairs(pair, than_mm):
        if box_gap_mm >= than_mm or not (pair.obstacle or layers.rise_mm < 0):
            continue
        if (gap_mm := layers.least_gap(refined=False)[0]) < than_mm:
            found, than_mm = _Nearest(gap_mm, layers), gap_mm - TOUCHING_MM
    return found


def _measured(layers: LayerPair) -> Gap:
    pair, (gap_mm, at_deg) = layers.pair, layers.least_gap(refined=True)
    if gap_mm <= pair.required_mm or pair.obstacle:
        with suppress(MeasurementError):  # The slabs' gap is still a lower bound.
            gap_mm = Probe(pair).distance(at_deg)[0]
    first, second = (body.instance.name for body in pair.bodies)
    return Gap(parts=(first, second), at_deg=round(at_deg, 3), gap_mm=round(gap_mm, 3))
