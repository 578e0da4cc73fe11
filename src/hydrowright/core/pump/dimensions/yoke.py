"""The Scotch yoke with its slider, pistons and piston pins."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from hydrowright.core.dimensions import Part
from hydrowright.core.elements.standards import MATERIALS
from hydrowright.core.outline import Arc, Region, Slab, circle, outline
from hydrowright.core.pump.dimensions.common import RoundDimensions, Shape, bar, oval, part
from hydrowright.core.pump.forks import Fork
from hydrowright.core.pump.sizing import SizedPump
from hydrowright.core.pump.stock import PISTON_ALLOY, SHAFT_STEEL

PISTON_PLAY_MM = 0.1  # On the diameter.


@dataclass(frozen=True, kw_only=True)
class YokeDimensions(Shape):
    thickness_mm: float
    rail_mm: float
    slot_width_mm: float
    slot_half_length_mm: float  # To the centres of its round ends.
    slot_clearance_mm: float
    pin_distance_mm: float  # From the middle to either piston pin.
    main_tongue_width_mm: float
    main_tongue_thickness_mm: float
    main_pin_diameter_mm: float
    recovery_tongue_width_mm: float
    recovery_tongue_thickness_mm: float
    recovery_pin_diameter_mm: float

    def slabs(self) -> list[Slab]:
        length_mm = 2 * self.slot_half_length_mm
        slot = oval(length_mm, (self.slot_width_mm + self.slot_clearance_mm) / 2)
        frame = Region(oval(length_mm, self.slot_width_mm / 2 + self.rail_mm), (slot,))
        main = self._tongue(self.main_tongue_width_mm, self.main_pin_diameter_mm)
        recovery = self._tongue(self.recovery_tongue_width_mm, self.recovery_pin_diameter_mm)
        return [
            _centred(frame, self.thickness_mm),
            _centred(main, self.main_tongue_thickness_mm),
            _centred(recovery.mirrored(), self.recovery_tongue_thickness_mm),
        ]

    def _tongue(self, width_mm: float, pin_mm: float) -> Region:
        """It starts in the middle of the rail."""
        root_mm = (self.slot_width_mm + self.slot_clearance_mm / 2 + self.rail_mm) / 2
        eye, half_mm = (0.0, self.pin_distance_mm), width_mm / 2
        edge = outline([(-half_mm, root_mm), (half_mm, root_mm), Arc(eye, half_mm, 0, 180)])
        return Region(edge, (circle(pin_mm, eye),))


@dataclass(frozen=True, kw_only=True)
class SliderDimensions(Shape):
    width_mm: float
    flat_mm: float
    thickness_mm: float
    bore_mm: float

    def slabs(self) -> list[Slab]:
        face = Region(oval(self.flat_mm, self.width_mm / 2), (circle(self.bore_mm),))
        return [_centred(face, self.thickness_mm)]


@dataclass(frozen=True, kw_only=True)
class PistonDimensions(Shape):
    """Heights are measured from the pin."""

    nominal_diameter_mm: float
    pin_diameter_mm: float
    crown_height_mm: float
    foot_depth_mm: float
    fork_height_mm: float
    fork_gap_mm: float
    play_mm: float

    @property
    def diameter_mm(self) -> float:
        return self.nominal_diameter_mm - self.play_mm

    def fork_gap(self) -> Slab:
        gap = bar(self.diameter_mm, -2 * self.foot_depth_mm, self.fork_height_mm)
        return _centred(gap, self.fork_gap_mm)

    def slabs(self) -> list[Slab]:
        radius_mm, half_gap_mm = self.diameter_mm / 2, self.fork_gap_mm / 2
        cheek = bar(radius_mm, -self.foot_depth_mm, self.fork_height_mm)
        return [
            _centred(bar(radius_mm, self.fork_height_mm, self.crown_height_mm), self.diameter_mm),
            Slab(cheek, half_gap_mm, radius_mm),
            Slab(cheek, -radius_mm, -half_gap_mm),
        ]


def yoke_parts(pump: SizedPump) -> Iterator[Part[Any]]:
    yield _yoke(pump)
    if pump.design.yoke.slider:
        yield _slider(pump)
    for side, fork in zip(("main", "recovery"), pump.forks, strict=True):
        yield _piston(pump, side, fork)
        yield part(
            f"piston_pin_{side}",
            f"PP{side[0].upper()}",
            SHAFT_STEEL,
            RoundDimensions(diameter_mm=fork.pin_diameter_mm, length_mm=fork.pin_length_mm),
            follows=f"pistons.{side}_diameter_mm and duty.design_pressure_bar",
        )


def _yoke(pump: SizedPump) -> Part[Any]:
    yoke, (main, recovery) = pump.yoke, pump.forks
    record = YokeDimensions(
        thickness_mm=yoke.thickness_mm,
        rail_mm=yoke.rail_mm,
        slot_width_mm=yoke.slot_width_mm,
        slot_half_length_mm=yoke.slot_half_length_mm,
        slot_clearance_mm=yoke.slot_clearance_mm,
        pin_distance_mm=yoke.pin_distance_mm,
        main_tongue_width_mm=main.tongue_width_mm,
        main_tongue_thickness_mm=main.tongue_thickness_mm,
        main_pin_diameter_mm=main.pin_diameter_mm,
        recovery_tongue_width_mm=recovery.tongue_width_mm,
        recovery_tongue_thickness_mm=recovery.tongue_thickness_mm,
        recovery_pin_diameter_mm=recovery.pin_diameter_mm,
    )
    return part(
        "yoke",
        "YOK",
        MATERIALS[yoke.material],
        record,
        follows="pistons.main_diameter_mm, pistons.recovery_diameter_mm and yoke.thickness_mm",
        inputs={"thickness_mm": "yoke.thickness_mm", "rail_mm": "yoke.rail_mm"},
        derived={
            "slot_width_mm": "bearings.main and yoke.slider",
            "slot_half_length_mm": "crank.radius_mm and yoke.slider",
            "slot_clearance_mm": "the frame's stiffness: yoke.rail_mm, thickness_mm and material",
            "pin_distance_mm": "crank.radius_mm, yoke.rail_mm and pistons.main_diameter_mm",
        },
    )


def _slider(pump: SizedPump) -> Part[Any]:
    record = SliderDimensions(
        width_mm=pump.yoke.slot_width_mm,
        flat_mm=pump.yoke.slider_flat_mm,
        thickness_mm=pump.yoke.thickness_mm,
        bore_mm=pump.spacing.journal_mm,
    )
    inputs = {"thickness_mm": "yoke.thickness_mm"}
    return part("slider", "SLD", SHAFT_STEEL, record, follows="bearings.main", inputs=inputs)


def _piston(pump: SizedPump, side: str, fork: Fork) -> Part[Any]:
    pin_mm, key = pump.yoke.pin_distance_mm, f"pistons.{side}_diameter_mm"
    record = PistonDimensions(
        nominal_diameter_mm=fork.piston_mm,
        pin_diameter_mm=fork.pin_diameter_mm,
        crown_height_mm=pump.piston_crown_mm - pin_mm,
        foot_depth_mm=pin_mm - pump.yoke.piston_foot_mm,
        fork_height_mm=fork.tongue_width_mm / 2 + 0.5,
        fork_gap_mm=fork.gap_mm,
        play_mm=PISTON_PLAY_MM,
    )
    return part(
        f"piston_{side}",
        f"PS{side[0].upper()}",
        PISTON_ALLOY,
        record,
        follows=f"{key}, crank.radius_mm, crankcase.width_mm and yoke.thickness_mm",
        inputs={"nominal_diameter_mm": key},
        derived={"play_mm": "the method, which takes flow and stress from the nominal diameter"},
        free=("fork_height_mm",),
        note=f"{record.crown_height_mm + record.foot_depth_mm:.1f} mm long overall. "
        "Grooves for the seal and the guide rings are not shown",
    )


def _centred(region: Region, thickness_mm: float) -> Slab:
    return Slab(region, -thickness_mm / 2, thickness_mm / 2)
