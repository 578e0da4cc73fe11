"""The shape of the joint between a rib and a hung rim. The rib points along +y."""

import math
from dataclasses import dataclass

from hydrowright.core.outline import Arc, Line, polar
from hydrowright.core.rotor.profiles import on_circle


@dataclass(frozen=True, kw_only=True)
class Dovetail:
    """The half at x > 0: a straight flank from A to B, with a fillet tangent to each of its ends.

    With the neck s, the fillet r and the flank angle alpha, A lies on the rim's bore at
    x = s/2 + r (1 - sin alpha). The proportions are our own.
    """

    bore_radius_mm: float
    neck_width_mm: float
    flank_length_mm: float
    fillet_radius_mm: float
    flank_angle_deg: float

    @property
    def flank(self) -> Line:
        """From A on the bore, outwards to B."""
        flare_mm = self.fillet_radius_mm * (1 - math.sin(math.radians(self.flank_angle_deg)))
        start = on_circle(self.bore_radius_mm, self.neck_width_mm / 2 + flare_mm)
        return Line(start, polar(self.flank_length_mm, self.flank_angle_deg, start))

    @property
    def normal_deg(self) -> float:
        """Across the flank, from the rib into the rim."""
        return self.flank_angle_deg - 90

    @property
    def neck_fillet(self) -> Arc:
        """Of the rib: from its shoulder through the neck to A."""
        centre = polar(self.fillet_radius_mm, self.normal_deg, self.flank.start)
        return Arc(centre, self.fillet_radius_mm, 270, self.normal_deg + 180)

    @property
    def groove_fillet(self) -> Arc:
        """Of the rim: from B to the groove's flat bottom."""
        centre = polar(-self.fillet_radius_mm, self.normal_deg, self.flank.end)
        return Arc(centre, self.fillet_radius_mm, self.normal_deg, 90)

    @property
    def head_width_mm(self) -> float:
        return 2 * self.flank.end[0]

    @property
    def groove_depth_mm(self) -> float:
        return self.groove_fillet.end[1] - self.bore_radius_mm
