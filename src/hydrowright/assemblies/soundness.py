"""Whether a product's outlines describe a body, told with no CAD.

The kernel calls some absurd solids valid, such as an eye whose bore is wider than the eye.
"""

import shapely

from hydrowright.assemblies.machine import Product
from hydrowright.core.outline import Region

TOLERANCE_MM = 0.01


def unsoundness(product: Product) -> str:
    """What is wrong with its slabs or, if it is a turned part, its half section."""
    half_section = getattr(product.part.dimensions, "half_section", None)
    sections = [_polygon(half_section())] if half_section else []
    if any(slab.top_mm <= slab.bottom_mm for slab in product.slabs):
        return "a step of it has no height"
    if any(section.bounds[0] < -TOLERANCE_MM for section in sections):
        return "its section crosses its axis"
    plans = [_polygon(slab.region) for slab in product.slabs]
    if not all(polygon.is_valid for polygon in [*sections, *plans]):
        return "its outline crosses itself, or a hole breaks out of it"
    return ""


def _polygon(region: Region) -> shapely.Polygon:
    outer, *holes = (outline.points(TOLERANCE_MM) for outline in region)
    return shapely.Polygon(outer, holes)
