import math

import numpy as np
import shapely
from pytest import approx, mark

from hydrowright.core.elements.polygon import hexagon_outline, polygon_outline, polygon_point

SIZES = [(13, 0.4), (30, 0.95), (52, 1.65)]


@mark.parametrize(("diameter", "eccentricity"), SIZES)
def test_the_profile_is_equally_wide_in_every_direction(diameter, eccentricity):
    points = polygon_outline(diameter, eccentricity).points(1e-4) @ (1, 1j)
    turned = np.outer(np.exp(1j * np.linspace(0, np.pi, 50)), points)
    assert np.ptp(turned.real, axis=1) == approx(diameter, rel=6e-4)


@mark.parametrize(("diameter", "eccentricity"), SIZES)
def test_the_arcs_follow_the_true_profile(diameter, eccentricity):
    arcs = polygon_outline(diameter, eccentricity)
    true = shapely.points([polygon_point(diameter, eccentricity, angle) for angle in range(360)])
    assert shapely.distance(shapely.LinearRing(arcs.points(1e-5)), true).max() < 4e-4 * diameter
    assert arcs.area == approx(math.pi * (diameter**2 / 4 - 4 * eccentricity**2), rel=2e-4)


def test_a_hexagon_is_measured_across_its_flats():
    assert hexagon_outline(10).reach() == approx((5, 10 / math.sqrt(3)))
