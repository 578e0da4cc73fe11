import math

import numpy as np
import shapely
from pytest import approx
from shapely.affinity import rotate, translate

from hydrowright.core.elements.gear import Gear, gear_pair


def gaps_mm(wheel_phase_deg):
    """Between a pinion and its wheel of module 2, at 24 phases of one tooth."""
    pinion, wheel = (shapely.Polygon(Gear(teeth, 2).outline().points(5e-4)) for teeth in (25, 50))
    mesh = shapely.box(18, -12, 32, 12)
    return [
        (rotate(pinion, angle, (0, 0)) & mesh).distance(
            translate(rotate(wheel, wheel_phase_deg - angle / 2, (0, 0)), 75) & mesh
        )
        for angle in np.linspace(0, 14.4, 24, endpoint=False)
    ]


def test_involutes_roll_on_each_other_at_a_constant_gap():
    """Each tooth is thinned by 0.05 modules on its pitch circle, half of it on either flank."""
    assert gaps_mm(3.6) == approx([0.1 * math.cos(math.radians(20))] * 24, abs=0.008)


def test_teeth_out_of_phase_meet_at_every_angle():
    assert max(gaps_mm(3.6 + 0.2)) == 0


def test_the_contact_ratio_approaches_that_of_two_racks():
    pair = gear_pair(module_mm=1, teeth=(10**6, 10**6), width_mm=10, tangential_force_n=1)
    assert pair.contact_ratio == approx(4 / (math.pi * math.sin(math.radians(40))), rel=1e-4)
