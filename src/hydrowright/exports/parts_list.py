"""The parts list: a row for each product, with its mass from the solid."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from hydrowright.assemblies.machine import Machine
from hydrowright.core.dimensions import Dimension, Part
from hydrowright.exports.csv_text import Cell, CsvStyle
from hydrowright.exports.job import Job

FILE_NAME = "parts-list.csv"
HEADER = (
    "item", "name", "quantity", "material", "main_sizes", "mass_each_kg", "mass_total_kg", "note",
)  # fmt: skip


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
    style = CsvStyle()
    lines = [style.header(HEADER), *(style.line(_row(item)) for item in items_of(job.machine))]
    (folder / FILE_NAME).write_bytes("".join(lines).encode())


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


def _row(item: Item) -> list[Cell]:
    """Without semicolons, at which some Excels would cut it into ragged cells."""
    part, masses = item.part, map(_figure, (item.mass_each_kg, item.mass_total_kg))
    texts = part.name, part.material.name, main_sizes(part), note_on(part)
    name, material, sizes, note = (text.replace(";", ",") for text in texts)
    return [item.number, name, item.quantity, material, sizes, *masses, note]


def _figure(value: float) -> str:
    return np.format_float_positional(value, precision=6, fractional=False, trim="-")
