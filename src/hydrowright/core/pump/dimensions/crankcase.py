"""The halves of the crankcase, and the block that holds the middle bearing."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import product
from typing import Any

import numpy as np

from hydrowright.core.dimensions import Part
from hydrowright.core.outline import (
    ORIGIN,
    Arc,
    Outline,
    Point,
    Region,
    Slab,
    circle,
    outline,
    rectangle,
)
from hydrowright.core.pump.dimensions.common import Shape, part, pierced_wall
from hydrowright.core.pump.dimensions.gearbox import cover_screws
from hydrowright.core.pump.dimensions.heads import neck_bolts
from hydrowright.core.pump.sizing import SizedPump
from hydrowright.core.pump.spacing import BEARING_SHOULDER, BLOCK_CHEEK, SEAL
from hydrowright.core.pump.stock import CASE_ALLOY

TAPPED_DEPTH = 0.8  # Of a blind hole in the wall, in walls.


@dataclass(frozen=True, kw_only=True)
class CaseHalfDimensions(Shape):
    """The half on +y, with bearing A at the origin. Width and height are the whole case's."""

    length_mm: float
    height_mm: float
    width_mm: float
    wall_mm: float
    span_a_mm: float
    span_b_mm: float
    yoke_offset_mm: float
    corner_radius_mm: float
    cavity_radius_mm: float
    bearing_diameter_mm: float
    bearing_width_mm: float
    bearing_float_mm: float  # To either side of bearing C.
    boss_diameter_mm: float
    boss_reach_mm: float  # Inwards from the middle of its bearing.
    shaft_bore_mm: float
    seal_depth_mm: float
    passage_diameter_mm: float
    tie_hole_mm: float
    housing_bolt_diameter_mm: float
    housing_bolt_hole_mm: float
    housing_bolt_spread_mm: float  # From the crankshaft, along the slots.
    cover_screw_diameter_mm: float
    cover_screw_depth_mm: float
    cover_screw_spread_mm: float
    cover_screw_height_mm: float

    @property
    def ends_mm(self) -> tuple[float, float]:
        overhang_mm = (self.length_mm - self.span_a_mm - self.span_b_mm) / 2
        return -overhang_mm, self.length_mm - overhang_mm

    @property
    def ceiling_mm(self) -> float:
        """From the split face to the inside of the wall that the pistons pass."""
        return self.width_mm / 2 - self.wall_mm

    @property
    def passage_stations_mm(self) -> tuple[float, float]:
        return self.span_a_mm - self.yoke_offset_mm, self.span_a_mm + self.yoke_offset_mm

    def outer_plan(self) -> Outline:
        return self._rounded_plan(0, self.corner_radius_mm)

    def cavity_plan(self) -> Outline:
        return self._rounded_plan(self.wall_mm, self.cavity_radius_mm)

    def boss_spans_mm(self) -> tuple[tuple[float, float], ...]:
        start_mm, end_mm = self.ends_mm
        last_bearing_mm = self.span_a_mm + self.span_b_mm
        return (start_mm, self.boss_reach_mm), (last_bearing_mm - self.boss_reach_mm, end_mm)

    def seat_spans_mm(self) -> tuple[tuple[float, float], ...]:
        """Of a seal, the locating bearing, the floating bearing and the other seal."""
        (start_mm, end_mm), half_mm = self.ends_mm, self.bearing_width_mm / 2
        last_mm, loose_mm = self.span_a_mm + self.span_b_mm, half_mm + self.bearing_float_mm
        return (
            (start_mm, start_mm + self.seal_depth_mm),
            (-half_mm, half_mm),
            (last_mm - loose_mm, last_mm + loose_mm),
            (end_mm - self.seal_depth_mm, end_mm),
        )

    def tie_rods(self) -> list[Point]:
        """In plan, in the middle of the wall: five along each side and two more in each end."""
        (start_mm, end_mm), half_mm = self.ends_mm, self.wall_mm / 2
        first, *_, last = stations = np.linspace(start_mm + half_mm, end_mm - half_mm, 5).tolist()
        side_mm = self.height_mm / 2 - half_mm
        inner_mm = (side_mm + self.bearing_diameter_mm / 2) / 2
        sides = product(stations, (side_mm, -side_mm))
        return [*sides, *product((first, last), (inner_mm, -inner_mm))]

    def housing_bolts(self) -> list[Point]:
        """In plan."""
        bolts = neck_bolts(self.yoke_offset_mm, self.housing_bolt_spread_mm)
        return [(self.span_a_mm + along_mm, across_mm) for along_mm, across_mm in bolts]

    def slabs(self) -> list[Slab]:
        (start_mm, end_mm), wall_mm = self.ends_mm, self.wall_mm
        half_mm, top_mm, fillet_mm = self.height_mm / 2, self.width_mm / 2, self.cavity_radius_mm
        bore = Arc(ORIGIN, self.shaft_bore_mm / 2, 180, 0)
        end_wall = outline(
            [bore, (half_mm, 0), (half_mm, top_mm), (-half_mm, top_mm), (-half_mm, 0)]
        )
        boss = outline([bore, Arc(ORIGIN, self.boss_diameter_mm / 2, 0, 180)])
        inside_mm = start_mm + wall_mm, end_mm - wall_mm
        sides = (
            (wall_mm, *inside_mm),
            (wall_mm + fillet_mm, inside_mm[0], inside_mm[0] + fillet_mm),
            (wall_mm + fillet_mm, inside_mm[1] - fillet_mm, inside_mm[1]),
        )
        return [
            Slab(Region(end_wall), start_mm, inside_mm[0]),
            Slab(Region(end_wall), inside_mm[1], end_mm),
            *(Slab(Region(boss), *span_mm) for span_mm in self.boss_spans_mm()),
            *(
                Slab(Region(rectangle(left_mm, 0, left_mm + thick_mm, top_mm)), low_mm, high_mm)
                for thick_mm, low_mm, high_mm in sides
                for left_mm in (-half_mm, half_mm - thick_mm)
            ),
            *pierced_wall(
                half_mm,
                (self.ceiling_mm, top_mm),
                inside_mm,
                bore_mm=self.passage_diameter_mm,
                stations_mm=self.passage_stations_mm,
            ),
        ]

    def _rounded_plan(self, inset_mm: float, radius_mm: float) -> Outline:
        left_mm = self.ends_mm[0] + inset_mm + radius_mm
        right_mm = self.ends_mm[1] - inset_mm - radius_mm
        side_mm = self.height_mm / 2 - inset_mm - radius_mm
        centres = (right_mm, side_mm), (left_mm, side_mm), (left_mm, -side_mm), (right_mm, -side_mm)
        return outline(
            Arc(centre, radius_mm, 90 * corner, 90 * corner + 90)
            for corner, centre in enumerate(centres)
        )


@dataclass(frozen=True, kw_only=True)
class MainCaseHalfDimensions(CaseHalfDimensions):
    """The half that carries the bearing block."""

    block_bolt_diameter_mm: float
    block_bolt_depth_mm: float
    block_bolt_spread_mm: float


@dataclass(frozen=True, kw_only=True)
class BlockDimensions(Shape):
    bore_mm: float
    eye_diameter_mm: float
    thickness_mm: float
    foot_height_mm: float
    foot_width_mm: float
    bolt_hole_mm: float
    bolt_spread_mm: float

    def face(self) -> Region:
        half_mm, top_mm = self.foot_width_mm / 2, self.foot_height_mm
        eye = Arc(ORIGIN, self.eye_diameter_mm / 2, 180, 360)
        edge = outline([eye, (half_mm, 0), (half_mm, top_mm), (-half_mm, top_mm), (-half_mm, 0)])
        return Region(edge, (circle(self.bore_mm),))

    def bolts(self) -> tuple[Point, Point]:
        """In plan."""
        return (0.0, self.bolt_spread_mm), (0.0, -self.bolt_spread_mm)

    def slabs(self) -> list[Slab]:
        return [Slab(self.face(), -self.thickness_mm / 2, self.thickness_mm / 2)]


def case_parts(pump: SizedPump) -> Iterator[Part[Any]]:
    main = MainCaseHalfDimensions(
        **asdict(_half(pump, pump.pistons.main_diameter_mm)),
        block_bolt_diameter_mm=pump.case.block_bolts.thread.diameter_mm,
        block_bolt_depth_mm=TAPPED_DEPTH * pump.spacing.wall_mm,
        block_bolt_spread_mm=pump.case.block_bolt_y_mm,
    )
    yield _half_part("main", main)
    yield _half_part("recovery", _half(pump, pump.pistons.recovery_diameter_mm))
    yield _block(pump)


def _half(pump: SizedPump, piston_mm: float) -> CaseHalfDimensions:
    spacing, case, bearing = pump.spacing, pump.case, pump.spacing.bearing
    wall_mm, scale, screws = spacing.wall_mm, spacing.scale, cover_screws(pump)
    return CaseHalfDimensions(
        length_mm=spacing.case_length_mm,
        height_mm=case.height_mm,
        width_mm=case.width_mm,
        wall_mm=wall_mm,
        span_a_mm=spacing.span_a_mm,
        span_b_mm=spacing.span_b_mm,
        yoke_offset_mm=spacing.offset_mm,
        corner_radius_mm=wall_mm / 2,
        cavity_radius_mm=wall_mm / 4,
        bearing_diameter_mm=bearing.outside_mm,
        bearing_width_mm=bearing.width_mm,
        bearing_float_mm=0.5,
        boss_diameter_mm=bearing.outside_mm + wall_mm,
        boss_reach_mm=bearing.width_mm / 2 + BEARING_SHOULDER * scale,
        shaft_bore_mm=bearing.outside_mm - 2 * BEARING_SHOULDER * scale,
        seal_depth_mm=SEAL * scale,
        passage_diameter_mm=piston_mm + 1,
        tie_hole_mm=case.tie_rods.thread.hole_mm,
        housing_bolt_diameter_mm=pump.housing_bolts.thread.diameter_mm,
        housing_bolt_hole_mm=pump.housing_bolts.thread.hole_mm,
        housing_bolt_spread_mm=case.housing_bolt_y_mm,
        cover_screw_diameter_mm=screws.diameter_mm,
        cover_screw_depth_mm=TAPPED_DEPTH * wall_mm,
        cover_screw_spread_mm=screws.spread_mm,
        cover_screw_height_mm=screws.height_mm,
    )


def _half_part(side: str, half: CaseHalfDimensions) -> Part[Any]:
    by_bolt = {
        key: f"bolts.{joint}.thread"
        for joint in ("tie", "housing", "block")
        for key in vars(half)
        if key.startswith(joint)
    }
    return part(
        f"crankcase_{side}",
        f"CC{side[0].upper()}",
        CASE_ALLOY,
        half,
        follows="bearings.main and crankcase.wall_mm",
        inputs={
            **{key: f"crankcase.{key}" for key in ("height_mm", "width_mm", "wall_mm")},
            **{key: f"crank.{key}" for key in ("span_a_mm", "span_b_mm", "yoke_offset_mm")},
        },
        derived={
            **by_bolt,
            "block_bolt_depth_mm": "crankcase.wall_mm",
            "length_mm": "crank.span_a_mm, crank.span_b_mm and bearings.main",
        },
        free=(
            "corner_radius_mm",
            "cavity_radius_mm",
            "bearing_float_mm",
            "shaft_bore_mm",
            "seal_depth_mm",
            "passage_diameter_mm",
            "cover_screw_depth_mm",
        ),
        note=f"Each half is {half.width_mm / 2:g} mm thick. Bore both bolted together",
    )


def _block(pump: SizedPump) -> Part[Any]:
    spacing, case, thread = pump.spacing, pump.case, pump.case.block_bolts.thread
    record = BlockDimensions(
        bore_mm=spacing.bearing.outside_mm,
        eye_diameter_mm=spacing.bearing.outside_mm + 2 * BLOCK_CHEEK * spacing.scale,
        thickness_mm=spacing.block_mm,
        foot_height_mm=case.width_mm / 2 - spacing.wall_mm,
        foot_width_mm=2 * case.block_bolt_y_mm + thread.head_diameter_mm + 2,
        bolt_hole_mm=thread.hole_mm,
        bolt_spread_mm=case.block_bolt_y_mm,
    )
    return part(
        "bearing_block",
        "BLK",
        case.block_material,
        record,
        follows="bearings.main, bolts.block.thread and crankcase.width_mm",
    )
