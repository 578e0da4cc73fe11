"""Sizes in whole steps, as plain floats."""

from hydrowright.core.numeric import round_up


def up(size_mm: float, step_mm: float = 1.0) -> float:
    return float(round_up(size_mm, step_mm))


def down(size_mm: float) -> float:
    return -up(-size_mm)
