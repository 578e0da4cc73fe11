"""The curved beam and its guide, against closed forms and a plane frame of straight beams."""

import numpy as np
from pytest import approx, mark

from hydrowright.core.regulating_ring.crank import Crank
from hydrowright.core.regulating_ring.curved_beam import (
    WHOLE_DEGREES_RAD,
    CurvedBeam,
    Loads,
    waves,
)
from hydrowright.core.regulating_ring.guide import Guide, GuidedRing

RADIUS_MM, BENDING_NMM2, AXIAL_N = 1000.0, 1e13, 1e11  # Slender, for straight beams to model it.
BEAM = CurvedBeam(
    radius_mm=RADIUS_MM,
    bending_stiffness_nmm2=BENDING_NMM2,
    stretch_ratio=BENDING_NMM2 / AXIAL_N / RADIUS_MM**2,
)


def loads(angles_deg, radial_n, tangential_n=0.0, radii_mm=RADIUS_MM):
    each = np.ones(len(angles_deg))
    return Loads(
        angles_rad=np.radians(angles_deg),
        radii_mm=each * radii_mm,
        radial_n=np.array([each * radial_n]),
        tangential_n=np.array([each * tangential_n]),
    )


def frame(acting):
    """360 straight beams: M and N in the middle of each, and u at the nodes less any shift."""
    length = 2 * RADIUS_MM * np.sin(np.pi / 360)
    strains = np.array([[-1, 0, 0, 1, 0, 0], [0, 1, length, 0, -1, 0], [0, 1, 0, 0, -1, length]])
    strains = strains / [[1], [length], [length]]
    rigidity = np.diag([AXIAL_N, 0, 0]) / length
    rigidity[1:, 1:] = np.array([[4, 2], [2, 4]]) * BENDING_NMM2 / length
    to_chord = np.eye(6)  # From each node's radial and tangential directions.
    for at, half in ((0, np.pi / 360), (3, -np.pi / 360)):
        sin, cos = np.sin(half), np.cos(half)
        to_chord[at : at + 2, at : at + 2] = [[-sin, cos], [-cos, -sin]]
    strains = strains @ to_chord
    freedoms = (3 * np.arange(360)[:, None] + np.arange(6)) % 1080
    stiffness, forces = np.zeros((1080, 1080)), np.zeros((360, 3))
    for each in freedoms:
        stiffness[np.ix_(each, each)] += strains.T @ rigidity @ strains
    couples = acting.tangential_n[0] * (acting.radii_mm - RADIUS_MM)
    nodes = np.degrees(acting.angles_rad).round().astype(int) % 360
    np.add.at(forces, nodes, np.column_stack([acting.radial_n[0], acting.tangential_n[0], couples]))
    moved = np.r_[0, 0, 0, np.linalg.solve(stiffness[3:, 3:], forces.ravel()[3:])]
    normal, first, second = rigidity @ strains @ moved[freedoms].T
    spectrum = np.fft.rfft(moved[::3])
    spectrum[1] = 0
    return (second - first) / 2, normal, np.fft.irfft(spectrum)


def test_two_opposite_forces_match_the_textbook():
    """Timoshenko: M = P a / pi at the forces; the diameters change by 0.149 and -0.137."""
    beam = CurvedBeam(radius_mm=1, bending_stiffness_nmm2=1, stretch_ratio=0)
    pulled = loads([0, 180], 1.0, radii_mm=1)
    (moment,), (normal,) = beam.section_forces(pulled, np.radians([0, 90]))
    (deflection,) = (beam.deflection_series_mm(pulled) @ waves(4)).real
    assert moment == approx([1 / np.pi, 1 / np.pi - 1 / 2])
    assert normal == approx([0, 1 / 2])
    assert 2 * deflection[:2] == approx([np.pi / 4 - 2 / np.pi, 1 / 2 - 2 / np.pi], rel=1e-5)


def test_even_pressure_only_stretches_the_ring():
    pressed = loads(np.arange(360.0), 1000.0)
    hoop_n = 360 * 1000 / (2 * np.pi)
    deflection_mm = (BEAM.deflection_series_mm(pressed) @ waves(7)).real
    assert deflection_mm == approx(hoop_n * RADIUS_MM / AXIAL_N)


@mark.parametrize("side", [1, -1])
def test_a_ring_in_contact_agrees_with_a_plane_frame(side):
    guide = Guide(count=12, first_angle_deg=10, side=side, stiffness_n_mm=1e6, clearance_mm=0.05)
    acting = loads([20, 130, 250], [4e4, -9e4, 1e4], [1e5, -6e4, -7e4], [1300, 1000, 1000])
    response = GuidedRing(BEAM, guide).respond(acting)
    (pads_n,) = response.pad_forces_n
    balanced = acting.with_radial(np.radians(guide.angles_deg), side * response.pad_forces_n)
    moment, normal, deflection = frame(balanced)
    ours = BEAM.section_forces(balanced, WHOLE_DEGREES_RAD + np.pi / 360)
    assert abs(balanced.vectors_n.sum()) < 1
    assert ours[0][0] == approx(moment, abs=1e-3 * abs(moment).max())
    assert ours[1][0] == approx(normal, abs=1e-3 * abs(normal).max())
    assert response.deflection_mm[0] == approx(deflection, abs=1e-3 * abs(deflection).max())

    # One shift of the ring must close the gap at every loaded pad, and leave all others open.
    angles = np.radians(guide.angles_deg)
    shifts = np.column_stack([np.cos(angles), np.sin(angles)])
    gaps_mm = 0.05 + side * deflection[guide.angles_deg.astype(int)] + pads_n / 1e6
    loaded = pads_n > 0
    gaps_mm -= shifts @ np.linalg.lstsq(shifts[loaded], gaps_mm[loaded])[0]
    assert 2 < loaded.sum() < 12
    assert gaps_mm[loaded] == approx(0, abs=1e-3)
    assert gaps_mm[~loaded].min() > 0


@mark.parametrize(("spread_deg", "printed"), [(0, 0.105), (90, 0.5)])
def test_the_crank_chart_has_its_published_ends(spread_deg, printed):
    crank = Crank(
        rod_force_n=1, spread_angle_deg=spread_deg, radius_mm=400, swing_deg=20, pin_radius_mm=1000
    )
    report = crank.report(BEAM, 0.1)
    assert report.moment_factor == approx(printed, abs=0.0005)
    assert report.shift_mm == 0
