"""The dimensions of rim, ribs, keys and poles. Each is a profile that rises from z = 0."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

from hydrowright.core.outline import Edge, Line, Region, Slab, outline, polar, rectangle
from hydrowright.core.rotor.dovetail import Dovetail
from hydrowright.core.rotor.profiles import (
    NotchedCircle,
    along_circle,
    both_sides,
    on_circle,
    through,
)

TAIL_FLARE_DEG = 30.0  # Of each flank of a pole's tail, from the pole's axis.


@dataclass(frozen=True, kw_only=True)
class Prism(ABC):
    length_mm: float

    @abstractmethod
    def profile(self) -> Region:
        """In the wheel's own coordinates, pointing along +y."""

    def slab(self) -> Slab:
        return Slab(self.profile(), 0.0, self.length_mm)


@dataclass(frozen=True, kw_only=True)
class _Dovetailed:
    neck_width_mm: float
    flank_length_mm: float
    fillet_radius_mm: float
    flank_angle_deg: float

    def _dovetail_on(self, bore_radius_mm: float) -> Dovetail:
        return Dovetail(
            bore_radius_mm=bore_radius_mm,
            neck_width_mm=self.neck_width_mm,
            flank_length_mm=self.flank_length_mm,
            fillet_radius_mm=self.fillet_radius_mm,
            flank_angle_deg=self.flank_angle_deg,
        )


@dataclass(frozen=True, kw_only=True)
class _Keyed:
    keyway_width_mm: float
    keyway_depth_mm: float


@dataclass(frozen=True, kw_only=True)
class RibDimensions(Prism):
    width_mm: float
    foot_radius_mm: float
    rim_radius_mm: float

    @abstractmethod
    def side(self) -> list[Edge]:
        """The edges at x > 0, from the foot outwards."""

    def foot(self) -> Edge:
        return along_circle(self.foot_radius_mm, -self.width_mm / 2, self.width_mm / 2)

    def profile(self) -> Region:
        return Region(outline([self.foot(), *both_sides(self.side())]))


@dataclass(frozen=True, kw_only=True)
class HungRibDimensions(_Dovetailed, RibDimensions):
    def side(self) -> list[Edge]:
        dovetail = self._dovetail_on(self.rim_radius_mm)
        neck = dovetail.neck_fillet
        shoulder = (self.width_mm / 2, neck.start[1])
        return [*through(self.foot().end, shoulder, neck.start), neck, dovetail.flank]


@dataclass(frozen=True, kw_only=True)
class ShrunkRibDimensions(_Keyed, RibDimensions):
    def side(self) -> list[Edge]:
        seat = along_circle(self.rim_radius_mm, self.width_mm / 2, self.keyway_width_mm / 2)
        corner = (self.keyway_width_mm / 2, self.rim_radius_mm - self.keyway_depth_mm)
        return [Line(self.foot().end, seat.start), seat, Line(seat.end, corner)]


@dataclass(frozen=True, kw_only=True)
class KeyDimensions(Prism):
    width_mm: float
    height_mm: float
    centre_radius_mm: float

    def profile(self) -> Region:
        bottom_mm, half_mm = self.centre_radius_mm - self.height_mm / 2, self.width_mm / 2
        return Region(rectangle(-half_mm, bottom_mm, half_mm, bottom_mm + self.height_mm))


@dataclass(frozen=True, kw_only=True)
class RimDimensions(Prism):
    inner_radius_mm: float
    outer_radius_mm: float
    rib_count: int
    pole_count: int
    poles_per_segment: int
    pole_groove_width_mm: float  # At the top.
    pole_groove_depth_mm: float

    @abstractmethod
    def rib_groove_side(self) -> list[Edge]:
        """The edges at x > 0, from the bore outwards."""

    def bore(self) -> NotchedCircle:
        groove = both_sides(self.rib_groove_side())
        return NotchedCircle(self.inner_radius_mm, groove, self.rib_count)

    def outside(self) -> NotchedCircle:
        flank = tail_flank(
            self.outer_radius_mm, self.pole_groove_width_mm, self.pole_groove_depth_mm
        )
        groove = both_sides([flank.reversed()]) if self.pole_groove_depth_mm else []
        return NotchedCircle(self.outer_radius_mm, groove, self.pole_count)

    def profile(self) -> Region:
        return Region(self.outside().outline(), (self.bore().outline(),))


@dataclass(frozen=True, kw_only=True)
class HungRimDimensions(_Dovetailed, RimDimensions):
    def rib_groove_side(self) -> list[Edge]:
        dovetail = self._dovetail_on(self.inner_radius_mm)
        return [dovetail.flank, dovetail.groove_fillet]


@dataclass(frozen=True, kw_only=True)
class ShrunkRimDimensions(_Keyed, RimDimensions):
    def rib_groove_side(self) -> list[Edge]:
        half_mm, bottom_mm = self.keyway_width_mm / 2, self.inner_radius_mm + self.keyway_depth_mm
        return through(on_circle(self.inner_radius_mm, half_mm), (half_mm, bottom_mm))


@dataclass(frozen=True, kw_only=True)
class PoleDimensions(Prism):
    seat_radius_mm: float
    height_mm: float  # From the seat to the face, along the pole's axis.
    body_width_mm: float
    body_height_mm: float
    shoe_width_mm: float
    tail_width_mm: float  # At the top.
    tail_depth_mm: float

    def profile(self) -> Region:
        """The face is a circle about the axis, which may cut the shoe short or leave none."""
        face_mm, under_shoe_mm = (
            self.seat_radius_mm + each for each in (self.height_mm, self.body_height_mm)
        )
        tail = tail_flank(self.seat_radius_mm, self.tail_width_mm, self.tail_depth_mm)
        body_mm = self.body_width_mm / 2
        seat = along_circle(self.seat_radius_mm, tail.end[0], body_mm)
        shoe_mm = min(self.shoe_width_mm / 2, math.sqrt(face_mm**2 - under_shoe_mm**2))
        shoe = [(body_mm, under_shoe_mm), (shoe_mm, under_shoe_mm)] if shoe_mm > body_mm else []
        tip_mm = max(shoe_mm, body_mm)
        face = along_circle(face_mm, tip_mm, -tip_mm)
        side = [tail, seat, *through(seat.end, *shoe, face.start)]
        return Region(outline(both_sides(side, face)))


def tail_flank(seat_radius_mm: float, width_mm: float, depth_mm: float) -> Line:
    """Of a pole's tail at x > 0: from its bottom corner up to where it leaves the rim."""
    flare_mm = depth_mm * math.tan(math.radians(TAIL_FLARE_DEG))
    x_mm, y_mm = corner = (width_mm / 2 + flare_mm, seat_radius_mm - depth_mm)
    across, up = polar(1, 90 + TAIL_FLARE_DEG)
    along_mm, beside_mm = x_mm * across + y_mm * up, x_mm * up - y_mm * across
    length_mm = math.sqrt(seat_radius_mm**2 - beside_mm**2) - along_mm
    return Line(corner, polar(length_mm, 90 + TAIL_FLARE_DEG, corner))
