"""Enlarged details of what is too small to read at the scale of the sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hydrowright.exports.drawings.board import CAPTION_MM, Board
from hydrowright.exports.drawings.form import scale_name
from hydrowright.exports.drawings.layout import scales
from hydrowright.exports.drawings.marks import Pen, centred, outlined
from hydrowright.exports.drawings.views import View

LETTER = "Z"
SMALL_MM = 30.0  # On paper. A ring's cross-section that is smaller is shown again, larger.
LARGEST_MM = 130.0


@dataclass(frozen=True)
class Detail:
    parent: View
    view: View
    scale: float

    def mark(self, boards: Mapping[View, Board]) -> str:
        """Frame it in both places, and return its caption."""
        for board in boards[self.view], boards[self.parent]:
            board.add([outlined(Pen.DIMENSIONS, *(self.view.box_mm / board.scale).ravel())])
        parent = boards[self.parent]
        (left, bottom), (right, top) = self.view.box_mm / parent.scale
        letters = (
            centred(LETTER, (x, y), CAPTION_MM)
            for out in range(3, 1000, 2)
            for x in (right + out, (left + right) / 2, left - out)
            for y in (top + out, bottom - out)
        )
        parent.add([next(letter for letter in letters if parent.is_white(letter.box))])
        return f"{LETTER} ({scale_name(self.scale)})"


def detail_scales(window: shapely.Polygon, scale: float) -> list[float]:
    """The two largest that enlarge the window and leave it room."""
    size_mm = np.ptp(np.reshape(window.bounds, (2, 2)), axis=0).max()
    larger = takewhile(lambda each: each < scale, scales())
    return [each for each in larger if size_mm / each <= LARGEST_MM][:2]


def window_round(geometry: BaseGeometry, margin: float = 0.12) -> shapely.Polygon:
    low_mm, high_mm = np.reshape(geometry.bounds, (2, 2))
    margin_mm = margin * (high_mm - low_mm).max()
    (left, bottom), (right, top) = (low_mm - margin_mm).tolist(), (high_mm + margin_mm).tolist()
    return shapely.Polygon.from_bounds(left, bottom, right, top)


def small_feature(views: Sequence[View], scale: float) -> tuple[View, shapely.Polygon] | None:
    """The cut through one side of a large ring, with the view that it lies in."""
    front = views[0]
    pieces = [piece for piece in shapely.get_parts(front.cut_faces[0]) if piece.area > 0]
    middle_mm = front.box_mm[:, 0].mean()
    right = shapely.MultiPolygon([piece for piece in pieces if piece.bounds[0] > middle_mm])
    if right.is_empty:
        return None
    size_mm = np.ptp(np.reshape(right.bounds, (2, 2)), axis=0).max()
    is_small = size_mm < SMALL_MM * scale and size_mm < np.ptp(front.box_mm[:, 0]) / 4
    return (front, window_round(right)) if is_small else None
