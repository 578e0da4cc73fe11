"""The regulating ring: a hollow box with seats for the links and lugs for the rods."""

from __future__ import annotations

from dataclasses import replace

from hydrowright.core.outline import Region
from hydrowright.core.regulating_ring.records import RingDimensions
from hydrowright.parts.kernel import cq
from hydrowright.parts.solids import ImpossibleSolidError, combine, extrude


def build_regulating_ring(ring: RingDimensions) -> cq.Solid:
    """Datum: origin on the ring's axis, at the middle of the box; +z along the axis.

    Walls and bosses are drawn with their tabs and bores, and only meet face to face. Gluing them
    is far quicker than a boolean for each pin.
    """
    if ring.unbuildable:
        raise ImpossibleSolidError(ring.unbuildable)
    plates = ring.plates()
    channel = combine(
        [
            *ring.side_walls(),
            *ring.lug_side(),
            *(replace(plate, region=Region(plate.region.outer)) for plate in plates),
        ],
        cut=[replace(plate, region=Region(plate.region.holes[0])) for plate in plates],
    )
    return combine([channel.fuse(*map(extrude, ring.link_side()), glue=True).clean()])
