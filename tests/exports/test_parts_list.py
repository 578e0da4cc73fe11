"""The parts list, read back as any program would."""

import codecs
import csv
from dataclasses import dataclass, replace

from pytest import approx

from hydrowright.core.materials import Material
from hydrowright.exports import parts_list
from tests.exports.carousel import ARM, ARM_MM3, job


@dataclass(frozen=True)
class Arm:
    length_mm: float = 40.0
    hole_count: int = 1
    steps_mm: tuple[float, ...] = (4.0, 2.5)


def written(folder, **changes):
    """The carousel's list, with the pipe placed first and the arm's part changed."""
    carousel = job()
    *arms, pipe = carousel.machine.instances
    old = arms[0].product
    part = replace(old.part, dimensions=Arm(), **changes)
    new = replace(old, part=part, builder=lambda _: old.builder(ARM))
    instances = (pipe, *(replace(each, product=new) for each in arms))
    machine = replace(carousel.machine, instances=instances)
    parts_list.write(replace(carousel, machine=machine), folder)
    return folder / "parts-list.csv"


def rows(path, **options):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, **options))


def test_a_product_has_one_row_with_its_mass_worked_by_hand_and_an_obstacle_has_none(tmp_path):
    header, row = rows(written(tmp_path, main=("steps_mm", "length_mm", "hole_count"), made=False))
    found = dict(zip(header, row, strict=True))
    assert float(found.pop("mass_each_kg")) == approx(ARM_MM3 * 7850e-9, rel=1e-5)
    assert float(found.pop("mass_total_kg")) == approx(2 * ARM_MM3 * 7850e-9, rel=1e-5)
    assert found == {
        "item": "1",
        "name": "arm",
        "quantity": "2",
        "material": "S235",
        "main_sizes": "steps 4 / 2.5 mm, length 40 mm, hole count 1",
        "note": "bought",
    }


def test_text_becomes_no_formula_whether_rows_are_cut_at_commas_or_at_semicolons(tmp_path):
    material = Material(name=' =HYPERLINK("x")', density_kg_m3=1000)
    path = written(tmp_path, material=material, note="@Stück;=1+1\n-2")
    assert path.read_bytes().startswith(codecs.BOM_UTF8 + b"item,")
    assert rows(path)[1][3::4] == ['\'=HYPERLINK("x")', "'@Stück,=1+1 -2"]
    assert [len(row) for row in rows(path, delimiter=";")] == [1, 1]
