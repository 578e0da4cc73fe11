"""STEP files (AP214, mm): the machine in each pose, and each part alone."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hydrowright.assemblies.machine import Colour, Machine
from hydrowright.assemblies.placement import IN_PLACE, Placement
from hydrowright.core.errors import BuildError
from hydrowright.exports.job import Job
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


def write(job: Job, folder: Path) -> None:
    assert job.machine is not None
    for product in job.products:
        part = NamedSolid(product.name, product.solid, product.colour)
        write_part(folder / "step" / "parts" / f"{product.name}.step", part)
    if job.part is None:
        for pose, angle_deg in job.poses.items():
            name = f"{job.stem}-{pose}" if pose else job.stem
            write_assembly(folder / "step" / f"{name}.step", name, _posed(job.machine, angle_deg))


def write_part(path: Path, part: NamedSolid) -> None:
    """One product, with no assembly around it."""
    document = _Document()
    document.add(part, ascii_name(part.name))
    document.save(path)


def write_solids(path: Path, name: str, solids: Iterable[NamedSolid]) -> None:
    """An assembly of a few solids, each where it stands."""
    write_assembly(path, name, [Occurrence(each.name, each) for each in solids])


def write_assembly(path: Path, name: str, occurrences: Sequence[Occurrence]) -> None:
    document = _Document()
    document.assemble(name, occurrences)
    document.save(path)


def _posed(machine: Machine, angle_deg: float) -> list[Occurrence]:
    solids = {each: NamedSolid(each.name, each.solid, each.colour) for each in machine.products}
    placements = machine.placements(angle_deg)
    return [
        Occurrence(each.name, solids[each.product], placements[each.name])
        for each in machine.instances
    ]


class _Document:
    """An XCAF document, which unlike a `cq.Assembly` names products and instances apart."""

    def __init__(self) -> None:
        from OCP.TCollection import TCollection_ExtendedString
        from OCP.TDocStd import TDocStd_Document
        from OCP.XCAFDoc import XCAFDoc_DocumentTool

        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self._document, 0.001)
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        self._solids: list[cq.Shape] = []
        self._occurrences = 0

    def add(self, product: NamedSolid, name: str) -> Any:
        from OCP.XCAFDoc import XCAFDoc_ColorType

        solid = self._unshared(product.solid)
        label = _named(self._shapes.AddShape(solid.wrapped, False, False), name)
        colour = cq.Color(*product.colour).wrapped
        self._colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
        self._solids.append(solid)
        return label

    def assemble(self, name: str, occurrences: Sequence[Occurrence]) -> None:
        products = list(dict.fromkeys(each.of for each in occurrences))
        *names, root_name = unique_names(
            [*(each.name for each in products), ascii_name(name, "machine")]
        )
        labels = {each: self.add(each, name) for each, name in zip(products, names, strict=True)}
        root = _named(self._shapes.NewShape(), root_name)
        for each, name in zip(occurrences, unique_names(o.name for o in occurrences), strict=True):
            location = each.placement.location().wrapped
            _named(self._shapes.AddComponent(root, labels[each.of], location), name)
        self._shapes.UpdateAssemblies()
        self._occurrences = len(occurrences)

    def save(self, path: Path) -> None:
        """Python writes the bytes: the kernel would pass over a full disk in silence."""
        from OCP.STEPCAFControl import STEPCAFControl_Writer

        stream = io.BytesIO()
        with quiet_kernel():
            writer = STEPCAFControl_Writer()
            if writer.Transfer(self._document):
                writer.WriteStream(stream)
        if not self._is_whole(stream.getvalue()):
            raise BuildError(f"The CAD kernel left parts or faces out of {path.name}.")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(stream.getvalue())

    def _unshared(self, solid: cq.Shape) -> cq.Shape:
        """XCAF would merge two products with one shape, and split one that carries a location."""
        from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
        from OCP.TopLoc import TopLoc_Location

        location = solid.wrapped.Location()
        if location.IsIdentity() and not any(solid.isSame(each) for each in self._solids):
            return solid
        bare = solid.wrapped.Located(TopLoc_Location())
        return cq.Shape.cast(
            BRepBuilderAPI_Transform(bare, location.Transformation(), True).Shape()
        )

    def _is_whole(self, content: bytes) -> bool:
        def entities(names: bytes) -> int:
            return len(re.findall(rb"= (?:%b)\(" % names, content))

        return (
            content.rstrip().endswith(b"END-ISO-10303-21;")
            and b"SI_UNIT(.MILLI.,.METRE.)" in content
            and entities(b"NEXT_ASSEMBLY_USAGE_OCCURRENCE") >= self._occurrences
            and entities(b"ADVANCED_FACE") >= sum(len(each.Faces()) for each in self._solids)
            and entities(b"MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS")
            == sum(len(each.Solids()) for each in self._solids)
        )


def _named(label: Any, name: str) -> Any:
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDataStd import TDataStd_Name

    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    return label
