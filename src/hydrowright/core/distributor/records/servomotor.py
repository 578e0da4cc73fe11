"""The two bodies of a servomotor. In both, +x runs along the axis from the eye to the anchor."""

import math
from dataclasses import dataclass

from hydrowright.core.outline import Region, Slab, disc, outline, rectangle


def _lying_cylinder(diameter_mm: float, from_mm: float, to_mm: float) -> Slab:
    """The box round a cylinder that lies on the x axis."""
    radius_mm = diameter_mm / 2
    return Slab(Region(rectangle(from_mm, -radius_mm, to_mm, radius_mm)), -radius_mm, radius_mm)


@dataclass(frozen=True, kw_only=True)
class RodDimensions:
    """Eye, rod and piston. Datum: the centre of the eye."""

    diameter_mm: float
    length_mm: float  # From the eye's centre to the piston's far face.
    piston_diameter_mm: float
    piston_length_mm: float
    eye_diameter_mm: float
    eye_bore_mm: float
    eye_height_mm: float

    @property
    def free_length_mm(self) -> float:
        """Of the rod, between eye and piston."""
        return self.length_mm - self.piston_length_mm - self.eye_diameter_mm / 2

    @property
    def root_mm(self) -> float:
        """Where the rod starts: outside the bore, and still wholly inside the eye."""
        leaves_eye_mm = math.sqrt(self.eye_diameter_mm**2 - self.diameter_mm**2) / 2
        return (self.eye_bore_mm / 2 + leaves_eye_mm) / 2

    def eye(self) -> Slab:
        region = disc(self.eye_diameter_mm, bore_mm=self.eye_bore_mm)
        return Slab(region, -self.eye_height_mm / 2, self.eye_height_mm / 2)

    def half_section(self) -> Region:
        """Of rod and piston: radius against distance from the eye."""
        rod, piston = self.diameter_mm / 2, self.piston_diameter_mm / 2
        root, near, far = self.root_mm, self.length_mm - self.piston_length_mm, self.length_mm
        corners = [(0, root), (rod, root), (rod, near), (piston, near), (piston, far), (0, far)]
        return Region(outline(corners))

    def slabs(self) -> list[Slab]:
        near_mm = self.length_mm - self.piston_length_mm
        return [
            self.eye(),
            _lying_cylinder(self.diameter_mm, self.root_mm, near_mm),
            _lying_cylinder(self.piston_diameter_mm, near_mm, self.length_mm),
        ]


@dataclass(frozen=True, kw_only=True)
class BarrelDimensions:
    """Datum: the centre of its rear face, about which it swivels."""

    bore_mm: float
    outer_diameter_mm: float
    length_mm: float
    rear_wall_mm: float
    front_wall_mm: float
    rod_hole_mm: float

    def half_section(self) -> Region:
        """Radius against x."""
        hole, bore, outer = self.rod_hole_mm / 2, self.bore_mm / 2, self.outer_diameter_mm / 2
        front, rear = -self.length_mm, -self.rear_wall_mm
        gland = front + self.front_wall_mm
        outside = [(0.0, 0.0), (outer, 0), (outer, front), (hole, front)]
        return Region(outline([*outside, (hole, gland), (bore, gland), (bore, rear), (0, rear)]))

    def slabs(self) -> list[Slab]:
        return [_lying_cylinder(self.outer_diameter_mm, -self.length_mm, 0)]
