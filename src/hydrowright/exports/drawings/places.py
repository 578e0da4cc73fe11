"""Where dimensions go. Each takes the tidiest place in which its text stands on white paper.

A place has a cost, in millimetres of line. There is always one that will do, because the places
on offer lead further and further away from all that is drawn.
"""

from collections.abc import Callable, Iterable
from typing import TypeAlias

import numpy as np

from hydrowright.exports.drawings.lettering import figure
from hydrowright.exports.drawings.marks import TEXT_MM, Measure

TEXT_LIFT_MM = TEXT_MM / 2 + 0.9  # From the dimension line to the middle of its text.
CROSSING_MM = 6.0  # What it costs to cross another line.

# Its least cost, and a trial that gives any further cost with the dimension, or None.
Place: TypeAlias = tuple[float, Callable[[], tuple[float, Measure] | None]]


def best_of(places: Iterable[Place]) -> Measure | None:
    """`places` come in the order of their least cost."""
    best_cost, best = np.inf, None
    for cost, trial in places:
        if cost >= best_cost:
            break
        if (found := trial()) and cost + found[0] < best_cost:
            best_cost, best = cost + found[0], found[1]
    return best


def words_of(pattern: str, value_mm: float) -> str:
    return pattern.replace("<>", figure(value_mm))
