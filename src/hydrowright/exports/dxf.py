"""DXF files, 1:1 in mm: outlines for cutting, and the machine in plan."""

import io
import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import cycle
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf import units, zoom
from ezdxf.document import Drawing
from ezdxf.layouts import BaseLayout

from hydrowright.assemblies.machine import Flat, Instance, Product
from hydrowright.assemblies.placement import IN_PLACE, Placement
from hydrowright.core.numeric import Floats
from hydrowright.core.outline import Arc, Line, Outline, rectangle
from hydrowright.exports.job import Job
from hydrowright.exports.names import unique_names
from hydrowright.parts.solids import section

TEXT_COLOUR = 3
POSE_COLOURS = (7, 150, 30, 92, 6, 132)  # AutoCAD's indices; legible on black and on white.
LINES_OF_TEXT = 15  # In the shorter side of the outlines.


def write(job: Job, folder: Path) -> None:
    for product in job.products:
        for name, flat in product.flats.items():
            _save(_cutting_file(flat()), folder / "dxf" / f"{name}.dxf")
    if job.part is None:
        save(_layout(job), folder / "dxf" / "layout.dxf")


def new_drawing() -> Drawing:
    return ezdxf.new("R2010", units=units.MM)


def save(drawing: Drawing, path: Path) -> None:
    _save(_encoded(drawing), path)


def _encoded(drawing: Drawing) -> bytes:
    drawing.write(text := io.StringIO())
    return drawing.encode(text.getvalue())


def _save(content: bytes, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def add_outlines(space: BaseLayout, outlines: Iterable[Outline], **attributes: Any) -> None:
    """A circle or one closed polyline for each, with DXF attributes such as `layer`."""
    for outline in outlines:
        first = outline.edges[0]
        if isinstance(first, Arc) and all(_on_circle(first, edge) for edge in outline.edges):
            space.add_circle(first.centre, first.radius, dxfattribs=attributes)
        else:
            space.add_lwpolyline(_vertices(outline), "xyb", close=True, dxfattribs=attributes)


def _on_circle(arc: Arc, edge: Line | Arc) -> bool:
    if isinstance(edge, Line):
        return False
    return math.dist((*arc.centre, arc.radius), (*edge.centre, edge.radius)) < 1e-7


def _vertices(outline: Outline) -> Iterator[tuple[float, float, float]]:
    """x, y and bulge = tan(sweep / 4). Arcs over 180 deg are halved, as some cutters need."""
    for edge in outline.edges:
        if isinstance(edge, Line):
            yield *edge.start, 0.0
        else:
            starts = [edge.start, edge.middle] if abs(edge.sweep_deg) > 180.001 else [edge.start]
            bulge = math.tan(math.radians(edge.sweep_deg / len(starts)) / 4)
            yield from ((*start, bulge) for start in starts)


@lru_cache(maxsize=64)  # A rebuild reuses the parts that did not change.
def _cutting_file(flat: Flat) -> bytes:
    drawing = new_drawing()
    space, outlines = drawing.modelspace(), [each for region in flat.regions for each in region]
    drawing.layers.add("CUT")
    add_outlines(space, outlines, layer="CUT")
    corners_mm = _corners_mm(outlines)
    if flat.labels:
        drawing.layers.add("TEXT", color=TEXT_COLOUR)
    height_mm = float(np.ptp(corners_mm, axis=0)[:2].min()) / LINES_OF_TEXT
    for text, point in flat.labels:
        space.add_text(text, height=height_mm, dxfattribs={"layer": "TEXT", "insert": point})
    _show_all(drawing, corners_mm)
    return _encoded(drawing)


def _layout(job: Job) -> Drawing:
    """Each view of a product is a block, inserted on the layer of each pose."""
    assert job.machine is not None
    drawing, seen_mm = new_drawing(), []
    layers = {pose or "plan": angle_deg for pose, angle_deg in job.poses.items()}
    for layer, colour in zip(layers, cycle(POSE_COLOURS)):
        drawing.layers.add(layer, color=colour)
    views = _views(job.machine.instances)
    for name, instances in zip(unique_names(v[0].product.name for v in views), views, strict=True):
        tilt = _tilt(instances[0])
        outlines = _seen_from_above(instances[0].product, tilt)
        add_outlines(drawing.blocks.new(name), outlines)
        corners_mm, untilt = _corners_mm(outlines), tilt.inverse()
        for layer, angle_deg in layers.items():
            for instance in instances:
                placement = instance.at(angle_deg) @ untilt
                _insert(drawing.modelspace(), name, placement, layer)
                seen_mm.append(placement.apply(corners_mm))
    _show_all(drawing, np.vstack(seen_mm))
    return drawing


def _views(instances: Iterable[Instance]) -> list[list[Instance]]:
    """Instances that look alike from above: those of one product with the same side up."""
    views: dict[object, list[Instance]] = {}
    for each in instances:
        up = each.offset.matrix[2, :3].round(9)
        views.setdefault((each.product, *up), []).append(each)
    return list(views.values())


def _tilt(instance: Instance) -> Placement:
    """What brings its product's side up; the rest of its placement lies in the plane."""
    return IN_PLACE if instance.offset.matrix[2, 2] > 1 - 1e-12 else instance.offset


def _seen_from_above(product: Product, tilt: Placement) -> list[Outline]:
    """Its slabs; else its middle section if that spans the solid; else the box around it."""
    if product.slabs and tilt is IN_PLACE:
        return list(dict.fromkeys(each for slab in product.slabs for each in slab.region))
    solid = product.solid.moved(tilt.location())
    box = solid.BoundingBox()
    with suppress(Exception):  # Curved edges, or the kernel, whose errors have no common base.
        outlines = [each for region in section(solid, box.center.z) for each in region]
        spans_mm = np.ptp(_corners_mm(outlines), axis=0)[:2]
        if np.allclose(spans_mm, (box.xlen, box.ylen), rtol=0.02):
            return outlines
    return [rectangle(box.xmin, box.ymin, box.xmax, box.ymax)]


def _insert(space: BaseLayout, block: str, placement: Placement, layer: str) -> None:
    (cos, _, _, x_mm), (sin, _, _, y_mm) = placement.matrix[:2].tolist()
    attributes = {"layer": layer, "rotation": math.degrees(math.atan2(sin, cos))}
    space.add_blockref(block, (x_mm, y_mm), dxfattribs=attributes)


def _corners_mm(outlines: Iterable[Outline]) -> Floats:
    """Of the box around them, as rows of x, y, z."""
    points_mm = np.vstack([outline.points(0.1) for outline in outlines])
    xs, ys = zip(points_mm.min(axis=0), points_mm.max(axis=0), strict=True)
    return np.array([(x, y, 0.0) for x in xs for y in ys])


def _show_all(drawing: Drawing, points_mm: Floats) -> None:
    """Make the file open with all of it in view."""
    low, high = points_mm[:, :2].min(axis=0), points_mm[:, :2].max(axis=0)
    margin = 0.05 * (high - low).max()
    drawing.modelspace().reset_extents((*low.tolist(), 0), (*high.tolist(), 0))
    zoom.window(drawing.modelspace(), (low - margin).tolist(), (high + margin).tolist())
