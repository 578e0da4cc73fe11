"""The builder, the colour and the flat outline of each of the pump's parts."""

from collections.abc import Callable
from typing import Any

from hydrowright.assemblies.machine import Colour, Flat, Product
from hydrowright.core.dimensions import Part
from hydrowright.core.outline import Region
from hydrowright.core.pump.dimensions import common, crank, crankcase, gearbox, heads, yoke
from hydrowright.core.pump.dimensions.fasteners import BoltDimensions
from hydrowright.core.pump.dimensions.keyed import KeyDimensions
from hydrowright.parts.pump.bearing_block import build_bearing_block
from hydrowright.parts.pump.bolt import build_bolt
from hydrowright.parts.pump.crankcase import build_crankcase, split_face
from hydrowright.parts.pump.diaphragm import build_diaphragm
from hydrowright.parts.pump.gear_cover import build_gear_cover
from hydrowright.parts.pump.head import build_head
from hydrowright.parts.pump.housing import build_housing
from hydrowright.parts.pump.key import build_key
from hydrowright.parts.pump.piston import build_piston
from hydrowright.parts.pump.shaft import build_end_shaft, build_valve_shaft
from hydrowright.parts.pump.stacked import build_stacked
from hydrowright.parts.pump.yoke import build_yoke, yoke_blank

STEEL: Colour = (0.58, 0.60, 0.63)
DARK: Colour = (0.24, 0.25, 0.27)
ALUMINIUM: Colour = (0.78, 0.80, 0.82)
BLUE: Colour = (0.20, 0.42, 0.66)
PALE_BLUE: Colour = (0.52, 0.66, 0.80)
BRONZE: Colour = (0.76, 0.56, 0.26)
GREEN: Colour = (0.27, 0.56, 0.42)
IVORY: Colour = (0.90, 0.85, 0.62)

BUILDERS: dict[type, tuple[Callable[[Any], Any], Colour]] = {
    common.RingDimensions: (build_stacked, STEEL),
    common.RoundDimensions: (build_stacked, STEEL),
    crank.WebDimensions: (build_stacked, DARK),
    crank.JournalDimensions: (build_stacked, STEEL),
    crank.EndShaftDimensions: (build_end_shaft, STEEL),
    crank.PulleyDimensions: (build_stacked, ALUMINIUM),
    crankcase.CaseHalfDimensions: (build_crankcase, PALE_BLUE),
    crankcase.MainCaseHalfDimensions: (build_crankcase, BLUE),
    crankcase.BlockDimensions: (build_bearing_block, PALE_BLUE),
    gearbox.GearDimensions: (build_stacked, IVORY),
    gearbox.ValveShaftDimensions: (build_valve_shaft, STEEL),
    gearbox.PlateDimensions: (build_stacked, ALUMINIUM),
    gearbox.CoverDimensions: (build_gear_cover, PALE_BLUE),
    heads.HousingDimensions: (build_housing, ALUMINIUM),
    heads.DiaphragmDimensions: (build_diaphragm, DARK),
    heads.HeadDimensions: (build_head, STEEL),
    yoke.YokeDimensions: (build_yoke, GREEN),
    yoke.SliderDimensions: (build_stacked, BRONZE),
    yoke.PistonDimensions: (build_piston, BRONZE),
    KeyDimensions: (build_key, DARK),
    BoltDimensions: (build_bolt, DARK),
}


def product_of(part: Part[Any]) -> Product:
    builder, colour = BUILDERS[type(part.dimensions)]
    outlines = OUTLINES.get(type(part.dimensions))
    product: Product = Product(
        part=part,
        builder=builder,
        colour=colour,
        slabs=part.dimensions.slabs(),
        flats={part.name: lambda: Flat(outlines(product))} if outlines else {},
    )
    return product


def _split_face(product: Product) -> tuple[Region, ...]:
    return split_face(product.solid)


def _only_slab(product: Product) -> tuple[Region, ...]:
    (slab,) = product.slabs
    return (slab.region,)


OUTLINES: dict[type, Callable[[Product], tuple[Region, ...]]] = {
    crankcase.CaseHalfDimensions: _split_face,
    crankcase.MainCaseHalfDimensions: _split_face,
    crankcase.BlockDimensions: _only_slab,
    crank.WebDimensions: _only_slab,
    gearbox.GearDimensions: _only_slab,
    gearbox.PlateDimensions: _only_slab,
    yoke.SliderDimensions: _only_slab,
    yoke.YokeDimensions: lambda product: yoke_blank(product.part.dimensions),
    heads.DiaphragmDimensions: lambda product: (product.part.dimensions.face(),),
}
