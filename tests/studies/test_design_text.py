import tomllib
from pathlib import Path

from pytest import fixture

from hydrowright import load
from hydrowright.inputs.design_file import changed, given_tables
from hydrowright.kinds import KINDS
from hydrowright.studies.design_text import design_text, is_input


@fixture
def source(tmp_path):
    """As Notepad saves it on an old Windows, with its torques in a file of their own."""
    text = KINDS["distributor"].starter.replace("My distributor", "Mühle")
    lists = text[text.index("opening_deg =") : text.index("# `hydrowright optimise`")]
    text = text.replace(lists, 'file = "data\\\\torque.csv"  # From the model test.\n\n')
    text = text.replace("[servo]\n", "[servo]\nbore_mm = 250  # In stock.\n")
    (tmp_path / "data").mkdir()
    (tmp_path / "data/torque.csv").write_text("opening_deg,hydraulic_nm\n0,6950\n20,90\n41,-8470\n")
    (tmp_path / "plant.toml").write_bytes(text.replace("\n", "\r\n").encode("cp1252"))
    return tmp_path / "plant.toml"


def saved(design, path):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(design_text(design, path).encode())
    return load(path)


def test_only_the_changed_lines_differ(source):
    design = changed(load(source), {"linkage.closed_lever_angle_deg": 61.5, "servo.bore_mm": None})
    before = source.read_bytes().decode("cp1252").split("\r\n")
    after = design_text(design, source.with_name("new.toml")).split("\r\n")
    assert [new for old, new in zip(before, after, strict=True) if new != old] == [
        "closed_lever_angle_deg = 61.5  "
        "# From the line that joins the vane's axis to the turbine's.",
        "# bore_mm = 250  # In stock.",
    ]


def test_settings_of_every_form_are_written_and_the_comments_stay(source):
    settings = {
        "water.static_head_m": "8000 cm",
        "limits.clearance_mm": "25",
        "stem.bearing_lengths_mm": "[90, 90, 80]",
        "stem.bearing_lengths_mm.1": "95",
        "obstacle.0.name": 'a "pipe"',
        "obstacle.0.box_mm": "[1, 2, 3]",
        "dimensions.lever.thickness_mm": "90",
    }
    design, path = load(source, settings), source.with_name("new.toml")
    assert given_tables(saved(design, path)) == given_tables(design)
    assert "# In stock." in path.read_text("utf-8")


def test_linked_files_are_found_from_another_folder(source):
    path = source.parent / "out" / "new.toml"
    assert saved(load(source), path).torque.hydraulic_nm == (6950, 90, -8470)
    assert '"../data/torque.csv"  # From the model test.' in path.read_text("utf-8")


def test_a_source_that_no_longer_holds_the_design_is_not_used(source):
    design = load(source)
    source.write_bytes(source.read_bytes().replace(b"count = 20", b"count = 24"))
    assert tomllib.loads(design_text(design, source.with_name("new.toml"))) == given_tables(design)


def test_inputs_are_known_under_any_spelling(source):
    design = load(source)
    assert is_input(source.parent / "data" / ".." / source.name, design)
    assert is_input(source.parent / "data" / "torque.csv", design)
    assert not is_input(Path(__file__), design)
