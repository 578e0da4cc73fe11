"""The gears and valve shafts, and the plate and cover that enclose them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

from hydrowright.core.dimensions import Part
from hydrowright.core.elements.gear import Gear
from hydrowright.core.elements.standards import BEARINGS, MATERIALS
from hydrowright.core.outline import Outline, Point, Region, Slab, circle, disc
from hydrowright.core.pump.dimensions import keyed
from hydrowright.core.pump.dimensions.common import Shape, bearing_part, oval, part
from hydrowright.core.pump.dimensions.crank import PROUD_MM
from hydrowright.core.pump.sizing import SizedPump
from hydrowright.core.pump.spacing import GEAR_GAP_MM
from hydrowright.core.pump.stock import CASE_ALLOY, SHAFT_STEEL
from hydrowright.core.pump.valve_drive import PINION_TEETH, WHEEL_TEETH

SHELL_KEYS = "valve_drive.module_mm, bearings.main, bearings.valve and crankcase.wall_mm"
LID = 3.0  # Behind the valve bearings, in mm at the reference size.


@dataclass(frozen=True, kw_only=True)
class GearDimensions(keyed.KeyedHub):
    teeth: int
    module_mm: float
    first_tooth_deg: float  # From +x; the key is on +y.

    def face(self) -> Region:
        teeth = Gear(self.teeth, self.module_mm).outline().placed(turn_deg=self.first_tooth_deg)
        return Region(teeth, (self.bore(),))

    def slabs(self) -> list[Slab]:
        return [Slab(self.face(), 0, self.width_mm)]


@dataclass(frozen=True, kw_only=True)
class ValveShaftDimensions(keyed.KeyedShaft):
    journal_diameter_mm: float
    journal_length_mm: float
    hexagon_mm: float
    socket_depth_mm: float

    @property
    def length_mm(self) -> float:
        return self.seat_length_mm + self.journal_length_mm

    def slabs(self) -> list[Slab]:
        return [
            Slab(disc(self.seat_diameter_mm), 0, self.seat_length_mm),
            Slab(disc(self.journal_diameter_mm), self.seat_length_mm, self.length_mm),
        ]


@dataclass(frozen=True, kw_only=True)
class Shell(Shape):
    """The oval round the three gears, with the holes of four screws."""

    shaft_distance_mm: float  # Between the two valve shafts.
    radius_mm: float
    thickness_mm: float
    screw_hole_mm: float
    screw_spread_mm: float
    screw_height_mm: float

    def screws(self) -> list[Point]:
        spread_mm, height_mm = self.screw_spread_mm, self.screw_height_mm
        return list(product((spread_mm, -spread_mm), (height_mm, -height_mm)))

    def shafts(self) -> tuple[Point, Point]:
        return (self.shaft_distance_mm / 2, 0.0), (-self.shaft_distance_mm / 2, 0.0)

    def face(self, *openings: Outline) -> Region:
        holes = (circle(self.screw_hole_mm, centre) for centre in self.screws())
        return Region(oval(self.shaft_distance_mm, self.radius_mm), (*openings, *holes))


@dataclass(frozen=True, kw_only=True)
class PlateDimensions(Shell):
    bore_mm: float

    def slabs(self) -> list[Slab]:
        return [Slab(self.face(circle(self.bore_mm)), 0, self.thickness_mm)]


@dataclass(frozen=True, kw_only=True)
class CoverDimensions(Shell):
    hollow_radius_mm: float
    hollow_depth_mm: float
    seat_diameter_mm: float
    seat_depth_mm: float
    shaft_hole_mm: float

    def hollows(self) -> list[tuple[tuple[Outline, ...], float, float]]:
        """The openings in each of its three layers, with the heights between which they lie."""
        seated_mm = self.hollow_depth_mm + self.seat_depth_mm
        seats, holes = (
            tuple(circle(diameter_mm, centre) for centre in self.shafts())
            for diameter_mm in (self.seat_diameter_mm, self.shaft_hole_mm)
        )
        return [
            ((oval(self.shaft_distance_mm, self.hollow_radius_mm),), 0, self.hollow_depth_mm),
            (seats, self.hollow_depth_mm, seated_mm),
            (holes, seated_mm, self.thickness_mm),
        ]

    def slabs(self) -> list[Slab]:
        return [Slab(self.face(*openings), low, high) for openings, low, high in self.hollows()]


@dataclass(frozen=True, kw_only=True)
class CoverScrews:
    diameter_mm: float
    spread_mm: float
    height_mm: float
    grip_mm: float


def cover_screws(pump: SizedPump) -> CoverScrews:
    """They stand in the straight part of the cover's wall, far enough apart for their heads."""
    spacing = pump.spacing
    diameter_mm = 0.4 * spacing.wall_mm
    spread_mm = max(spacing.bearing.outside_mm / 4, diameter_mm)
    return CoverScrews(
        diameter_mm=diameter_mm,
        spread_mm=min(spread_mm, pump.valves.gears.centre_distance_mm),
        height_mm=pump.case.cover_radius_mm + spacing.wall_mm / 2,
        grip_mm=_plate_thickness_mm(pump) + _cover_thickness_mm(pump),
    )


def gearbox_parts(pump: SizedPump) -> Iterator[Part[Any]]:
    yield _gear(pump, "gear_pinion", "GRP", PINION_TEETH, 0.0)
    yield _gear(pump, "gear_wheel_a", "GRA", WHEEL_TEETH, 180 / WHEEL_TEETH)  # It meets a tooth.
    yield _gear(pump, "gear_wheel_b", "GRB", WHEEL_TEETH, 0.0)  # It meets a gap.
    yield keyed.key_part("gear_key", "KYG", pump.valves.seat.key, "valve_drive")
    yield _valve_shaft(pump)
    yield bearing_part("valve", "BGV", BEARINGS[pump.valves.bearing.name])
    yield _plate(pump)
    yield _cover(pump)


def _gear(pump: SizedPump, name: str, prefix: str, teeth: int, first_tooth_deg: float) -> Part[Any]:
    record = GearDimensions(
        **keyed.hub_fields(pump.valves.seat.key),
        width_mm=pump.valves.gears.width_mm,
        teeth=teeth,
        module_mm=pump.valves.gears.module_mm,
        first_tooth_deg=first_tooth_deg,
    )
    return part(
        name,
        prefix,
        MATERIALS[pump.design.valve_drive.gear_material],
        record,
        follows="valve_drive.module_mm, diameter_mm and key_length_mm",
        main=("teeth", "module_mm", "width_mm", "bore_mm"),
        inputs={**keyed.hub_inputs("valve_drive"), "module_mm": "valve_drive.module_mm"},
        derived={"teeth": "the method, whose valves turn at half speed on 25 and 50 teeth"},
        free=("first_tooth_deg",),
        note="Involute teeth, pressure angle 20 deg",
    )


def _valve_shaft(pump: SizedPump) -> Part[Any]:
    valves, scale = pump.valves, pump.spacing.scale
    record = ValveShaftDimensions(
        **keyed.seat_fields(valves.seat.key),
        seat_length_mm=valves.gears.width_mm + 2 * PROUD_MM,
        key_station_mm=valves.gears.width_mm / 2 + PROUD_MM,
        journal_diameter_mm=valves.bearing.bore_mm,
        journal_length_mm=GEAR_GAP_MM - PROUD_MM + valves.bearing.width_mm + (LID + 10) * scale,
        hexagon_mm=valves.hexagon.hexagon_mm,
        socket_depth_mm=1.5 * valves.hexagon.hexagon_mm,
    )
    return part(
        "valve_shaft",
        "SHV",
        SHAFT_STEEL,
        record,
        follows="the sizes in [valve_drive] and bearings.valve",
        main=("seat_diameter_mm", "seat_length_mm", "journal_diameter_mm", "journal_length_mm"),
        inputs={**keyed.seat_inputs("valve_drive"), "hexagon_mm": "valve_drive.hexagon_mm"},
        free=("journal_length_mm", "socket_depth_mm"),
    )


def _plate(pump: SizedPump) -> Part[Any]:
    """Its bore clears the journal, whose shoulder lies in the plate's inner face."""
    record = PlateDimensions(
        **_shell_fields(pump),
        thickness_mm=_plate_thickness_mm(pump),
        bore_mm=pump.spacing.journal_mm + 1,
    )
    main = ("shaft_distance_mm", "radius_mm", "thickness_mm")
    free = ("bore_mm", "screw_hole_mm")
    return part("gear_plate", "GPL", CASE_ALLOY, record, follows=SHELL_KEYS, main=main, free=free)


def _cover(pump: SizedPump) -> Part[Any]:
    bearing = pump.valves.bearing
    record = CoverDimensions(
        **_shell_fields(pump),
        thickness_mm=_cover_thickness_mm(pump),
        hollow_radius_mm=pump.case.cover_radius_mm,
        hollow_depth_mm=_hollow_depth_mm(pump),
        seat_diameter_mm=bearing.outside_mm,
        seat_depth_mm=bearing.width_mm,
        shaft_hole_mm=bearing.bore_mm + 2,
    )
    main = ("shaft_distance_mm", "radius_mm", "thickness_mm")
    free = ("shaft_hole_mm", "screw_hole_mm")
    return part("gear_cover", "GCV", CASE_ALLOY, record, follows=SHELL_KEYS, main=main, free=free)


def _shell_fields(pump: SizedPump) -> dict[str, Any]:
    screws = cover_screws(pump)
    return {
        "shaft_distance_mm": 2 * pump.valves.gears.centre_distance_mm,
        "radius_mm": pump.case.cover_radius_mm + pump.spacing.wall_mm,
        "screw_hole_mm": 1.1 * screws.diameter_mm,
        "screw_spread_mm": screws.spread_mm,
        "screw_height_mm": screws.height_mm,
    }


def _plate_thickness_mm(pump: SizedPump) -> float:
    return pump.spacing.case_to_gears_mm - GEAR_GAP_MM


def _hollow_depth_mm(pump: SizedPump) -> float:
    return pump.valves.gears.width_mm + 2 * GEAR_GAP_MM


def _cover_thickness_mm(pump: SizedPump) -> float:
    return _hollow_depth_mm(pump) + pump.valves.bearing.width_mm + LID * pump.spacing.scale
