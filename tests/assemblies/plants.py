"""Seeded distributors from 0.6 to 10 m across and 10 to 700 m head, with few keys given."""

import cmath
import math
import random

from hydrowright.core.distributor.design import DistributorDesign


def random_plant(seed, *, count=None, crowded=False):
    """A plausible plant. A crowded one has levers and links long enough to meet."""
    draw = random.Random(seed)
    count = count or draw.choice([8, 10, 12, 16, 18, 20, 24, 28, 32])
    circle_mm = math.exp(draw.uniform(math.log(600), math.log(10_000)))
    head_m = math.exp(draw.uniform(math.log(10), math.log(700)))
    pitch_mm = math.pi * circle_mm / count
    height_mm = circle_mm * min(0.42, max(0.06, 1.6 * head_m**-0.47))
    torque_nm = 2e-7 * head_m * height_mm * pitch_mm**2
    lever_mm = min(pitch_mm * draw.uniform(0.55, 0.75), 0.15 * circle_mm)
    link_mm = lever_mm * draw.uniform(0.8, 1.0)
    angle_deg, lean = draw.uniform(42, 60), draw.uniform(0.8, 0.9)
    if crowded:
        lever_mm, link_mm = pitch_mm * draw.uniform(0.9, 1.3), pitch_mm * draw.uniform(0.9, 1.4)
        angle_deg, lean = draw.uniform(55, 80), draw.uniform(0.6, 0.8)
    pin_mm = abs(circle_mm / 2 - cmath.rect(lever_mm, math.radians(angle_deg)))
    full_deg = draw.choice([30, 41, 50])
    return DistributorDesign.model_validate(
        {
            "format": 1,
            "kind": "distributor",
            "name": f"Plant {seed}",
            "water": {"static_head_m": head_m},
            "vanes": {
                "count": count,
                "circle_diameter_mm": circle_mm,
                "height_mm": height_mm,
                "rotation": draw.choice(["cw", "ccw"]),
            },
            "torque": {
                "opening_deg": [full_deg * share for share in (0, 0.2, 0.5, 0.8, 1)],
                "hydraulic_nm": [torque_nm * share for share in (1, 0.75, 0.8, -0.1, -1.1)],
            },
            "linkage": {
                "ring_pin_circle_diameter_mm": 2 * (pin_mm - lean * link_mm),
                "lever_length_mm": lever_mm,
                "link_length_mm": link_mm,
                "closed_lever_angle_deg": angle_deg,
                "taper_pins": draw.choice([1, 2, 2, 3, 4]),
            },
            "servo": {
                "min_pressure_bar": draw.choice([100, 160]),
                "arrangement": draw.choice(["parallel-pair", "single", "opposed-pair"]),
            },
            "safety_element": {"type": draw.choice(["bending-link", "shear-pin", "friction"])},
        }
    )
