"""Scales, and where the views go on the sheet."""

from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from hydrowright.core.numeric import Floats
from hydrowright.exports.drawings.form import BOTTOM, LEFT, RIGHT, TOP
from hydrowright.exports.drawings.marks import Panel

MARGIN_MM = 4.0
GAPS_MM = (22.0, 12.0, 5.0)  # Between views: the widest that fits is taken.
STEP_MM = 2.0


def scales() -> Iterator[float]:
    """Those of ISO 5455 from 10:1 down, as true size over size on paper."""
    return (step * 10.0**power for power in count(-1) for step in (1, 2, 5))


def arranged(
    front: Floats, below: Floats | None, beside: Floats | None, taken: Sequence[Floats], aim: float
) -> list[Floats] | None:
    """Shifts that put the boxes of projected views on the sheet in line; None if they do not fit.

    `aim` is where they should lie across the sheet, from 0 for left to 1 for right.
    """
    for gap_mm in GAPS_MM:
        boxes, shifts = [front], [np.zeros(2)]
        if below is not None:
            shifts.append(np.array([0, front[0, 1] - gap_mm - below[1, 1]]))
            boxes.append(below + shifts[-1])
        if beside is not None:
            right_mm = max(box[1, 0] for box in boxes if box[1, 1] + MARGIN_MM > beside[0, 1])
            shifts.append(np.array([right_mm + gap_mm - beside[0, 0], 0]))
            boxes.append(beside + shifts[-1])
        if (spot := free_spot(boxes, taken, (aim, 0.56))) is not None:
            return [shift + spot for shift in shifts]
    return None


def free_spot(
    boxes: Sequence[Floats], taken: Sequence[Floats], aim: tuple[float, float]
) -> Floats | None:
    """The shift that brings boxes, together, inside the frame and clear of others near an aim."""
    low_mm, high_mm = np.min(boxes, axis=(0, 1)), np.max(boxes, axis=(0, 1))
    frame_mm = np.array([[LEFT, BOTTOM], [RIGHT, TOP]])
    first, last = frame_mm[0] + MARGIN_MM - low_mm, frame_mm[1] - MARGIN_MM - high_mm
    steps = np.meshgrid(*(np.arange(first[k], last[k], STEP_MM) for k in range(2)))
    shifts = np.column_stack([each.ravel() for each in steps])
    for box in boxes:
        for other in taken:
            before, after = other[0] - MARGIN_MM - box[1], other[1] + MARGIN_MM - box[0]
            shifts = shifts[((shifts <= before) | (shifts >= after)).any(axis=1)]
    if not len(shifts):
        return None
    wanted = frame_mm[0] + np.multiply(aim, frame_mm[1] - frame_mm[0]) - (low_mm + high_mm) / 2
    spot: Floats = shifts[np.hypot(*(shifts - wanted).T).argmin()]
    return spot


def boxes_of(panels: Sequence[Panel]) -> list[Floats]:
    return [panel.box_mm for panel in panels]
