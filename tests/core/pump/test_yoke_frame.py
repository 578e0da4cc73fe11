import math

from pytest import approx, mark

from hydrowright.core.pump.yoke_frame import YokeFrame

RADIUS, RAIL, THICKNESS, MODULUS, FORCE = 100, 0.2, 10, 70_000, 3


def slender_frame(half_length):
    return YokeFrame(
        half_length_mm=half_length,
        slot_width_mm=2 * RADIUS - RAIL,
        rail_mm=RAIL,
        thickness_mm=THICKNESS,
        pin_distance_mm=150,
        youngs_modulus_mpa=MODULUS,
    )


def test_without_rails_it_is_the_textbooks_pinched_ring():
    """M = F R / pi under the load, and the diameter shrinks by (pi/4 - 2/pi) F R^3 / EI."""
    ring = slender_frame(0).respond(main_n=FORCE, recovery_n=FORCE, crank_pin_mm=0)
    stiffness = MODULUS * THICKNESS * RAIL**3 / 12
    shrink_mm = (math.pi / 4 - 2 / math.pi) * FORCE * RADIUS**3 / stiffness
    assert ring.work_nmm / FORCE == approx(shrink_mm, rel=1e-3)
    assert ring.stress_mpa == approx(FORCE * RADIUS / math.pi * 6 / (THICKNESS * RAIL**2), rel=2e-3)


@mark.parametrize("half_length", [50, 400])
def test_pinched_across_its_rails_it_has_the_moment_of_a_quarter_held_square(half_length):
    """The moment falls by F/2 for each mm from the load, and its integral over a quarter is 0."""
    arms = half_length**2 / 2 + math.pi * RADIUS * half_length / 2 + RADIUS**2
    moment_nmm = FORCE / 2 * arms / (half_length + math.pi * RADIUS / 2)
    frame = slender_frame(half_length).respond(main_n=FORCE, recovery_n=FORCE, crank_pin_mm=0)
    assert frame.stress_mpa == approx(moment_nmm * 6 / (THICKNESS * RAIL**2), rel=1e-3)


def test_a_crank_pin_right_under_the_piston_leaves_the_frame_unloaded():
    assert slender_frame(50).respond(main_n=FORCE, recovery_n=0, crank_pin_mm=0).stress_mpa < 1e-6
