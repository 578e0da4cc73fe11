"""The main sizes of a distributor in words."""

from collections.abc import Mapping
from typing import Any

from hydrowright.core.distributor.design import DistributorDesign


def summary(design: DistributorDesign, results: Mapping[str, Any]) -> dict[str, str]:
    lever, link, servo = results["lever"], results["link"], results["servo"]
    return {
        "Vanes": _vanes(design, results),
        "Lever": f"{design.linkage.lever_length_mm:g} mm, boss {lever['boss_diameter_mm']:g} mm, "
        f"{design.linkage.taper_pins} taper pins of {lever['taper_pin_diameter_mm']:g} mm",
        "Link": f"{design.linkage.link_length_mm:g} mm, pins {link['pin_diameter_mm']:g} mm, "
        f"{link['normal_tension_kn']:.1f} kN tension, "
        f"{link['normal_compression_kn']:.1f} kN compression",
        "Safety": _safety_element(results),
        "Ring": _ring(results),
        "Servomotors": f"{servo['count']} x bore {servo['bore_mm']:.4g} mm, "
        f"rod {servo['rod_diameter_mm']:.4g} mm, stroke {servo['stroke_mm']:.1f} mm, "
        f"{servo['oil_volume_l']:.2f} l of oil",
    }


def _vanes(design: DistributorDesign, results: Mapping[str, Any]) -> str:
    blade, journal_mm = results["blade"], results["stem"]["diameters_mm"][5]
    chord_mm = blade["nose_length_mm"] + blade["tail_length_mm"]
    words = f"{design.vanes.count} x chord {chord_mm:.0f} mm, journal {journal_mm:g} mm"
    if "closed_angle_deg" not in blade:
        return words
    return (
        f"{words}, closed at {blade['closed_angle_deg']:.3f} deg, "
        f"open {blade['free_opening_mm'][-1]:.1f} mm"
    )


def _safety_element(results: Mapping[str, Any]) -> str:
    if link := results.get("bending_link"):
        return (
            f"bending link {link['thickness_mm']:g} mm thick, web {link['web_width_mm']:g} mm, "
            f"folds at {link['collapse_force_kn']:.1f} kN"
        )
    clamp = results["clamp"]
    words = f"clamp with M{clamp['bolt_size_mm']:g}, slips at {clamp['torque_nm'] / 1e3:.3g} kN m"
    if pin := results.get("shear_pin"):
        shank_mm, groove_mm = pin["shank_diameter_mm"], pin["groove_diameter_mm"]
        return f"shear pin {shank_mm:g} mm, groove {groove_mm:.2f} mm; {words}"
    return words


def _ring(results: Mapping[str, Any]) -> str:
    ring = results["regulating_ring"]
    sides = [f"{ring[key]:g}" for key in ("width_mm", "height_mm", "wall_mm") if key in ring]
    section = f"box {' x '.join(sides)} mm" if sides else "given section"
    return (
        f"diameter {ring['diameter_mm']:g} mm, {section}, {ring['mass_kg']:.0f} kg, "
        f"turns {results['kinematics']['ring_travel_deg']:.2f} deg"
    )
