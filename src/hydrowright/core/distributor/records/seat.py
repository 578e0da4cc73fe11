"""The joint of stem and hub, with taper pins that stand half in each."""

import math
from dataclasses import dataclass

from hydrowright.core.outline import ORIGIN, Arc, Outline, Point, outline, polar


@dataclass(frozen=True, kw_only=True)
class SeatDimensions:
    """What the vane and the part on its seat have in common."""

    seat_diameter_mm: float
    taper_pin_count: int
    taper_pin_diameter_mm: float
    first_taper_pin_angle_deg: float

    @property
    def taper_pin_angles_deg(self) -> list[float]:
        count = self.taper_pin_count
        return [self.first_taper_pin_angle_deg + 360 * index / count for index in range(count)]

    @property
    def taper_pin_centres(self) -> list[Point]:
        return [polar(self.seat_diameter_mm / 2, angle) for angle in self.taper_pin_angles_deg]

    @property
    def taper_pins_fit(self) -> bool:
        """Whether their holes stay apart from each other and from the stem's axis."""
        spacing = math.sin(math.pi / max(self.taper_pin_count, 2))
        return self.taper_pin_diameter_mm < 0.99 * spacing * self.seat_diameter_mm

    def hub_bore(self) -> Outline:
        """The seat's circle with the pins' half holes."""
        seat_mm, pin_mm = self.seat_diameter_mm / 2, self.taper_pin_diameter_mm / 2
        notch_deg = 2 * math.degrees(math.asin(pin_mm / (2 * seat_mm)))  # Half, from the axis.
        bulge_deg, pitch_deg = 90 + notch_deg / 2, 360 / self.taper_pin_count
        edges = []
        for angle, centre in zip(self.taper_pin_angles_deg, self.taper_pin_centres, strict=True):
            edges.append(Arc(centre, pin_mm, angle - bulge_deg, angle + bulge_deg))
            edges.append(Arc(ORIGIN, seat_mm, angle + notch_deg, angle + pitch_deg - notch_deg))
        return outline(edges)
