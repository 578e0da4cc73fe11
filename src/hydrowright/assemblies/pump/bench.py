"""Where the pump is put together: it names the instances and notes which of them touch."""

from collections import Counter
from typing import TypeVar

import numpy as np

from hydrowright.assemblies.machine import Contact, Instance
from hydrowright.assemblies.placement import IN_PLACE, STILL, Motion, Placement, place
from hydrowright.assemblies.pump.products import product_of
from hydrowright.core.pump.calculation import PumpResult
from hydrowright.core.pump.dimensions.keyed import KeyedShaft

Record = TypeVar("Record")

FROM_PLAN = Placement(np.eye(4)[[1, 2, 0, 3]])  # A plan's x, y and z become z, x and y.
SIDES = {"main": IN_PLACE, "recovery": place(about_z_deg=180)}


class Bench:
    def __init__(self, result: PumpResult) -> None:
        self.result = result
        self.stations = result.stations
        self.instances: list[Instance] = []
        self.contacts: list[Contact] = []
        self._products = {part.name: product_of(part) for part in result.parts}
        self._counts: Counter[str] = Counter()

    def dimensions(self, name: str, record: type[Record]) -> Record:
        return self.result.part(name, record).dimensions

    def add_the(self, name: str, offset: Placement, motion: Motion = STILL) -> Instance:
        """The only instance of a product."""
        self.instances.append(Instance(name, self._products[name], motion, offset))
        return self.instances[-1]

    def add(self, name: str, offset: Placement, motion: Motion = STILL) -> Instance:
        """The next of several instances of a product."""
        self._counts[name] += 1
        numbered = f"{name}_{self._counts[name]:02d}"
        self.instances.append(Instance(numbered, self._products[name], motion, offset))
        return self.instances[-1]

    def add_keys(self, name: str, shaft: Instance, hub: Instance) -> None:
        """Key a hub to its shaft."""
        seat = self.dimensions(shaft.product.name, KeyedShaft)
        in_keyway = place(0, seat.keyway_floor_mm, seat.key_station_mm)
        self.join(hub, shaft)
        for index in range(seat.key_count):
            offset = shaft.offset @ place(about_z_deg=180 * index) @ in_keyway
            self.join(self.add(name, offset, shaft.motion), shaft, hub)

    def join(self, first: Instance, *others: Instance) -> None:
        """It moves with each of the others, and may touch them."""
        self.contacts += [Contact(first.name, other.name) for other in others]

    def pivot(self, first: Instance, *others: Instance) -> None:
        """The others turn in it, or against it."""
        self.contacts += [Contact(first.name, other.name, pivot=True) for other in others]

    def run(self, first: Instance, *others: Instance, at_deg: tuple[float, ...]) -> None:
        """It runs along the others, with too little play to prove between the angles."""
        self.contacts += [Contact(first.name, other.name, at_deg=at_deg) for other in others]
