"""A bolt, with a plain cylinder for its thread."""

from __future__ import annotations

from hydrowright.core.pump.dimensions.fasteners import BoltDimensions
from hydrowright.parts.kernel import cq
from hydrowright.parts.solids import revolve


def build_bolt(bolt: BoltDimensions) -> cq.Solid:
    """Datum: origin in the face of the part that it clamps; +z along the shank."""
    return revolve(bolt.half_section())
