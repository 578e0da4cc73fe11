"""STEP files: the machine in each pose, and each part alone."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from hydrowright.assemblies.machine import Machine
from hydrowright.exports.job import Job
from hydrowright.exports.step_document import NamedSolid, Occurrence, StepDocument

__all__ = ["NamedSolid", "Occurrence", "write", "write_assembly", "write_part", "write_solids"]


def write(job: Job, folder: Path) -> None:
    assert job.machine is not None
    for product in job.products:
        part = NamedSolid(product.name, product.solid, product.colour)
        write_part(folder / "step" / "parts" / f"{product.name}.step", part)
    if job.part is None:
        document = _document_of(job.machine)
        for pose, angle_deg in job.poses.items():
            name = f"{job.stem}-{pose}" if pose else job.stem
            document.pose(list(job.machine.placements(angle_deg).values()))
            document.save(folder / "step" / f"{name}.step", name)


def write_part(path: Path, part: NamedSolid) -> None:
    """One product, with no assembly around it."""
    StepDocument([part]).save(path, part.name)


def write_solids(path: Path, name: str, solids: Iterable[NamedSolid]) -> None:
    """An assembly of a few solids, each where it stands."""
    write_assembly(path, name, [Occurrence(each.name, each) for each in solids])


def write_assembly(path: Path, name: str, occurrences: Sequence[Occurrence]) -> None:
    products = list(dict.fromkeys(each.of for each in occurrences))
    StepDocument(products, occurrences).save(path, name)


def _document_of(machine: Machine) -> StepDocument:
    solids = {each: NamedSolid(each.name, each.solid, each.colour) for each in machine.products}
    placements = machine.placements(machine.travel_deg[0])
    occurrences = [
        Occurrence(each.name, solids[each.product], placements[each.name])
        for each in machine.instances
    ]
    return StepDocument(list(solids.values()), occurrences)
