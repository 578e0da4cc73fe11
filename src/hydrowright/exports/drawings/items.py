"""The products of a machine as the drawings number them, each studied once."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from hydrowright.assemblies.machine import Machine, Product
from hydrowright.exports.drawings.bodies import Body, body_of
from hydrowright.exports.drawings.features import Features, features_of
from hydrowright.exports.drawings.lettering import figure
from hydrowright.exports.meshes import mesh_of

M3_PER_MM3 = 1e-9


@dataclass(frozen=True, eq=False)
class Item:
    number: int
    product: Product
    quantity: int

    @property
    def title(self) -> str:
        return self.product.name.replace("_", " ").capitalize()

    @cached_property
    def mass_kg(self) -> float:
        return self.product.solid.Volume() * M3_PER_MM3 * self.product.part.material.density_kg_m3

    @cached_property
    def features(self) -> Features:
        return features_of(self.product.solid)

    @cached_property
    def body(self) -> Body:
        return body_of(mesh_of(self.product.solid), self.features)


def items_of(machine: Machine) -> list[Item]:
    """The user's obstacles are no items."""
    counts = Counter(instance.product for instance in machine.instances)
    ours = (product for product in machine.products if not product.foreign)
    return [Item(number, product, counts[product]) for number, product in enumerate(ours, 1)]


def mass_figure(mass_kg: float) -> str:
    """
    >>> mass_figure(1234.56), mass_figure(12.345), mass_figure(0.01234)
    ('1235', '12.3', '0.012')
    """
    return figure(float(f"{mass_kg:.3g}") if mass_kg < 100 else round(mass_kg), 3)
