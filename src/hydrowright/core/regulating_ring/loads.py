"""The forces of rods and links on the ring.

Angles run anticlockwise and are fixed in space. Radial forces are positive outward, and tangential
forces anticlockwise.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hydrowright.core.numeric import Floats
from hydrowright.core.regulating_ring.curved_beam import Loads

JAMS_IN_A_BATCH = 32


@dataclass(frozen=True, eq=False)
class PinForces:
    """What a set of pins exerts on the ring, one entry a pin."""

    angles_deg: Floats
    radii_mm: Floats
    radial_n: Floats
    tangential_n: Floats

    @property
    def magnitudes_n(self) -> Floats:
        return np.hypot(self.radial_n, self.tangential_n)

    @property
    def torques_nmm(self) -> Floats:
        return self.tangential_n * self.radii_mm


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Rods and links whose torques balance. The guide takes any side force that is left."""

    rods: PinForces
    links: PinForces

    def in_service(self) -> Loads:
        return self._with_links_scaled(np.ones((1, len(self.links.angles_deg))))

    def jammed(self, jam_force_n: float) -> Iterator[Loads]:
        """Each link jammed in turn, while the others share the torque that is left.

        A jammed link carries the jam force, or the force of all links together if that is less.
        Every batch samples the whole circle, so that a weak ring fails in the first.
        """
        forces_n, torques_nmm = self.links.magnitudes_n, self.links.torques_nmm
        if not torques_nmm.all():
            yield self.in_service()  # The drive exerts no torque for a jammed link to take.
            return
        jammed_scales = min(jam_force_n, forces_n.sum()) / forces_n
        torque_nmm = torques_nmm.sum()
        other_scales = (torque_nmm - jammed_scales * torques_nmm) / (torque_nmm - torques_nmm)
        links = np.arange(len(forces_n))
        batch_count = math.ceil(len(links) / JAMS_IN_A_BATCH)
        for first in range(batch_count):
            jammed = links[first::batch_count, np.newaxis]
            yield self._with_links_scaled(
                np.where(links == jammed, jammed_scales[jammed], other_scales[jammed])
            )

    def _with_links_scaled(self, link_scales: Floats) -> Loads:
        rods, links = self.rods, self.links
        scales = np.hstack([np.ones((len(link_scales), len(rods.angles_deg))), link_scales])
        return Loads(
            angles_rad=np.radians(np.concatenate([rods.angles_deg, links.angles_deg])),
            radii_mm=np.concatenate([rods.radii_mm, links.radii_mm]),
            radial_n=scales * np.concatenate([rods.radial_n, links.radial_n]),
            tangential_n=scales * np.concatenate([rods.tangential_n, links.tangential_n]),
        )
