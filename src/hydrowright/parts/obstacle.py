"""The shapes of obstacles: boxes, cylinders, and STEP files from other CAD systems."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hydrowright.core.errors import DesignError, Fault
from hydrowright.core.outline import Region, Slab, disc, rectangle
from hydrowright.parts.kernel import cq, quiet_kernel
from hydrowright.parts.solids import bare_faces, extrude

LARGEST_STEP_BYTES = 200_000_000
FIRST_WORD, LAST_WORD = b"ISO-10303-21", b"END-ISO-10303-21"
TEXTS_AND_COMMENTS = re.compile(rb"'[^']*'|/\*.*?\*/|[\r\n]+", re.DOTALL)  # And line ends.
SHAPING_RECORDS = re.compile(r"^Step(Geom|Shape|Repr|Data)_|Unit|ProductDefinition")


@dataclass(frozen=True)
class StepFile:
    path: Path
    saved_at_ns: int  # A file that has been saved again is another shape.


def box(x_mm: float, y_mm: float, z_mm: float) -> Slab:
    return Slab(Region(rectangle(-x_mm / 2, -y_mm / 2, x_mm / 2, y_mm / 2)), -z_mm / 2, z_mm / 2)


def cylinder(diameter_mm: float, length_mm: float) -> Slab:
    return Slab(disc(diameter_mm), -length_mm / 2, length_mm / 2)


def step_file(path: Path) -> StepFile:
    """What can be told without the CAD kernel: that the file is there, is STEP, and is whole."""
    try:
        status = path.stat()
        with path.open("rb") as stream:
            head = stream.read(4096)
            stream.seek(max(status.st_size - 4096, 0))
            tail = stream.read()
    except OSError as error:
        reason = error.strerror or "unknown cause"
        raise _bad_file(path, f"cannot be read ({reason}); check its name and folder") from None
    if status.st_size > LARGEST_STEP_BYTES:
        raise _bad_file(path, "is larger than 200 MB; export only what is near the machine")
    if FIRST_WORD not in head:
        raise _bad_file(path, "is not a STEP file; export the obstacle as STEP AP214 or AP242")
    if LAST_WORD not in tail:
        raise _bad_file(path, "is cut off before its end; export or copy it again")
    return StepFile(path, status.st_mtime_ns)


def build_obstacle(source: Slab | StepFile) -> cq.Shape:
    """All solids of a file, in mm, with any faces that belong to none. Curves are dropped."""
    if isinstance(source, Slab):
        return extrude(source)
    whole = _read(source.path)
    solids = [solid if solid.Volume() > 0 else _right_side_out(solid) for solid in whole.Solids()]
    pieces = [*solids, *bare_faces(whole)]
    if not pieces:
        raise _bad_file(source.path, "holds no solid and no surface; export the bodies themselves")
    return solids[0] if len(solids) == len(pieces) == 1 else cq.Compound.makeCompound(pieces)


def _read(path: Path) -> cq.Shape:
    from OCP.IFSelect import IFSelect_RetDone
    from OCP.STEPControl import STEPControl_Reader

    if _lacks_records(path.read_bytes()):
        raise _bad_file(path, "is damaged: records are missing; export it again")
    reader = STEPControl_Reader()
    with quiet_kernel():
        if reader.ReadFile(str(path)) != IFSelect_RetDone:
            raise _bad_file(path, "is damaged and cannot be read; export it again")
        # The reader skips what it cannot parse, and a pipe with a piece missing would pass.
        if any(map(_affects_shape, _failed_records(reader))):
            raise _bad_file(path, "has damaged records; export it again")
        reader.SetSystemLengthUnit(1.0)  # Millimetres, whatever else this process has set.
        reader.TransferRoots()
    shapes = (cq.Shape.cast(reader.Shape(n)) for n in range(1, reader.NbShapes() + 1))
    return cq.Compound.makeCompound(shapes)


def _lacks_records(text: bytes) -> bool:
    """The kernel would drop a face that refers to a missing record without a word, or crash."""
    code = TEXTS_AND_COMMENTS.sub(b"", text)
    defined = {0, *(int(each[1]) for each in re.finditer(rb"#(\d+)\s*=", code))}
    return any(int(each[1]) not in defined for each in re.finditer(rb"#(\d+)", code))


def _failed_records(reader: Any) -> Iterator[str]:
    """The type of each; empty for a fault of the file as a whole."""
    checks = reader.WS().ModelCheckList(False)
    checks.Start()
    while checks.More():
        if (check := checks.Value()).HasFailed():
            yield type(check.Entity()).__name__ if check.HasEntity() else ""
        checks.Next()


def _affects_shape(record_type: str) -> bool:
    """Sound files from NX and others have styles and notes that the kernel cannot parse."""
    return not record_type or bool(SHAPING_RECORDS.search(record_type))


def _right_side_out(solid: cq.Solid) -> cq.Solid:
    return cq.Solid(solid.wrapped.Reversed())


def _bad_file(path: Path, message: str) -> DesignError:
    return DesignError(Fault(f"this obstacle's file {message}", file=str(path)))
