"""A cylinder housing: a narrow neck with two bores, under a wide flange with two chambers."""

from __future__ import annotations

from collections.abc import Iterator

from hydrowright.core.outline import Region, Slab, rectangle
from hydrowright.core.pump.dimensions.heads import HousingDimensions, neck_bolts
from hydrowright.parts.kernel import cq
from hydrowright.parts.pump.plans import drillings, from_plan
from hydrowright.parts.solids import combine


def build_housing(housing: HousingDimensions) -> cq.Solid:
    """Datum: origin in the middle of its foot; +z along the crankshaft; +y to the diaphragm."""
    along_mm, across_mm = housing.neck_length_mm / 2, housing.neck_width_mm / 2
    neck = Region(rectangle(-along_mm, -across_mm, along_mm, across_mm))
    body = [
        Slab(neck, 0, housing.neck_height_mm),
        Slab(Region(housing.edge()), housing.neck_height_mm, housing.height_mm),
    ]
    return from_plan(combine(body, cut=[*_holes(housing), *_ducts(housing)]))


def _holes(housing: HousingDimensions) -> list[Slab]:
    top_mm, offset_mm = housing.height_mm, housing.yoke_offset_mm
    neck = neck_bolts(offset_mm, housing.neck_bolt_spread_mm)
    chambers = housing.chambers()
    return [
        *drillings(housing.bore_mm, [(-offset_mm, 0), (offset_mm, 0)], 0, housing.bore_depth_mm),
        *drillings(housing.chamber_diameter_mm, chambers, housing.chamber_floor_mm, top_mm),
        *drillings(housing.neck_bolt_diameter_mm, neck, 0, housing.neck_bolt_depth_mm),
        *drillings(housing.bolt_hole_mm, housing.bolts(), top_mm - housing.bolt_depth_mm, top_mm),
    ]


def _ducts(housing: HousingDimensions) -> Iterator[cq.Solid]:
    """Each slants from the end of a bore to the floor of its chamber."""
    inset_mm = housing.duct_inset_mm
    for side in (-1, 1):
        start = cq.Vector(side * housing.yoke_offset_mm, 0, housing.bore_depth_mm - inset_mm)
        end = cq.Vector(side * housing.chamber_pitch_mm / 2, 0, housing.chamber_floor_mm + inset_mm)
        run = end - start
        yield cq.Solid.makeCylinder(housing.duct_diameter_mm / 2, run.Length, start, run)
