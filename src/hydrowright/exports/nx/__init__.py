"""The expression file for Siemens NX."""

from pathlib import Path

from hydrowright.core.nx.expression import outputs_of
from hydrowright.exports.job import Job
from hydrowright.exports.nx.expression_file import expression_file


def write(job: Job, folder: Path) -> list[str]:
    result, design = job.result, job.result.design
    outputs = [*outputs_of(result.layout)]
    outputs += [output for part in result.parts for output in outputs_of(part, part.name)]
    wanted = [output for output in outputs if job.part in (None, output.part)]
    target = folder / "nx" / f"{design.nx.part or job.stem}.exp"
    target.parent.mkdir(exist_ok=True)
    target.write_bytes(expression_file(wanted, title=design.name))
    return []
