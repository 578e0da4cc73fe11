import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from hydrowright.core.elements.beam import bend
from hydrowright.core.elements.buckling import critical_stress_mpa, least_rod_diameter_mm
from hydrowright.core.materials import STEELS


def test_two_equal_spans_under_a_line_load_have_the_textbook_forces():
    beam = bend(
        stations_mm=np.array([1000.0, 2000, 2100]),
        stiffness_nmm2=np.full(3, 1e12),
        supported_stations=[0, 1],
        line_load_n_mm=np.array([8.0, 8, 0]),
        tip_force_n=0,
    )
    assert beam.support_forces_n == approx(-8000 * np.array([3, 10, 3]) / 8)
    assert np.abs(beam.moment_nmm).max() == approx(8 * 1000**2 / 8)


def test_a_stepped_overhang_deflects_as_the_unit_load_method_says():
    beam = bend(
        stations_mm=np.array([600.0, 800]),
        stiffness_nmm2=np.array([3e11, 1e11]),
        supported_stations=[0],
        line_load_n_mm=np.zeros(2),
        tip_force_n=500,
    )
    assert beam.deflection_mm[-1, -1] == approx(500 * 200**2 * (600 / 3e11 + 200 / 1e11) / 3)


@given(st.floats(1e3, 1e7), st.floats(50, 8000), st.sampled_from(["S235", "S355"]))
def test_the_least_rod_carries_its_force(force_n, length_mm, grade):
    steel = STEELS[grade]
    rod_mm = least_rod_diameter_mm(force_n=force_n, length_mm=length_mm, steel=steel)
    capacity_n = critical_stress_mpa(4 * length_mm / rod_mm, steel) * np.pi * rod_mm**2 / 4
    assert capacity_n == approx(force_n, rel=1e-9)
