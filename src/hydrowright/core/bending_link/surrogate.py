"""Notch factors interpolated in a table of finite-element solutions.

Stress is proportional to force over thickness and does not depend on scale, so four ratios
describe a link: Ri / Ro, w / Ro, T / Ro and l / Ro. `studies.surrogate` makes the table.
"""

from collections.abc import Callable
from functools import cache
from importlib import resources

import numpy as np

from hydrowright.core.bending_link.beam import notched_stresses
from hydrowright.core.bending_link.loads import LinkLoads, Stresses
from hydrowright.core.bending_link.shape import Shape
from hydrowright.core.numeric import ROUNDING_SLACK, Floats

RATIOS = ("bore", "web_width", "fillet_radius", "half_web_length")  # Each over the eye.
COLUMNS = (*RATIOS, "tension_factor", "compression_factor")
LOWEST = np.array([0.43, 0.33, 0.53, 0.26])  # The ranges of built links, widened by a fifth.
HIGHEST = np.array([0.88, 1.10, 2.40, 2.60])
TRAINING_ROWS = 300  # The rows after these are held out, to measure the error.


def ratios_of(shape: Shape) -> Floats:
    """Of one link."""
    sizes_mm = shape.bore_radius_mm, shape.web_width_mm, shape.fillet_radius_mm
    return np.array([*sizes_mm, shape.web_length_mm / 2]) / shape.eye_radius_mm


def covers(shape: Shape) -> bool:
    """Whether a link lies within the table's ranges."""
    return bool(np.all(np.abs(_in_unit_cube(ratios_of(shape)) - 0.5) <= 0.5 + ROUNDING_SLACK))


def surrogate_stresses(shape: Shape, loads: LinkLoads) -> Stresses:
    """For one link that the table covers."""
    ((in_tension, in_compression),) = _shipped_fit()(ratios_of(shape)[None])
    return notched_stresses(shape, loads, in_tension=in_tension, in_compression=in_compression)


def fit(table: Floats) -> Callable[[Floats], Floats]:
    """From rows of ratios to rows of the two factors: cubic radial basis functions, in logs."""
    from scipy.interpolate import RBFInterpolator

    ratios, factors = np.hsplit(table[:TRAINING_ROWS], [len(RATIOS)])
    logs = RBFInterpolator(_in_unit_cube(ratios), np.log(factors), kernel="cubic", degree=2)
    return lambda asked: np.exp(logs(_in_unit_cube(asked)))


def shipped_table() -> Floats:
    text = (resources.files("hydrowright.core.bending_link") / "surrogate.csv").read_text("utf-8")
    return np.loadtxt(text.splitlines(), delimiter=",", skiprows=1)


@cache
def _shipped_fit() -> Callable[[Floats], Floats]:
    return fit(shipped_table())


def _in_unit_cube(ratios: Floats) -> Floats:
    places: Floats = np.log(ratios / LOWEST) / np.log(HIGHEST / LOWEST)
    return places
