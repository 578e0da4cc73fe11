"""The lever, or the two parts of a clamping lever with their bolts."""

from dataclasses import asdict, replace
from typing import Any

from hydrowright.core.dimensions import Part
from hydrowright.core.distributor.clamp import Clamp
from hydrowright.core.distributor.mechanism import Mechanism
from hydrowright.core.distributor.proportions.pins import ECCENTRIC_SEAT, PIN_KEY
from hydrowright.core.distributor.proportions.shear_pin import SHANK_KEYS, shear_pin_part
from hydrowright.core.distributor.proportions.vane import (
    HUB_KEYS,
    SEAT_DERIVED,
    SEAT_INPUTS,
    seat_of,
)
from hydrowright.core.distributor.records.levers import (
    ArmDimensions,
    ClampDimensions,
    HubDimensions,
    LeverDimensions,
    ShearClampDimensions,
    ShearHubDimensions,
)
from hydrowright.core.distributor.records.pins import BoltDimensions
from hydrowright.core.distributor.shear_pin import ShearPin
from hydrowright.core.distributor.stack import SHEAR_PIN_HALF_SHANK, Stack
from hydrowright.core.materials import STEELS, Material

BOLT_STEEL = Material(name="steel, grade 10.9", density_kg_m3=7850)
BOLT_KEYS = "safety_element.clamp_bolts and the clamp's torque"
ARM_INPUTS = {"length_mm": "linkage.lever_length_mm", "thickness_mm": "linkage.lever_thickness_mm"}
ARM_DERIVED = {
    "height_mm": HUB_KEYS,
    **dict.fromkeys(("eye_diameter_mm", "eye_bore_mm", "eccentricity_mm"), PIN_KEY),
}


def lever_parts(mechanism: Mechanism, stack: Stack) -> list[Part[Any]]:
    pin = mechanism.pin
    arm = ArmDimensions(
        length_mm=float(mechanism.linkage.lever_mm),
        height_mm=stack.hub_top_mm - stack.hub_underside_mm,
        thickness_mm=float(mechanism.lever.thickness_mm),
        eye_diameter_mm=float(pin.eye_diameter_mm),
        eye_bore_mm=ECCENTRIC_SEAT * float(pin.diameter_mm),
        eccentricity_mm=float(pin.eccentricity_mm),
    )
    if mechanism.clamp is None:
        return [_lever(mechanism, arm)]
    bolt = _bolt(mechanism, mechanism.clamp)
    inner = _inner_part(mechanism, arm.height_mm)
    outer = _outer_part(mechanism, mechanism.clamp, arm, bolt.dimensions)
    if mechanism.shear_pin is None:
        return [inner, outer, bolt]
    return [
        *_around_shear_pin(inner, outer, mechanism.shear_pin),
        bolt,
        shear_pin_part(mechanism.shear_pin, mechanism.design.safety_element),
    ]


def _lever(mechanism: Mechanism, arm: ArmDimensions) -> Part[LeverDimensions]:
    return Part(
        name="lever",
        prefix="LEV",
        material=STEELS[mechanism.design.linkage.material],
        dimensions=LeverDimensions(
            **asdict(arm),
            **asdict(seat_of(mechanism)),
            hub_diameter_mm=float(mechanism.lever.hub_diameter_mm),
        ),
        main=("length_mm", "hub_diameter_mm", "height_mm", "thickness_mm"),
        inputs=ARM_INPUTS | SEAT_INPUTS,
        derived={**ARM_DERIVED, **SEAT_DERIVED, "hub_diameter_mm": HUB_KEYS},
    )


def _inner_part(mechanism: Mechanism, height_mm: float) -> Part[HubDimensions]:
    return Part(
        name="lever_inner",
        prefix="CLI",
        material=STEELS[mechanism.design.linkage.material],
        dimensions=HubDimensions(
            **asdict(seat_of(mechanism)),
            hub_diameter_mm=float(mechanism.lever.hub_diameter_mm),
            height_mm=height_mm,
        ),
        main=("hub_diameter_mm", "seat_diameter_mm", "height_mm"),
        inputs=SEAT_INPUTS,
        derived={**SEAT_DERIVED, "hub_diameter_mm": HUB_KEYS, "height_mm": HUB_KEYS},
    )


def _outer_part(
    mechanism: Mechanism, clamp: Clamp, arm: ArmDimensions, bolt: BoltDimensions
) -> Part[ClampDimensions]:
    size_mm, offset_mm = bolt.diameter_mm, float(clamp.bolt_offset_mm)
    return Part(
        name="lever_outer",
        prefix="CLO",
        material=STEELS[mechanism.design.linkage.material],
        dimensions=ClampDimensions(
            **asdict(arm),
            bore_mm=float(mechanism.lever.hub_diameter_mm),
            boss_diameter_mm=float(mechanism.lever.boss_diameter_mm),
            lug_width_mm=bolt.grip_mm,
            lug_reach_mm=offset_mm + size_mm,
            slit_width_mm=min(size_mm / 4, bolt.grip_mm / 4),
            bolt_count=mechanism.design.safety_element.clamp_bolts,
            bolt_offset_mm=offset_mm,
            bolt_hole_mm=1.1 * size_mm,
            spot_face_diameter_mm=1.6 * size_mm,
        ),
        main=("length_mm", "boss_diameter_mm", "height_mm", "thickness_mm"),
        inputs={**ARM_INPUTS, "bolt_count": "safety_element.clamp_bolts"},
        derived={
            **ARM_DERIVED,
            **dict.fromkeys(("bore_mm", "boss_diameter_mm", "bolt_offset_mm"), HUB_KEYS),
        },
    )


def _around_shear_pin(
    inner: Part[HubDimensions], outer: Part[ClampDimensions], pin: ShearPin
) -> list[Part[Any]]:
    """Each part holds half of the pin's shank, so that the groove lies where they meet."""
    shank_mm = float(pin.shank_diameter_mm)
    bore: dict[str, Any] = {
        "shear_pin_radius_mm": float(pin.radius_mm),
        "shear_pin_bore_mm": shank_mm,
    }
    hub = ShearHubDimensions(
        **asdict(inner.dimensions),
        **bore,
        plate_diameter_mm=outer.dimensions.boss_diameter_mm,
        plate_thickness_mm=SHEAR_PIN_HALF_SHANK * shank_mm,
        plate_eye_diameter_mm=2 * shank_mm,
    )
    clamp = ShearClampDimensions(
        **asdict(outer.dimensions),
        **bore,
        head_seat_diameter_mm=1.25 * shank_mm,
        head_seat_height_mm=SHEAR_PIN_HALF_SHANK * shank_mm,
    )
    pieces: list[tuple[Part[Any], Any, str]] = [
        (inner, hub, "plate_thickness_mm"),
        (outer, clamp, "head_seat_height_mm"),
    ]
    return [
        replace(
            part,
            dimensions=dimensions,
            inputs={**part.inputs, "shear_pin_radius_mm": "safety_element.shear_pin_radius_mm"},
            derived={**part.derived, "shear_pin_bore_mm": SHANK_KEYS, grip: SHANK_KEYS},
        )
        for part, dimensions, grip in pieces
    ]


def _bolt(mechanism: Mechanism, clamp: Clamp) -> Part[BoltDimensions]:
    size_mm = float(clamp.bolt_size_mm)
    return Part(
        name="clamp_bolt",
        prefix="CLB",
        material=BOLT_STEEL,
        dimensions=BoltDimensions(
            diameter_mm=size_mm,
            grip_mm=min(4 * size_mm, 0.9 * float(mechanism.lever.boss_diameter_mm)),
            head_diameter_mm=1.5 * size_mm,
            head_height_mm=0.8 * size_mm,
        ),
        main=("diameter_mm", "grip_mm"),
        made=False,
        note=f"M{size_mm:g} with nut; tighten to {float(clamp.bolt_force_n) / 1e3:.1f} kN",
        derived={"diameter_mm": BOLT_KEYS},
    )
