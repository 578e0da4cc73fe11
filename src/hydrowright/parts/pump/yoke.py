"""The Scotch yoke (Kulisse): an oval frame with a tongue for each piston."""

from __future__ import annotations

from hydrowright.core.outline import Region
from hydrowright.core.pump.dimensions.yoke import YokeDimensions
from hydrowright.parts.kernel import cq
from hydrowright.parts.solids import combine, union


def build_yoke(yoke: YokeDimensions) -> cq.Solid:
    """Datum: origin in the middle of the slot; +x along it; +y to the main piston."""
    return combine(yoke.slabs())


def yoke_blank(yoke: YokeDimensions) -> tuple[Region, ...]:
    """The outline to cut from plate, before the tongues are milled thinner."""
    return union([slab.region for slab in yoke.slabs()])
