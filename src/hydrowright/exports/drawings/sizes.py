"""The sizes that can be dimensioned in a view, in true millimetres along its x and y."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from hydrowright.core.numeric import Floats
from hydrowright.core.outline import Arc, polar
from hydrowright.exports.drawings.bodies import Body
from hydrowright.exports.drawings.features import SAME_MM, Features, Round
from hydrowright.exports.drawings.linework import Linework
from hydrowright.exports.drawings.marks import point
from hydrowright.exports.drawings.views import View

# A flat face; the axis of a closed or an open cylinder; the tip of a slot; any other contour.
Kind: TypeAlias = Literal["face", "centre", "bend", "tip", "rim"]

FIGURE, DIAMETER, RADIUS, AUXILIARY = "<>", "Ø<>", "R<>", "(<>)"
CENTRED_DEG = 100  # An arc that is longer than this gets centre lines.


@dataclass(frozen=True, eq=False)
class Stop:
    """Where an extension line can start."""

    at_mm: float  # Along the dimension.
    spans_mm: Floats  # Across it: from where to where the feature is seen.
    kind: Kind = "face"


@dataclass(frozen=True, eq=False)
class Distance:
    along: int  # 0 for horizontal, 1 for vertical.
    low: Stop
    high: Stop
    pattern: str = FIGURE

    @property
    def value_mm(self) -> float:
        return self.high.at_mm - self.low.at_mm

    @property
    def kinds(self) -> tuple[Kind, Kind]:
        return self.low.kind, self.high.kind


@dataclass(frozen=True)
class Callout:
    """A diameter or a radius, on a leader."""

    arcs: tuple[Arc, ...]  # Any of them will do.
    pattern: str


Size: TypeAlias = Distance | Callout


def stops_of(view: View, features: Features, along: int) -> list[Stop]:
    """In rising order. Each is an exact level of the solid that this view shows."""
    axis = view.sight.axes[along]
    sign = view.sight.rows[along, axis]
    found = [
        Stop(at_mm, _drawn_at(view, along, at_mm)) for at_mm in sign * features.planes_mm[axis]
    ]
    for level_mm in sign * features.box_mm[:, axis]:
        is_shown = np.abs(view.box_mm[:, along] - level_mm).min() < 2 * view.visible.tolerance_mm
        if is_shown and view.window_mm is None:
            found.append(extreme(view.bodies, along, level_mm))
    for each in sorted(features.rounds, key=lambda each: not each.closed):
        if each.axis != axis and each.sweep_deg > CENTRED_DEG:
            found += _centre(view, each, along)
    levels_mm = np.unique(sign * features.levels_mm(axis).round(6))
    holes = [each for each in features.bores if any(each.centre_mm) and each.axis != axis]
    sides_mm = [sign * each.centre_mm[axis] + k * each.radius_mm for each in holes for k in (-1, 1)]
    # A hole is located by its centre, and never by its side.
    drawn_mm = np.setdiff1d(view.visible.touches_mm[along][:, 0].round(4), np.round(sides_mm, 4))
    found += _slot_tips(view, features, along)
    for level_mm in levels_mm[np.isin(levels_mm.round(4), drawn_mm)]:
        found.append(Stop(level_mm, _drawn_at(view, along, level_mm), "rim"))
    stops: dict[float, Stop] = {}
    for stop in found:
        first = stops.setdefault(round(stop.at_mm, 4), stop) if len(stop.spans_mm) else stop
        if first is not stop and first.kind == stop.kind == "centre":
            spans_mm = np.vstack([first.spans_mm, stop.spans_mm])
            stops[round(stop.at_mm, 4)] = Stop(stop.at_mm, spans_mm, "centre")
    return [stops[level_mm] for level_mm in sorted(stops)]


def extreme(bodies: Sequence[Body], along: int, level_mm: float) -> Stop:
    """The outermost place of a view's bodies, whose exact level is known."""
    points_mm = np.vstack([body.points_mm for body in bodies])
    off_mm = np.abs(points_mm[:, along] - level_mm)
    across_mm = points_mm[off_mm <= off_mm.min() + SAME_MM, 1 - along]
    return Stop(level_mm, np.array([[across_mm.min(), across_mm.max()]]), "rim")


def arcs_of(view: View, lines: Linework, each: Round) -> list[Arc]:
    """What is drawn of a cylinder that is seen end on."""
    if each.axis != view.sight.axes[2]:
        return []
    centre_mm = point(view.sight.rows[:2] @ each.centre_mm)
    return [
        arc
        for arc in lines.arcs
        if abs(arc.radius - each.radius_mm) < SAME_MM and math.dist(arc.centre, centre_mm) < SAME_MM
    ]


def across(view: View, each: Round) -> Distance | None:
    """The diameter of a cylinder that is seen from the side, if both its contours show."""
    if each.axis == view.sight.axes[2]:
        return None
    along = int(each.axis == view.sight.axes[0])
    ends_mm = each.ends_mm @ view.sight.rows.T
    (start_mm, end_mm), stops = np.sort(ends_mm[:, 1 - along]), []
    for level_mm in ends_mm[0, along] - each.radius_mm, ends_mm[0, along] + each.radius_mm:
        drawn_mm = _drawn_at(view, along, level_mm)
        if each.area_mm2:
            drawn_mm = drawn_mm.clip(start_mm, end_mm)
            drawn_mm = drawn_mm[drawn_mm[:, 1] - drawn_mm[:, 0] > view.visible.tolerance_mm]
        else:
            drawn_mm = drawn_mm[np.abs(drawn_mm[:, 0] - start_mm) < SAME_MM]
        if not len(drawn_mm):
            return None
        stops.append(Stop(level_mm, drawn_mm, "rim"))
    return Distance(along, stops[0], stops[1], DIAMETER)


def circle_about(centre_mm: Floats, diameter_mm: float) -> Arc:
    return Arc(point(centre_mm), diameter_mm / 2, 0, 360)


def axes_shown(view: View, features: Features) -> Iterator[tuple[Round, Floats]]:
    """Cylinders seen from the side that get a centre line, with its two ends."""
    for each in features.rounds:
        ends_mm = each.ends_mm @ view.sight.rows.T
        in_the_cut = abs(ends_mm[0, 2] - view.sight.cut_mm) < each.radius_mm / 2
        side_on = each.closed and each.axis != view.sight.axes[2]
        drawn = side_on and (in_the_cut or not view.sight.is_section or across(view, each))
        if drawn and _in_window(view, ends_mm.mean(axis=0)):
            yield each, ends_mm[:, :2]


def centres_shown(view: View, features: Features) -> Iterator[tuple[Round, Floats]]:
    """Cylinders seen end on that get a cross, with its middle."""
    for each in features.rounds:
        centre_mm = view.sight.rows[:2] @ each.centre_mm
        if each.sweep_deg > CENTRED_DEG and _is_drawn(view, each) and _in_window(view, centre_mm):
            yield each, centre_mm


def _centre(view: View, each: Round, along: int) -> Iterator[Stop]:
    ends_mm = each.ends_mm @ view.sight.rows.T
    if not _in_window(view, ends_mm.mean(axis=0)):
        return
    if _is_drawn(view, each):
        reach_mm = ends_mm[0, 1 - along] + np.array([[-1, 1]]) * each.radius_mm
        kind: Kind = "centre" if each.closed else "bend"
        yield Stop(ends_mm[0, along], reach_mm.clip(*view.box_mm[:, 1 - along]), kind)
    elif each.closed and across(view, each):
        yield Stop(ends_mm[0, along], np.sort(ends_mm[:, 1 - along])[None], "centre")


def _slot_tips(view: View, features: Features, along: int) -> Iterator[Stop]:
    """Those of the keyways in a shaft."""
    if not features.slender or view.sight.axes[along] != features.axis:
        return
    for each in (each for each in features.rounds if each.ends_a_slot):
        for arc in arcs_of(view, view.visible, each):
            outward = polar(1, arc.start_deg + arc.sweep_deg / 2)[along]
            if abs(outward) > 0.9:
                at_mm = arc.centre[along] + math.copysign(each.radius_mm, outward)
                yield Stop(at_mm, np.full((1, 2), arc.centre[1 - along]), "tip")


def _is_drawn(view: View, each: Round) -> bool:
    return any(arcs_of(view, lines, each) for lines in (view.visible, view.hidden))


def _in_window(view: View, point_mm: Floats) -> bool:
    low_mm, high_mm = view.box_mm
    return bool(((low_mm <= point_mm[:2]) & (point_mm[:2] <= high_mm)).all())


def _drawn_at(view: View, along: int, level_mm: float) -> Floats:
    touches_mm = view.visible.touches_mm[along]
    spans_mm: Floats = touches_mm[np.abs(touches_mm[:, 0] - level_mm) < SAME_MM, 1:]
    return spans_mm
