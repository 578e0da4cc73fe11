"""The pins and bolts of the mechanism."""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

from hydrowright.core.dimensions import named
from hydrowright.core.outline import Arc, Point, Region, Slab, disc, outline, rectangle


def _stacked(*steps: tuple[Region, float]) -> list[Slab]:
    """Regions with their heights, one on top of the other from z = 0."""
    spans = pairwise(accumulate((height for _, height in steps), initial=0.0))
    return [Slab(region, *span) for (region, _), span in zip(steps, spans, strict=True)]


@dataclass(frozen=True, kw_only=True)
class TaperPinDimensions:
    """Datum: the centre of its lower end."""

    diameter_mm: float
    bore_diameter_mm: float  # Zero for a solid pin.
    length_mm: float

    def slabs(self) -> list[Slab]:
        return _stacked((disc(self.diameter_mm, bore_mm=self.bore_diameter_mm), self.length_mm))


@dataclass(frozen=True, kw_only=True)
class EccentricPinDimensions:
    """Datum: on the journal's axis, level with the seat's lower end. The seat lies towards -x."""

    seat_diameter_mm: float
    seat_length_mm: float
    eccentricity_mm: float
    collar_diameter_mm: float
    collar_height_mm: float
    journal_diameter_mm: float
    journal_length_mm: float

    def slabs(self) -> list[Slab]:
        return _stacked(
            (disc(self.seat_diameter_mm, (-self.eccentricity_mm, 0)), self.seat_length_mm),
            (disc(self.collar_diameter_mm), self.collar_height_mm),
            (disc(self.journal_diameter_mm), self.journal_length_mm),
        )


@dataclass(frozen=True, kw_only=True)
class CollarPinDimensions:
    """A plain pin with a collar between the two parts it joins. Datum: its lower end's centre."""

    diameter_mm: float
    lower_length_mm: float
    collar_diameter_mm: float
    collar_height_mm: float
    upper_length_mm: float

    def slabs(self) -> list[Slab]:
        return _stacked(
            (disc(self.diameter_mm), self.lower_length_mm),
            (disc(self.collar_diameter_mm), self.collar_height_mm),
            (disc(self.diameter_mm), self.upper_length_mm),
        )


@dataclass(frozen=True, kw_only=True)
class ShearPinDimensions:
    """Datum: on the axis, in the plane of the groove; +z to the head.

    The NX names are those of the source's parameter sheet.
    """

    total_length_mm: float
    shank_diameter_mm: float
    head_height_mm: float = named("UpperSocketHeight")
    head_diameter_mm: float = named("UpperSocketOuterDiameter")
    groove_diameter_mm: float = named("GrooveInnerDiameter")
    groove_position_mm: float = named("GroovePositionFromLowerSocketSurface")
    groove_radius_mm: float = named("GrooveInnerRadius")
    groove_angle_deg: float  # Between its two flanks.
    thread: str = named("ThreadSize")
    thread_depth_mm: float
    thread_bore_depth_mm: float
    bore_diameter_mm: float = named("HoleDiam")
    bore_depth_mm: float = named("HoleDepth")
    blend_radius_mm: float = named("ShankEdgeBlendRad")
    head_chamfer_mm: float = named("SocketHeadChamferLength")
    head_chamfer_angle_deg: float = named("SocketHeadChamferAngle")
    shank_chamfer_mm: float = named("ShankChamferLength")
    shank_chamfer_angle_deg: float = named("ShankChamferAngle")

    @property
    def top_mm(self) -> float:
        return self.groove_position_mm + self.head_height_mm

    def slabs(self) -> list[Slab]:
        under_head_mm, foot_mm = self.groove_position_mm, self.top_mm - self.total_length_mm
        return [
            Slab(disc(self.shank_diameter_mm), foot_mm, under_head_mm),
            Slab(disc(self.head_diameter_mm), under_head_mm, self.top_mm),
        ]

    def half_section(self) -> Region:
        """Radius against height. A chamfer's length and angle are both taken along the axis."""
        shank, head, bore = (
            size / 2
            for size in (self.shank_diameter_mm, self.head_diameter_mm, self.bore_diameter_mm)
        )
        top, foot = self.top_mm, self.top_mm - self.total_length_mm
        floor = max(top - self.bore_depth_mm, foot)
        lead_in = self.shank_chamfer_mm * math.tan(math.radians(self.shank_chamfer_angle_deg))
        bevel = self.head_chamfer_mm * math.tan(math.radians(self.head_chamfer_angle_deg))
        blind_end: list[Point] = [(bore, floor), (0, floor), (0, foot)]
        return Region(
            outline(
                [
                    (shank - lead_in, foot),
                    (shank, foot + self.shank_chamfer_mm),
                    *self._groove(),
                    (shank, self.groove_position_mm),
                    (head, self.groove_position_mm),
                    (head, top - self.head_chamfer_mm),
                    (head - bevel, top),
                    (bore, top),
                    *(blind_end if floor > foot else [(bore, foot)]),
                ]
            )
        )

    def _groove(self) -> list[Point | Arc]:
        lean_deg, radius_mm = self.groove_angle_deg / 2, self.groove_radius_mm
        centre = (self.groove_diameter_mm / 2 + radius_mm, 0)
        root = Arc(centre, radius_mm, 270 - lean_deg, 90 + lean_deg)
        shank_mm, (flank_x, flank_z) = self.shank_diameter_mm / 2, root.end
        lip_mm = flank_z + (shank_mm - flank_x) * math.tan(math.radians(lean_deg))
        return [(shank_mm, -lip_mm), root, (shank_mm, lip_mm)]


@dataclass(frozen=True, kw_only=True)
class BoltDimensions:
    """A bolt with its nut, as plain cylinders. Datum: the middle of the shank, which lies on y."""

    diameter_mm: float
    grip_mm: float
    head_diameter_mm: float
    head_height_mm: float

    def slabs(self) -> list[Slab]:
        shank, head, grip = self.diameter_mm / 2, self.head_diameter_mm / 2, self.grip_mm / 2
        end = rectangle(-head, grip, head, grip + self.head_height_mm)
        return [
            Slab(Region(rectangle(-shank, -grip, shank, grip)), -shank, shank),
            *(Slab(Region(each), -head, head) for each in (end, end.mirrored())),
        ]
