"""The refusal of a rim that its grooves would cut apart."""

import math

from hydrowright.core.errors import refusal
from hydrowright.core.rotor.dimensions import rim_dimensions
from hydrowright.core.rotor.records import tail_flank
from hydrowright.core.rotor.wheel import Wheel


def refuse_grooves_that_meet(wheel: Wheel) -> None:
    """The rim must stay one ring, with sheet between any two grooves."""
    rim = rim_dimensions(wheel)
    bore, depth_mm = rim.bore(), rim.pole_groove_depth_mm
    joint = "dovetail.flank_length_mm" if wheel.dovetail else "ribs.width_mm"
    reach_mm = max(edge.reach((0, 0))[1] for edge in bore.notch) - rim.inner_radius_mm
    if reach_mm + depth_mm >= wheel.height_mm:
        raise refusal(
            "rim.outer_radius_mm",
            f"the grooves of the ribs ({reach_mm:.4g} mm deep) and of the poles ({depth_mm:g} mm) "
            f"cut through a rim that is {wheel.height_mm:g} mm high; make the rim higher, or give "
            f"a smaller poles.groove_depth_mm or {joint}",
        )
    if 2 * bore.notch_half_angle_deg >= bore.pitch_deg:
        raise refusal(
            joint, "the grooves of neighbouring ribs meet; give a smaller one, or fewer ribs"
        )
    x_mm, y_mm = tail_flank(rim.outer_radius_mm, rim.pole_groove_width_mm, depth_mm).start
    breaks_out = math.hypot(x_mm, y_mm) > rim.outer_radius_mm
    if breaks_out or math.atan2(x_mm, y_mm) >= math.pi / rim.pole_count:
        raise refusal(
            "poles.groove_depth_mm",
            f"grooves {depth_mm:g} mm deep for {rim.pole_count} poles leave no sheet beside them; "
            "give a smaller depth",
        )
