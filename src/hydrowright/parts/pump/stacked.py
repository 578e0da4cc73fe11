"""Parts that are exactly their slabs: rings, pins, webs, sliders, gears and plates."""

from __future__ import annotations

from hydrowright.core.pump.dimensions.common import Shape
from hydrowright.parts.kernel import cq
from hydrowright.parts.solids import combine


def build_stacked(record: Shape) -> cq.Solid:
    """Datum: +z along the part's axis, from its first face or shoulder; a slider is centred."""
    return combine(record.slabs())
