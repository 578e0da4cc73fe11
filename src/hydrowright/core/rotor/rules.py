"""What a generator rotor is checked for."""

from dataclasses import replace
from typing import NamedTuple

from hydrowright.core.checks import Rule

RATED_SHARE, RUNAWAY_SHARE = 0.6, 0.9  # Of the yield strength.


class StressRules(NamedTuple):
    """One stress, limited in service and at runaway."""

    rated: Rule
    runaway: Rule


def _stress(id: str, title: str, *, formula: str, advice: str) -> StressRules:
    rule = Rule(id=id, title=title, relation="<=", unit="MPa", formula=formula, advice=advice)
    return StressRules(
        rated=replace(
            rule,
            id=f"{id}_rated",
            title=f"{title}, up to rated speed",
            basis=f"the source: {RATED_SHARE} of the yield strength",
        ),
        runaway=replace(
            rule,
            id=f"{id}_runaway",
            title=f"{title} at runaway",
            basis=f"{rule.basis}: {RUNAWAY_SHARE} of the yield strength",
        ),
    )


RIM_STRESS = _stress(
    "rim_stress",
    "Nominal stress in the rim",
    formula="largest of |N| / (L h) + 6 |M| / (L h^2), the ligament's stress and the joint's",
    advice="make the rim higher (rim.inner_radius_mm, rim.outer_radius_mm), or give a stronger "
    "rim.material; if joint_stress_mpa governs, give a larger rim.poles_per_segment",
)
RIB_STRESS = _stress(
    "rib_stress",
    "Stress at the root of a rib",
    formula="|P / (L t / 2) + rho w^2 (Ri^2 - rs^2) / 2|",
    advice="give a larger ribs.width_mm or a stronger ribs.material; on a shrunk rim, a smaller "
    "rim.interference_mm helps too",
)
NECK_STRESS = _stress(
    "neck_stress",
    "Tension in the dovetail's neck",
    formula="2 P / (s L)",
    advice="give a larger dovetail.neck_width_mm, ribs.width_mm or dovetail.clearance_mm, "
    "or a stronger ribs.material",
)
FLANK_PRESSURE = _stress(
    "flank_pressure",
    "Pressure on the dovetail's flank",
    formula="P / (cos(alpha) f L), against the weaker of rim and rib",
    advice="give a larger dovetail.flank_length_mm or dovetail.clearance_mm, "
    "or a smaller dovetail.flank_angle_deg",
)
GROOVE_PEAK = Rule(
    id="groove_peak_rated",
    title="Peak stress in the rim's rib groove, up to rated speed",
    relation="<=",
    unit="MPa",
    formula="Kt max(|inner stress over the rib|, ligament stress) + 1.25 flank pressure, "
    "against the yield strength",
    advice="make the rim higher (rim.inner_radius_mm, rim.outer_radius_mm), or give a stronger "
    "rim.material; for a hung rim, rim.plane_stress = true replaces this estimate, and for a "
    "shrunk one a smaller rim.interference_mm may be enough",
)
NECK_PEAK = Rule(
    id="neck_peak_rated",
    title="Peak stress in the dovetail's neck, up to rated speed",
    relation="<=",
    unit="MPa",
    formula="5.5 x the tension in the neck, against the yield strength",
    advice="give a larger dovetail.neck_width_mm or ribs.width_mm, or a stronger ribs.material; "
    "rim.plane_stress = true replaces this estimate, which is high for short ribs",
)
_MESHED = "largest von Mises stress on the fillet in plane stress, against the yield strength"
MESHED_GROOVE_PEAK = replace(
    GROOVE_PEAK,
    formula=_MESHED,
    advice="give a larger dovetail.fillet_radius_mm, a higher rim or a stronger rim.material",
)
MESHED_NECK_PEAK = replace(
    NECK_PEAK,
    formula=_MESHED,
    advice="give a larger dovetail.fillet_radius_mm, dovetail.neck_width_mm or ribs.width_mm, "
    "or a stronger ribs.material",
)
DOVETAIL_SEATED = Rule(
    id="dovetail_seated",
    title="Play in the dovetails, which must close by rated speed",
    relation="<=",
    unit="mm",
    formula="the clearance, against the free rim's growth less the free rib's at rated speed",
    advice="give a smaller dovetail.clearance_mm",
)
DOVETAIL_LOADED = Rule(
    id="dovetail_loaded",
    title="Pull of half a rib in plane stress, which must keep the flanks closed",
    relation=">=",
    unit="N",
    formula="radial part of the force on one flank, at rated speed",
    basis="a dovetail can only pull",
    advice="the rib grooves spread until the flanks part, so the ribs do not centre the rim and "
    "the peak stresses do not hold; make the rim higher, or give a larger ribs.count or a smaller "
    "dovetail.neck_width_mm or dovetail.flank_length_mm",
)
LIFT_OFF = Rule(
    id="rim_lift_off",
    title="Speed at which the shrunk rim lifts off",
    relation=">=",
    unit="rpm",
    formula="the speed at which the free rim outgrows the free rib by the interference",
    basis="the rim must be centred at rated speed",
    advice="give a larger rim.interference_mm, or leave it out to have it sized",
)
WELD_GAP = Rule(
    id="rib_weld_gap",
    title="Room for welding between the feet of two ribs",
    relation=">=",
    unit="mm",
    formula="2 rs sin(beta - asin(t / (2 rs)))",
    advice="give a larger ribs.shaft_diameter_mm, or a smaller ribs.width_mm or ribs.count",
)
SPIDER_FREQUENCY = Rule(
    id="spider_frequency",
    title="Frequency of the rim turning on its ribs, over runaway speed",
    relation=">=",
    formula="60 sqrt(c_ribs / (J_rim + J_poles)) / (2 pi) / runaway speed",
    advice="give a larger ribs.width_mm, ribs.count or ribs.shaft_diameter_mm",
)
TORSION_GRID = Rule(
    id="torsion_margin_grid",
    title="Distance of the torsional frequencies from the grid's",
    relation=">=",
    formula="least |f / f_grid - 1| over all natural frequencies f",
    basis="shaft_line.torsion_margin",
    advice="change diameter_mm or length_mm of the shaft_line.sections that twist most in it",
)
TORSION_TWICE_GRID = replace(
    TORSION_GRID,
    id="torsion_margin_twice_grid",
    title="Distance of the torsional frequencies from twice the grid's",
    formula="least |f / (2 f_grid) - 1| over all natural frequencies f",
)
CRITICAL_SPEED = Rule(
    id="critical_speed",
    title="First critical speed over runaway speed",
    relation=">=",
    formula="lowest w of (K - w^2 (M - Gy)) u = 0, with the magnetic pull in K, / runaway speed",
    basis="1 + shaft_line.critical_speed_margin",
    advice="stiffen shaft_line.bearings and their supports, move them towards the heavy masses, "
    "or give the shaft_line.sections between them a larger diameter_mm",
)
MAGNETIC_PULL = Rule(
    id="magnetic_pull",
    title="Magnetic pull over the stiffness that resists it",
    relation="<=",
    formula="km / k_hold, where k_hold is the line's stiffness at the place of the pull",
    advice="stiffen the shaft_line.bearings beside the generator and their supports, move them "
    "nearer to it, or give the shaft_line.sections between them a larger diameter_mm",
)
