import math

import numpy as np
from pytest import approx, mark

from hydrowright.core.elements.rotordynamics import Whirl, stiffness_at_n_mm, unbalance_response
from hydrowright.core.elements.shaft_line import Bearing, Disc, Segment, ShaftLine
from hydrowright.core.elements.shaft_line_bending import bending_model

YOUNGS_MPA, SHEAR_MPA, LENGTH_MM, DIAMETER_MM = 208_000, 80_000, 3000, 300
AREA_MM2, MOMENT_MM4 = math.pi / 4 * DIAMETER_MM**2, math.pi / 64 * DIAMETER_MM**4
BENDING_NMM2, SHEAR_N = YOUNGS_MPA * MOMENT_MM4, 7.8 / 8.8 * SHEAR_MPA * AREA_MM2


def model(*, pieces=1, density_kg_m3=0.0, discs=(), **bearing):
    piece = Segment(
        length_mm=LENGTH_MM / pieces, diameter_mm=DIAMETER_MM, density_kg_m3=density_kg_m3
    )
    bearing = {"stiffness_n_mm": 1e16} | bearing
    return bending_model(
        ShaftLine(
            segments=(piece,) * pieces,
            discs=discs,
            bearings=(Bearing(at_mm=0, **bearing), Bearing(at_mm=LENGTH_MM, **bearing)),
            youngs_modulus_mpa=YOUNGS_MPA,
            shear_modulus_mpa=SHEAR_MPA,
        )
    )


def pinned_whirls_rad_s(half_waves, speed_rad_s):
    """The slowest forward and backward roots of the spinning Timoshenko beam's equation."""
    wave, mass, rotary = half_waves * math.pi / LENGTH_MM, 7.85e-9 * AREA_MM2, 7.85e-9 * MOMENT_MM4
    v = np.polynomial.Polynomial([0, 1])
    sway = SHEAR_N * wave**2 - mass * v**2
    tilt = BENDING_NMM2 * wave**2 + SHEAR_N - rotary * v * (v - 2 * speed_rad_s)
    _, backward, forward, _ = np.sort((sway * tilt - (SHEAR_N * wave) ** 2).roots())
    return forward, -backward


@mark.parametrize(("pieces", "tolerance"), [(1, 1e-3), (400, 1e-5)])
def test_a_spinning_pinned_beam_whirls_as_the_closed_form_says(pieces, tolerance):
    """400 pieces are solved in a subspace."""
    whirl = Whirl.of(model(pieces=pieces, density_kg_m3=7850))
    expected = np.transpose([pinned_whirls_rad_s(waves, 2000) for waves in (1, 2, 3)])
    assert np.array(whirl.frequencies_rad_s(2000, 3)) == approx(expected, rel=tolerance)
    for direction, forward in enumerate([True, False]):
        (speed,) = whirl.crossings(1, forward=forward).speeds_rad_s
        assert pinned_whirls_rad_s(1, speed)[direction] == approx(speed, rel=tolerance)


def test_the_first_mode_of_a_pinned_beam_is_half_a_sine():
    beam = model(density_kg_m3=7850)
    (shape,) = Whirl.of(beam).crossings(1).shapes
    assert shape == approx(np.sin(math.pi * beam.line.nodes_mm / LENGTH_MM), abs=1e-6)


def test_bending_shear_oil_film_and_support_give_way_in_series():
    sprung = model(stiffness_n_mm=2e5, support_stiffness_n_mm=3e5)
    beam = LENGTH_MM**3 / (48 * BENDING_NMM2) + LENGTH_MM / (4 * SHEAR_N)
    assert stiffness_at_n_mm(sprung, 1500) == approx(1 / (beam + 1 / 4e5 + 1 / 6e5))


def test_a_thin_disc_has_no_forward_tilting_critical_speed():
    disc = Disc(at_mm=1500, mass_kg=900, polar_inertia_kg_m2=200, diametral_inertia_kg_m2=100)
    whirl = Whirl.of(model(discs=(disc,)))
    assert len(whirl.crossings(3).speeds_rad_s) == 1
    assert len(whirl.crossings(3, forward=False).speeds_rad_s) == 2


def test_a_damped_jeffcott_rotor_answers_as_one_mass_on_a_complex_spring():
    rotor = model(discs=(Disc(at_mm=1500, mass_kg=900),), stiffness_n_mm=1e5, damping_n_s_mm=150)
    speed, beam = 300, LENGTH_MM**3 / (48 * BENDING_NMM2) + LENGTH_MM / (4 * SHEAR_N)
    spring = 1 / (beam + 1 / (2 * (1e5 + 150j * speed)))
    radius_mm = abs(0.05 * speed**2 / (spring - 0.9 * speed**2))
    orbits = unbalance_response(rotor, unbalance_kg_mm=50, place_mm=1500, speed_rad_s=speed)
    assert orbits.radii_mm[15] == approx(radius_mm)
    assert orbits.bearing_forces_n == approx([abs(spring) * radius_mm / 2] * 2)
