"""DXF files, read back as a cutter's software would."""

from math import pi

import ezdxf
from ezdxf import bbox, path
from pytest import approx, mark
from shapely import Polygon

from hydrowright.assemblies.machine import Flat
from hydrowright.core.outline import Arc, Outline, Region, circle, hull, outline
from hydrowright.exports import dxf
from tests.exports.carousel import job


def written(folder, name, flat=None):
    dxf.write(job(flat=flat), folder)
    drawing = ezdxf.readfile(folder / "dxf" / f"{name}.dxf")
    assert drawing.header["$INSUNITS"] == 4
    assert not drawing.audit().has_errors
    return drawing.modelspace()


@mark.parametrize(
    ("shape", "area_mm2"),
    [
        (hull((0, 0), 20, (50, 0), 20), 50 * 20 + pi * 10**2),
        (outline([(0, 0), Arc((0, 0), 10, 0, 270)]), 0.75 * pi * 10**2),
        (outline([(0, 0), Arc((0, 0), 10, 270, 0)]), 0.75 * pi * 10**2),
        (outline([(10, 0), (10, 10), (0, 10), Arc((0, 0), 5, 90, 0)]), 100 - pi * 5**2 / 4),
    ],
)
def test_an_outline_is_one_closed_polyline_with_its_exact_area(tmp_path, shape, area_mm2):
    (polyline,) = written(tmp_path, "arm", Flat((Region(shape),)))
    points = list(path.make_path(polyline).flattening(1e-4))
    assert (polyline.dxftype(), polyline.dxf.layer, polyline.closed) == ("LWPOLYLINE", "CUT", True)
    assert {point.z for point in points} == {0}
    assert Polygon(points).area == approx(area_mm2, rel=5e-4)


def test_round_holes_are_circles_and_text_keeps_off_the_cut_layer(tmp_path):
    halves = Outline((Arc((3, 0), 2, 0, 180), Arc((3, 0), 2, 180, 360)))
    space = written(
        tmp_path, "arm", Flat((Region(circle(20), (halves,)),), (("20 teeth", (0, 12)),))
    )
    cut = [
        (each.dxftype(), each.dxf.center, each.dxf.radius)
        for each in space.query("*[layer=='CUT']")
    ]
    assert cut == [("CIRCLE", (0, 0, 0), 10), ("CIRCLE", (3, 0, 0), 2)]
    assert [(each.dxf.text, each.dxf.layer) for each in space.query("TEXT")] == [
        ("20 teeth", "TEXT")
    ]


def test_the_layout_shows_each_instance_on_the_layer_of_each_pose(tmp_path):
    space = written(tmp_path, "layout")

    def boxes(layer):
        found = (bbox.extents([each]) for each in space.query(f"INSERT[layer=='{layer}']"))
        return [(*box.extmin.round(6).xyz, *box.extmax.round(6).xyz) for box in found]

    pipe = (-4, -230, 0, 4, -200, 0)
    assert boxes("start") == [(10, -5, 0, 50, 5, 0), (-50, -5, 0, -10, 5, 0), pipe]
    assert boxes("end") == [(-5, 10, 0, 5, 50, 0), (-5, -50, 0, 5, -10, 0), pipe]
