"""The wheel's stresses, fit and stiffness, held against their limits."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from hydrowright.core.checks import Check
from hydrowright.core.rotor import rules
from hydrowright.core.rotor.rim import RimReport
from hydrowright.core.rotor.spider import Spider
from hydrowright.core.rotor.wheel import Wheel

if TYPE_CHECKING:
    from hydrowright.core.rotor.dovetail_model import PlaneStress

LEAST_WELD_GAP_MM = 40.0
LEAST_FREQUENCY_RATIO = 1.2


def wheel_checks(
    wheel: Wheel, rim: RimReport, spider: Spider, meshed: PlaneStress | None
) -> Iterator[Check]:
    rim_mpa, rib_mpa = wheel.rim_steel.yield_strength_mpa, wheel.rib_steel.yield_strength_mpa
    yield from _stress(rules.RIM_STRESS, rim, "nominal_stress_mpa", rim_mpa)
    yield from _stress(rules.RIB_STRESS, rim, "rib_root_stress_mpa", rib_mpa)
    if wheel.dovetail:
        yield from _stress(rules.NECK_STRESS, rim, "neck_stress_mpa", rib_mpa)
        yield from _stress(rules.FLANK_PRESSURE, rim, "flank_pressure_mpa", min(rim_mpa, rib_mpa))

    if meshed:
        yield rules.MESHED_GROOVE_PEAK.check(meshed.rated.groove_peak_stress_mpa, rim_mpa)
        yield rules.MESHED_NECK_PEAK.check(meshed.rated.neck_peak_stress_mpa, rib_mpa)
        yield rules.DOVETAIL_LOADED.check(meshed.rated.half_rib_force_n, 0)
    else:
        yield rules.GROOVE_PEAK.check(_in_service_mpa(rim, "groove_peak_stress_mpa"), rim_mpa)
        if wheel.dovetail:
            yield rules.NECK_PEAK.check(_in_service_mpa(rim, "neck_peak_stress_mpa"), rib_mpa)

    if rim.lift_off_speed_rpm is None:
        parting_mm = rim.rated.rim_growth_mm - rim.rated.rib_growth_mm
        yield rules.DOVETAIL_SEATED.check(wheel.clearance_mm, parting_mm)
    else:
        yield rules.LIFT_OFF.check(rim.lift_off_speed_rpm, rim.rated.speed_rpm)
    yield rules.WELD_GAP.check(wheel.weld_gap_mm, LEAST_WELD_GAP_MM)
    frequency_ratio = 60 * spider.frequency_hz / rim.runaway.speed_rpm
    yield rules.SPIDER_FREQUENCY.check(frequency_ratio, LEAST_FREQUENCY_RATIO)


def _stress(pair: rules.StressRules, rim: RimReport, stress: str, yield_mpa: float) -> list[Check]:
    return [
        pair.rated.check(_in_service_mpa(rim, stress), rules.RATED_SHARE * yield_mpa),
        pair.runaway.check(abs(getattr(rim.runaway, stress)), rules.RUNAWAY_SHARE * yield_mpa),
    ]


def _in_service_mpa(rim: RimReport, stress: str) -> float:
    """A shrink fit or a preload can make standstill the worse state."""
    return float(max(abs(getattr(state, stress)) for state in (rim.standstill, rim.rated)))
