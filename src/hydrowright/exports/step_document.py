"""Named, coloured solids as the content of a STEP file (AP214, mm)."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from hydrowright.assemblies.machine import Colour
from hydrowright.assemblies.placement import IN_PLACE, Placement
from hydrowright.core.errors import BuildError
from hydrowright.exports.names import ascii_name, unique_names
from hydrowright.parts.kernel import cq, quiet_kernel


@dataclass(frozen=True, eq=False)
class NamedSolid:
    """A product of a STEP file: stored once, however often it is placed."""

    name: str
    solid: cq.Shape
    colour: Colour


@dataclass(frozen=True)
class Occurrence:
    name: str
    of: NamedSolid
    placement: Placement = IN_PLACE


class StepDocument:
    """Products alone, or an assembly of them, translated once and saved in any number of poses."""

    def __init__(self, products: Sequence[NamedSolid], occurrences: Sequence[Occurrence] = ()):
        from OCP.STEPCAFControl import STEPCAFControl_Writer

        self._names = unique_names(each.name for each in products)
        self._occurrences = occurrences
        self._solid_count = sum(_distinct(each.solid.Solids()) for each in products)
        self._face_count = sum(_distinct(each.solid.Faces()) for each in products)
        with quiet_kernel():
            self._writer = STEPCAFControl_Writer()
            if not self._writer.Transfer(_xcaf(products, self._names, occurrences)):
                raise BuildError(f"The CAD kernel cannot put {', '.join(self._names)} into STEP.")
        self._model = self._writer.ChangeWriter().Model()
        self._axes = self._axes_of_occurrences() if occurrences else []

    def pose(self, placements: Sequence[Placement]) -> None:
        """Move the occurrences, in their order. That is far quicker than translating again."""
        for axes, placement in zip(self._axes, placements, strict=True):
            x_axis, _, z_axis, origin = placement.matrix[:3].T.tolist()
            axes.Location().Init3D(_label(""), *origin)
            axes.Axis().SetDirectionRatios(_reals(z_axis))
            axes.RefDirection().SetDirectionRatios(_reals(x_axis))

    def save(self, path: Path, name: str) -> None:
        """Python writes the bytes: the kernel would pass over a full disk in silence."""
        self._rename(ascii_name(name, "machine"))
        stream = io.BytesIO()
        with quiet_kernel():
            self._writer.WriteStream(stream)
        if not self._is_whole(stream.getvalue()):
            raise BuildError(f"The CAD kernel left parts or faces out of {path.name}.")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(stream.getvalue())

    def _rename(self, name: str) -> None:
        """An assembly must not share its name with a part: CAD systems make a file of each."""
        from OCP.APIHeaderSection import APIHeaderSection_MakeHeader

        if self._occurrences:
            name = unique_names([*self._names, name])[-1]
            root = self._first("StepBasic_Product")
            root.SetId(_label(name))
            root.SetName(_label(name))
        header = APIHeaderSection_MakeHeader(self._model)
        header.SetName(_label(name))
        header.SetOriginatingSystem(_label("hydrowright"))
        header.SetAuthorValue(1, _label(""))
        header.SetOrganizationValue(1, _label(""))

    def _first(self, type_name: str) -> Any:
        """The root's entities come before those of its parts."""
        entities = map(self._model.Value, range(1, self._model.NbEntities() + 1))
        return next(each for each in entities if type(each).__name__ == type_name)

    def _axes_of_occurrences(self) -> list[Any]:
        """The root's shape lists its own origin, and then the axes of each occurrence."""
        shape = self._first("StepShape_ShapeRepresentation")
        found = [shape.ItemsValue(number) for number in range(2, shape.NbItems() + 1)]
        wanted = [each.placement.matrix[:3, [0, 2, 3]].T for each in self._occurrences]
        if len(found) != len(wanted) or not np.allclose(list(map(_rows, found)), wanted, 0, 1e-6):
            raise BuildError("The CAD kernel has misplaced the parts of a STEP assembly.")
        return found

    def _is_whole(self, content: bytes) -> bool:
        def entities(names: bytes) -> int:
            return len(re.findall(rb"= (?:%b)\(" % names, content))

        return (
            content.rstrip().endswith(b"END-ISO-10303-21;")
            and b"SI_UNIT(.MILLI.,.METRE.)" in content
            and entities(b"NEXT_ASSEMBLY_USAGE_OCCURRENCE") >= len(self._occurrences)
            and entities(b"ADVANCED_FACE") >= self._face_count
            and entities(b"MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS") >= self._solid_count
        )


def _xcaf(products: Sequence[NamedSolid], names: list[str], placed: Sequence[Occurrence]) -> Any:
    """An XCAF document, which unlike a `cq.Assembly` names products and instances apart."""
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    labels: dict[NamedSolid, Any] = {}
    for product, name in zip(products, names, strict=True):
        solid = _unshared(product.solid, [each.solid for each in labels])
        label = labels[product] = _named(shapes.AddShape(solid, False, False), name)
        colour = cq.Color(*product.colour).wrapped
        colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
    if placed:
        root = shapes.NewShape()
        for each, name in zip(placed, unique_names(each.name for each in placed), strict=True):
            location = each.placement.location().wrapped
            _named(shapes.AddComponent(root, labels[each.of], location), name)
        shapes.UpdateAssemblies()
    return document


def _unshared(solid: cq.Shape, earlier: list[cq.Shape]) -> Any:
    """XCAF would merge two products with one shape, and split one that carries a location."""
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
    from OCP.TopLoc import TopLoc_Location

    location = solid.wrapped.Location()
    if location.IsIdentity() and not any(map(solid.isSame, earlier)):
        return solid.wrapped
    bare = solid.wrapped.Located(TopLoc_Location())
    return BRepBuilderAPI_Transform(bare, location.Transformation(), True).Shape()


def _distinct(shapes: Sequence[cq.Shape]) -> int:
    """An obstacle may hold one shape in several places, which is stored once."""
    from OCP.TopLoc import TopLoc_Location

    return len({cq.Shape(each.wrapped.Located(TopLoc_Location())) for each in shapes})


def _rows(axes: Any) -> list[list[float]]:
    """The x axis, the z axis and the origin."""
    readers = (
        axes.RefDirection().DirectionRatiosValue,
        axes.Axis().DirectionRatiosValue,
        axes.Location().CoordinatesValue,
    )
    return [[read(index) for index in (1, 2, 3)] for read in readers]


def _reals(values: list[float]) -> Any:
    from OCP.TColStd import TColStd_HArray1OfReal

    array = TColStd_HArray1OfReal(1, len(values))
    for index, value in enumerate(values, 1):
        array.SetValue(index, value)
    return array


def _named(label: Any, name: str) -> Any:
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDataStd import TDataStd_Name

    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    return label


def _label(text: str) -> Any:
    from OCP.TCollection import TCollection_HAsciiString

    return TCollection_HAsciiString(text)
