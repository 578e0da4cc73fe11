"""Closed outlines of lines and arcs.

One outline becomes the solid, the DXF, the collision slab and the finite-element boundary.
Lengths are in mm, and angles run anticlockwise from +x.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from hydrowright.core.numeric import Floats

Point: TypeAlias = tuple[float, float]

ORIGIN: Point = (0.0, 0.0)
COINCIDENT_MM = 1e-7  # The CAD kernel's own resolution.


def polar(radius: float, angle_deg: float, centre: Point = ORIGIN) -> Point:
    angle = math.radians(angle_deg)
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def heading_deg(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def _placed(point: Point, at: Point, turn_deg: float) -> Point:
    cos, sin = polar(1, turn_deg)
    return at[0] + cos * point[0] - sin * point[1], at[1] + sin * point[0] + cos * point[1]


@dataclass(frozen=True)
class Line:
    start: Point
    end: Point

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def swept_area(self) -> float:
        """The signed area that a ray from the origin sweeps along the edge."""
        return (self.start[0] * self.end[1] - self.start[1] * self.end[0]) / 2

    def points(self, intervals: int) -> Floats:
        """Evenly spaced points, both ends included, one row each."""
        return np.linspace(self.start, self.end, intervals + 1)

    def intervals_within(self, tolerance_mm: float) -> int:
        return 1

    def reach(self, point: Point) -> tuple[float, float]:
        """The least and the greatest distance from a point."""
        (x, y), (dx, dy) = self.start, (self.end[0] - self.start[0], self.end[1] - self.start[1])
        along = min(max(((point[0] - x) * dx + (point[1] - y) * dy) / self.length**2, 0), 1)
        nearest = math.dist(point, (x + along * dx, y + along * dy))
        return nearest, max(math.dist(point, self.start), math.dist(point, self.end))

    def placed(self, at: Point, turn_deg: float) -> "Line":
        return Line(_placed(self.start, at, turn_deg), _placed(self.end, at, turn_deg))

    def mirrored(self) -> "Line":
        return Line((self.start[0], -self.start[1]), (self.end[0], -self.end[1]))

    def reversed(self) -> "Line":
        return Line(self.end, self.start)


@dataclass(frozen=True)
class Arc:
    """Part of a circle, with the methods of a `Line`. It runs clockwise if `end_deg` is less."""

    centre: Point
    radius: float
    start_deg: float
    end_deg: float

    @property
    def sweep_deg(self) -> float:
        return self.end_deg - self.start_deg

    @property
    def start(self) -> Point:
        return polar(self.radius, self.start_deg, self.centre)

    @property
    def middle(self) -> Point:
        return polar(self.radius, self.start_deg + self.sweep_deg / 2, self.centre)

    @property
    def end(self) -> Point:
        return polar(self.radius, self.end_deg, self.centre)

    @property
    def length(self) -> float:
        return self.radius * math.radians(abs(self.sweep_deg))

    @property
    def swept_area(self) -> float:
        sweep = math.radians(self.sweep_deg)
        segment = self.radius**2 * (sweep - math.sin(sweep)) / 2
        return Line(self.start, self.end).swept_area + segment

    def points(self, intervals: int) -> Floats:
        angles = np.radians(np.linspace(self.start_deg, self.end_deg, intervals + 1))
        directions = np.column_stack([np.cos(angles), np.sin(angles)])
        points: Floats = self.radius * directions + self.centre
        return points

    def intervals_within(self, tolerance_mm: float) -> int:
        """How many chords it takes to stay that close to the arc."""
        step_deg = 2 * math.degrees(math.acos(max(1 - tolerance_mm / self.radius, 0.9)))
        return math.ceil(abs(self.sweep_deg) / step_deg)

    def reach(self, point: Point) -> tuple[float, float]:
        towards_deg = heading_deg(self.centre, point)
        first_deg = min(self.start_deg, self.end_deg)
        extremes = [
            polar(self.radius, angle_deg, self.centre)
            for angle_deg in (towards_deg, towards_deg + 180)
            if (angle_deg - first_deg) % 360 <= abs(self.sweep_deg)
        ]
        distances = [math.dist(point, other) for other in (self.start, self.end, *extremes)]
        return min(distances), max(distances)

    def placed(self, at: Point, turn_deg: float) -> "Arc":
        centre = _placed(self.centre, at, turn_deg)
        return Arc(centre, self.radius, self.start_deg + turn_deg, self.end_deg + turn_deg)

    def mirrored(self) -> "Arc":
        return Arc((self.centre[0], -self.centre[1]), self.radius, -self.start_deg, -self.end_deg)

    def reversed(self) -> "Arc":
        return Arc(self.centre, self.radius, self.end_deg, self.start_deg)


Edge: TypeAlias = Line | Arc


@dataclass(frozen=True)
class Outline:
    """Edges that each start where the last one ends. Build one with `outline`."""

    edges: tuple[Edge, ...]

    @property
    def signed_area(self) -> float:
        """Exact; positive if the outline runs anticlockwise."""
        return math.fsum(edge.swept_area for edge in self.edges)

    @property
    def area(self) -> float:
        return abs(self.signed_area)

    def points(self, tolerance_mm: float) -> Floats:
        """The corners of a polygon that strays no further than that from the outline."""
        return np.vstack(
            [edge.points(edge.intervals_within(tolerance_mm))[:-1] for edge in self.edges]
        )

    def reach(self, point: Point = ORIGIN) -> tuple[float, float]:
        """The exact least and greatest distance of the outline from a point."""
        nearest, farthest = zip(*(edge.reach(point) for edge in self.edges), strict=True)
        return min(nearest), max(farthest)

    def placed(self, at: Point = ORIGIN, turn_deg: float = 0.0) -> "Outline":
        """Turned about the origin, then moved to `at`."""
        return Outline(tuple(edge.placed(at, turn_deg) for edge in self.edges))

    def mirrored(self) -> "Outline":
        """The mirror image in the x axis, running the same way round."""
        return Outline(tuple(edge.mirrored().reversed() for edge in reversed(self.edges)))


@dataclass(frozen=True)
class Region:
    """A flat face: an outline less its holes, which lie wholly inside it and apart."""

    outer: Outline
    holes: tuple[Outline, ...] = ()

    def __iter__(self) -> Iterator[Outline]:
        return iter((self.outer, *self.holes))

    @property
    def area(self) -> float:
        return self.outer.area - sum(hole.area for hole in self.holes)

    def placed(self, at: Point = ORIGIN, turn_deg: float = 0.0) -> "Region":
        outer, *holes = (each.placed(at, turn_deg) for each in self)
        return Region(outer, tuple(holes))

    def mirrored(self) -> "Region":
        outer, *holes = (each.mirrored() for each in self)
        return Region(outer, tuple(holes))


@dataclass(frozen=True)
class Slab:
    """A region between two heights."""

    region: Region
    bottom_mm: float
    top_mm: float


def outline(steps: Iterable[Point | Edge]) -> Outline:
    """The closed outline through points and along edges. Straight lines bridge the gaps.

    >>> outline([(0, 0), (4, 0), (4, 3)]).area
    6.0
    """
    pieces = [Line(step, step) if isinstance(step, tuple) else step for step in steps]
    edges: list[Edge] = []
    for piece, following in pairwise([*pieces, pieces[0]]):
        edges += [piece, Line(piece.end, following.start)]
    return Outline(tuple(edge for edge in edges if edge.length > COINCIDENT_MM))


def circle(diameter_mm: float, centre: Point = ORIGIN) -> Outline:
    return Outline((Arc(centre, diameter_mm / 2, 0, 360),))


def disc(diameter_mm: float, centre: Point = ORIGIN, *, bore_mm: float = 0.0) -> Region:
    return Region(circle(diameter_mm, centre), (circle(bore_mm, centre),) if bore_mm else ())


def rectangle(left: float, bottom: float, right: float, top: float) -> Outline:
    return outline([(left, bottom), (right, bottom), (right, top), (left, top)])


def hull(
    first: Point, first_diameter_mm: float, second: Point, second_diameter_mm: float
) -> Outline:
    """Two circles with their outer tangents; the larger alone if it holds the other."""
    first_radius, second_radius = first_diameter_mm / 2, second_diameter_mm / 2
    distance = math.dist(first, second)
    if distance <= abs(first_radius - second_radius):
        return circle(*max((first_diameter_mm, first), (second_diameter_mm, second)))
    axis_deg = heading_deg(first, second)
    tangent_deg = math.degrees(math.acos((first_radius - second_radius) / distance))
    return outline(
        [
            Arc(second, second_radius, axis_deg - tangent_deg, axis_deg + tangent_deg),
            Arc(first, first_radius, axis_deg + tangent_deg, axis_deg + 360 - tangent_deg),
        ]
    )
