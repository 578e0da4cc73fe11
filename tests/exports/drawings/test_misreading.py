"""A figure can be true and still be taken for another size. Each part here invites that."""

from dataclasses import make_dataclass

import cadquery as cq
from pytest import approx, fixture

from hydrowright.assemblies.machine import Instance, Machine
from hydrowright.assemblies.placement import place
from hydrowright.core.design import Design
from hydrowright.core.outline import polar
from hydrowright.core.result import Result
from hydrowright.exports import drawings
from hydrowright.exports.drawings.scene import Scene
from hydrowright.exports.job import Job
from tests.exports.drawings.test_sheets import product, read

cylinder, box = cq.Solid.makeCylinder, cq.Solid.makeBox


def piece(shape, name="piece", main=(), **sizes):
    record = make_dataclass("Record", sizes, frozen=True)(**sizes)
    return product(name, lambda _: shape.clean().Solids()[0], record, main=main)


@fixture
def draw(tmp_path):
    """The sheet of a lone part, or the general arrangement of several instances."""

    def draw(*instances, summary=None):
        design = Design(format=1, kind="rig", name="Rig")
        result = Result(design=design, results={}, checks={}, summary=summary or {})
        part = None if instances[1:] else "piece"
        machine = Machine(name="Rig", instances=instances)
        drawings.write(Job(result=result, stem="rig", machine=machine, part=part), tmp_path)
        return read(tmp_path, part or "general-arrangement")

    return draw


def alone(shape, **record):
    return Instance("piece", piece(shape, **record))


def labelled(paper, words):
    (dimension,) = (
        d for d, label in zip(paper.dimensions, paper.labels, strict=True) if label == words
    )
    return dimension


def test_the_figure_of_a_narrow_flange_does_not_stand_in_the_next_step(draw):
    steps = [(1050, 0, 300), (700, 300, 700), (750, 1000, 750), (600, 1750, 10_000)]
    flange, *rest = (cylinder(radius, length, (0, 0, at)) for radius, at, length in steps)
    paper = draw(alone(flange.fuse(*rest), flange_length_mm=300, neck_length_mm=700))
    narrow, step = labelled(paper, "300"), labelled(paper, "700")
    assert not step.dxf.defpoint2.x < narrow.dxf.text_midpoint.x < step.dxf.defpoint3.x


def test_a_keyway_is_measured_from_tip_to_tip(draw):
    """The centre of its far end is also 20 from the shoulder."""
    shaft = cylinder(6, 24).fuse(cylinder(7.5, 40, (0, 0, 24)))
    keyway = cq.Workplane("XZ", origin=(0, 8.5, 12)).slot2D(20, 4, 90).extrude(5).val()
    paper = draw(alone(shaft.cut(keyway), key_length_mm=20))
    length, whole = labelled(paper, "20"), labelled(paper, "64")
    assert length.dxf.defpoint2.x - whole.dxf.defpoint2.x == approx(2)


def test_a_width_that_the_part_lacks_is_not_found_among_its_holes(draw):
    places = [(x, y, 0) for x in (5, 38.75, 72.5, 106.25, 140) for y in (5, 115)]
    plate = box(145, 120, 10).cut(*(cylinder(2.75, 10, at) for at in places))
    paper = draw(alone(plate, main=("width_mm",), width_mm=110))
    pitch, whole = labelled(paper, "110"), labelled(paper, "120")
    assert pitch.dxf.defpoint2.y - whole.dxf.defpoint2.y == approx(5)
    assert "135" in paper.labels


def test_holes_one_radius_apart_have_a_single_pitch_circle(draw):
    """Of 12 stepped holes, each is also the middle of such a circle through two others."""
    places = [(*polar(200, 30 * k), 0) for k in range(12)]
    holes = [cylinder(radius, depth, at) for at in places for radius, depth in [(5, 20), (8, 5)]]
    paper = draw(alone(cylinder(240, 20).cut(*holes), bolt_circle_mm=400))
    assert len(paper.space.query('CIRCLE[layer=="CENTRE"]')) == 1


def test_an_eccentric_bore_gets_its_own_distance_and_a_detail(draw):
    arm = box(650, 60, 50, (0, -30, 0)).fuse(cylinder(105, 105), cylinder(40, 105, (650, 0, 0)))
    lever = arm.cut(cylinder(62.5, 105), cylinder(27.5, 105, (647.5, 0, 0)))
    paper = draw(alone(lever, main=("length_mm",), length_mm=650))
    assert {"650", "(647.5)", "2.5"} <= set(paper.labels)
    assert any(words.startswith("Z (") for words in paper.words)


def test_what_a_section_cuts_off_is_drawn_if_the_height_runs_to_it(draw, monkeypatch):
    base = Instance("base", piece(box(200, 100, 20, (-100, -50, 0)), "base"))
    post = Instance("post", piece(box(10, 10, 80), "post"), offset=place(-60, -40, 20))
    paper = draw(base, post)
    assert "100" in paper.labels
    assert paper.ends_in_the_air() == []
    monkeypatch.setattr(Scene, "cut_away", lambda *_: None)
    assert draw(base, post).ends_in_the_air() == ["100"]


def test_a_wheel_has_a_diameter_and_not_the_width_across_its_teeth(draw):
    hub = Instance("hub", piece(cylinder(80, 30), "hub"))
    tooth = piece(
        box(200, 20, 30, (0, -10, 0)).intersect(cylinder(100, 30)).cut(cylinder(80, 30)), "tooth"
    )
    teeth = [Instance(f"tooth_{k}", tooth, sector_deg=20 + 72 * k) for k in range(5)]
    paper = draw(hub, *teeth, summary={"Speed": "300 rpm"})
    assert sorted(paper.labels) == ["30", "Ø200"]
    assert paper.after("Speed") == "300 rpm"
