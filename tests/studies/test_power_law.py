import csv
from pathlib import Path

import numpy as np
from pytest import approx, mark, raises

from hydrowright import DesignError, fit_power_law

PLANTS = Path(__file__).parents[1] / "reference" / "distributor-plants.csv"


def fit(column):
    with PLANTS.open(encoding="utf-8", newline="") as file:
        plants = [row for row in csv.DictReader(file) if row[column]]
    head_m, discharge_m3_s, values = (
        [float(plant[name]) for plant in plants]
        for name in ("static_head_m", "discharge_m3_s", column)
    )
    return fit_power_law(head_m=head_m, discharge_m3_s=discharge_m3_s, values=values)


def terms(law):
    return law.coefficient, law.head_exponent, law.discharge_exponent


def test_lever_lengths_of_ten_plants_give_the_independently_calculated_law():
    law = fit("optimised_lever_length_mm")
    assert terms(law) == approx((1039.0, -0.3805, 0.2039), rel=1e-4, abs=5e-5)
    assert law.rms_error == approx(62.6, abs=0.05)
    assert (law.relative_errors.min(), law.relative_errors.max()) == approx((-0.41, 0.13), abs=5e-3)
    assert law.residuals[0] == approx(law(56, 90.5) - 580)


@mark.parametrize(
    ("column", "expected", "r_squared"),
    [
        ("built_link_to_lever", (0.6834, -0.0663, 0.0460), 0.12),
        ("optimised_link_to_lever", (0.3804, 0.0172, 0.0892), 0.27),
    ],
)
def test_link_to_lever_ratios_of_sixteen_plants_follow_no_law_well(column, expected, r_squared):
    law = fit(column)
    assert terms(law) == approx(expected, abs=5e-5)
    assert law.r_squared == approx(r_squared, abs=0.005)


@mark.parametrize(
    ("change", "words"),
    [
        ({"values": [1, 2, 0, 4]}, "number 3 is 0"),
        ({"head_m": [1, np.nan, 3, 4]}, "head_m: number 2"),
        ({"head_m": [1, 2, 3]}, "4 numbers"),
        ({"head_m": ["", 2, 3, 4]}, "numbers only"),
        ({"head_m": [5, 5, 5, 5]}, "independently"),
        ({"head_m": [1, 2], "discharge_m3_s": [2, 1], "values": [1, 2]}, "4 or more"),
    ],
)
def test_data_that_fix_no_law_are_refused(change, words):
    data = {"head_m": [1, 2, 3, 4], "discharge_m3_s": [3, 1, 4, 1], "values": [1, 2, 3, 4]}
    with raises(DesignError, match=words):
        fit_power_law(**data | change)
