"""What the wheel's profiles are drawn with. Rib 0 and pole 0 point along +y."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from hydrowright.core.outline import (
    COINCIDENT_MM,
    ORIGIN,
    Arc,
    Edge,
    Line,
    Outline,
    Point,
    heading_deg,
    outline,
    polar,
)

END_SLACK = 1e-9  # Of an edge, so that a ray through a corner meets one of its two edges.


def on_circle(radius_mm: float, x_mm: float) -> Point:
    """The point of the upper half of a circle about the axis."""
    return x_mm, math.sqrt(radius_mm**2 - x_mm**2)


def along_circle(radius_mm: float, from_x_mm: float, to_x_mm: float) -> Arc:
    """Part of the upper half of a circle about the axis."""
    start_deg, end_deg = (math.degrees(math.acos(x / radius_mm)) for x in (from_x_mm, to_x_mm))
    return Arc(ORIGIN, radius_mm, start_deg, end_deg)


def through(*points: Point) -> list[Edge]:
    return [Line(start, end) for start, end in pairwise(points)]


def opposite(edge: Edge) -> Edge:
    """The mirror image in x = 0, running the same way round a symmetric outline."""
    return edge.mirrored().placed(ORIGIN, 180).reversed()


def both_sides(side: Sequence[Edge], top: Edge | None = None) -> list[Edge]:
    """Edges at x > 0, then `top` or else a straight line across, then their mirror image."""
    x_mm, y_mm = side[-1].end
    edges = [*side, top or Line((x_mm, y_mm), (-x_mm, y_mm)), *map(opposite, reversed(side))]
    return [edge for edge in edges if edge.length > COINCIDENT_MM]


@dataclass(frozen=True, order=True)
class _Crossing:
    radius_mm: float
    index: int  # Of the edge, counted on from notch 0 and not wrapped round.
    fraction: float


@dataclass(frozen=True)
class NotchedCircle:
    """A circle about the axis with evenly spaced notches. It runs anticlockwise."""

    radius_mm: float
    notch: Sequence[Edge]  # Notch 0, symmetric about +y; empty for a plain circle.
    count: int

    @property
    def pitch_deg(self) -> float:
        return 360 / self.count

    @property
    def notch_half_angle_deg(self) -> float:
        """As seen from the axis, at its widest."""
        points = (point for edge in self.notch for point in edge.points(32))
        return max((math.degrees(math.atan2(x, y)) for x, y in points), default=0.0)

    def outline(self) -> Outline:
        return outline(map(self._edge, range(self.count * (len(self.notch) + 1))))

    def between(self, from_deg: float, to_deg: float) -> list[Edge]:
        """The stretch between two rays from the axis, each taken at its outermost crossing."""
        first, last = max(self._crossings(from_deg)), max(self._crossings(to_deg))
        return [
            _piece(
                self._edge(index),
                first.fraction if index == first.index else 0,
                last.fraction if index == last.index else 1,
            )
            for index in range(first.index, last.index + 1)
        ]

    def _edge(self, index: int) -> Edge:
        """Each pitch has the edges of its notch, and then the arc to the next notch."""
        pitch, place = divmod(index, len(self.notch) + 1)
        mouth_deg = 90 - heading_deg(ORIGIN, self.notch[0].start) if self.notch else 0
        land = Arc(ORIGIN, self.radius_mm, 90 + mouth_deg, 90 + self.pitch_deg - mouth_deg)
        return [*self.notch, land][place].placed(ORIGIN, pitch * self.pitch_deg)

    def _crossings(self, ray_deg: float) -> Iterator[_Crossing]:
        """Only the nearest notch and the arcs to either side of it can lie in a ray's way."""
        first = round((ray_deg - 90) / self.pitch_deg) * (len(self.notch) + 1)
        for index in range(first - 1, first + len(self.notch) + 1):
            edge = self._edge(index).placed(ORIGIN, -ray_deg)
            for fraction in _fractions_on_x_axis(edge):
                if -END_SLACK <= fraction <= 1 + END_SLACK:
                    yield _Crossing(_piece(edge, 0, fraction).end[0], index, fraction)


def _fractions_on_x_axis(edge: Edge) -> list[float]:
    """Where the edge's whole line or circle meets y = 0, with 0 at its start and 1 at its end."""
    if isinstance(edge, Line):
        fall_mm = edge.start[1] - edge.end[1]
        return [edge.start[1] / fall_mm] if fall_mm else []
    if abs(edge.centre[1]) > edge.radius:
        return []
    angle_deg = math.degrees(math.asin(-edge.centre[1] / edge.radius))
    middle_deg = edge.start_deg + edge.sweep_deg / 2
    return [
        0.5 + math.remainder(each_deg - middle_deg, 360) / edge.sweep_deg
        for each_deg in (angle_deg, 180 - angle_deg)
    ]


def _piece(edge: Edge, start: float, end: float) -> Edge:
    if isinstance(edge, Arc):
        start_deg, end_deg = (edge.start_deg + each * edge.sweep_deg for each in (start, end))
        return replace(edge, start_deg=start_deg, end_deg=end_deg)
    along_deg = heading_deg(edge.start, edge.end)
    return Line(*(polar(each * edge.length, along_deg, edge.start) for each in (start, end)))
