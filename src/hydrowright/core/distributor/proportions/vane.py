"""The guide vane and the taper pins in its seat."""

from dataclasses import asdict
from typing import Any

from hydrowright.core.dimensions import Part
from hydrowright.core.distributor.mechanism import Mechanism
from hydrowright.core.distributor.profile import ArcProfile
from hydrowright.core.distributor.records.pins import TaperPinDimensions
from hydrowright.core.distributor.records.seat import SeatDimensions
from hydrowright.core.distributor.records.vane import (
    ArcVaneDimensions,
    PointVaneDimensions,
    VaneDimensions,
)
from hydrowright.core.distributor.stack import Stack
from hydrowright.core.materials import STEELS

STEM_KEYS = "stem.stations_mm and diameters_mm, or stem.journal_diameter_mm"
HUB_KEYS = "linkage.taper_pin_diameter_mm and the stem's seat"
SEAT_INPUTS = {
    "taper_pin_count": "linkage.taper_pins",
    "taper_pin_diameter_mm": "linkage.taper_pin_diameter_mm",
}
SEAT_DERIVED = {"seat_diameter_mm": STEM_KEYS, "first_taper_pin_angle_deg": "the lever's direction"}


def seat_of(mechanism: Mechanism, lever_heading_deg: float = 0.0) -> SeatDimensions:
    """The first pin stands at a right angle to the lever."""
    return SeatDimensions(
        seat_diameter_mm=mechanism.stem.seat_diameter_mm,
        taper_pin_count=mechanism.design.linkage.taper_pins,
        taper_pin_diameter_mm=float(mechanism.lever.taper_pin_diameter_mm),
        first_taper_pin_angle_deg=mechanism.design.vanes.hand * (lever_heading_deg + 90),
    )


def vane_part(mechanism: Mechanism, stack: Stack, closed_angle_deg: float) -> Part[VaneDimensions]:
    stem, blade, vanes = mechanism.stem, mechanism.plant.blade, mechanism.design.vanes
    lever_heading_deg = 90 - float(mechanism.linkage.closed_angle_deg) - closed_angle_deg
    common: dict[str, Any] = {
        **asdict(seat_of(mechanism, lever_heading_deg)),
        "stations_mm": tuple(stem.stations_mm.tolist()),
        "diameters_mm": tuple(stem.diameters_mm.tolist()),
        "journal_extension_mm": float(stem.bearing_lengths_mm[0] / 2),
        "seat_extension_mm": float(stack.hub_top_mm - stem.levels_mm[-1]),
        "taper_pin_length_mm": stack.hub_top_mm - stack.hub_underside_mm,
        "mirrored": vanes.hand < 0,
    }
    inputs = {key: f"vanes.{key}" for key in ("nose_length_mm", "tail_length_mm")}
    dimensions: VaneDimensions
    if isinstance(blade.profile, ArcProfile):
        dimensions = ArcVaneDimensions(**common, **asdict(blade.profile))
        inputs["thickness_mm"] = "vanes.thickness_mm"
        section = {"rear_length_mm": "vanes.second_moment_mm4"}
    else:
        x_mm, y_mm = zip(*blade.profile.points_mm, strict=True)
        dimensions = PointVaneDimensions(
            **common,
            nose_length_mm=blade.nose_length_mm,
            tail_length_mm=blade.tail_length_mm,
            profile_x_mm=x_mm,
            profile_y_mm=y_mm,
        )
        section = dict.fromkeys(("profile_x_mm", "profile_y_mm"), "vanes.profile_file")
    return Part(
        name="guide_vane",
        prefix="GVA",
        material=STEELS[vanes.material],
        dimensions=dimensions,
        main=(*inputs, "seat_diameter_mm"),
        inputs=inputs | SEAT_INPUTS,
        derived={
            **SEAT_DERIVED,
            **section,
            **dict.fromkeys(("stations_mm", "diameters_mm"), STEM_KEYS),
            **dict.fromkeys(("seat_extension_mm", "taper_pin_length_mm"), HUB_KEYS),
            "journal_extension_mm": "stem.bearing_lengths_mm",
            "mirrored": "vanes.rotation",
        },
    )


def taper_pin_part(mechanism: Mechanism, stack: Stack) -> Part[TaperPinDimensions]:
    table, diameter_mm = mechanism.design.linkage, float(mechanism.lever.taper_pin_diameter_mm)
    return Part(
        name="taper_pin",
        prefix="TSL",
        material=STEELS[table.material],
        dimensions=TaperPinDimensions(
            diameter_mm=diameter_mm,
            bore_diameter_mm=table.taper_bore_ratio * diameter_mm,
            length_mm=stack.hub_top_mm - stack.hub_underside_mm,
        ),
        main=("diameter_mm", "length_mm"),
        note="taper 1:50, drawn as a cylinder; ream its hole with stem and hub together",
        inputs={"diameter_mm": "linkage.taper_pin_diameter_mm"},
        derived={"bore_diameter_mm": "linkage.taper_bore_ratio", "length_mm": HUB_KEYS},
    )
