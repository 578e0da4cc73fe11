"""A diaphragm pump, from its design to its result."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from hydrowright.core.dimensions import dimensions_of
from hydrowright.core.pump import fit
from hydrowright.core.pump.bearings import bearing_warnings
from hydrowright.core.pump.design import PumpDesign
from hydrowright.core.pump.dimensions.catalogue import Stations, pump_parts, stations_of
from hydrowright.core.pump.forks import fork_report
from hydrowright.core.pump.hydraulics import feed_flow_l_h
from hydrowright.core.pump.power import ANGLES_DEG
from hydrowright.core.pump.rig import RigPoint, evaluate_run
from hydrowright.core.pump.sizing import SizedPump, size_pump
from hydrowright.core.result import Result, by_id, plain


@dataclass(frozen=True, kw_only=True, eq=False)
class PumpResult(Result):
    pump: SizedPump
    stations: Stations
    rig_points: tuple[RigPoint, ...]


def calculate(design: PumpDesign) -> PumpResult:
    sized = size_pump(design)
    pump = sized.value
    checks = by_id([*sized.checks, *fit.fit_checks(pump)])
    solids, stations = checks[fit.SOLIDS.id], stations_of(pump)
    points = tuple(
        evaluate_run(run, pump.stroke.volume_mm3, key=f"test_run.{index}")
        for index, run in enumerate(design.test_run)
    )
    return PumpResult(
        design=design,
        results={**_report(pump), "test_runs": points},
        checks=checks,
        summary=_summary(pump, points),
        parts=pump_parts(pump),
        layout=tuple(dimensions_of(stations, "PMP")),
        warnings=tuple(_warnings(pump, points)),
        unbuildable="" if solids.passed else solids.advice,
        pump=pump,
        stations=stations,
        rig_points=points,
    )


def _report(pump: SizedPump) -> dict[str, Any]:
    return {
        "duty": pump.flows,
        "pistons": {**plain(pump.pistons), **fork_report(pump.forks)},
        "curves": {"angle_deg": ANGLES_DEG, "flow_l_h": feed_flow_l_h(pump.flows, ANGLES_DEG)},
        "without_recovery": pump.without_recovery,
        "with_recovery": pump.with_recovery,
        "pedal": pump.rider,
        "diaphragm": pump.diaphragm,
        **pump.shaft.report(),
        **pump.valves.report(),
        "yoke": pump.yoke,
        "block": {"thickness_mm": pump.spacing.block_mm, "stress_mpa": pump.case.block_stress_mpa},
        "bolts": {
            "head": pump.head_bolts.report(),
            "housing": pump.housing_bolts.report(),
            "block": pump.case.block_bolts.report(),
            "tie": pump.case.tie_rods.report(),
        },
        "layout": _layout(pump),
    }


def _layout(pump: SizedPump) -> dict[str, Any]:
    spacing, case = pump.spacing, pump.case
    return {
        "wall_mm": spacing.wall_mm,
        "overhang_mm": spacing.overhang_mm,
        "web_radius_mm": pump.shaft.web_radius_mm,
        "neck_half_length_mm": spacing.neck_half_length_mm,
        "yoke_x_mm": spacing.yoke_stations_mm,
        "case_length_mm": spacing.case_length_mm,
        "case_width_mm": case.width_mm,
        "case_height_mm": case.height_mm,
        "cover_radius_mm": case.cover_radius_mm,
        "block_bolt_y_mm": case.block_bolt_y_mm,
        "housing_bolt_y_mm": case.housing_bolt_y_mm,
        "flange_diameter_mm": pump.flange_diameter_mm,
        "chamber_pitch_mm": pump.chamber_pitch_mm,
        "head_thickness_mm": pump.head_thickness_mm,
        "piston_crown_mm": pump.piston_crown_mm,
        "chamber_floor_mm": pump.chamber_floor_mm,
        "diaphragm_plane_mm": pump.diaphragm_plane_mm,
    }


def _summary(pump: SizedPump, points: tuple[RigPoint, ...]) -> dict[str, str]:
    pistons, flows, spacing, case = pump.pistons, pump.flows, pump.spacing, pump.case
    rider = f", {pump.rider.rider_power_w:.0f} W at the pedals" if pump.rider else ""
    lines = {
        "Flow": f"feed {flows.delivered_flow_l_h:.1f} l/h, permeate {flows.permeate_l_h:.1f} l/h",
        "Power": f"{pump.with_recovery.shaft_power_w:.0f} W at the shaft{rider}; "
        f"{pump.without_recovery.shaft_power_w:.0f} W without recovery",
        "Pistons": f"main {pistons.main_diameter_mm:g} mm, recovery "
        f"{pistons.recovery_diameter_mm:g} mm, stroke {pistons.stroke_mm:g} mm",
        "Diaphragms": f"diameter {pump.diaphragm.diameter_mm:g} mm, "
        f"{pump.head_bolts.count} bolts {pump.head_bolts.thread.name} round each",
        "Crankshaft": f"diameter {spacing.journal_mm:g} mm on bearings {spacing.bearing.name}, "
        f"pulley seat {pump.shaft.drive.key.diameter_mm:g} mm",
        "Yokes": f"{pump.yoke.material}, {pump.yoke.thickness_mm:g} mm thick, "
        f"rails {pump.yoke.rail_mm:g} mm",
        "Crankcase": f"{spacing.case_length_mm:g} x {case.height_mm:g} x {case.width_mm:g} mm, "
        f"wall {spacing.wall_mm:g} mm",
    }
    for number, point in enumerate(points, 1):
        lines[f"Test run {number}"] = (
            f"{point.flow_l_h:.1f} l/h at {point.pressure_bar:.1f} bar and "
            f"{point.speed_rpm:g} rpm, efficiency {point.efficiency:.1%}"
        )
    return lines


def _warnings(pump: SizedPump, points: tuple[RigPoint, ...]) -> Iterator[str]:
    duty = pump.design.duty
    for key, value, low, high in (
        ("flow_l_h", duty.flow_l_h, 30, 3000),
        ("pressure_bar", duty.pressure_bar, 12, 75),
        ("speed_rpm", duty.speed_rpm, 60, 200),
    ):
        if not low <= value <= high:
            yield f"duty.{key} = {value:g} is outside {low} to {high}, the range of this method."
    yield from bearing_warnings("main", pump.shaft.bearing)
    yield from bearing_warnings("valve", pump.valves.bearing)
    for run, point in zip(pump.design.test_run, points, strict=True):
        if max(point.efficiency, point.volumetric_efficiency) > 1:
            yield (
                f"{run.file} gives an efficiency above 1; check its units, and the run's "
                "speed_rpm, heads and idle values."
            )
