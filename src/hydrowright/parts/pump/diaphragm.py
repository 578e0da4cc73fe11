"""The rubber sheet that spans both chambers of one side, drawn flat."""

from __future__ import annotations

from hydrowright.core.outline import Slab
from hydrowright.core.pump.dimensions.heads import DiaphragmDimensions
from hydrowright.parts.kernel import cq
from hydrowright.parts.solids import extrude


def build_diaphragm(sheet: DiaphragmDimensions) -> cq.Solid:
    """Datum: origin in the middle of the face on the housing; +x along the crankshaft."""
    return extrude(Slab(sheet.face(), 0, sheet.thickness_mm))
