"""The one-piece lever, and the two parts of a clamping lever.

Datum of all three: origin on the stem's axis, at the hub's underside; +x to the lever's pin.
"""

import math
from dataclasses import dataclass

from hydrowright.core.distributor.records.seat import SeatDimensions
from hydrowright.core.outline import (
    ORIGIN,
    Arc,
    Edge,
    Outline,
    Point,
    Region,
    Slab,
    circle,
    disc,
    hull,
    outline,
)


@dataclass(frozen=True, kw_only=True)
class ArmDimensions:
    """What carries the eccentric pin: a tapered arm, and an eye as high as the hub."""

    length_mm: float
    height_mm: float
    thickness_mm: float
    eye_diameter_mm: float
    eye_bore_mm: float
    eccentricity_mm: float  # The bore lies this much nearer to the stem than the link's axis.

    @property
    def eye_centre(self) -> Point:
        return self.length_mm, 0.0

    def eye_bore(self) -> Outline:
        return circle(self.eye_bore_mm, (self.length_mm - self.eccentricity_mm, 0))

    def eye(self) -> Slab:
        eye = Region(circle(self.eye_diameter_mm, self.eye_centre), (self.eye_bore(),))
        return Slab(eye, 0, self.height_mm)


@dataclass(frozen=True, kw_only=True)
class LeverDimensions(SeatDimensions, ArmDimensions):
    hub_diameter_mm: float

    def plan(self) -> Region:
        arm = hull(ORIGIN, self.hub_diameter_mm, self.eye_centre, self.eye_diameter_mm)
        return Region(arm, (self.hub_bore(), self.eye_bore()))

    def slabs(self) -> list[Slab]:
        hub = Region(circle(self.hub_diameter_mm), (self.hub_bore(),))
        return [Slab(self.plan(), 0, self.thickness_mm), Slab(hub, 0, self.height_mm), self.eye()]


@dataclass(frozen=True, kw_only=True)
class HubDimensions(SeatDimensions):
    """The inner part of a friction lever."""

    hub_diameter_mm: float
    height_mm: float

    def plan(self) -> Region:
        return Region(circle(self.hub_diameter_mm), (self.hub_bore(),))

    def slabs(self) -> list[Slab]:
        return [Slab(self.plan(), 0, self.height_mm)]


@dataclass(frozen=True, kw_only=True)
class ShearHubDimensions(HubDimensions):
    """The inner part beside a shear pin. It stands on a plate that holds the pin's lower half."""

    plate_diameter_mm: float
    plate_thickness_mm: float
    plate_eye_diameter_mm: float
    shear_pin_radius_mm: float
    shear_pin_bore_mm: float

    def plan(self) -> Region:
        pin = (self.shear_pin_radius_mm, 0.0)
        plate = hull(ORIGIN, self.plate_diameter_mm, pin, self.plate_eye_diameter_mm)
        return Region(plate, (circle(self.seat_diameter_mm), circle(self.shear_pin_bore_mm, pin)))

    def slabs(self) -> list[Slab]:
        hub = Slab(super().plan(), 0, self.height_mm)
        return [Slab(self.plan(), -self.plate_thickness_mm, 0), hub]


@dataclass(frozen=True, kw_only=True)
class ClampDimensions(ArmDimensions):
    """The outer part: the arm on a slit ring, with a lug for the bolts opposite."""

    bore_mm: float
    boss_diameter_mm: float
    lug_width_mm: float
    lug_reach_mm: float  # From the stem's axis to the lug's end.
    slit_width_mm: float
    bolt_count: int
    bolt_offset_mm: float
    bolt_hole_mm: float
    spot_face_diameter_mm: float

    @property
    def bolt_heights_mm(self) -> list[float]:
        return [
            self.height_mm * (index + 0.5) / self.bolt_count for index in range(self.bolt_count)
        ]

    def plan(self) -> Region:
        radius_mm, eye_mm = self.boss_diameter_mm / 2, self.eye_diameter_mm / 2
        tangent_deg = math.degrees(math.acos((radius_mm - eye_mm) / self.length_mm))
        eye = Arc(self.eye_centre, eye_mm, -tangent_deg, tangent_deg)
        upper = Arc(ORIGIN, radius_mm, min(tangent_deg, self._lug_deg), self._lug_deg)
        edges = [upper.mirrored().reversed(), eye, upper, *self._lug_slit_and_bore()]
        return Region(outline(edges), (self.eye_bore(),))

    def slabs(self) -> list[Slab]:
        rim = Arc(ORIGIN, self.boss_diameter_mm / 2, -self._lug_deg, self._lug_deg)
        ring = Region(outline([rim, *self._lug_slit_and_bore()]))
        return [Slab(self.plan(), 0, self.thickness_mm), Slab(ring, 0, self.height_mm), self.eye()]

    def pin_holes(self) -> list[Slab]:
        return []

    @property
    def _lug_deg(self) -> float:
        """Where the lug's flank meets the ring."""
        return 180 - math.degrees(math.asin(self.lug_width_mm / self.boss_diameter_mm))

    def _lug_slit_and_bore(self) -> list[Point | Edge]:
        end, flank, slit = -self.lug_reach_mm, self.lug_width_mm / 2, self.slit_width_mm / 2
        slit_deg = 180 - math.degrees(math.asin(self.slit_width_mm / self.bore_mm))
        bore = Arc(ORIGIN, self.bore_mm / 2, slit_deg, -slit_deg)
        return [(end, flank), (end, slit), bore, (end, -slit), (end, -flank)]


@dataclass(frozen=True, kw_only=True)
class ShearClampDimensions(ClampDimensions):
    """The outer part beside a shear pin, whose head sits on a pad or in a counterbore."""

    shear_pin_radius_mm: float
    shear_pin_bore_mm: float
    head_seat_diameter_mm: float
    head_seat_height_mm: float

    def slabs(self) -> list[Slab]:
        pad = disc(self.head_seat_diameter_mm, self._pin, bore_mm=self.shear_pin_bore_mm)
        return [*super().slabs(), Slab(pad, 0, self.head_seat_height_mm)]

    def pin_holes(self) -> list[Slab]:
        seat_mm = self.head_seat_height_mm
        return [
            Slab(disc(self.shear_pin_bore_mm, self._pin), 0, seat_mm),
            Slab(disc(self.head_seat_diameter_mm, self._pin), seat_mm, seat_mm + self.height_mm),
        ]

    @property
    def _pin(self) -> Point:
        return self.shear_pin_radius_mm, 0.0
