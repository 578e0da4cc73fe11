"""The valve drive: a pinion and two wheels under their cover."""

from hydrowright.assemblies.machine import Instance
from hydrowright.assemblies.placement import TURNING, Motion, place
from hydrowright.assemblies.pump.bench import Bench
from hydrowright.assemblies.pump.casing import Casing
from hydrowright.assemblies.pump.crank import Crank
from hydrowright.core.outline import Point
from hydrowright.core.pump.dimensions.crank import PROUD_MM
from hydrowright.core.pump.dimensions.gearbox import CoverDimensions, PlateDimensions
from hydrowright.core.pump.valve_drive import PINION_TEETH, WHEEL_TEETH

RATIO = PINION_TEETH / WHEEL_TEETH
MESH_DEG = tuple(quarter * 90 / PINION_TEETH for quarter in range(4))  # It repeats with each tooth.


def add_gearbox(bench: Bench, casing: Casing, crank: Crank) -> None:
    shell = bench.dimensions("gear_cover", CoverDimensions)
    on_gears = place(z_mm=bench.stations.gear_station_mm)
    cover = _add_cover(bench, casing, crank.output_seal)
    pinion = bench.add_the("gear_pinion", on_gears, TURNING)
    bench.add_keys("gear_key", crank.output_shaft, pinion)
    for letter, centre in zip("ab", shell.shafts(), strict=True):
        motion = _turning_about(centre)
        wheel = bench.add_the(f"gear_wheel_{letter}", on_gears, motion)
        shaft = bench.add("valve_shaft", on_gears @ place(z_mm=-PROUD_MM), motion)
        bearing = bench.add("valve_bearing", cover.offset @ place(*centre, shell.hollow_depth_mm))
        bench.add_keys("gear_key", shaft, wheel)
        bench.run(pinion, wheel, at_deg=MESH_DEG)
        bench.pivot(bearing, shaft)
        bench.join(bearing, cover)


def _turning_about(centre: Point) -> Motion:
    return Motion(lambda angle_deg: (*centre, -RATIO * angle_deg), speed_mm=0.0, turn_deg=RATIO)


def _add_cover(bench: Bench, casing: Casing, seal: Instance) -> Instance:
    """With its plate, which may be as wide as the case and then touches the nuts."""
    plate_mm = bench.dimensions("gear_plate", PlateDimensions).thickness_mm
    shell = bench.dimensions("gear_cover", CoverDimensions)
    plate = bench.add_the("gear_plate", place(z_mm=bench.stations.case_end_mm))
    cover = bench.add_the("gear_cover", plate.offset @ place(z_mm=plate_mm))
    bench.join(plate, cover, seal, *casing.halves.values(), *casing.end_nuts)
    for centre in shell.screws():
        offset = cover.offset @ place(*centre, shell.thickness_mm, about_x_deg=180)
        bench.join(bench.add("cover_screw", offset), cover, plate, *casing.halves.values())
    return cover
