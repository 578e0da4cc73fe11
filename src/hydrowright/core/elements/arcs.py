"""Arcs that follow a curve which has no exact form in lines and arcs."""

import math
from collections.abc import Sequence

from hydrowright.core.outline import Arc, Point, heading_deg


def arcs_through(points: Sequence[Point]) -> list[Arc]:
    """A chain of arcs through an odd number of points: the first three, the third to fifth, ...

    >>> (arc,) = arcs_through([(2, 0), (0, 2), (-2, 0)])
    >>> arc.radius, arc.sweep_deg
    (2.0, 180.0)
    """
    return list(map(_arc, points[::2], points[1::2], points[2::2]))


def _arc(start: Point, middle: Point, end: Point) -> Arc:
    to_middle, to_end = (complex(*point) - complex(*start) for point in (middle, end))
    turn = (to_middle.conjugate() * to_end).imag  # Positive if the points run anticlockwise.
    to_centre = (abs(to_middle) ** 2 * to_end - abs(to_end) ** 2 * to_middle) / (2j * turn)
    centre = start[0] + to_centre.real, start[1] + to_centre.imag
    start_deg = heading_deg(centre, start)
    sweep_deg = (heading_deg(centre, end) - start_deg) % math.copysign(360, turn)
    return Arc(centre, abs(to_centre), start_deg, start_deg + sweep_deg)
