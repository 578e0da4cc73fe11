"""`new`, `calc` and `build`, as a user meets them."""

import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from pytest import fixture, mark

import hydrowright
from hydrowright.cli.main import main
from hydrowright.exports import dxf
from hydrowright.exports.folder.manifest import files_under
from tests.reference.cases import case_path

LINK = ["link.toml", "--out", "out"]


@fixture
def run(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    shutil.copy(case_path("bending-link-example"), "link.toml")

    def run(*arguments):
        return main(list(map(str, arguments))), *capfd.readouterr()

    return run


def on_disk(folder="out"):
    names = (name for name in files_under(Path(folder)) if not name.startswith("."))
    return {name: Path(folder, name).read_bytes() for name in names}


def test_a_starter_builds_and_is_never_overwritten(run):
    assert run("new", "regulating-ring", "Süd 1")[0] == 0
    status, out, _ = run("build", "Süd 1.toml", "--only", "step,DXF", "--at", "1.5", "--json")
    document, files = json.loads(out), on_disk("exports/Süd 1")
    assert status == 0
    assert document == json.loads(files["results.json"])
    assert document["interference"]["clear"] and document["checks"]["interference"]["passed"]
    assert document["files"] == list(files)
    assert {"step/Süd 1.step", "step/Süd 1-at-1.5.step", "dxf/layout.dxf"} < set(files)
    before = Path("Süd 1.toml").read_bytes()
    assert run("new", "bending-link", "Süd 1.toml")[0] == 2
    assert Path("Süd 1.toml").read_bytes() == before


def test_one_part_alone(run):
    run(
        "build", case_path("regulating-ring-example"), "--out=out", "--part=ring_pad", "--only=step"
    )
    assert list(on_disk()) == ["results.json", "step/parts/ring_pad.step"]


def test_a_failed_check_shows_its_advice_and_the_files_are_still_written(run):
    path = case_path("bending-link-too-short")
    status, out, _ = run("build", path, "--out", "out", "--only", "step")
    checks = json.loads(on_disk()["results.json"])["checks"].values()
    advice = [check["advice"] for check in checks if not check["passed"]]
    assert status == 1
    assert advice and all(each in " ".join(out.split()) for each in advice)
    assert "step/parts/bending_link.step" in on_disk()


def test_a_design_that_cannot_be_assembled_clears_the_earlier_solids_away(run):
    run("build", *LINK, "--only", "step")
    status, out, _ = run("build", case_path("distributor-unreachable"), "--out=out", "--only=step")
    assert status == 1
    assert "Interference was not checked" in out
    assert list(on_disk()) == ["results.json"]


@mark.parametrize(
    ("arguments", "said"),
    [
        (["--only", "stp"], "did you mean step?"),
        (["--only", ""], "choose from step, dxf"),
        (["--part", "lever"], "choose from bending_link"),
        (["--at", "5"], "nothing moves"),
        (["--at", "nan"], "in degrees"),
        (["--at", "1,5"], "no angle"),
        (["--at", "5", "--only", "exp"], "add step, dxf or report"),
        (["--set", "name"], "table.key=value"),
        (["--set", "name=a", "--set", "name=b"], "twice"),
        (["--out", "link.toml/x"], "is a file"),
        (["--fast"], "--fast"),
    ],
)
def test_a_wrong_command_line_is_refused_before_any_solid(run, monkeypatch, arguments, said):
    monkeypatch.setitem(sys.modules, "cadquery", None)
    status, out, err = run("build", *LINK, "--json", *arguments)
    (error,) = json.loads(out)["errors"]
    assert status == 2
    assert said in error["message"] and said in err
    assert not Path("out").exists()


def test_without_the_kernel_there_is_one_message_and_the_rest_works(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "cadquery", None)
    status, _, err = run("build", *LINK)
    assert (status, err.count("cannot be loaded")) == (3, 1)
    assert run("calc", "link.toml")[0] == 0
    document = json.loads(run("build", *LINK, "--only", "exp", "--json")[1])
    assert document["interference"]["checked"] is False
    assert document["interference"]["clear"] is None
    assert "nx/link.exp" in document["files"]


@mark.parametrize(("fault", "expected"), [(ZeroDivisionError, 3), (KeyboardInterrupt, 130)])
def test_a_build_that_stops_leaves_the_earlier_files(run, monkeypatch, fault, expected):
    def fail(*_):
        raise fault

    run("build", *LINK, "--only", "step,dxf")
    before = on_disk()
    monkeypatch.setattr(dxf, "write", fail)
    status, out, err = run("build", *LINK, "--set", "name=Other", "--json")
    assert status == expected
    assert json.loads(out)["errors"] and "Traceback" not in err
    assert on_disk() == before
    assert ("Traceback" in run("build", *LINK, "--debug")[2]) == (expected == 3)


def test_a_name_is_text_on_any_console(run, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), "ascii")
    monkeypatch.setattr(sys, "stdout", console)
    assert main(["calc", "link.toml", "--set", "name=S[/red] :smile: ü 水"]) == 0
    assert rb"S[/red] :smile: \xfc \u6c34" in console.buffer.getvalue()


def test_a_name_of_dots_stays_inside_exports(run):
    shutil.copy("link.toml", "...toml")
    build = hydrowright.build(hydrowright.load("...toml"), only=["exp"])
    assert build.folder == Path("exports/bending-link")


def test_the_help_loads_nothing_heavy():
    command = [sys.executable, "-m", "hydrowright", "--help"]
    environment = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    done = subprocess.run(command, capture_output=True, text=True, check=True, env=environment)
    assert "hydrowright build plant.toml" in done.stdout
    assert "argparse" in done.stderr
    assert not any(name in done.stderr for name in ("numpy", "pydantic", "rich"))
