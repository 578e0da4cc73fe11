"""Any design within the stated bounds gives finite results or a plain refusal, and nothing else."""

import json
import math
import random
import warnings

from pytest import mark

import hydrowright
from hydrowright.inputs.design_file import changed
from hydrowright.kinds import KINDS
from hydrowright.library.schema import design_schema
from tests.reference.cases import calculated

SCHEMA = design_schema()
BASES = [
    "distributor-example",
    "distributor-shear-pin",
    "distributor-internal",
    "distributor-past-radial",
    "bending-link-sized",
    "regulating-ring-example",
    "regulating-ring-same-side",
    "pump-example",
    "rotor-example",
    "rotor-shrunk",
]


def free_keys(table, node, prefix=""):
    """Every number, list of numbers and keyword, with its present value and its schema."""
    for key, schema in SCHEMA["definitions"][node["$ref"].split("/")[-1]]["properties"].items():
        value = getattr(table, key)
        if hasattr(value, "model_fields_set"):
            yield from free_keys(value, schema, f"{prefix}{key}.")
        elif isinstance(value, tuple) and value and hasattr(value[0], "model_fields_set"):
            for index, member in enumerate(value[:4]):
                yield from free_keys(member, schema["items"], f"{prefix}{key}.{index}.")
        elif "maximum" in schema or "enum" in schema or (value and isinstance(value, tuple)):
            yield prefix + key, value, schema


def drawn(draw, value, schema):
    """Near the present value, anywhere in the range, or at one of its ends."""
    if "enum" in schema:
        return draw.choice(schema["enum"])
    if isinstance(value, tuple):
        factor = 10 ** draw.uniform(-2, 2)
        return [each * factor for each in value]
    low, high = schema.get("minimum", schema.get("exclusiveMinimum", 0)), schema["maximum"]
    spread = math.exp(draw.uniform(math.log(max(low, 1e-3)), math.log(high)))
    near = (value or spread) * 2 ** draw.uniform(-2, 2)
    number = min(max(draw.choice([near, near, spread, low, low + 1e-9, high]), low), high)
    return round(number) if "integer" in schema["type"] else number


def disturbed(base, seed):
    draw, design = random.Random(f"{base} {seed}"), calculated(base).design
    root = SCHEMA["allOf"][list(KINDS).index(design.kind)]["then"]
    chosen = draw.sample(list(free_keys(design, root)), draw.randint(1, 3))
    return design, {key: drawn(draw, value, schema) for key, value, schema in chosen}


def outcome(design, settings):
    try:
        with warnings.catch_warnings(action="error", category=RuntimeWarning):
            result = hydrowright.calculate(changed(design, settings))
    except hydrowright.DesignError as error:
        assert all(fault.message for fault in error.faults), settings
        return None
    json.dumps(result.to_json(), allow_nan=False)
    assert not (result.passed and result.unbuildable), settings
    assert all(check.advice for check in result.checks.values()), settings
    return result


@mark.parametrize("base", BASES)
def test_seeded_disturbances_give_results_or_a_refusal(base):
    results = [outcome(*disturbed(base, seed)) for seed in range(25)]
    assert any(results)
    assert not all(results)
