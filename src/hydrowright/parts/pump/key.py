"""A parallel key with round ends."""

from __future__ import annotations

from hydrowright.core.outline import Region, Slab
from hydrowright.core.pump.dimensions.keyed import KeyDimensions
from hydrowright.parts.kernel import cq
from hydrowright.parts.pump.plans import from_plan


def build_key(key: KeyDimensions) -> cq.Solid:
    """Datum: origin in the middle of the face that lies in the shaft; +z along the key; +y out."""
    return from_plan(Slab(Region(key.plan()), 0, key.height_mm))
