"""The items of the parts list, each with its solid studied once for all sheets."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hydrowright.assemblies.machine import Machine, Product
from hydrowright.exports import parts_list
from hydrowright.exports.drawings.bodies import Body, body_of
from hydrowright.exports.drawings.features import Features, features_of
from hydrowright.exports.drawings.lettering import figure

FINE, COARSEST = 0.7, 5.0  # Coarseness of a mesh.


@dataclass(frozen=True, eq=False)
class Item:
    number: int
    product: Product
    quantity: int
    mass_kg: float

    @property
    def title(self) -> str:
        return self.product.name.replace("_", " ").capitalize()

    @cached_property
    def features(self) -> Features:
        return features_of(self.product.solid)

    @cached_property
    def body(self) -> Body:
        return body_of(self.product.solid, self.features, FINE)

    def body_among(self, machine_mm: float) -> Body:
        """In a machine of that diagonal, a small part needs fewer triangles."""
        coarseness = FINE * machine_mm / float(np.linalg.norm(self.features.size_mm))
        if coarseness < 2 * FINE:
            return self.body
        return body_of(self.product.solid, self.features, min(coarseness, COARSEST))


def items_of(machine: Machine) -> list[Item]:
    products = {product.name: product for product in machine.products if not product.foreign}
    return [
        Item(each.number, products[each.part.name], each.quantity, each.mass_each_kg)
        for each in parts_list.items_of(machine)
    ]


def mass_figure(mass_kg: float) -> str:
    """
    >>> mass_figure(1234.56), mass_figure(12.345), mass_figure(0.01234)
    ('1235', '12.3', '0.0123')
    """
    return figure(float(f"{mass_kg:.3g}") if mass_kg < 100 else round(mass_kg), 6)
