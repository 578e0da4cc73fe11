"""The parts of the built-up crankshaft, with its bearings, seals and pulley."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from hydrowright.core.dimensions import Part
from hydrowright.core.elements.polygon import polygon_outline
from hydrowright.core.elements.standards import MATERIALS
from hydrowright.core.outline import ORIGIN, Outline, Region, Slab, circle, disc, hull
from hydrowright.core.pump.dimensions import keyed
from hydrowright.core.pump.dimensions.common import (
    RingDimensions,
    RoundDimensions,
    Shape,
    bearing_part,
    part,
)
from hydrowright.core.pump.sizing import SizedPump
from hydrowright.core.pump.spacing import DISC, SEAL, SIDE_PLAY_MM, WEB, WEB_GAP
from hydrowright.core.pump.stock import RUBBER, SHAFT_STEEL

PROUD_MM = 1.0  # A shaft stands this far out of the case or of a gear.
SPACING_KEYS = "bearings.main, yoke.thickness_mm, crank.yoke_offset_mm and the spans"
POLYGON_NOTE = "Polygon P3G after DIN 32711"


@dataclass(frozen=True, kw_only=True)
class Polygonal(Shape):
    """All the polygons of the crankshaft are alike and lie the same way round."""

    polygon_diameter_mm: float
    polygon_eccentricity_mm: float

    def polygon(self) -> Outline:
        return polygon_outline(self.polygon_diameter_mm, self.polygon_eccentricity_mm)


@dataclass(frozen=True, kw_only=True)
class WebDimensions(Polygonal):
    throw_mm: float
    radius_mm: float
    thickness_mm: float

    def face(self) -> Region:
        centres = ORIGIN, (0.0, self.throw_mm)
        blank = hull(centres[0], 2 * self.radius_mm, centres[1], 2 * self.radius_mm)
        return Region(blank, tuple(self.polygon().placed(centre) for centre in centres))

    def slabs(self) -> list[Slab]:
        return [Slab(self.face(), 0, self.thickness_mm)]


@dataclass(frozen=True, kw_only=True)
class JournalDimensions(Polygonal):
    """A crank pin, or the journal between the two throws."""

    diameter_mm: float
    length_mm: float  # Between the shoulders.
    stub_length_mm: float

    def slabs(self) -> list[Slab]:
        stub = Region(self.polygon())
        return [
            Slab(stub, -self.stub_length_mm, 0),
            Slab(disc(self.diameter_mm), 0, self.length_mm),
            Slab(stub, self.length_mm, self.length_mm + self.stub_length_mm),
        ]


@dataclass(frozen=True, kw_only=True)
class EndShaftDimensions(keyed.KeyedShaft, JournalDimensions):
    """A journal with a keyed seat in place of one stub."""

    seat_first: bool  # Whether the seat lies before the journal, as the pulley's does.

    def slabs(self) -> list[Slab]:
        before, journal, behind = super().slabs()
        seat = disc(self.seat_diameter_mm)
        if self.seat_first:
            return [Slab(seat, -self.seat_length_mm, 0), journal, behind]
        return [before, journal, Slab(seat, self.length_mm, self.length_mm + self.seat_length_mm)]


@dataclass(frozen=True, kw_only=True)
class PulleyDimensions(keyed.KeyedHub):
    outside_mm: float

    def slabs(self) -> list[Slab]:
        return [Slab(Region(circle(self.outside_mm), (self.bore(),)), 0, self.width_mm)]


def crank_parts(pump: SizedPump) -> Iterator[Part[Any]]:
    yield _web(pump)
    yield from _inner_shafts(pump)
    yield from _end_shafts(pump)
    yield from _small_rings(pump)
    yield _pulley(pump)
    yield keyed.key_part("pulley_key", "KYP", pump.shaft.drive.key, "drive")
    yield bearing_part("main", "BGM", pump.spacing.bearing)


def _polygon_fields(pump: SizedPump) -> dict[str, Any]:
    polygon = pump.shaft.polygon
    return {
        "polygon_diameter_mm": polygon.diameter_mm,
        "polygon_eccentricity_mm": polygon.eccentricity_mm,
    }


def _journal_fields(pump: SizedPump, length_mm: float) -> dict[str, Any]:
    return {
        **_polygon_fields(pump),
        "diameter_mm": pump.spacing.journal_mm,
        "length_mm": length_mm,
        "stub_length_mm": pump.shaft.polygon.length_mm,
    }


def _web(pump: SizedPump) -> Part[Any]:
    web = WebDimensions(
        **_polygon_fields(pump),
        throw_mm=pump.stroke.radius_mm,
        radius_mm=pump.shaft.web_radius_mm,
        thickness_mm=WEB * pump.spacing.scale,
    )
    return part(
        "crank_web",
        "WEB",
        SHAFT_STEEL,
        web,
        follows="bearings.main",
        main=("throw_mm", "radius_mm", "thickness_mm"),
        inputs={"throw_mm": "crank.radius_mm"},
        note=POLYGON_NOTE,
    )


def _inner_shafts(pump: SizedPump) -> Iterator[Part[Any]]:
    spacing = pump.spacing
    for name, prefix, material, half_length_mm in (
        ("crank_pin", "CPN", pump.shaft.pin_material, spacing.web_inside_mm),
        ("middle_shaft", "SHM", SHAFT_STEEL, spacing.offset_mm - spacing.web_outside_mm),
    ):
        journal = JournalDimensions(**_journal_fields(pump, 2 * half_length_mm))
        yield part(
            name,
            prefix,
            material,
            journal,
            follows=SPACING_KEYS,
            main=("diameter_mm", "length_mm", "stub_length_mm"),
            note=_shaft_note(journal),
        )


def _end_shafts(pump: SizedPump) -> Iterator[Part[Any]]:
    spacing, gear_width_mm = pump.spacing, pump.valves.gears.width_mm
    beyond_span_mm = spacing.overhang_mm - spacing.offset_mm - spacing.web_outside_mm
    drive = EndShaftDimensions(
        **_journal_fields(pump, spacing.span_a_mm + beyond_span_mm + PROUD_MM),
        **keyed.seat_fields(pump.shaft.drive.key),
        seat_length_mm=_pulley_width_mm(pump),
        key_station_mm=-_pulley_width_mm(pump) / 2,
        seat_first=True,
    )
    output_mm = spacing.span_b_mm + beyond_span_mm
    output = EndShaftDimensions(
        **_journal_fields(pump, output_mm),
        **keyed.seat_fields(pump.valves.seat.key),
        seat_length_mm=spacing.case_to_gears_mm + gear_width_mm + PROUD_MM,
        key_station_mm=output_mm + spacing.case_to_gears_mm + gear_width_mm / 2,
        seat_first=False,
    )
    for name, prefix, shaft, table in (
        ("drive_shaft", "SHD", drive, "drive"),
        ("output_shaft", "SHO", output, "valve_drive"),
    ):
        yield part(
            name,
            prefix,
            SHAFT_STEEL,
            shaft,
            follows=f"the sizes in [{table}], {SPACING_KEYS}",
            main=("diameter_mm", "length_mm", "seat_diameter_mm", "seat_length_mm"),
            inputs=keyed.seat_inputs(table),
            note=_shaft_note(shaft),
        )


def _shaft_note(shaft: JournalDimensions) -> str:
    """Its `length_mm` is not the length of the bar to order."""
    first, _, last = shaft.slabs()
    return f"{last.top_mm - first.bottom_mm:.1f} mm long overall. {POLYGON_NOTE}"


def _small_rings(pump: SizedPump) -> Iterator[Part[Any]]:
    spacing, bearing = pump.spacing, pump.spacing.bearing
    journal_mm, scale = spacing.journal_mm, spacing.scale
    taken_mm = spacing.web_outside_mm + bearing.width_mm / 2
    for name, prefix, width_mm in (
        ("pin_spacer", "SPC", WEB_GAP * scale - SIDE_PLAY_MM),
        ("sleeve_a", "SLA", spacing.span_a_mm - spacing.offset_mm - taken_mm),
        ("sleeve_b", "SLB", spacing.offset_mm - taken_mm),
        ("sleeve_c", "SLC", spacing.span_b_mm - spacing.offset_mm - taken_mm),
    ):
        ring = RingDimensions(
            outside_mm=journal_mm + 4 * scale, bore_mm=journal_mm, width_mm=width_mm
        )
        yield part(name, prefix, SHAFT_STEEL, ring, follows=SPACING_KEYS, free=("outside_mm",))
    yield part(
        "retaining_disc",
        "DSC",
        SHAFT_STEEL,
        RoundDimensions(diameter_mm=4 * journal_mm / 3, length_mm=DISC * scale),
        follows="bearings.main",
        free=("diameter_mm", "length_mm"),
        note="Screwed to the end of its stub",
    )
    yield part(
        "shaft_seal",
        "SEA",
        RUBBER,
        RingDimensions(outside_mm=bearing.outside_mm, bore_mm=journal_mm, width_mm=SEAL * scale),
        follows="bearings.main",
        free=("width_mm",),
        made=False,
        note="Radial shaft seal",
    )


def _pulley(pump: SizedPump) -> Part[Any]:
    key = pump.shaft.drive.key
    pulley = PulleyDimensions(
        **keyed.hub_fields(key), width_mm=_pulley_width_mm(pump), outside_mm=3.4 * key.diameter_mm
    )
    return part(
        "pulley",
        "PUL",
        MATERIALS[pump.design.drive.pulley_material],
        pulley,
        follows="drive.diameter_mm and drive.key_length_mm",
        main=("outside_mm", "bore_mm", "width_mm"),
        inputs=keyed.hub_inputs("drive"),
        free=("outside_mm",),
        note="Blank; cut its rim to suit the belt or chain",
    )


def _pulley_width_mm(pump: SizedPump) -> float:
    return pump.shaft.drive.key.key_length_mm + 4
