"""The choices of a build, each refused before any solid is made."""

import math
from collections.abc import Iterable, Sequence

from hydrowright.assemblies.machine import Machine
from hydrowright.core.errors import DesignError, refusal
from hydrowright.core.result import Result
from hydrowright.exports.job import WRITERS, Writer
from hydrowright.inputs.wording import listed, nearest, shown

MOST_POSES = 100
POSED = ("step", "dxf")  # The kinds of file that show further poses.


def chosen_writers(
    only: str | Iterable[str] | None, part: str | None, angles_deg: Sequence[float]
) -> dict[str, Writer]:
    text = only if isinstance(only, str) else ",".join(WRITERS if only is None else only)
    words = text.lower().replace(",", " ").split()
    for word in words or [""]:
        if word not in WRITERS:
            raise _unknown("--only", word, "kind of file", list(WRITERS))
    if angles_deg and part is not None:
        raise refusal("--at", "a part alone has no poses; leave out --at or --part")
    if angles_deg and not set(POSED) & set(words):
        raise refusal("--at", f"none of these files shows it; add {listed(POSED, 'or')} to --only")
    if len(angles_deg) > MOST_POSES:
        raise refusal("--at", f"give at most {MOST_POSES} angles")
    if not all(map(math.isfinite, angles_deg)):
        raise refusal("--at", "give angles in degrees, such as 12.5")
    return {word: writer for word, writer in WRITERS.items() if word in words}


def chosen_part(result: Result, part: str | None) -> str | None:
    if part is None:
        return None
    name, names = part.strip().lower().replace("-", "_"), [each.name for each in result.parts]
    if name not in names and not result.unbuildable:  # Else it may just not have been sized.
        raise _unknown("--part", part, "part of this design", names)
    return name


def chosen_poses(machine: Machine, angles_deg: Sequence[float]) -> dict[str, float]:
    """The machine's own poses and the further ones, by name."""
    if angles_deg and not machine.angle_name:
        raise refusal("--at", "nothing moves in this design; leave it out")
    try:
        for angle_deg in angles_deg:
            machine.placements(angle_deg)
    except DesignError as error:
        raise refusal("--at", str(error)) from None
    return {**machine.poses, **{f"at-{each + 0.0:.10g}": float(each) for each in angles_deg}}


def _unknown(option: str, word: str, noun: str, choices: list[str]) -> DesignError:
    hint = f" (did you mean {close}?)" if (close := nearest(word, choices)) else ""
    return refusal(option, f"{shown(word)} is no {noun}{hint}; choose from {listed(choices)}")
