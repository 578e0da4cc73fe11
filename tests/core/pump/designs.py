import hydrowright
from hydrowright.core.pump.design import PumpDesign
from tests.reference.cases import case_path


def example(settings):
    return hydrowright.calculate(hydrowright.load(case_path("pump-example"), settings))


def for_duty(flow_l_h, pressure_bar, speed_rpm, **tables):
    """The feed is brackish, so that any pressure from 12 bar overcomes its osmotic pressure."""
    duty = {"flow_l_h": flow_l_h, "pressure_bar": pressure_bar, "speed_rpm": speed_rpm}
    design = {"format": 1, "kind": "pump", "name": "Test", "duty": {**duty, "salinity_g_l": 5}}
    return hydrowright.calculate(PumpDesign.model_validate({**design, **tables}))


def failures(result):
    return {name: check.advice for name, check in result.checks.items() if not check.passed}
