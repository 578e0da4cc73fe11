"""The diaphragm pump, posed over the turn of its crank.

It is put together in the shaft's datum, with z along the crankshaft and y along the pistons, and
then stood up so that the world's x is the crankshaft and the main side is on +z.
"""

from hydrowright.assemblies.machine import Machine
from hydrowright.assemblies.pump.bench import FROM_PLAN, Bench
from hydrowright.assemblies.pump.casing import add_casing
from hydrowright.assemblies.pump.crank import add_crank
from hydrowright.assemblies.pump.gearbox import add_gearbox
from hydrowright.assemblies.pump.yokes import add_yokes
from hydrowright.core.pump.calculation import PumpResult


def assemble(result: PumpResult) -> Machine:
    """At 0 deg the first main piston has finished delivering."""
    bench = Bench(result)
    casing = add_casing(bench)
    crank = add_crank(bench, casing)
    add_yokes(bench, casing, crank)
    add_gearbox(bench, casing, crank)
    return Machine(
        name=result.design.name,
        instances=tuple(bench.instances),
        contacts=tuple(bench.contacts),
        angle_name="crank angle",
        travel_deg=(0.0, 360.0),
        cyclic=True,
        poses={"dead-centre": 0.0, "mid-stroke": 90.0},
        frame=FROM_PLAN.inverse(),
    )
