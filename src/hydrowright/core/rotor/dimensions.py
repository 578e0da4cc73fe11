"""From the wheel and the shaft line to the dimensions of their parts. The proportions are ours."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

from hydrowright.core.dimensions import Dimension, Part, dimensions_of
from hydrowright.core.materials import Material
from hydrowright.core.rotor.laminations import different_segments
from hydrowright.core.rotor.line_tables import SectionInput
from hydrowright.core.rotor.records import (
    HungRibDimensions,
    HungRimDimensions,
    KeyDimensions,
    PoleDimensions,
    RibDimensions,
    RimDimensions,
    ShrunkRibDimensions,
    ShrunkRimDimensions,
)
from hydrowright.core.rotor.shaft import ShaftDimensions
from hydrowright.core.rotor.wheel import Wheel

SHAFT_STEEL = Material(name="shaft steel", density_kg_m3=7850.0)
POLE_STEEL = Material(name="pole sheet", density_kg_m3=7850.0)

DOVETAIL_FIELDS = ("neck_width_mm", "flank_length_mm", "fillet_radius_mm", "flank_angle_deg")
STUB_RATIO = 0.25  # Of the rim's length: how far a shaft without a line stands out at each end.
KEY_WIDTH_RATIO = 0.5  # Of the rib's width.
BODY_WIDTH_RATIO, SHOE_WIDTH_RATIO, WIDEST_TAIL_RATIO = 0.5, 0.7, 0.2  # Of the pole pitch.
BODY_HEIGHT_RATIO = 0.8  # Of the pole's height.
TAIL_KEYS = "poles.groove_depth_mm and poles.count"


@dataclass(frozen=True, kw_only=True)
class _Layout:
    rib_count: int
    rib_pitch_deg: float
    pole_count: int
    pole_pitch_deg: float


def wheel_layout(wheel: Wheel) -> tuple[Dimension, ...]:
    ribs, poles = wheel.ribs.count, wheel.poles.count
    layout = _Layout(
        rib_count=ribs, rib_pitch_deg=360 / ribs, pole_count=poles, pole_pitch_deg=360 / poles
    )
    return tuple(dimensions_of(layout, "ROT"))


def wheel_parts(wheel: Wheel) -> list[Part[Any]]:
    keys = [] if wheel.dovetail else [_key_part(wheel)]
    return [_rib_part(wheel), *keys, _rim_part(wheel), _pole_part(wheel)]


def shaft_part(wheel: Wheel | None, sections: Sequence[SectionInput]) -> Part[ShaftDimensions]:
    """The wheel stands on z = 0. So does a shaft without one."""
    if wheel is None:
        sizes_mm = [_sizes_mm(section, wheel) for section in sections]
        return _shaft_part(sizes_mm, sum(each[0] for each in sizes_mm), "shaft_line.sections")
    follows = "rim.length_mm, ribs.shaft_diameter_mm and ribs.shaft_bore_mm"
    for count, section in enumerate(sections, 1):
        if section.spider:
            sizes_mm = [_sizes_mm(each, wheel) for each in sections]
            top_mm = sum(each[0] for each in sizes_mm[:count])
            return _shaft_part(sizes_mm, top_mm, f"shaft_line.sections, {follows}")
    length_mm, ribs = wheel.rim.length_mm, wheel.ribs
    stub = ((1 + 2 * STUB_RATIO) * length_mm, ribs.shaft_diameter_mm, ribs.shaft_bore_mm)
    return _shaft_part([stub], (1 + STUB_RATIO) * length_mm, follows)


def rib_dimensions(wheel: Wheel) -> RibDimensions:
    record = HungRibDimensions if wheel.dovetail else ShrunkRibDimensions
    return record(
        length_mm=wheel.rim.length_mm,
        width_mm=wheel.ribs.width_mm,
        foot_radius_mm=wheel.shaft_radius_mm,
        rim_radius_mm=wheel.rim.inner_radius_mm,
        **_joint(wheel),
    )


def rim_dimensions(wheel: Wheel) -> RimDimensions:
    record = HungRimDimensions if wheel.dovetail else ShrunkRimDimensions
    return record(
        length_mm=wheel.rim.length_mm,
        inner_radius_mm=wheel.rim.inner_radius_mm,
        outer_radius_mm=wheel.rim.outer_radius_mm,
        rib_count=wheel.ribs.count,
        pole_count=wheel.poles.count,
        poles_per_segment=wheel.poles_per_segment,
        pole_groove_width_mm=_tail_width_mm(wheel),
        pole_groove_depth_mm=wheel.poles.groove_depth_mm,
        **_joint(wheel),
    )


def _joint(wheel: Wheel) -> dict[str, float]:
    """The fields that a rib and the rim share."""
    if wheel.dovetail:
        return {name: getattr(wheel.dovetail, name) for name in DOVETAIL_FIELDS}
    width_mm = KEY_WIDTH_RATIO * wheel.ribs.width_mm
    return {"keyway_width_mm": width_mm, "keyway_depth_mm": wheel.rib_groove_depth_mm}


def _joint_inputs(wheel: Wheel) -> dict[str, str]:
    return {name: f"dovetail.{name}" for name in DOVETAIL_FIELDS} if wheel.dovetail else {}


def _joint_derived(wheel: Wheel) -> dict[str, str]:
    return {} if wheel.dovetail else {"keyway_depth_mm": "ribs.width_mm"}


def _pole_pitch_mm(wheel: Wheel) -> float:
    return math.tau * wheel.rim.outer_radius_mm / wheel.poles.count


def _tail_width_mm(wheel: Wheel) -> float:
    return min(2 * wheel.poles.groove_depth_mm, WIDEST_TAIL_RATIO * _pole_pitch_mm(wheel))


def _sizes_mm(section: SectionInput, wheel: Wheel | None) -> tuple[float, float, float]:
    """Length, diameter and bore."""
    if wheel and section.spider:
        return wheel.rim.length_mm, wheel.ribs.shaft_diameter_mm, wheel.ribs.shaft_bore_mm
    assert section.length_mm and section.diameter_mm
    return section.length_mm, section.diameter_mm, section.bore_mm


def _shaft_part(
    sizes_mm: Sequence[tuple[float, float, float]], top_mm: float, follows: str
) -> Part[ShaftDimensions]:
    lengths_mm, diameters_mm, bores_mm = zip(*sizes_mm, strict=True)
    shaft = ShaftDimensions(
        length_mm=sum(lengths_mm),
        largest_diameter_mm=max(diameters_mm),
        top_mm=top_mm,
        section_lengths_mm=lengths_mm,
        section_diameters_mm=diameters_mm,
        section_bores_mm=bores_mm,
    )
    return Part(
        name="shaft",
        prefix="SHA",
        material=SHAFT_STEEL,
        dimensions=shaft,
        main=("length_mm", "largest_diameter_mm"),
        note="drawn in one piece, without couplings or fillets",
        derived={entry.name: follows for entry in fields(shaft)},
    )


def _rib_part(wheel: Wheel) -> Part[RibDimensions]:
    return Part(
        name="rib",
        prefix="RIB",
        material=wheel.rib_steel,
        dimensions=rib_dimensions(wheel),
        main=("length_mm", "width_mm", "foot_radius_mm", "rim_radius_mm"),
        note="welded to the shaft; the weld is not drawn",
        inputs={
            "length_mm": "rim.length_mm",
            "width_mm": "ribs.width_mm",
            "rim_radius_mm": "rim.inner_radius_mm",
            **_joint_inputs(wheel),
        },
        derived={"foot_radius_mm": "ribs.shaft_diameter_mm", **_joint_derived(wheel)},
    )


def _key_part(wheel: Wheel) -> Part[KeyDimensions]:
    return Part(
        name="key",
        prefix="KEY",
        material=wheel.rib_steel,
        dimensions=KeyDimensions(
            length_mm=wheel.rim.length_mm,
            width_mm=KEY_WIDTH_RATIO * wheel.ribs.width_mm,
            height_mm=2 * wheel.rib_groove_depth_mm,
            centre_radius_mm=wheel.rim.inner_radius_mm,
        ),
        main=("length_mm", "width_mm", "height_mm"),
        note="not checked for torque",
        inputs={"length_mm": "rim.length_mm", "centre_radius_mm": "rim.inner_radius_mm"},
        derived={"height_mm": "ribs.width_mm"},
    )


def _rim_part(wheel: Wheel) -> Part[RimDimensions]:
    rim = rim_dimensions(wheel)
    own = ("length_mm", "inner_radius_mm", "outer_radius_mm", "poles_per_segment")
    per_layer = rim.pole_count // rim.poles_per_segment
    segments = f"{per_layer} segments a layer, of {different_segments(rim)} shapes"
    fit = "clearance" if wheel.dovetail else "interference"
    return Part(
        name="rim",
        prefix="RIM",
        material=wheel.rim_steel,
        dimensions=rim,
        main=("inner_radius_mm", "outer_radius_mm", "length_mm"),
        note=f"stacked from {segments if per_layer > 1 else 'whole rings'}; drawn without {fit}",
        inputs={
            **{name: f"rim.{name}" for name in own},
            "rib_count": "ribs.count",
            "pole_count": "poles.count",
            "pole_groove_depth_mm": "poles.groove_depth_mm",
            **_joint_inputs(wheel),
        },
        derived={"pole_groove_width_mm": TAIL_KEYS, **_joint_derived(wheel)},
    )


def _pole_part(wheel: Wheel) -> Part[PoleDimensions]:
    height_mm = 2 * (wheel.poles.centroid_radius_mm - wheel.rim.outer_radius_mm)
    return Part(
        name="pole",
        prefix="POL",
        material=POLE_STEEL,
        dimensions=PoleDimensions(
            length_mm=wheel.rim.length_mm,
            seat_radius_mm=wheel.rim.outer_radius_mm,
            height_mm=height_mm,
            body_width_mm=BODY_WIDTH_RATIO * _pole_pitch_mm(wheel),
            body_height_mm=BODY_HEIGHT_RATIO * height_mm,
            shoe_width_mm=SHOE_WIDTH_RATIO * _pole_pitch_mm(wheel),
            tail_width_mm=_tail_width_mm(wheel),
            tail_depth_mm=wheel.poles.groove_depth_mm,
        ),
        main=("length_mm", "height_mm", "shoe_width_mm"),
        note="a stand-in without its coil; the calculation uses poles.total_mass_kg",
        inputs={
            "length_mm": "rim.length_mm",
            "seat_radius_mm": "rim.outer_radius_mm",
            "tail_depth_mm": "poles.groove_depth_mm",
        },
        derived={"height_mm": "poles.centroid_radius_mm", "tail_width_mm": TAIL_KEYS},
    )
