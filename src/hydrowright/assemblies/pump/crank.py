"""The built-up crankshaft in its bearings."""

from dataclasses import dataclass
from functools import partial

from hydrowright.assemblies.machine import Instance
from hydrowright.assemblies.placement import TURNING, place
from hydrowright.assemblies.pump.bench import Bench
from hydrowright.assemblies.pump.casing import Casing
from hydrowright.core.pump.dimensions.common import RingDimensions, RoundDimensions
from hydrowright.core.pump.dimensions.crank import (
    JournalDimensions,
    PulleyDimensions,
    WebDimensions,
)


@dataclass(frozen=True, kw_only=True)
class Throw:
    """Its webs are in order along the shaft."""

    pin: Instance
    webs: tuple[Instance, Instance]
    start_mm: float
    end_mm: float


@dataclass(frozen=True, kw_only=True)
class Crank:
    pins: tuple[Instance, Instance]
    output_shaft: Instance
    output_seal: Instance


def add_crank(bench: Bench, casing: Casing) -> Crank:
    stations = bench.stations
    first = _add_throw(bench, stations.yoke_station_mm[0], stations.crank_radius_mm)
    second = _add_throw(bench, stations.yoke_station_mm[1], -stations.crank_radius_mm)
    drive_mm = first.start_mm - bench.dimensions("drive_shaft", JournalDimensions).length_mm
    drive = bench.add_the("drive_shaft", place(z_mm=drive_mm), TURNING)
    middle = bench.add_the("middle_shaft", place(z_mm=first.end_mm), TURNING)
    output = bench.add_the("output_shaft", place(z_mm=second.end_mm), TURNING)
    halves, (a_mm, b_mm, c_mm) = list(casing.halves.values()), stations.bearing_station_mm
    _add_bearing(bench, "a", a_mm, drive, halves, {1: first.webs[0]})
    _add_bearing(bench, "b", b_mm, middle, [casing.block], {-1: first.webs[1], 1: second.webs[0]})
    _add_bearing(bench, "c", c_mm, output, halves, {-1: second.webs[1]})

    seal_mm = bench.dimensions("shaft_seal", RingDimensions).width_mm
    for shaft, station_mm in (
        (drive, stations.case_start_mm),
        (output, stations.case_end_mm - seal_mm),
    ):
        seal = bench.add("shaft_seal", place(z_mm=station_mm))
        bench.join(seal, *halves)
        bench.pivot(seal, shaft)
    pulley_mm = drive_mm - bench.dimensions("pulley", PulleyDimensions).width_mm
    bench.add_keys("pulley_key", drive, bench.add_the("pulley", place(z_mm=pulley_mm), TURNING))
    return Crank(pins=(first.pin, second.pin), output_shaft=output, output_seal=seal)


def _add_throw(bench: Bench, station_mm: float, pin_y_mm: float) -> Throw:
    """One web serves both throws, with either of its holes on the axis."""
    inside_mm = bench.dimensions("crank_pin", JournalDimensions).length_mm / 2
    web_mm = bench.dimensions("crank_web", WebDimensions).thickness_mm
    disc_mm = bench.dimensions("retaining_disc", RoundDimensions).length_mm
    spacer_mm = bench.dimensions("pin_spacer", RingDimensions).width_mm
    outside_mm = inside_mm + web_mm
    pin = bench.add("crank_pin", place(0, pin_y_mm, station_mm - inside_mm), TURNING)
    webs = []
    for side in (-1, 1):
        beside = partial(_add_beside, bench, station_mm, side)
        web = beside("crank_web", min(pin_y_mm, 0), inside_mm, web_mm)
        bench.join(web, pin, beside("retaining_disc", 0, inside_mm - disc_mm, disc_mm))
        bench.join(web, beside("retaining_disc", pin_y_mm, outside_mm, disc_mm))
        bench.join(beside("pin_spacer", pin_y_mm, inside_mm - spacer_mm, spacer_mm), pin, web)
        webs.append(web)
    return Throw(
        pin=pin,
        webs=(webs[0], webs[1]),
        start_mm=station_mm - outside_mm,
        end_mm=station_mm + outside_mm,
    )


def _add_bearing(
    bench: Bench,
    letter: str,
    station_mm: float,
    shaft: Instance,
    holders: list[Instance],
    webs: dict[int, Instance],
) -> None:
    """With a sleeve from its face to each of the webs, which are given by their side."""
    half_mm = bench.dimensions("main_bearing", RingDimensions).width_mm / 2
    bearing = bench.add("main_bearing", place(z_mm=station_mm - half_mm))
    bench.join(bearing, *holders)
    bench.pivot(bearing, shaft)
    name = f"sleeve_{letter}"
    width_mm = bench.dimensions(name, RingDimensions).width_mm
    for side, web in webs.items():
        sleeve = _add_beside(bench, station_mm, side, name, 0, half_mm, width_mm)
        bench.join(sleeve, shaft, web)
        bench.join(web, shaft)
        bench.pivot(bearing, sleeve)


def _add_beside(
    bench: Bench,
    station_mm: float,
    side: int,
    name: str,
    y_mm: float,
    from_mm: float,
    thick_mm: float,
) -> Instance:
    """A turning part whose nearer face is that far to one side of a station."""
    z_mm = station_mm + from_mm if side > 0 else station_mm - from_mm - thick_mm
    return bench.add(name, place(0, y_mm, z_mm), TURNING)
