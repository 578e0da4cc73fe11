"""The shafts that have a keyed seat: both ends of the crankshaft, and the valve shafts."""

from __future__ import annotations

from hydrowright.core.elements.polygon import hexagon_outline
from hydrowright.core.outline import Region, Slab
from hydrowright.core.pump.dimensions.gearbox import ValveShaftDimensions
from hydrowright.core.pump.dimensions.keyed import KeyedShaft
from hydrowright.parts.kernel import cq
from hydrowright.parts.pump.key import build_key
from hydrowright.parts.solids import combine


def build_end_shaft(shaft: KeyedShaft) -> cq.Solid:
    """Datum: origin where the journal starts; +z along it; the first keyway on +y."""
    return combine(shaft.slabs(), cut=_keyways(shaft))


def build_valve_shaft(shaft: ValveShaftDimensions) -> cq.Solid:
    """Datum: origin at the end of the seat; +z towards the socket; the first keyway on +y."""
    hexagon = Region(hexagon_outline(shaft.hexagon_mm))
    socket = Slab(hexagon, shaft.length_mm - shaft.socket_depth_mm, shaft.length_mm)
    return combine(shaft.slabs(), cut=[socket, *_keyways(shaft)])


def _keyways(shaft: KeyedShaft) -> list[cq.Solid]:
    first = build_key(shaft.keyway()).translate((0, shaft.keyway_floor_mm, shaft.key_station_mm))
    return [first.rotate((0, 0, 0), (0, 0, 1), 180 * key) for key in range(shaft.key_count)]
