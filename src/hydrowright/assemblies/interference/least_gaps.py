"""The least gap between each two products that pass each other, and from each obstacle."""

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


def least_gaps(clear_pairs: Iterable[Pair]) -> tuple[Gap, ...]:
    """Least first. Between outlines a gap is that of their slabs, so the true one is no smaller."""
    nearest: dict[Hashable, _Nearest] = {}
    for pair in clear_pairs:
        if (subject := _subject(pair)) is None:
            continue
        least_mm = nearest[subject].gap_mm - TOUCHING_MM if subject in nearest else math.inf
        for box_gap_mm, layers in layer_pairs(pair, least_mm) if pair.box_gap_mm < least_mm else ():
            if box_gap_mm < least_mm and (gap_mm := layers.least_gap(refined=False)[0]) < least_mm:
                nearest[subject], least_mm = _Nearest(gap_mm, layers), gap_mm - TOUCHING_MM
    gaps = (_measured(each.layers) for each in nearest.values())
    return tuple(sorted(gaps, key=lambda gap: gap.gap_mm))


def _subject(pair: Pair) -> Hashable | None:
    """What the pair competes for: its obstacle, or its two products."""
    products = [body.instance.product for body in pair.bodies]
    if obstacles := [product for product in products if product.foreign]:
        return obstacles[0]
    from_outlines = all(body.envelope.from_outlines for body in pair.bodies)
    return frozenset(products) if from_outlines and not (pair.contact or pair.is_rigid) else None


def _measured(layers: LayerPair) -> Gap:
    pair, (gap_mm, at_deg) = layers.pair, layers.least_gap(refined=True)
    if gap_mm <= pair.required_mm or any(body.instance.product.foreign for body in pair.bodies):
        with suppress(MeasurementError):  # The slabs' gap is still a lower bound.
            gap_mm = Probe(pair).distance(at_deg)[0]
    first, second = (body.instance.name for body in pair.bodies)
    return Gap(parts=(first, second), at_deg=round(at_deg, 3), gap_mm=round(gap_mm, 3))
