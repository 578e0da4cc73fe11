from pytest import approx, mark

from hydrowright.core.elements.bearing import bearing_life
from hydrowright.core.elements.standards import BEARINGS


def life(load_n=2000, speed_rpm=100, ratio=None):
    return bearing_life(
        BEARINGS["6205"],
        load_n=load_n,
        peak_load_n=load_n,
        speed_rpm=speed_rpm,
        viscosity_mm2_s=ratio or 40,
        cleanliness=0.5,
        reference_viscosity_mm2_s=ratio and 1,
    )


def test_the_dynamic_rating_is_carried_for_a_million_turns():
    assert life(load_n=14_800).basic_life_h * 60 * 100 == approx(1e6)


@mark.parametrize("ratio", [0.4, 1])
def test_the_ranges_of_the_life_factor_join_up(ratio):
    assert life(ratio=ratio - 1e-9).life_factor == approx(life(ratio=ratio).life_factor, rel=2e-3)


def test_the_ranges_of_the_reference_viscosity_join_up():
    slow, fast = (life(speed_rpm=speed).reference_viscosity_mm2_s for speed in (999.9, 1000))
    assert slow == approx(fast, rel=0.03)


def test_the_life_factor_stays_within_the_standards_bounds():
    assert life(ratio=0.01).life_factor == approx(0.1, rel=0.01)
    assert life(ratio=4, load_n=10).life_factor == life(ratio=4, load_n=300).life_factor == 50
