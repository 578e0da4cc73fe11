import math

import numpy as np
from pytest import approx
from scipy.linalg import eigh

from hydrowright.core.elements.shaft_line import Disc, Segment, ShaftLine
from hydrowright.core.elements.shaft_line_torsion import TorsionChain

SHEAR_MPA = 80_000


def line(length_mm, density_kg_m3, inertias_kg_m2=None):
    return ShaftLine(
        segments=(Segment(length_mm=length_mm, diameter_mm=200, density_kg_m3=density_kg_m3),),
        discs=tuple(
            Disc(at_mm=at_mm, polar_inertia_kg_m2=inertia)
            for at_mm, inertia in (inertias_kg_m2 or {}).items()
        ),
        youngs_modulus_mpa=208_000,
        shear_modulus_mpa=SHEAR_MPA,
    )


def test_a_plain_rod_rings_at_whole_half_waves_even_within_one_element():
    rod = line(6000, 7850)
    chain, orders = TorsionChain.of(rod), np.array([1, 2, 3, 47, 100])
    found = chain.frequencies_rad_s(orders)
    assert found == approx(orders * math.pi * math.sqrt(SHEAR_MPA * 1e6 / 7850) / 6, rel=1e-9)
    wave = np.cos(3 * math.pi * rod.nodes_mm / 6000)
    shape = chain.mode_shape(found[2])
    assert shape / shape[0] == approx(wave, abs=1e-8)


def test_two_discs_have_one_frequency_and_no_more():
    chain = TorsionChain.of(line(2000, 0, {0: 30, 2000: 70}))
    stiffness_nm = SHEAR_MPA * math.pi / 32 * 200**4 / 2000 / 1000
    assert chain.frequencies_rad_s([1, 2, 3]) == approx([math.sqrt(stiffness_nm / 21)])


def test_frequencies_a_millionth_apart_are_both_found():
    """Like discs on either side of a huge one swing against each other, or together against it."""
    chain = TorsionChain.of(line(2000, 0, {0: 1, 1000: 1e6, 2000: 1}))
    against, together = chain.frequencies_rad_s([1, 2])
    assert together / against == approx(math.sqrt(1 + 2e-6), abs=1e-10)


def test_a_mode_that_dies_away_keeps_its_shape_to_the_far_end():
    inertias = {0: 1.0} | dict.fromkeys(range(100, 3001, 100), 1e6)
    chain = TorsionChain.of(line(3000, 0, inertias))
    differences = np.diff(np.eye(31), axis=0)
    stiffness = chain.stiffness_nmm[0] * differences.T @ differences
    squares, shapes = eigh(stiffness, np.diag(chain.point_inertia))
    (highest,) = chain.frequencies_rad_s([30])
    assert highest == approx(math.sqrt(squares[-1]))
    assert chain.mode_shape(highest) == approx(shapes[:, -1] / shapes[0, -1], abs=1e-9)


def test_places_within_a_thousandth_share_a_node():
    near = line(3000, 7850, {-0.0009: 1, 1000: 1, 1000.0009: 1, 3000.0009: 1})
    assert near.nodes_mm == approx(np.linspace(0, 3000, 31))
    assert TorsionChain.of(near).point_inertia[[0, 10, 30]] == approx([1000, 2000, 1000])
