"""Which sizes of a part are dimensioned, and in which view.

The record says which sizes matter, and the solid says where they are: a value of the record is
dimensioned where the solid has that very diameter or distance. A figure is always measured on the
solid, so a chance match can add a needless dimension but never a wrong one.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from hydrowright.core.dimensions import Part
from hydrowright.core.outline import Arc
from hydrowright.exports.drawings.features import SAME_MM, Features, Round
from hydrowright.exports.drawings.sizes import (
    AUXILIARY,
    DIAMETER,
    FIGURE,
    RADIUS,
    Callout,
    Distance,
    Size,
    Stop,
    across,
    arcs_of,
    circle_about,
    stops_of,
)
from hydrowright.exports.drawings.views import View

ROUND_WORDS = {"diameter", "diameters", "bore", "bores", "hole", "circle", "radius"}
STRAIGHT_WORDS = {"depth", "length", "lengths", "height", "width", "offset", "position", "pitch"}
WALL_WORDS = {"wall", "thickness", "width"}  # These may be measured between curved faces.
MOST_OF_A_KIND = 24  # Diameters, or steps. Those of a shaft with more are left to the table.
MOST_RADII = MOST_CENTRES = 4


class Choice:
    """`sizes` and `pitch_circles` hold what each view gets. Details come first in `views`."""

    def __init__(self, part: Part[Any], features: Features, views: Sequence[View]) -> None:
        self.sizes: dict[View, list[Size]] = {view: [] for view in views}
        self.pitch_circles: dict[View, list[Arc]] = {view: [] for view in views}
        self._features, self._views = features, views
        self._stops = {(v, along): stops_of(v, features, along) for v in views for along in (0, 1)}
        self._shown: set[Round] = set()
        self._chains: dict[tuple[int, float], tuple[int, float]] = {}
        self._taken: set[frozenset[tuple[int, float]]] = set()
        wanted = list(_lengths(part))
        for words, value_mm, main in wanted:
            if main:
                self._match(words, value_mm, main)
        self._add_diameters()
        self._add_overall_sizes()
        for words, value_mm, main in wanted:
            if not main:
                self._match(words, value_mm, main)
        self._add_radii()
        self._add_steps()

    def _match(self, words: set[str], value_mm: float, main: bool) -> None:
        is_round = words & ROUND_WORDS and not words & STRAIGHT_WORDS
        if is_round and self._match_round(value_mm, RADIUS if "radius" in words else DIAMETER):
            return
        if is_round and "radius" not in words and self._match_pitch_circle(value_mm):
            return
        if main or not is_round or "radius" in words:
            matched = self._match_distance(value_mm, main, rims=main or bool(words & WALL_WORDS))
            if main and not matched and not is_round:
                self._match_round(value_mm, DIAMETER)

    def _match_round(self, value_mm: float, pattern: str) -> bool:
        radius_mm = value_mm if pattern == RADIUS else value_mm / 2
        alike = [each for each in self._features.rounds if _same(each.radius_mm, radius_mm)]
        alike = [each for each in alike if each.closed] or alike
        for each in alike[:MOST_OF_A_KIND]:
            self._add_round(each, pattern)
        return bool(self._shown.intersection(alike))

    def _match_pitch_circle(self, diameter_mm: float) -> bool:
        """A circle about the part's axis, through holes or midway between two walls."""
        rounds = [each for each in self._features.rounds if each.axis == self._features.axis]
        radii_mm = [float(np.linalg.norm(each.centre_mm)) for each in rounds if each.is_bore]
        walls_mm = {each.radius_mm for each in rounds if not any(each.centre_mm)}
        found = any(_same(2 * radius_mm, diameter_mm) for radius_mm in radii_mm) or (
            bool(walls_mm) and _same(min(walls_mm) + max(walls_mm), diameter_mm)
        )
        return found and self._add_pitch_circle(self._features.axis, np.zeros(3), diameter_mm)

    def _match_distance(self, value_mm: float, main: bool, *, rims: bool) -> bool:
        options = [
            (view, Distance(along, stops[low], stops[high]))
            for (view, along), stops in self._stops.items()
            for low, high in _pairs_apart(stops, value_mm)
            if rims or "rim" not in (stops[low].kind, stops[high].kind)
        ]
        fresh = [option for option in options if frozenset(self._ends(*option)) not in self._taken]
        # Two walls of one thickness are one size; so are two keys for one distance.
        if len(fresh) < len(options) and not main:
            return True
        unchained = [option for option in fresh if not self._closes_a_chain(*option)]
        if unchained or (fresh and len(fresh) == len(options) and main):
            self._add_distance(*min(unchained or fresh, key=lambda option: _awkwardness(*option)))
        return bool(options)

    def _add_diameters(self) -> None:
        closed = [each for each in self._features.rounds if each.closed]
        for each in sorted(closed, key=lambda each: -each.area_mm2)[:MOST_OF_A_KIND]:
            self._add_round(each, DIAMETER)

    def _add_radii(self) -> None:
        shown_mm = {each.radius_mm for each in self._shown}
        bends = {r.radius_mm: r for r in self._features.rounds if not r.closed and r.sweep_deg > 80}
        for radius_mm in sorted(bends.keys() - shown_mm, reverse=True)[:MOST_RADII]:
            self._add_round(bends[radius_mm], RADIUS)

    def _add_overall_sizes(self) -> None:
        for axis, size_mm in enumerate(self._features.size_mm):
            if any(
                r.axis != axis and r.closed and _same(2 * r.radius_mm, size_mm) for r in self._shown
            ):
                continue
            options = [
                (view, Distance(along, stops[0], stops[-1]))
                for (view, along), stops in self._stops.items()
                if view.window is None and view.sight.axes[along] == axis
            ]
            if options and frozenset(self._ends(*options[0])) not in self._taken:
                self._add_distance(*options[0])

    def _add_steps(self) -> None:
        """Shoulders along the part's axis, and single holes, that nothing locates yet."""
        for (view, along), stops in self._stops.items():
            lengthwise = view.sight.axes[along] == self._features.axis
            kinds, most = (["face"], MOST_OF_A_KIND) if lengthwise else (["centre"], MOST_CENTRES)
            steps = [stop for stop in stops if stop.kind in kinds]
            if len(steps) <= most and not self.pitch_circles[view]:
                pairs = (Distance(along, *pair) for pair in pairwise(steps))
                for distance in sorted(pairs, key=lambda each: -each.value_mm):
                    if not self._closes_a_chain(view, distance):
                        self._add_distance(view, distance)

    def _add_round(self, each: Round, pattern: str) -> None:
        """A shaft's diameters go across its side view, and all others on leaders."""
        if each in self._shown:
            return
        alike = [other for other in self._features.rounds if _are_alike(each, other)]
        centres_mm = np.unique([other.centre_mm for other in alike], axis=0)
        counted = (
            f"{len(centres_mm)}x {pattern}" if len(centres_mm) > 1 and each.closed else pattern
        )
        sides = [
            (v, size) for v in self._views if pattern == DIAMETER and (size := across(v, each))
        ]
        seen, dashed = (
            [(v, Callout(arcs, counted)) for v in self._views if (arcs := _arcs(v, alike, hidden))]
            for hidden in (False, True)
        )
        on_a_shaft = self._features.slender and each.axis == self._features.axis
        options: list[tuple[View, Size]] = [*seen, *sides, *dashed]
        if on_a_shaft and sides and len(centres_mm) == 1:
            options, alike = [*sides], [each]
        for view, chosen in options[:1]:
            self.sizes[view].append(replace(chosen, pattern=counted))
            self._shown.update(alike)
            radii_mm = np.linalg.norm(centres_mm - centres_mm.mean(axis=0), axis=1)
            if each.is_bore and len(centres_mm) > 4 and np.ptp(radii_mm) < SAME_MM:
                self._add_pitch_circle(each.axis, centres_mm.mean(axis=0), 2 * radii_mm[0])

    def _add_pitch_circle(self, axis: int, centre_mm: Any, diameter_mm: float) -> bool:
        for view in self._views:
            if view.window is None and view.sight.axes[2] == axis:
                if not any(_same(2 * arc.radius, diameter_mm) for arc in self.pitch_circles[view]):
                    circle = circle_about(view.sight.rows[:2] @ centre_mm, diameter_mm)
                    self.pitch_circles[view].append(circle)
                    self.sizes[view].append(Callout((circle,), DIAMETER))
                return True
        return False

    def _add_distance(self, view: View, distance: Distance) -> None:
        """One that follows from others is put in brackets."""
        pattern = AUXILIARY if self._closes_a_chain(view, distance) else FIGURE
        self.sizes[view].append(replace(distance, pattern=pattern))
        self._taken.add(frozenset(ends := self._ends(view, distance)))
        if pattern == FIGURE:
            self._chains[self._datum(ends[0])] = self._datum(ends[1])

    def _closes_a_chain(self, view: View, distance: Distance) -> bool:
        low, high = self._ends(view, distance)
        return self._datum(low) == self._datum(high)

    def _datum(self, level: tuple[int, float]) -> tuple[int, float]:
        """The same for all levels that dimensions join."""
        while level in self._chains:
            level = self._chains[level]
        return level

    @staticmethod
    def _ends(view: View, distance: Distance) -> list[tuple[int, float]]:
        """As the part's own axes and levels, which are the same in every view."""
        axis = view.sight.axes[distance.along]
        sign = view.sight.rows[distance.along, axis]
        return [(axis, round(sign * stop.at_mm, 4)) for stop in (distance.low, distance.high)]


def _lengths(part: Part[Any]) -> Iterator[tuple[set[str], float, bool]]:
    """The words of each length's key, its value, and whether it is a main size."""
    for dimension in part:
        values = dimension.value if isinstance(dimension.value, tuple) else (dimension.value,)
        if dimension.unit == "mm" and len(values) <= MOST_OF_A_KIND:
            for value_mm in (float(value) for value in values if float(value) > SAME_MM):
                yield set(dimension.key.split("_")), value_mm, dimension.main


def _same(first_mm: float, second_mm: float) -> bool:
    return abs(first_mm - second_mm) < SAME_MM


def _are_alike(first: Round, second: Round) -> bool:
    kinds = [(each.axis, each.radius_mm, each.hollow, each.closed) for each in (first, second)]
    return kinds[0] == kinds[1]


def _arcs(view: View, rounds: Iterable[Round], hidden: bool) -> tuple[Arc, ...]:
    lines = view.hidden if hidden else view.visible
    return tuple(dict.fromkeys(arc for each in rounds for arc in arcs_of(view, lines, each)))


def _pairs_apart(stops: Sequence[Stop], distance_mm: float) -> list[list[int]]:
    levels_mm = np.array([stop.at_mm for stop in stops])
    return list(
        np.argwhere(np.abs(levels_mm - levels_mm[:, None] - distance_mm) < SAME_MM).tolist()
    )


def _awkwardness(view: View, distance: Distance) -> tuple[bool, int, bool, float]:
    """Best is a size in a detail, between two faces or two centres that lie side by side."""
    low, high = distance.low, distance.high
    apart_mm = np.abs(low.spans_mm.reshape(-1, 1) - high.spans_mm.ravel()).min()
    rims = [low.kind, high.kind].count("rim")
    return view.window is None, rims, low.kind != high.kind, round(float(apart_mm), 3)
