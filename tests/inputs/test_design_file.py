import tomllib
from pathlib import Path

import numpy as np
from pytest import approx, fixture, mark, raises

from hydrowright import DesignError, load
from hydrowright.cli.main import main
from hydrowright.core.errors import refusal
from hydrowright.inputs.design_file import changed, given_tables
from hydrowright.inputs.keys.faults import located
from hydrowright.inputs.toml.lines import key_lines
from tests.reference.cases import case_path

SAMPLES = Path(__file__).parent / "samples"
EXAMPLE = case_path("distributor-example")
RING = """format = 1
kind = "regulating-ring"
name = "Ring"
[links]
count = 24
circle_diameter_mm = 3000
[drive]
arrangement = "custom"
[[drive.rods]]
angle_deg = 0
force_kn = 100
[[drive.rods]]
angle_deg = 180
force_kn = 200
"""


@fixture
def ring(tmp_path):
    """Loads the ring with pieces of its text replaced."""

    def edited(replacements=None, settings=None):
        text = RING
        for old, new in (replacements or {}).items():
            assert old in text
            text = text.replace(old, new, 1)
        (path := tmp_path / "ring.toml").write_text(text, "utf-8")
        return load(path, settings)

    return edited


def faults_of(call, *arguments):
    with raises(DesignError) as caught:
        call(*arguments)
    return caught.value.faults


@mark.parametrize("sample", ["design-notepad.toml", "design-ansi.toml"])
def test_designs_saved_on_windows_are_the_example(sample):
    expected = tomllib.loads(EXAMPLE.read_text("utf-8")) | {"name": "Kraftwerk Mühlau Ø4200"}
    assert given_tables(load(SAMPLES / sample)) == expected


@mark.parametrize(
    ("sample", "phrases"),
    [
        ("design-decimal-comma.toml", ["line 6", "write 70.5"]),
        ("design-metres-for-mm.toml", ["line 11", "vanes.circle_diameter_mm", "metres meant?"]),
    ],
)
def test_wrong_samples_exit_with_2(sample, phrases, capsys):
    assert main(["calc", str(SAMPLES / sample)]) == 2
    message = " ".join(capsys.readouterr().err.split())
    assert all(phrase in message for phrase in phrases)


@mark.parametrize(
    ("key", "given", "expected"),
    [  # The factors are those of NIST Special Publication 811.
        ("water.static_head_m", "230 ft", 70.104),
        ("water.static_head_m", "70,5", 70.5),
        ("water.density_kg_m3", "62.4 lb/ft³", 62.4 * 16.01846),
        ("servo.min_pressure_bar", "1885 psi", 1885 * 0.06894757),
        ("servo.min_pressure_bar", "13 N/mm^2", 130),
        ("vanes.circle_diameter_mm", "4.2m", 4200),
        ("vanes.circle_diameter_mm", "4 200", 4200),
        ("vanes.second_moment_mm4", "6900 cm4", 69e6),
        ("vanes.count", "24", 24),
        ("vanes.count", 24.0, 24),
        ("vanes.count", np.int64(24), 24),
        ("vanes.rotation", " CCW", "ccw"),
        ("vanes.material", "gx4crni13-4", "GX4CrNi13-4"),
        ("servo.arrangement", "Parallel Pair", "parallel-pair"),
        ("servo.arrangement", '"single"', "single"),
        ("linkage.closed_lever_angle_deg", "1 rad", 57.29578),
        ("safety_element.trigger_torque_nm", "40000 lbf·ft", 40000 * 1.355818),
        ("regulating_ring.pad_stiffness_kn_mm", "2e9 N/m", 2000),
        ("stem.friction_coefficient", "12 %", 0.12),
        ("stem.bearing_lengths_mm", '[100, "0.2 m", 90.5]', (100, 200, 90.5)),
        ("stem.bearing_lengths_mm", "100, 0.2 m, 90.5", (100, 200, 90.5)),
        ("stem.bearing_lengths_mm", np.array([1, 2, 3]), (1, 2, 3)),
    ],
)
def test_values_are_converted(key, given, expected):
    table, name = key.split(".")
    assert getattr(getattr(load(EXAMPLE, {key: given}), table), name) == approx(expected)


@mark.parametrize(
    ("key", "given", "expected"),
    [
        ("duty.temperature_c", "68 °F", 20),
        ("duty.temperature_c", "293.15 K", 20),
        ("duty.flow_l_h", "2 l/min", 120),
        ("duty.speed_rpm", "1.5 Hz", 90),
        ("duty.speed_rpm", "70 1/min", 70),
        ("bearings.main", 61902, "61902"),
        ("yoke.slider", "False", False),
    ],
)
def test_values_of_another_kind_are_converted(key, given, expected):
    table, name = key.split(".")
    design = load(case_path("pump-example"), {key: given})
    assert getattr(getattr(design, table), name) == approx(expected)


@mark.parametrize(
    ("old", "new", "line", "phrase"),
    [
        ("3000", '"3 bar"', 6, "measures pressure, not length"),
        ("3000", '"3 ells"', 6, "no known unit of length"),
        ("3000", '"3,000"', 6, "write 3 or 3000"),
        ("3000", "3,000", 6, "write 3 or 3000"),
        ("3000", "3 m", 6, 'write circle_diameter_mm = "3 m"'),
        ("3000", "nan", 6, "no finite number"),
        ("3000", "", 6, "has no value"),
        ("3000", "3000 ; mm", 6, "a remark starts with #"),
        ("= 3000", "=\xa03000", 6, "invisible no-break space"),
        ("diameter_mm = 3000", "diameter_m = 3", 6, 'write circle_diameter_mm = "3 m"'),
        ("diameter_mm", "diameter", 6, "did you mean circle_diameter_mm?"),
        ("count = 24", "Count = 24", 5, "did you mean count?"),
        ("count = 24", "", 4, "links.count: this key is missing"),
        ("count = 24", "count = 24\ncount = 20", 6, "given twice"),
        ("count = 24", "count = 24\nwall_mm = 8", 6, "belongs under [regulating_ring]"),
        ("24", "24.5", 5, "a whole number"),
        ("24", "true", 5, "a whole number"),
        ("24", '"24 mm"', 5, "plain number"),
        ("24", "1000", 5, "at most 720"),
        ("[links]", "[link]", 4, "did you mean links?"),
        ('"custom"', '"costum"', 8, 'did you mean "custom"?'),
        ('"custom"', "\u201ccustom\u201d", 8, "straight quotes"),
        ('"custom"', '"custom"\ncount = 3', 9, "drive.count: the arrangement"),
        ("= 200", "= -1", 14, "drive.rods.1.force_kn"),
        ('"Ring"', r'"C:\Data\ring"', 3, '"C:/Data/ring"'),
        ("format = 1", "format = 2\nnovelty = 1", 1, "format 2 is newer"),
        ('"regulating-ring"', '"ring"', 2, '"regulating-ring"'),
        ("[links]", "[dimensions.ring]\na_mm = [77,25, 97,75]\n[links]", 5, "write 77.25 or"),
        ("24", "[" * 5000, 5, "nested too deeply"),
        ("count", "a." * 5000 + "b", 5, "nested too deeply"),
        ("24", "24 #" + "x" * 2**20, None, "limit of 1 MB"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_one_slip_gives_one_fault_at_its_line(ring, old, new, line, phrase):
    (fault,) = faults_of(ring, {old: new})
    assert (Path(fault.file).name, fault.line) == ("ring.toml", line)
    assert phrase in str(fault)


def test_all_faults_come_at_once_in_the_order_of_their_lines(ring):
    slips = {"24": "1", "3000": "3000,5", "angle_deg = 0": "angel_deg = 0", "200": '"2 kg"'}
    assert [fault.line for fault in faults_of(ring, slips)] == [5, 6, 10, 14]


def test_lines_are_found_through_strings_remarks_and_nesting():
    text = 'a = """\n[x]\n""" # [y]\nb = [\n  {c = 1},\n  {c = [2,\n 3]},\n]\n'
    text += '[[d]]\n[[d]]\n[d."e"]\nf.g = 1'
    lines = key_lines(text, Path())
    wanted = {"a": 1, "b.0.c": 5, "b.1.c.1": 7, "d.1": 10, "d.1.e.f.g": 12}
    assert {key: lines[key] for key in wanted} == wanted
    assert not {"x", "y"} & set(lines)


def test_settings_reach_members_of_lists_and_new_tables(ring):
    settings = {"drive.rods.1.force_kn": "0.3 MN", "drive.rods[0].angle_deg": 5, "name": "2024"}
    design = ring({}, settings | {"regulating_ring.width_mm": "200"})
    assert [(rod.angle_deg, rod.force_kn) for rod in design.drive.rods] == [(5, 100), (180, 300)]
    assert (design.name, design.regulating_ring.width_mm) == ("2024", 200)


@mark.parametrize("key", ["drive.rods.5.force_kn", "links.count.x", "links.", "links.count"])
def test_a_wrong_setting_is_not_blamed_on_the_file(ring, key):
    (fault,) = faults_of(ring, {}, {key: "1"})
    assert (fault.key, fault.file, fault.line) == (key, "", None)


def test_changed_validates_again_and_leaves_the_rest_alone():
    design = load(EXAMPLE)
    other = changed(design, {"linkage.lever_length_mm": 400, "vanes.thickness_mm": None})
    expected = given_tables(design)
    expected["linkage"]["lever_length_mm"] = 400
    del expected["vanes"]["thickness_mm"]
    assert given_tables(other) == expected
    assert design.linkage.lever_length_mm == 450
    (fault,) = faults_of(changed, design, {"vanes.circle_diameter_mm": 2000})
    assert fault.key == "linkage.ring_pin_circle_diameter_mm"


@mark.parametrize(("key", "line"), [("drive.rods.1.force_kn", 14), ("links.angle_deg", 4)])
def test_a_later_fault_is_located_at_its_key_or_its_table(ring, key, line):
    (fault,) = located(refusal(key, "is wrong"), ring().source).faults
    assert str(fault).endswith(f"ring.toml, line {line}: {key}: is wrong")
