"""Reference cases: a design file, and beside it the values expected of it with their origins."""

import json
from functools import cache
from pathlib import Path

from pytest import approx

import hydrowright

FOLDER = Path(__file__).parent


def case_path(name):
    return FOLDER / f"{name}.toml"


def case_names(prefix=""):
    return sorted(path.stem for path in FOLDER.glob(f"{prefix}*.toml"))


@cache
def calculated(name):
    return hydrowright.calculate(hydrowright.load(case_path(name)))


def disagreements(name):
    """A line for each expected value that the calculation misses."""
    document = calculated(name).to_json()
    expected = json.loads((FOLDER / f"{name}.expected.json").read_text("utf-8"))["values"]
    assert expected
    return [
        f"{entry['path']} is {found}, expected {entry['value']} ({entry['origin']})"
        for entry in expected
        if not _agrees(found := _look_up(document, entry["path"]), entry["value"], entry)
    ]


def _look_up(document, path):
    for step in path.split("."):
        document = document[int(step) if isinstance(document, list) else step]
    return document


def _agrees(found, wanted, entry):
    if isinstance(wanted, list):
        pairs = zip(found, wanted, strict=False)
        return len(found) == len(wanted) and all(_agrees(*pair, entry) for pair in pairs)
    if wanted is None or isinstance(wanted, str | bool):
        return type(found) is type(wanted) and found == wanted
    return found == approx(wanted, abs=entry.get("abs", 0), rel=entry.get("rel", 0))
