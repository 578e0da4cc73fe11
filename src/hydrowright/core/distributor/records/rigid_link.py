"""The link of a clamping lever."""

import math
from dataclasses import dataclass

from hydrowright.core.outline import Arc, Region, Slab, circle, outline


@dataclass(frozen=True, kw_only=True)
class RigidLinkDimensions:
    """Two eyes and a central bar. Datum: the centre of the part; +x from lever pin to ring pin."""

    length_mm: float
    bore_diameter_mm: float
    eye_diameter_mm: float
    bar_width_mm: float
    thickness_mm: float

    def region(self) -> Region:
        centre, eye_mm = (self.length_mm / 2, 0.0), self.eye_diameter_mm
        neck_deg = math.degrees(
            max(
                math.asin(self.bar_width_mm / eye_mm),
                math.acos(min(self.length_mm / eye_mm, 1)),  # Where eyes run into each other.
            )
        )
        eye = Arc(centre, eye_mm / 2, neck_deg - 180, 180 - neck_deg)
        bore = circle(self.bore_diameter_mm, centre)
        return Region(outline([eye, eye.placed((0, 0), 180)]), (bore, bore.placed(turn_deg=180)))

    def slabs(self) -> list[Slab]:
        return [Slab(self.region(), -self.thickness_mm / 2, self.thickness_mm / 2)]
