"""A blade's section from a Selig, Lednicer or plain x, y file."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from shapely import Polygon, box, is_valid_reason

from hydrowright.inputs.content import Content
from hydrowright.inputs.point_rows import read_points
from hydrowright.inputs.text import MEGABYTE, file_error, read_text

LARGEST_PROFILE_BYTES = MEGABYTE
MOST_POINTS = 2000
SAME_POINT = 1e-7  # Of the chord.
STEEPEST_CHORD_DEG = 10.0

Points = NDArray[np.float64]  # A row for each point: x, y, and its line in the file.


def read_profile(path: Path, options: Mapping[str, Any]) -> Content:
    """A simple polygon in the file's scale: anticlockwise from the trailing edge, nose to -x."""
    text = read_text(path, limit_bytes=LARGEST_PROFILE_BYTES)
    points, layout = _in_one_loop(read_points(text, path, most=MOST_POINTS), path)
    points = _without_repeats(points)
    if not 3 <= len(points) <= MOST_POINTS:
        raise file_error(path, f"has {len(points)} points, but a profile takes 3 to {MOST_POINTS}")
    _refuse_slant(points, path)
    _refuse_crossing(points, path)
    if mirrored := _nose_is_at_the_right(points):
        points = points * (-1, 1, 1)
    if not Polygon(points[:, :2]).exterior.is_ccw:
        points = points[::-1]
    trailing_edge = np.lexsort((points[:, 1], points[:, 0]))[-1]  # Its upper corner, if blunt.
    points = np.roll(points, -trailing_edge, axis=0)

    if moved := points[:, 1].min() > 0 or points[:, 1].max() < 0:
        points = points - (0, _ends_y(points).mean(), 0)

    chord, height = np.ptp(points[:, :2], axis=0)
    note = f"{layout}; {len(points)} points, {chord:.4g} long and {height:.4g} high"
    note += "; mirrored in x, as its blunt end, the nose, was at the right" * mirrored
    note += "; moved to have its chord on y = 0, where the vane's axis stands" * bool(moved)
    return Content({"profile_points": tuple((x, y) for x, y, _ in points.tolist())}, note)


def _in_one_loop(points: Points, path: Path) -> tuple[Points, str]:
    """The points in their order round the outline, and the name of the file's layout."""
    if _starts_with_counts(points):
        (upper, lower, line), points = points[0], points[1:]
        if upper + lower != len(points):
            message = f"announces {upper:g} + {lower:g} points, but {len(points)} follow"
            raise file_error(path, f"{message}; is the file cut off?", int(line))
        first, second = np.split(points, [int(upper)])
        if (first[-1, 0] - first[0, 0]) * (second[-1, 0] - second[0, 0]) > 0:
            first = first[::-1]
        return np.vstack([first, second]), "a Lednicer profile"
    x = points[:, 0]
    jump = int(np.abs(np.diff(x)).argmax()) + 1
    runs = np.array([x[jump - 1] - x[0], x[jump - 1] - x[jump], x[-1] - x[jump]])
    if abs(np.sign(runs).sum()) == 3 and np.abs(runs).min() > 0.8 * np.ptp(x):
        return np.vstack([points[:jump][::-1], points[jump:]]), "a profile's two sides in turn"
    if abs(x[-1] - x[0]) > max(0.1 * np.ptp(x), 2 * np.abs(np.diff(x)).max()):
        message = "the outline ends far from its start; give both sides, or repeat the first point"
        raise file_error(path, message, int(points[-1, 2]))
    return points, "a profile in one loop"


def _starts_with_counts(points: Points) -> bool:
    """Whether the first row is Lednicer's: two whole numbers that are no point of the outline."""
    counts, rest = points[0, :2], points[1:, :2]
    if counts.min() < 2 or (counts % 1).any():
        return False
    if counts.sum() == len(rest):  # Then both sides must also span the chord.
        sides = np.split(rest[:, 0], [int(counts[0])])
        return all(abs(side[-1] - side[0]) > 0.8 * np.ptp(rest[:, 0]) for side in sides)
    return bool(counts[1] > rest[:, 1].max() + np.ptp(rest[:, 1]))


def _without_repeats(points: Points) -> Points:
    steps = np.hypot(*(points - np.roll(points, -1, axis=0))[:, :2].T)
    return np.compress(steps > SAME_POINT * np.ptp(points[:, 0]), points, axis=0)


def _ends_y(points: Points) -> NDArray[np.float64]:
    """The y of the chord's two ends."""
    x, y = points[:, 0], points[:, 1]
    return np.array([y[x == end].mean() for end in (x.min(), x.max())])


def _refuse_slant(points: Points, path: Path) -> None:
    x, y, rise = points[:, 0], points[:, 1], np.ptp(_ends_y(points))
    if np.ptp(y) >= np.ptp(x) or np.degrees(np.arctan2(rise, np.ptp(x))) > STEEPEST_CHORD_DEG:
        advice = "turn it so, and give x in the first column and in the same unit as y"
        raise file_error(path, f"the profile's chord does not lie along x; {advice}")


def _refuse_crossing(points: Points, path: Path) -> None:
    if place := re.search(r"\[(\S+) (\S+)\]", is_valid_reason(Polygon(points[:, :2])) or ""):
        x, y = float(place[1]), float(place[2])
        line = points[np.hypot(points[:, 0] - x, points[:, 1] - y).argmin(), 2]
        message = f"the outline crosses or touches itself at x = {x:.6g}, y = {y:.6g}"
        raise file_error(path, f"{message}; check the points there, and their order", int(line))


def _nose_is_at_the_right(points: Points) -> bool:
    """Whether the last tenth of the chord holds clearly more of the area than the first."""
    polygon = Polygon(points[:, :2])
    left, bottom, right, top = polygon.bounds
    tenth = (right - left) / 10
    first, last = (box(x, bottom, x + tenth, top) & polygon for x in (left, right - tenth))
    return last.area > 1.5 * first.area
