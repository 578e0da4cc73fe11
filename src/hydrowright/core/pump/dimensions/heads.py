"""The cylinder housings, with the diaphragms and the heads that are bolted onto them."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import product
from typing import Any

from hydrowright.core.dimensions import Part
from hydrowright.core.outline import Outline, Point, Region, Slab, circle, polar
from hydrowright.core.pump import diaphragm
from hydrowright.core.pump.crankcase import NECK_EDGE
from hydrowright.core.pump.dimensions.common import Shape, bar, oval, part, pierced_wall
from hydrowright.core.pump.sizing import HEAD_THREAD_DEPTH, SizedPump
from hydrowright.core.pump.stock import CASE_ALLOY, HEAD_STEEL, RUBBER

NECK_THREAD_DEPTH = 1.5  # In bolt diameters.
FLANGE_KEYS = "diaphragm.diameter_mm, diaphragm.deflection_mm and bolts.head.thread"


def neck_bolts(yoke_offset_mm: float, spread_mm: float) -> list[Point]:
    """In plan, from the middle of the housing: four round each cylinder."""
    stations_mm = (step * yoke_offset_mm for step in (-1.5, -0.5, 0.5, 1.5))
    return list(product(stations_mm, (spread_mm, -spread_mm)))


@dataclass(frozen=True, kw_only=True)
class Flange(Shape):
    """An oval round two chambers, each with a ring of bolts. Its outlines are plans."""

    flange_diameter_mm: float
    chamber_pitch_mm: float
    bolt_circle_mm: float
    bolt_count: int  # Round each chamber.
    bolt_hole_mm: float

    def edge(self) -> Outline:
        return oval(self.chamber_pitch_mm, self.flange_diameter_mm / 2)

    def chambers(self) -> tuple[Point, Point]:
        return (-self.chamber_pitch_mm / 2, 0.0), (self.chamber_pitch_mm / 2, 0.0)

    def bolts(self) -> list[Point]:
        """The first of each ring points away from the other."""
        return [
            polar(self.bolt_circle_mm / 2, first_deg + 360 * index / self.bolt_count, centre)
            for centre, first_deg in zip(self.chambers(), (180, 0), strict=True)
            for index in range(self.bolt_count)
        ]

    def face(self) -> Region:
        return Region(self.edge(), tuple(circle(self.bolt_hole_mm, at) for at in self.bolts()))


@dataclass(frozen=True, kw_only=True)
class DiaphragmDimensions(Flange):
    thickness_mm: float


@dataclass(frozen=True, kw_only=True)
class HeadDimensions(Flange):
    thickness_mm: float
    chamber_diameter_mm: float
    recess_depth_mm: float
    port_diameter_mm: float
    port_spread_mm: float  # From the middle of the chamber, along the slots.


@dataclass(frozen=True, kw_only=True)
class HousingDimensions(Flange):
    """Heights are measured from the face that stands on the crankcase."""

    bore_mm: float
    bore_depth_mm: float
    yoke_offset_mm: float
    height_mm: float
    neck_length_mm: float
    neck_width_mm: float
    neck_height_mm: float
    chamber_diameter_mm: float
    chamber_floor_mm: float
    duct_diameter_mm: float
    duct_inset_mm: float  # Its ends lie this far inside the bore and the chamber.
    bolt_depth_mm: float
    neck_bolt_diameter_mm: float
    neck_bolt_depth_mm: float
    neck_bolt_spread_mm: float

    def slabs(self) -> list[Slab]:
        reach_mm = (self.chamber_pitch_mm + self.flange_diameter_mm) / 2
        flange = bar(self.flange_diameter_mm / 2, self.neck_height_mm, self.height_mm)
        neck = pierced_wall(
            self.neck_width_mm / 2,
            (0, self.neck_height_mm),
            (-self.neck_length_mm / 2, self.neck_length_mm / 2),
            bore_mm=self.bore_mm,
            stations_mm=(-self.yoke_offset_mm, self.yoke_offset_mm),
        )
        return [*neck, Slab(flange, -reach_mm, reach_mm)]


def head_parts(pump: SizedPump) -> Iterator[Part[Any]]:
    flange = asdict(
        Flange(
            flange_diameter_mm=pump.flange_diameter_mm,
            chamber_pitch_mm=pump.chamber_pitch_mm,
            bolt_circle_mm=pump.head_bolts.cover.circle_mm,
            bolt_count=pump.head_bolts.count,
            bolt_hole_mm=pump.head_bolts.thread.hole_mm,
        )
    )
    for side, fork in zip(("main", "recovery"), pump.forks, strict=True):
        yield _housing(pump, flange, side, fork.piston_mm)
    yield part(
        "diaphragm",
        "DPH",
        RUBBER,
        DiaphragmDimensions(**flange, thickness_mm=diaphragm.THICKNESS_MM),
        follows=FLANGE_KEYS,
        main=("flange_diameter_mm", "chamber_pitch_mm", "thickness_mm"),
        inputs={"bolt_count": "bolts.head.count"},
        derived={"thickness_mm": "the method, which holds for a sheet of 1 mm only"},
    )
    yield _head(pump, flange)


def _housing(pump: SizedPump, flange: dict[str, Any], side: str, bore_mm: float) -> Part[Any]:
    foot_mm, piston_mm = pump.case.width_mm / 2, pump.stroke.piston_mm
    head_bolt_mm = pump.head_bolts.thread.diameter_mm
    neck_bolt_mm = pump.housing_bolts.thread.diameter_mm
    tapped_flange: dict[str, Any] = {**flange, "bolt_hole_mm": head_bolt_mm}
    record = HousingDimensions(
        **tapped_flange,
        bore_mm=bore_mm,
        bore_depth_mm=pump.cylinder_end_mm - foot_mm,
        yoke_offset_mm=pump.spacing.offset_mm,
        height_mm=pump.diaphragm_plane_mm - foot_mm,
        neck_length_mm=2 * pump.spacing.neck_half_length_mm,
        neck_width_mm=2 * (pump.case.housing_bolt_y_mm + NECK_EDGE * neck_bolt_mm),
        neck_height_mm=pump.cylinder_end_mm - 0.6 * piston_mm - foot_mm,
        chamber_diameter_mm=pump.diaphragm.diameter_mm,
        chamber_floor_mm=pump.chamber_floor_mm - foot_mm,
        duct_diameter_mm=0.35 * piston_mm,
        duct_inset_mm=0.2 * piston_mm,
        bolt_depth_mm=HEAD_THREAD_DEPTH * head_bolt_mm,
        neck_bolt_diameter_mm=neck_bolt_mm,
        neck_bolt_depth_mm=NECK_THREAD_DEPTH * neck_bolt_mm,
        neck_bolt_spread_mm=pump.case.housing_bolt_y_mm,
    )
    return part(
        f"housing_{side}",
        f"HS{side[0].upper()}",
        CASE_ALLOY,
        record,
        follows=f"pistons.main_diameter_mm, crank.radius_mm, bolts.housing.thread, {FLANGE_KEYS}",
        main=("bore_mm", "chamber_diameter_mm", "flange_diameter_mm", "height_mm"),
        inputs={
            "bore_mm": f"pistons.{side}_diameter_mm",
            "yoke_offset_mm": "crank.yoke_offset_mm",
            "chamber_diameter_mm": "diaphragm.diameter_mm",
            "bolt_count": "bolts.head.count",
        },
        derived={
            "bolt_depth_mm": "bolts.head.thread",
            "neck_bolt_depth_mm": "bolts.housing.thread",
        },
        free=("neck_height_mm", "duct_diameter_mm", "duct_inset_mm"),
        note="Plunger guides, vents and refill drillings are not shown",
    )


def _head(pump: SizedPump, flange: dict[str, Any]) -> Part[Any]:
    record = HeadDimensions(
        **flange,
        thickness_mm=pump.head_thickness_mm,
        chamber_diameter_mm=pump.diaphragm.diameter_mm,
        recess_depth_mm=diaphragm.OVERTRAVEL * pump.diaphragm.deflection_mm,
        port_diameter_mm=0.4 * pump.stroke.piston_mm,
        port_spread_mm=pump.diaphragm.diameter_mm / 4,
    )
    return part(
        "head",
        "HED",
        HEAD_STEEL,
        record,
        follows=FLANGE_KEYS,
        main=("flange_diameter_mm", "chamber_pitch_mm", "thickness_mm"),
        inputs={"chamber_diameter_mm": "diaphragm.diameter_mm", "bolt_count": "bolts.head.count"},
        free=("port_diameter_mm", "port_spread_mm"),
        note="Tap the ports to suit the valves",
    )
