"""The parts list: a row for each product, with its mass from the solid."""

import csv
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from hydrowright.assemblies.machine import Machine
from hydrowright.core.dimensions import Dimension, Part
from hydrowright.exports.job import Job

FILE_NAME = "parts-list.csv"
HEADER = (
    "item", "name", "quantity", "material", "main_sizes", "mass_each_kg", "mass_total_kg", "note",
)  # fmt: skip
FORMULA_STARTS = ("=", "+", "-", "@")


@dataclass(frozen=True, kw_only=True)
class Item:
    number: int  # The same in the drawings.
    part: Part[Any]
    quantity: int
    mass_each_kg: float

    @property
    def mass_total_kg(self) -> float:
        return self.quantity * self.mass_each_kg


def write(job: Job, folder: Path) -> None:
    """Plain comma-separated text. Its byte-order mark tells Excel that it is UTF-8.

    A `sep=` line would make Excel overlook that mark, and other programs take it for the header.
    """
    if job.machine is None:
        return
    with (folder / FILE_NAME).open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([HEADER, *map(_row, items_of(job.machine))])


def items_of(machine: Machine) -> list[Item]:
    quantities = Counter(instance.product for instance in machine.instances)
    ours = (product for product in machine.products if not product.foreign)
    return [
        Item(
            number=number,
            part=product.part,
            quantity=quantities[product],
            mass_each_kg=product.solid.Volume() * 1e-9 * product.part.material.density_kg_m3,
        )
        for number, product in enumerate(ours, 1)
    ]


def main_sizes(part: Part[Any]) -> str:
    """Such as "length 180 mm, width 50 mm"."""
    dimensions = {dimension.key: dimension for dimension in part}
    return ", ".join(_size(dimensions[key]) for key in part.main)


def note_on(part: Part[Any]) -> str:
    return "; ".join(filter(None, ["" if part.made else "bought", part.note]))


def _size(dimension: Dimension) -> str:
    name = dimension.key.removesuffix(f"_{dimension.unit}").replace("_", " ")
    values = dimension.value if isinstance(dimension.value, tuple) else (dimension.value,)
    figures = (each if isinstance(each, str) else f"{round(each, 3):.10g}" for each in values)
    return f"{name} {' / '.join(figures)} {dimension.unit}".strip()


def _row(item: Item) -> list[object]:
    part, masses = item.part, map(_figure, (item.mass_each_kg, item.mass_total_kg))
    name, material, sizes, note = map(
        _inert, (part.name, part.material.name, main_sizes(part), note_on(part))
    )
    return [item.number, name, item.quantity, material, sizes, *masses, note]


def _figure(value: float) -> str:
    return np.format_float_positional(value, precision=6, fractional=False, trim="-")


def _inert(text: str) -> str:
    r"""Text that no spreadsheet takes for a formula, also where it cuts rows at semicolons.

    >>> _inert("\t=A1;=A2")
    "'=A1,=A2"
    """
    line = " ".join(text.replace(";", ",").split())
    return f"'{line}" if line.startswith(FORMULA_STARTS) else line
