"""What a competent CadQuery user would script, to measure `hydrowright build` against.

    python benchmarks/baseline.py DESIGN OUT POSES

It builds the same parts once. In each pose it takes bounding boxes, tries a boolean on the pairs
whose boxes share volume, and writes the assembly as STEP. Each part gets a STEP file, and each flat
part a DXF section. It proves nothing between its poses.
"""

import sys
from itertools import combinations
from pathlib import Path

import cadquery as cq
import numpy as np

import hydrowright


def overlaps(assembly: cq.Assembly) -> list[tuple[str, str]]:
    solids = {child.name: child.obj.moved(child.loc) for child in assembly.children}
    boxes = {name: solid.BoundingBox() for name, solid in solids.items()}
    return [
        (first, second)
        for first, second in combinations(solids, 2)
        if boxes_share_volume(boxes[first], boxes[second])
        and solids[first].intersect(solids[second]).Volume() > 1e-3
    ]


def boxes_share_volume(a: cq.BoundBox, b: cq.BoundBox) -> bool:
    return (
        min(a.zmax, b.zmax) - max(a.zmin, b.zmin) > 1e-4
        and min(a.xmax, b.xmax) - max(a.xmin, b.xmin) > 1e-4
        and min(a.ymax, b.ymax) - max(a.ymin, b.ymin) > 1e-4
    )


def main(design: str, out: Path, poses: int) -> int:
    out.mkdir(parents=True, exist_ok=True)
    machine = hydrowright.assemble(hydrowright.calculate(hydrowright.load(design)))
    for product in machine.products:
        product.solid.exportStep(str(out / f"{product.name}.step"))
        if product.flats:
            section = cq.Workplane(obj=product.solid).section(product.solid.Center().z)
            cq.exporters.exportDXF(section, str(out / f"{product.name}.dxf"))
    found = []
    for index, angle_deg in enumerate(np.linspace(*machine.travel_deg, poses).tolist()):
        assembly = machine.at(angle_deg)
        found += overlaps(assembly)
        assembly.export(str(out / f"pose-{index}.step"))
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3])))
