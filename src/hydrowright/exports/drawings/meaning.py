"""Which of a solid's many distances a size of its record can mean, going by name and value."""

from collections.abc import Iterator, Sequence

import numpy as np

from hydrowright.exports.drawings.features import SAME_MM, same
from hydrowright.exports.drawings.sizes import Distance, Stop
from hydrowright.exports.drawings.views import View

ROUND_WORDS = {"diameter", "diameters", "bore", "bores", "hole", "circle", "radius"}
STRAIGHT_WORDS = {"depth", "length", "lengths", "height", "width", "offset", "position", "pitch"}
WALL_WORDS = {"wall", "thickness", "width"}  # These may be measured between curved faces.
CENTRE_WORDS = {"spread", "pitch", "distance"}  # These start or end on an axis.
AXES = {"centre", "bend"}
FEW_STOPS = 8


def distances_meant(
    along: int, stops: Sequence[Stop], words: set[str], value_mm: float, *, main: bool
) -> Iterator[Distance]:
    """A main size may also join any two axes or contours."""
    levels_mm = np.array([stop.at_mm for stop in stops])
    for low, high in np.argwhere(np.abs(levels_mm - levels_mm[:, None] - value_mm) < SAME_MM):
        distance = Distance(along, stops[low], stops[high])
        is_likely = _is_likely(distance, stops) or (main and "face" not in distance.kinds)
        if is_likely and _could_be(words, distance):
            yield distance


def _could_be(words: set[str], distance: Distance) -> bool:
    """Whether a size of that name can lie between such ends."""
    kinds = set(distance.kinds)
    if kinds == {"bend", "face"}:
        return "position" in words
    if "tip" in kinds:
        return kinds == {"tip"}
    if words & CENTRE_WORDS:
        return bool(kinds & AXES)
    return not (words & WALL_WORDS and kinds == {"centre"})


def _is_likely(distance: Distance, stops: Sequence[Stop]) -> bool:
    """Among many levels, some pair is any round number apart. These pairs are no accident."""
    low, high = distance.low, distance.high
    from_datum = same(low.at_mm, 0) or same(high.at_mm, 0) or same(low.at_mm, -high.at_mm)
    from_an_end = low is stops[0] or high is stops[-1]
    between = [stop for stop in stops if low.at_mm < stop.at_mm < high.at_mm]
    wall = low.kind == high.kind != "centre" and not any(s.kind == low.kind for s in between)
    return len(stops) <= FEW_STOPS or wall or from_datum or (from_an_end and low.kind == high.kind)


def awkwardness(view: View, distance: Distance) -> tuple[bool, int, bool, float]:
    """Best is a size in a detail, between two faces or two centres, with short extension lines."""
    stops, edges_mm = (distance.low, distance.high), view.box_mm[:, 1 - distance.along]
    reach_mm = np.sum([np.abs(s.spans_mm.reshape(-1, 1) - edges_mm).min(axis=0) for s in stops], 0)
    kinds = distance.kinds
    return view.window_mm is None, kinds.count("rim"), kinds[0] != kinds[1], round(min(reach_mm), 3)
