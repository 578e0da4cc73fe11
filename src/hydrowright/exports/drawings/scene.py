"""A machine in one pose, as the general arrangement looks at it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from hydrowright.assemblies.machine import Machine
from hydrowright.assemblies.placement import Placement
from hydrowright.core.numeric import Floats
from hydrowright.exports.drawings.bodies import Body
from hydrowright.exports.drawings.features import box_of
from hydrowright.exports.drawings.items import Item
from hydrowright.exports.drawings.views import Sight, View, view_of

SAMPLES = 160  # Points tried on each item, in each view, for the end of its leader.


@dataclass(frozen=True, eq=False)
class Shot:
    """A view of the machine, and the item that each of its bodies is."""

    view: View
    items: Sequence[Item]

    def spots_mm(self, item: Item, *, seen: bool = True) -> Floats:
        """Points on the faces of an item that can be seen, or else on all that face the viewer."""
        bodies = [b for b, each in zip(self.view.bodies, self.items, strict=True) if each is item]
        corners_mm = np.vstack([np.empty((0, 3, 3)), *(body.screens_mm for body in bodies)])
        cuts_mm = np.repeat([b.cut_mm for b in bodies], [len(b.screens_mm) for b in bodies])
        areas_mm2 = np.cross(*(corners_mm[:, 1:] - corners_mm[:, :1]).transpose(1, 0, 2))[:, 2]
        middles_mm = corners_mm.mean(axis=1)
        low_mm, high_mm = self.view.box_mm
        shown = ((low_mm < middles_mm[:, :2]) & (middles_mm[:, :2] < high_mm)).all(axis=1)
        shown &= middles_mm[:, 2] <= cuts_mm + 1e-6
        if not shown.any():
            return np.empty((0, 2))
        in_the_cut = middles_mm[:, 2] > cuts_mm - 1e-6
        reach = np.cumsum(areas_mm2 * shown * np.where(in_the_cut, 20, 1))
        chosen = np.unique(np.searchsorted(reach, (np.arange(SAMPLES) + 0.5) / SAMPLES * reach[-1]))
        spots_mm = middles_mm[chosen]
        return np.array(spots_mm[self.view.screen.shows(spots_mm)] if seen else spots_mm)[:, :2]


class Scene:
    def __init__(self, machine: Machine, items: Sequence[Item], angle_deg: float) -> None:
        by_product = {item.product: item for item in items}
        placements: Mapping[str, Placement] = machine.placements(angle_deg)
        self.placed = [
            (by_product[instance.product], placements[instance.name])
            for instance in machine.instances
            if instance.product in by_product
        ]
        points_mm = (placement.apply(item.body.points_mm) for item, placement in self.placed)
        self.boxes_mm = np.array([[each.min(axis=0), each.max(axis=0)] for each in points_mm])

    def box_mm(self) -> Floats:
        """The exact box. Only solids whose meshes come near its sides are measured."""
        rough_mm = np.array([self.boxes_mm[:, 0].min(axis=0), self.boxes_mm[:, 1].max(axis=0)])
        boxes_mm, measured = [], set[object]()
        for (item, placement), box_mm in zip(self.placed, self.boxes_mm, strict=True):
            near = np.argwhere(np.abs(box_mm - rough_mm) <= 2 * item.body.tolerance_mm).tolist()
            stands = {(item, side, k, *placement.matrix[k].round(9)) for side, k in near}
            if stands - measured:
                measured |= stands
                boxes_mm.append(box_of(item.product.solid.moved(placement.location())))
        return np.array([np.min(boxes_mm, axis=(0, 1)), np.max(boxes_mm, axis=(0, 1))])

    def items_cut(self, sight: Sight) -> int:
        """How many different items reach through the plane of a section."""
        depths_mm = self.boxes_mm @ sight.rows[2]
        cut = (depths_mm.min(axis=1) < sight.cut_mm) & (sight.cut_mm + 0.01 < depths_mm.max(axis=1))
        return len({item for (item, _), is_cut in zip(self.placed, cut, strict=True) if is_cut})

    def shot(self, sight: Sight, window: shapely.Polygon | None = None) -> Shot:
        bodies, items = [], []
        for (item, placement), box_mm in zip(self.placed, self.boxes_mm, strict=True):
            low_mm, high_mm = np.sort(box_mm @ sight.rows.T, axis=0)
            outside = window is not None and not window.intersects(
                shapely.box(*low_mm[:2], *high_mm[:2])
            )
            if low_mm[2] < sight.cut_mm and not outside:
                bodies.append(_body(item, sight.placement @ placement, sight.cut_mm, high_mm[2]))
                items.append(item)
        return Shot(view_of(sight, bodies, window=window), items)


def _body(item: Item, placement: Placement, cut_mm: float, nearest_mm: float) -> Body:
    """By convention a shaft, a pin or a bolt is not cut along its length."""
    features = item.features
    lengthwise = abs(placement.matrix[2, features.axis]) < 1e-6
    axis_mm = placement.apply([features.box_mm.mean(axis=0)])[0, 2]
    solid_bar = features.slender and not features.bores and any(r.closed for r in features.rounds)
    through = abs(axis_mm - cut_mm) < nearest_mm - axis_mm
    whole = nearest_mm <= cut_mm or (solid_bar and lengthwise and through)
    return item.body.placed(placement, math.inf if whole else cut_mm)
