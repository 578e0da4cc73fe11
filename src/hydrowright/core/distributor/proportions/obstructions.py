"""Sizes, each already failing a check, from which no solid can be made."""

from hydrowright.core.distributor.mechanism import Mechanism
from hydrowright.core.distributor.proportions.pins import ECCENTRIC_SEAT
from hydrowright.core.distributor.proportions.vane import seat_of
from hydrowright.core.distributor.records.servomotor import RodDimensions


def obstruction(mechanism: Mechanism, rod: RodDimensions) -> str:
    """Why the parts cannot be built; empty if they can."""
    lever, pin, shear_pin = mechanism.lever, mechanism.pin, mechanism.shear_pin
    eye_bore_edge_mm = (
        mechanism.linkage.lever_mm - pin.eccentricity_mm - ECCENTRIC_SEAT * pin.diameter_mm / 2
    )
    reasons = {
        "the blades cannot close": mechanism.plant.blade.closure.angle_deg is None,
        "the taper pins leave nothing of the stem's seat": not seat_of(mechanism).taper_pins_fit,
        "the lever's eye cuts into its boss": eye_bore_edge_mm <= lever.boss_diameter_mm / 2,
        "the link's two bores meet": mechanism.linkage.link_mm <= 1.05 * pin.diameter_mm,
        "the piston rod fills its cylinder": rod.diameter_mm >= rod.piston_diameter_mm,
        "the cylinder has no room for its rod": rod.free_length_mm <= 0,
    }
    if shear_pin:
        head_mm, radius_mm = 0.625 * shear_pin.shank_diameter_mm, shear_pin.radius_mm
        reasons["the shear pin cuts into the hub or the lever's eye"] = (
            radius_mm - head_mm <= lever.hub_diameter_mm / 2
            or radius_mm + head_mm >= eye_bore_edge_mm
        )
    return "; ".join(reason for reason, applies in reasons.items() if applies)
