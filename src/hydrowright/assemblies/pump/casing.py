"""What stands still round the mechanism: case, bearing block, housings, heads and their bolts."""

from dataclasses import dataclass

from hydrowright.assemblies.machine import Instance
from hydrowright.assemblies.placement import Placement, place
from hydrowright.assemblies.pump.bench import FROM_PLAN, SIDES, Bench
from hydrowright.core.pump.dimensions.common import RoundDimensions
from hydrowright.core.pump.dimensions.crankcase import BlockDimensions, CaseHalfDimensions
from hydrowright.core.pump.dimensions.heads import DiaphragmDimensions, HeadDimensions


@dataclass(frozen=True, kw_only=True)
class Casing:
    halves: dict[str, Instance]  # By side, as are the housings.
    housings: dict[str, Instance]
    block: Instance
    end_nuts: list[Instance]  # Those at the gears' end.


def add_casing(bench: Bench) -> Casing:
    case = bench.dimensions("crankcase_main", CaseHalfDimensions)
    halves = {side: bench.add_the(f"crankcase_{side}", turn) for side, turn in SIDES.items()}
    bench.join(*halves.values())
    block = _add_block(bench, case, halves["main"])
    housings = {side: _add_housing(bench, case, halves[side], block, side) for side in SIDES}
    end_nuts = _add_tie_rods(bench, case, halves)
    return Casing(halves=halves, housings=housings, block=block, end_nuts=end_nuts)


def _add_block(bench: Bench, case: CaseHalfDimensions, half: Instance) -> Instance:
    block = bench.add_the("bearing_block", place(z_mm=case.span_a_mm))
    bench.join(block, half)
    for centre in bench.dimensions("bearing_block", BlockDimensions).bolts():
        bench.join(bench.add("block_bolt", block.offset @ FROM_PLAN @ place(*centre)), block, half)
    return block


def _add_housing(
    bench: Bench, case: CaseHalfDimensions, half: Instance, block: Instance, side: str
) -> Instance:
    turn = SIDES[side]
    housing = bench.add_the(f"housing_{side}", turn @ place(0, case.width_mm / 2, case.span_a_mm))
    bench.join(housing, half)
    for centre in case.housing_bolts():
        bolt = bench.add("housing_bolt", turn @ FROM_PLAN @ place(*centre, case.ceiling_mm))
        bench.join(bolt, half, housing, block)  # The block's foot may lie on its flush head.
    plane = turn @ FROM_PLAN @ place(case.span_a_mm, 0, bench.stations.diaphragm_plane_mm)
    _add_head(bench, housing, plane)
    return housing


def _add_head(bench: Bench, housing: Instance, plane: Placement) -> None:
    sheet_mm = bench.dimensions("diaphragm", DiaphragmDimensions).thickness_mm
    flange = bench.dimensions("head", HeadDimensions)
    diaphragm, head = bench.add("diaphragm", plane), bench.add("head", plane @ place(z_mm=sheet_mm))
    bench.join(diaphragm, housing, head)
    for centre in flange.bolts():
        offset = head.offset @ place(*centre, flange.thickness_mm, about_x_deg=180)
        bench.join(bench.add("head_bolt", offset), head, diaphragm, housing)


def _add_tie_rods(
    bench: Bench, case: CaseHalfDimensions, halves: dict[str, Instance]
) -> list[Instance]:
    length_mm, end_nuts = bench.dimensions("tie_rod", RoundDimensions).length_mm, []
    last_mm = max(station_mm for station_mm, _ in case.tie_rods())
    for centre in case.tie_rods():
        middle = FROM_PLAN @ place(*centre)
        rod = bench.add("tie_rod", middle @ place(z_mm=-length_mm / 2))
        for half, turn_deg in zip(halves.values(), (0, 180), strict=True):
            on_case = middle @ place(about_x_deg=turn_deg) @ place(z_mm=case.width_mm / 2)
            nut = bench.add("tie_nut", on_case)
            bench.join(nut, rod, half)
            bench.join(rod, half)
            end_nuts += [nut] if centre[0] == last_mm else []
    return end_nuts
