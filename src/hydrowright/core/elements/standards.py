"""The standard tables in `data/`: materials, bearings, threads, keys and preferred sizes."""

import csv
import tomllib
from dataclasses import dataclass
from importlib import resources
from typing import TypeVar, get_type_hints

from hydrowright.core.materials import Material

Row = TypeVar("Row")


@dataclass(frozen=True, kw_only=True)
class Stock(Material):
    """A material that is checked against yield alone."""

    youngs_modulus_mpa: float
    yield_strength_mpa: float


@dataclass(frozen=True, kw_only=True)
class ShaftStock(Stock):
    """A material whose fatigue strength is known."""

    tensile_strength_mpa: float
    bending_fatigue_mpa: float
    torsion_limit_mpa: float
    shear_strength_mpa: float


@dataclass(frozen=True, kw_only=True)
class ClampedStock(Stock):
    """A material for which the pressure under a bolt's head is known."""

    head_pressure_limit_mpa: float


@dataclass(frozen=True, kw_only=True)
class Bearing:
    name: str
    kind: str
    bore_mm: float
    outside_mm: float
    width_mm: float
    dynamic_rating_n: float  # C
    static_rating_n: float  # C0
    fatigue_load_n: float  # Cu
    origin: str


@dataclass(frozen=True, kw_only=True)
class Thread:
    name: str
    diameter_mm: float
    pitch_mm: float
    head_diameter_mm: float
    hole_mm: float

    @property
    def flank_diameter_mm(self) -> float:
        return self.diameter_mm - 0.64952 * self.pitch_mm

    @property
    def core_diameter_mm(self) -> float:
        return self.diameter_mm - 1.22687 * self.pitch_mm

    @property
    def stress_diameter_mm(self) -> float:
        return (self.flank_diameter_mm + self.core_diameter_mm) / 2

    @property
    def waist_diameter_mm(self) -> float:
        return 0.9 * self.core_diameter_mm


@dataclass(frozen=True, kw_only=True)
class BoltGrade:
    name: str
    proof_strength_mpa: float


@dataclass(frozen=True, kw_only=True)
class KeySection:
    largest_shaft_mm: float
    width_mm: float
    height_mm: float
    shaft_depth_mm: float
    hub_depth_mm: float


def _text(file_name: str) -> str:
    return (resources.files("hydrowright.core.elements") / "data" / file_name).read_text("utf-8")


def _rows(table: str, record: type[Row]) -> tuple[Row, ...]:
    """The rows of a table that have a value for every field of the record."""
    lines = (line for line in _text(f"{table}.csv").splitlines() if not line.startswith("#"))
    columns = get_type_hints(record)
    return tuple(
        record(**{name: convert(row[name]) for name, convert in columns.items()})
        for row in csv.DictReader(lines)
        if all(row[name] for name in columns)
    )


def _series(name: str) -> tuple[float, ...]:
    return tuple(map(float, tomllib.loads(_text("series.toml"))[name]))


MATERIALS = {row.name: row for row in _rows("materials", Stock)}
SHAFT_MATERIALS = {row.name: row for row in _rows("materials", ShaftStock)}
CLAMPED_MATERIALS = {row.name: row for row in _rows("materials", ClampedStock)}
BEARINGS = {row.name: row for row in _rows("bearings", Bearing)}
DEEP_GROOVE_BEARINGS = {name: row for name, row in BEARINGS.items() if row.kind == "deep-groove"}
THREADS = {row.name: row for row in _rows("threads", Thread)}
BOLT_GRADES = {row.name: row for row in _rows("bolt_grades", BoltGrade)}
KEY_SECTIONS = _rows("keys", KeySection)

KEY_LENGTHS_MM = _series("key_lengths_mm")
SEAT_DIAMETERS_MM = _series("seat_diameters_mm")
HEXAGONS_MM = _series("hexagons_mm")
MODULES_MM = _series("modules_mm")
