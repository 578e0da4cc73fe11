"""The proportions of the ring's seats and of its guide, which are all our own rules."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from hydrowright.core.dimensions import Part
from hydrowright.core.regulating_ring.records import PadDimensions, RingDimensions
from hydrowright.core.regulating_ring.ring import LINK_EYE_RATIO, SizedRing
from hydrowright.core.regulating_ring.seats import pin_diameter_mm
from hydrowright.core.regulating_ring.section import Section

ROD_PIN_PRESSURE_MPA = 30.0
GRAZING_MM = 0.1  # Circles that come this near to a tangent leave a knife edge.
RELIEF_MM = 0.5  # A boss that would graze the rim is made smaller in steps of this.


@dataclass(frozen=True, kw_only=True)
class RingSeats:
    """Where the pins stand on the ring as it is drawn."""

    link_count: int
    first_link_angle_deg: float
    link_circle_diameter_mm: float
    link_pin_diameter_mm: float
    lug_angles_deg: tuple[float, ...]
    lug_circle_diameters_mm: tuple[float, ...]
    largest_rod_force_n: float
    upside_down: bool
    link_table: str = "linkage"  # The tables of the design file that all this follows from.
    rod_table: str = "servo"


def ring_parts(
    ring: SizedRing, seats: RingSeats
) -> tuple[Part[RingDimensions], Part[PadDimensions]]:
    body = _ring_dimensions(ring, seats)
    return _ring_part(ring, seats, body), _pad_part(ring, _pad_dimensions(ring, body))


def _ring_dimensions(ring: SizedRing, seats: RingSeats) -> RingDimensions:
    section = ring.section
    link_radii_mm = [seats.link_circle_diameter_mm / 2]
    lug_radii_mm = [diameter_mm / 2 for diameter_mm in seats.lug_circle_diameters_mm]
    link_pin_mm = seats.link_pin_diameter_mm
    rod_pin_mm = pin_diameter_mm(seats.largest_rod_force_n, ROD_PIN_PRESSURE_MPA)
    plate_bottom_mm, plate_top_mm = _plate_span_mm(ring, lug_radii_mm, rod_pin_mm)
    return RingDimensions(
        diameter_mm=ring.diameter_mm,
        width_mm=section.width_mm,
        height_mm=section.height_mm,
        wall_mm=section.wall_mm,
        hollow=section.is_box,
        upside_down=seats.upside_down,
        link_count=seats.link_count,
        first_link_angle_deg=seats.first_link_angle_deg,
        link_circle_diameter_mm=seats.link_circle_diameter_mm,
        link_pin_diameter_mm=link_pin_mm,
        link_boss_diameter_mm=_boss_diameter_mm(ring, link_radii_mm, LINK_EYE_RATIO * link_pin_mm),
        link_boss_height_mm=section.wall_mm,
        link_bore_depth_mm=_bore_depth_mm(ring, link_radii_mm, link_pin_mm),
        lug_angles_deg=seats.lug_angles_deg,
        lug_circle_diameters_mm=seats.lug_circle_diameters_mm,
        rod_pin_diameter_mm=rod_pin_mm,
        lug_width_mm=_boss_diameter_mm(ring, lug_radii_mm, 2 * rod_pin_mm),
        lug_boss_height_mm=section.wall_mm,
        lug_bore_depth_mm=_bore_depth_mm(ring, lug_radii_mm, rod_pin_mm),
        lug_plate_bottom_mm=plate_bottom_mm,
        lug_plate_top_mm=plate_top_mm,
    )


def _boss_diameter_mm(ring: SizedRing, radii_mm: Sequence[float], wanted_mm: float) -> float:
    """As wanted, or a little less where it would be tangent to the rim that it stands inside."""
    inner_mm, outer_mm = _rims_mm(ring)
    rooms_mm = [room for each in radii_mm for room in (each - inner_mm, outer_mm - each)]
    while any(abs(room_mm - wanted_mm / 2) < GRAZING_MM for room_mm in rooms_mm):
        wanted_mm -= RELIEF_MM
    return wanted_mm


def _bore_depth_mm(ring: SizedRing, radii_mm: Sequence[float], bore_mm: float) -> float:
    """Through the flat wall, unless it would come out tangent to a side wall: then it is blind."""
    (inner_mm, outer_mm), wall_mm = _rims_mm(ring), ring.section.wall_mm
    faces_mm = (inner_mm, inner_mm + wall_mm, outer_mm - wall_mm, outer_mm)
    offsets_mm = (abs(radius_mm - face_mm) for radius_mm in radii_mm for face_mm in faces_mm)
    grazes = any(abs(offset_mm - bore_mm / 2) < GRAZING_MM for offset_mm in offsets_mm)
    return 0.75 * wall_mm if grazes else wall_mm


def _plate_span_mm(
    ring: SizedRing, radii_mm: Sequence[float], pin_mm: float
) -> tuple[float, float]:
    """Centred on the box, but short of the links' wall, and underneath on the guided face."""
    underside_mm = -ring.section.height_mm / 2
    if _guided_face_has_plates(ring, radii_mm, pin_mm):
        return underside_mm, min(underside_mm + pin_mm, 0.0)
    top_mm = min(pin_mm / 2, _free_height_mm(ring.section) / 2)
    return max(top_mm - pin_mm, underside_mm), top_mm


def _pad_dimensions(ring: SizedRing, body: RingDimensions) -> PadDimensions:
    """Half as high as the box, as near to its middle as tabs and plates allow."""
    section, guide = ring.section, ring.guide
    inside = guide.side > 0
    face_mm = ring.diameter_mm / 2 - guide.side * (section.width_mm / 2 + guide.clearance_mm)
    high_mm = _free_height_mm(section) / 2
    low_mm = -high_mm
    lug_radii_mm = [pin.radius_mm for pin in body.lug_pins]
    if _guided_face_has_plates(ring, lug_radii_mm, body.rod_pin_diameter_mm):
        low_mm = max(low_mm, body.lug_plate_top_mm + _running_gap_mm(section))
    height_mm = min(section.height_mm / 2, high_mm - low_mm)
    bottom_mm = max(low_mm, -height_mm / 2)
    sweep_deg = min(math.degrees(section.width_mm / face_mm), 180 / guide.count)
    return PadDimensions(
        face_diameter_mm=2 * face_mm,
        thickness_mm=min(section.wall_mm, face_mm / 2),
        inside=inside,
        sweep_deg=360.0 if ring.options.support == "recess" else sweep_deg,
        bottom_mm=-bottom_mm - height_mm if body.upside_down else bottom_mm,
        height_mm=height_mm,
    )


def _rims_mm(ring: SizedRing) -> tuple[float, float]:
    diameter_mm, width_mm = ring.diameter_mm, ring.section.width_mm
    return (diameter_mm - width_mm) / 2, (diameter_mm + width_mm) / 2


def _guided_face_has_plates(ring: SizedRing, radii_mm: Sequence[float], pin_mm: float) -> bool:
    offsets_mm = (ring.guide.side * (ring.diameter_mm / 2 - radius_mm) for radius_mm in radii_mm)
    return any(offset_mm - ring.section.width_mm / 2 >= pin_mm for offset_mm in offsets_mm)


def _running_gap_mm(section: Section) -> float:
    return min(1.0, (section.height_mm - 2 * section.wall_mm) / 8)


def _free_height_mm(section: Section) -> float:
    """How much of a round face stays clear of any tab on the two flat walls."""
    return section.height_mm - 2 * (section.wall_mm + _running_gap_mm(section))


def _ring_part(ring: SizedRing, seats: RingSeats, body: RingDimensions) -> Part[RingDimensions]:
    box = ("width_mm", "height_mm", "wall_mm")
    links = ("link_count", "first_link_angle_deg", "link_circle_diameter_mm")
    given = ("diameter_mm", *box) if body.hollow else ("diameter_mm",)
    section_keys = "regulating_ring.inertia_1_mm4 and area_mm2"
    wall = "regulating_ring.wall_mm" if body.hollow else section_keys
    return Part(
        name="regulating_ring",
        prefix="RRG",
        material=ring.steel,
        dimensions=body,
        main=("diameter_mm", *box) if body.hollow else ("diameter_mm", "width_mm", "height_mm"),
        note="" if body.hollow else "stand-in: a solid rectangle with the section's A and I",
        inputs={field: f"regulating_ring.{field}" for field in given},
        derived={
            **dict.fromkeys(() if body.hollow else box, section_keys),
            **dict.fromkeys((*links, "link_pin_diameter_mm"), f"the [{seats.link_table}] table"),
            **dict.fromkeys(
                ("lug_angles_deg", "lug_circle_diameters_mm"), f"the [{seats.rod_table}] table"
            ),
            **dict.fromkeys(("link_bore_depth_mm", "lug_bore_depth_mm"), wall),
            "rod_pin_diameter_mm": f"the greatest force that the [{seats.rod_table}] table gives",
            "hollow": "whether regulating_ring.inertia_1_mm4 is given",
            "upside_down": "the kind of design",
        },
    )


def _pad_part(ring: SizedRing, pad: PadDimensions) -> Part[PadDimensions]:
    return Part(
        name="ring_pad",
        prefix="PAD",
        material=ring.steel,
        dimensions=pad,
        main=("face_diameter_mm", "thickness_mm", "height_mm"),
        note="the sliding lining is not drawn",
        derived={
            "face_diameter_mm": "regulating_ring.diameter_mm, width_mm and clearance_mm",
            "inside": "regulating_ring.guided_on",
        },
    )
