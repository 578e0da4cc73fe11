import numpy as np
from pytest import approx

from hydrowright.core.pump.charts import charts
from tests.core.pump.designs import for_duty
from tests.reference.cases import calculated


def test_the_bending_chart_shows_the_published_moments():
    *_, bending = charts(calculated("pump-published"))
    first, _ = bending.curves
    assert first.x == approx((0, 29, 53.5, 111))
    assert first.y == approx((0, 19.991, -9.303, 0), rel=3e-4)


def test_a_failed_design_has_its_charts_too():
    drawn = charts(for_duty(60_000, 200, 30))
    assert len(drawn) == 4
    assert all(np.isfinite([curve.x, curve.y]).all() for chart in drawn for curve in chart.curves)
