"""The shear pin, scaled from the source's example with its shank of 40 mm."""

from hydrowright.core.dimensions import Part
from hydrowright.core.distributor.clamp import LEADS_MM, THREADS_MM
from hydrowright.core.distributor.drive_tables import SafetyElementTable
from hydrowright.core.distributor.records.pins import ShearPinDimensions
from hydrowright.core.distributor.shear_pin import ShearPin
from hydrowright.core.distributor.stack import SHEAR_PIN_HALF_SHANK
from hydrowright.core.materials import Material
from hydrowright.core.numeric import next_in_series

SHANK_KEYS = "safety_element.groove_diameter_mm"
ALUMINIUM = Material(name="aluminium 2024-T351", density_kg_m3=2780)


def thread_size_mm(pin: ShearPin) -> int:
    """Of the thread by which a broken pin is pulled."""
    return int(next_in_series(1.3 * pin.bore_diameter_mm, THREADS_MM))


def shear_pin_dimensions(pin: ShearPin) -> ShearPinDimensions:
    shank_mm, thread_mm = float(pin.shank_diameter_mm), thread_size_mm(pin)
    return ShearPinDimensions(
        total_length_mm=2.5 * shank_mm,
        shank_diameter_mm=shank_mm,
        head_height_mm=0.25 * shank_mm,
        head_diameter_mm=1.25 * shank_mm,
        groove_diameter_mm=float(pin.groove_diameter_mm),
        groove_position_mm=SHEAR_PIN_HALF_SHANK * shank_mm,
        groove_radius_mm=1.0,
        groove_angle_deg=8.0,
        thread=f"M{thread_mm} x {LEADS_MM[thread_mm]:g}",
        thread_depth_mm=0.75 * shank_mm,
        thread_bore_depth_mm=0.9 * shank_mm,
        bore_diameter_mm=float(pin.bore_diameter_mm),
        bore_depth_mm=2.05 * shank_mm,
        blend_radius_mm=0.015 * shank_mm,
        head_chamfer_mm=0.05 * shank_mm,
        head_chamfer_angle_deg=45.0,
        shank_chamfer_mm=0.075 * shank_mm,
        shank_chamfer_angle_deg=30.0,
    )


def shear_pin_part(pin: ShearPin, table: SafetyElementTable) -> Part[ShearPinDimensions]:
    dimensions = shear_pin_dimensions(pin)
    material = ALUMINIUM
    if table.shear_strength_mpa != SafetyElementTable.model_fields["shear_strength_mpa"].default:
        name = f"shear strength {table.shear_strength_mpa:g} MPa (mass as aluminium)"
        material = Material(name=name, density_kg_m3=ALUMINIUM.density_kg_m3)
    thread = (
        f"pulling thread {dimensions.thread} and edge blend not drawn"
        if thread_size_mm(pin) <= 0.75 * dimensions.shank_diameter_mm
        else "too thin for a pulling thread"
    )
    follow_the_shank = ("shank_diameter_mm", "head_diameter_mm", "groove_position_mm")
    return Part(
        name="shear_pin",
        prefix="SPI",
        material=material,
        dimensions=dimensions,
        main=("shank_diameter_mm", "total_length_mm", "groove_diameter_mm", "bore_diameter_mm"),
        note=f"breaks at {float(pin.break_force_n) / 1e3:.1f} kN; {thread}",
        inputs={key: f"safety_element.{key}" for key in ("groove_diameter_mm", "bore_diameter_mm")},
        derived={
            **dict.fromkeys(follow_the_shank, SHANK_KEYS),
            # The break force counts on a bore that passes the groove, and on a shank below it.
            **dict.fromkeys(("bore_depth_mm", "total_length_mm", "head_height_mm"), SHANK_KEYS),
        },
    )
