"""A line of round shafts with discs and radial bearings, cut into elements.

Places run along the shaft from its first end. The matrices built on it are in N, mm, tonnes and s.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from hydrowright.core.numeric import Floats, round_up

SAME_PLACE_MM = 0.001 + 1e-9  # A thousandth, give or take rounding.
LEAST_ELEMENTS = 30


@dataclass(frozen=True, kw_only=True)
class Segment:
    """A length of shaft with one cross-section."""

    length_mm: float
    diameter_mm: float
    bore_mm: float = 0.0
    density_kg_m3: float
    torsion_constant_mm4: float | None = None  # If its stiffness is not that of the round section.

    @property
    def area_mm2(self) -> float:
        return math.pi / 4 * (self.diameter_mm**2 - self.bore_mm**2)

    @property
    def second_moment_mm4(self) -> float:
        return math.pi / 64 * (self.diameter_mm**4 - self.bore_mm**4)

    @property
    def mass_kg(self) -> float:
        return self.density_kg_m3 * 1e-9 * self.area_mm2 * self.length_mm


@dataclass(frozen=True, kw_only=True)
class Disc:
    """A rigid body on the shaft."""

    at_mm: float
    mass_kg: float = 0.0
    polar_inertia_kg_m2: float = 0.0
    diametral_inertia_kg_m2: float = 0.0
    added_polar_inertia_kg_m2: float = 0.0  # Of a fluid: it resists twist, but is no gyroscope.


@dataclass(frozen=True, kw_only=True)
class Bearing:
    """A radial spring and damper, on the ground or on a sprung support. It takes no moment."""

    at_mm: float
    stiffness_n_mm: float
    damping_n_s_mm: float = 0.0
    support_stiffness_n_mm: float | None = None
    support_mass_kg: float = 0.0


@dataclass(frozen=True, kw_only=True)
class ShaftLine:
    segments: tuple[Segment, ...]
    discs: tuple[Disc, ...] = ()
    bearings: tuple[Bearing, ...] = ()
    loaded_at_mm: tuple[float, ...] = ()  # Further places that need a node.
    youngs_modulus_mpa: float
    shear_modulus_mpa: float

    @cached_property
    def ends_mm(self) -> Floats:
        """Where the segments begin, and where the last one ends."""
        return np.cumsum([0.0, *(segment.length_mm for segment in self.segments)])

    @property
    def length_mm(self) -> float:
        return float(self.ends_mm[-1])

    @cached_property
    def nodes_mm(self) -> Floats:
        """The stations, with equal elements between them of at most 1/30 of the shaft."""
        longest_mm = self.length_mm / LEAST_ELEMENTS
        pieces_mm = [
            np.linspace(start, end, int(round_up((end - start) / longest_mm)), endpoint=False)
            for start, end in pairwise(self._stations_mm())
        ]
        return np.concatenate([*pieces_mm, [self.length_mm]])

    @cached_property
    def element_segments(self) -> tuple[Segment, ...]:
        """The segment that each element is cut from."""
        middles_mm = (self.nodes_mm[:-1] + self.nodes_mm[1:]) / 2
        return tuple(self.segments[end - 1] for end in np.searchsorted(self.ends_mm, middles_mm))

    def node_at(self, place_mm: float) -> int:
        return _nearest(self.nodes_mm, place_mm)

    def _stations_mm(self) -> list[float]:
        """The segments' ends and all places that carry something, less those that coincide."""
        places_mm = [disc.at_mm for disc in self.discs] + [each.at_mm for each in self.bearings]
        further_mm = [0.0]
        for place_mm in sorted([*places_mm, *self.loaded_at_mm]):
            end_mm = self.ends_mm[_nearest(self.ends_mm, place_mm)]
            if min(abs(place_mm - end_mm), place_mm - further_mm[-1]) > SAME_PLACE_MM:
                further_mm.append(place_mm)
        return sorted([*self.ends_mm[1:], *further_mm])


def _nearest(rising: Floats, value: float) -> int:
    after = min(max(int(np.searchsorted(rising, value)), 1), len(rising) - 1)
    return after - 1 if value - rising[after - 1] <= rising[after] - value else after
