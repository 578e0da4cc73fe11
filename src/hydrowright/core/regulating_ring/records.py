"""The records of the ring and of its guide, with the outlines that follow from them."""

from collections.abc import Iterator
from dataclasses import dataclass

from hydrowright.core.outline import ORIGIN, Arc, Outline, Region, Slab, disc, outline
from hydrowright.core.regulating_ring.seats import Pin, Seats, least_land_mm, plate_outline

LEAST_LAND_MM = 1.0  # With less steel between two bores, the ring cannot be drawn.


@dataclass(frozen=True, kw_only=True)
class RingDimensions:
    """A box about z, with bosses for the links on top and lugs for the rods.

    A lug is a boss underneath or, if its pin stands clear of the box, a radial plate. Fields give
    heights from the middle of the box for a ring that is upright; methods give them as it is built.
    """

    diameter_mm: float
    width_mm: float
    height_mm: float
    wall_mm: float
    hollow: bool
    upside_down: bool
    link_count: int
    first_link_angle_deg: float
    link_circle_diameter_mm: float
    link_pin_diameter_mm: float
    link_boss_diameter_mm: float
    link_boss_height_mm: float
    link_bore_depth_mm: float  # Into the wall, beyond the boss.
    lug_angles_deg: tuple[float, ...]
    lug_circle_diameters_mm: tuple[float, ...]
    rod_pin_diameter_mm: float
    lug_width_mm: float
    lug_boss_height_mm: float
    lug_bore_depth_mm: float
    lug_plate_bottom_mm: float
    lug_plate_top_mm: float

    @property
    def inner_radius_mm(self) -> float:
        return (self.diameter_mm - self.width_mm) / 2

    @property
    def outer_radius_mm(self) -> float:
        return (self.diameter_mm + self.width_mm) / 2

    @property
    def bottom_mm(self) -> float:
        return self._extent_mm[0]

    @property
    def top_mm(self) -> float:
        return self._extent_mm[1]

    @property
    def link_seat_span_mm(self) -> tuple[float, float]:
        """From where to where a link pin's bore runs, the lower first."""
        face_mm = self.height_mm / 2
        return self._span_mm(face_mm - self.link_bore_depth_mm, face_mm + self.link_boss_height_mm)

    def lug_span_mm(self, index: int) -> tuple[float, float]:
        """From where to where a rod pin's bore runs, the lower first."""
        if self.is_plate(self.lug_pins[index]):
            return self._span_mm(self.lug_plate_bottom_mm, self.lug_plate_top_mm)
        face_mm = -self.height_mm / 2
        return self._span_mm(face_mm - self.lug_boss_height_mm, face_mm + self.lug_bore_depth_mm)

    @property
    def link_pins(self) -> tuple[Pin, ...]:
        pitch_deg, radius_mm = 360 / self.link_count, self.link_circle_diameter_mm / 2
        first_deg = self.first_link_angle_deg % pitch_deg
        return tuple(Pin(first_deg + i * pitch_deg, radius_mm) for i in range(self.link_count))

    @property
    def lug_pins(self) -> tuple[Pin, ...]:
        places = zip(self.lug_angles_deg, self.lug_circle_diameters_mm, strict=True)
        return tuple(Pin(angle_deg % 360, diameter_mm / 2) for angle_deg, diameter_mm in places)

    @property
    def least_land_mm(self) -> float:
        """The least steel between two link bores or two rod bores."""
        return min(
            least_land_mm(self.link_pins, self.link_pin_diameter_mm),
            least_land_mm(self.lug_pins, self.rod_pin_diameter_mm),
        )

    @property
    def unbuildable(self) -> str:
        """Why there is no solid, if there is none."""
        if self.least_land_mm >= LEAST_LAND_MM:
            return ""
        return "the bores of neighbouring pins in the regulating ring run into each other"

    def is_plate(self, lug: Pin) -> bool:
        clear_mm = abs(lug.radius_mm - self.diameter_mm / 2) - self.width_mm / 2
        return clear_mm >= self.rod_pin_diameter_mm

    @property
    def link_seats(self) -> Seats:
        return self._seats(self.link_pins, self.link_pin_diameter_mm, self.link_boss_diameter_mm)

    @property
    def lug_seats(self) -> Seats:
        bosses = tuple(sorted(pin for pin in self.lug_pins if not self.is_plate(pin)))
        return self._seats(bosses, self.rod_pin_diameter_mm, self.lug_width_mm)

    def link_side(self) -> list[Slab]:
        """The flat wall that bears the links, with its tabs and bosses."""
        return list(
            self._flat_wall(self.link_seats, self.link_bore_depth_mm, self.link_boss_height_mm, 1)
        )

    def lug_side(self) -> list[Slab]:
        """The opposite wall, with those lugs that are bosses."""
        return list(
            self._flat_wall(self.lug_seats, self.lug_bore_depth_mm, self.lug_boss_height_mm, -1)
        )

    def side_walls(self) -> list[Slab]:
        """What lies between the two flat walls."""
        if not self.hollow:
            return [self._between_flat_walls(self.inner_radius_mm, self.outer_radius_mm)]
        return [
            self._between_flat_walls(self.inner_radius_mm, self.inner_radius_mm + self.wall_mm),
            self._between_flat_walls(self.outer_radius_mm - self.wall_mm, self.outer_radius_mm),
        ]

    def plates(self) -> list[Slab]:
        """The lugs that are plates, each rooted within a side wall and with its bore."""
        span_mm = self._span_mm(self.lug_plate_bottom_mm, self.lug_plate_top_mm)
        return [
            Slab(Region(self._plate(pin), (pin.circle(self.rod_pin_diameter_mm),)), *span_mm)
            for pin in self.lug_pins
            if self.is_plate(pin)
        ]

    def slabs(self) -> list[Slab]:
        """The solid with its hollow filled."""
        core = self._between_flat_walls(self.inner_radius_mm, self.outer_radius_mm)
        return [core, *self.link_side(), *self.lug_side(), *self.plates()]

    @property
    def _extent_mm(self) -> tuple[float, float]:
        under_mm = self.lug_boss_height_mm if self.lug_seats.pins else 0.0
        face_mm = self.height_mm / 2
        return self._span_mm(-face_mm - under_mm, face_mm + self.link_boss_height_mm)

    def _span_mm(self, first_mm: float, second_mm: float) -> tuple[float, float]:
        low_mm, high_mm = sorted((first_mm, second_mm))
        return (-high_mm, -low_mm) if self.upside_down else (low_mm, high_mm)

    def _seats(self, pins: tuple[Pin, ...], bore_mm: float, boss_diameter_mm: float) -> Seats:
        return Seats(
            inner_radius_mm=self.inner_radius_mm,
            outer_radius_mm=self.outer_radius_mm,
            pins=pins,
            bore_mm=bore_mm,
            boss_diameter_mm=boss_diameter_mm,
        )

    def _flat_wall(self, seats: Seats, depth_mm: float, boss_mm: float, up: int) -> Iterator[Slab]:
        def slab(region: Region, from_face_mm: float, to_mm: float) -> Slab:
            face_mm = self.height_mm / 2
            span_mm = self._span_mm(up * (face_mm + from_face_mm), up * (face_mm + to_mm))
            return Slab(region, *span_mm)

        if depth_mm < self.wall_mm:
            yield slab(seats.blank_wall(), -self.wall_mm, -depth_mm)
        yield slab(seats.wall(), -depth_mm, 0.0)
        yield from (slab(boss, 0.0, boss_mm) for boss in seats.bosses())

    def _between_flat_walls(self, inner_mm: float, outer_mm: float) -> Slab:
        half_mm = self.height_mm / 2 - self.wall_mm
        return Slab(disc(2 * outer_mm, bore_mm=2 * inner_mm), -half_mm, half_mm)

    def _plate(self, pin: Pin) -> Outline:
        sunk_mm = min(self.wall_mm, self.width_mm) / 2
        outside = pin.radius_mm > self.outer_radius_mm
        root_mm = self.outer_radius_mm - sunk_mm if outside else self.inner_radius_mm + sunk_mm
        return plate_outline(pin, self.lug_width_mm, root_mm)


@dataclass(frozen=True, kw_only=True)
class PadDimensions:
    """A sector about the ring's axis, centred on +x. A recess spans the whole circle."""

    face_diameter_mm: float  # Where the ring bears on it.
    thickness_mm: float
    inside: bool  # Whether it lies inside the ring.
    sweep_deg: float
    bottom_mm: float  # From the middle of the ring's box, as it is built.
    height_mm: float

    def plan(self) -> Region:
        face_mm = self.face_diameter_mm / 2
        back_mm = face_mm - self.thickness_mm if self.inside else face_mm + self.thickness_mm
        inner_mm, outer_mm = sorted((face_mm, back_mm))
        if self.sweep_deg >= 360:
            return disc(2 * outer_mm, bore_mm=2 * inner_mm)
        half_deg = self.sweep_deg / 2
        outer, inner = (Arc(ORIGIN, each, -half_deg, half_deg) for each in (outer_mm, inner_mm))
        return Region(outline([outer, inner.reversed()]))

    def slabs(self) -> list[Slab]:
        return [Slab(self.plan(), self.bottom_mm, self.bottom_mm + self.height_mm)]
