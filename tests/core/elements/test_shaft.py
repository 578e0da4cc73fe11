import math

from pytest import approx, mark

from hydrowright.core.elements.shaft import LoadedSpan, least_diameter_mm
from hydrowright.core.elements.standards import SHAFT_MATERIALS


def sag(span, force_at, at):
    """EI times the deflection of a beam on two supports under a unit force."""
    near, far = sorted((force_at, at))
    return near * (span - far) * (span**2 - near**2 - (span - far) ** 2) / (6 * span)


@mark.parametrize(("near", "far", "offset"), [(53.5, 57.5, 24.5), (200, 30, 150), (40, 300, 1)])
def test_the_reactions_balance_the_force_and_hold_the_middle_bearing_in_line(near, far, offset):
    shaft = LoadedSpan(force_n=1000, offset_mm=offset, near_span_mm=near, far_span_mm=far)
    _, middle_n, far_n = shaft.reactions_n
    span = near + far
    assert middle_n * near + far_n * span == approx(1000 * (near - offset))
    assert middle_n * sag(span, near, near) == approx(1000 * sag(span, near - offset, near))


def test_the_least_diameter_takes_a_pure_load_to_its_limit():
    steel = SHAFT_MATERIALS["X17CrNi16-2"]
    bent_mm = least_diameter_mm(bending_nm=50, torque_nm=0, material=steel)
    twisted_mm = least_diameter_mm(bending_nm=0, torque_nm=50, material=steel)
    assert 50_000 / (math.pi * bent_mm**3 / 32) == approx(400)
    assert 50_000 / (math.pi * twisted_mm**3 / 16) == approx(240)
