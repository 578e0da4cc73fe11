"""A machine in one pose, as the general arrangement looks at it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hydrowright.assemblies.machine import Machine
from hydrowright.assemblies.placement import Placement
from hydrowright.core.numeric import Floats
from hydrowright.exports.drawings.bodies import Body
from hydrowright.exports.drawings.features import SAME_MM, box_of
from hydrowright.exports.drawings.items import Item
from hydrowright.exports.drawings.views import Sight, View, view_of

SAMPLES = 120  # Points tried on each item, in each view, for the end of its leader.
CUT_FACE_WEIGHT = 20  # So that they fall on a section's hatching rather than behind it.


@dataclass(frozen=True, eq=False)
class Shot:
    """A view of the machine, and the item that each of its bodies is."""

    scene: "Scene"
    view: View
    items: Sequence[Item]

    def spots_mm(self, item: Item) -> Floats:
        """Points on the faces of an item that can be seen, with their depth."""
        bodies = [b for b, each in zip(self.view.bodies, self.items, strict=True) if each is item]
        corners_mm = np.vstack([np.empty((0, 3, 3)), *(body.screens_mm for body in bodies)])
        cuts_mm = np.repeat([b.cut_mm for b in bodies], [len(b.screens_mm) for b in bodies])
        areas_mm2 = np.cross(*(corners_mm[:, 1:] - corners_mm[:, :1]).transpose(1, 0, 2))[:, 2]
        middles_mm: Floats = corners_mm.mean(axis=1)
        low_mm, high_mm = self.view.box_mm
        shown = ((low_mm < middles_mm[:, :2]) & (middles_mm[:, :2] < high_mm)).all(axis=1)
        shown &= middles_mm[:, 2] < cuts_mm + SAME_MM
        if not shown.any():
            return np.empty((0, 3))
        weights = np.where(middles_mm[:, 2] > cuts_mm - SAME_MM, CUT_FACE_WEIGHT, 1)
        reach = np.cumsum(areas_mm2 * shown * weights)
        chosen = np.unique(np.searchsorted(reach, (np.arange(SAMPLES) + 0.5) / SAMPLES * reach[-1]))
        spots_mm: Floats = middles_mm[chosen][self.view.screen.shows(middles_mm[chosen])]
        return spots_mm

    def whole(self, item: Item) -> Body:
        """The instance of an item that is furthest from the viewer, uncut."""
        sight, scene = self.view.sight, self.scene
        placements = [
            sight.placement @ placement for each, placement in scene.placed if each is item
        ]
        return scene.bodies[item].placed(min(placements, key=lambda each: each.matrix[2, 3]))


class Scene:
    def __init__(self, machine: Machine, items: Sequence[Item], angle_deg: float) -> None:
        by_product = {item.product: item for item in items}
        placements = machine.placements(angle_deg)
        self.items = items
        self.placed = [
            (by_product[instance.product], placements[instance.name])
            for instance in machine.instances
            if instance.product in by_product
        ]
        corners_mm = np.vstack([at.apply(item.features.box_mm) for item, at in self.placed])
        size_mm = float(np.linalg.norm(np.ptp(corners_mm, axis=0)))
        self.bodies = {item: item.body_among(size_mm) for item in items}
        points_mm = (at.apply(self.bodies[item].points_mm) for item, at in self.placed)
        self._boxes_mm = np.array([[each.min(axis=0), each.max(axis=0)] for each in points_mm])

    @cached_property
    def box_mm(self) -> Floats:
        """The exact box. Only solids whose meshes come near its sides are measured."""
        rough_mm = np.array([self._boxes_mm[:, 0].min(axis=0), self._boxes_mm[:, 1].max(axis=0)])
        boxes_mm, measured = [], set[object]()
        for (item, placement), box_mm in zip(self.placed, self._boxes_mm, strict=True):
            near = np.argwhere(np.abs(box_mm - rough_mm) <= 2 * self.bodies[item].tolerance_mm)
            stands = {(item, side, k, *placement.matrix[k].round(9)) for side, k in near.tolist()}
            if stands - measured:
                measured |= stands
                boxes_mm.append(box_of(item.product.solid.moved(placement.location())))
        return np.array([np.min(boxes_mm, axis=(0, 1)), np.max(boxes_mm, axis=(0, 1))])

    @property
    def pitch_diameter_mm(self) -> float:
        """Of the circle about z on which the first item is repeated; 0 if it is not."""
        places_mm = np.array(
            [at.matrix[:2, 3] for item, at in self.placed if item is self.items[0]]
        )
        radii_mm = np.hypot(*places_mm.T)
        return 2 * float(radii_mm[0]) if len(radii_mm) > 2 and np.ptp(radii_mm) < SAME_MM else 0.0

    @cached_property
    def outer_diameter_mm(self) -> float:
        """Of the machine, if its outermost faces lie on one cylinder about z; 0 if they do not."""
        reach_mm, found_mm = 0.0, 0.0
        for item, placement in self.placed:
            body = self.bodies[item].placed(placement)
            reach_mm = max(reach_mm, np.hypot(*body.points_mm[:, :2].T).max())
            about_z = (np.abs(body.circles[:, [0, 1, 3, 4]]) < SAME_MM).all(axis=1)
            found_mm = body.circles[about_z, 6].max(initial=found_mm)
        return 2 * found_mm if abs(found_mm - reach_mm) < 10 * SAME_MM else 0.0

    def cut_away(self, view: View) -> View | None:
        """What a section has taken off, where that would stand out beyond all that is left."""
        sight = Sight(view.sight.rows)
        boxes_mm = np.sort(self._boxes_mm @ sight.rows[:2].T, axis=1)
        beyond_mm = ((boxes_mm - view.box_mm) * [[-1], [1]]).max(axis=(1, 2))
        bodies = [
            self.bodies[item].placed(sight.placement @ placement)
            for (item, placement), out_mm in zip(self.placed, beyond_mm, strict=True)
            if out_mm > 4 * view.visible.tolerance_mm
        ]
        return view_of(sight, bodies) if bodies else None

    def items_cut(self, sight: Sight) -> set[Item]:
        """Those that reach through the plane of a section."""
        far_mm, near_mm = np.sort(self._boxes_mm @ sight.rows[2], axis=1).T
        cut = (far_mm < sight.cut_mm) & (sight.cut_mm + 0.01 < near_mm)
        return {item for (item, _), is_cut in zip(self.placed, cut, strict=True) if is_cut}

    def round_tiny_items(self, plan: Sight, tiny_mm: float) -> Floats | None:
        """The box round one of each repeated item that is tiny in a plan, on its right side."""
        boxes_mm = self._boxes_mm @ plan.rows[:2].T
        repeated = [item.quantity > 2 for item, _ in self.placed]
        tiny = np.flatnonzero((np.ptp(boxes_mm, axis=1).max(axis=1) < tiny_mm) & repeated)
        middles_mm = boxes_mm.mean(axis=1)[tiny]
        nearest: dict[Item, Floats] = {}
        for index in tiny[np.argsort(np.abs(np.arctan2(middles_mm[:, 1], middles_mm[:, 0])))]:
            nearest.setdefault(self.placed[index][0], self._boxes_mm[index])
        return np.vstack(list(nearest.values())) if len(nearest) > 1 else None

    def shot(self, sight: Sight, window_mm: Floats | None = None) -> Shot:
        low_mm, high_mm = np.sort(self._boxes_mm @ sight.rows.T, axis=1).transpose(1, 0, 2)
        shown = low_mm[:, 2] < sight.cut_mm
        if window_mm is not None:
            shown &= ((low_mm[:, :2] < window_mm[1]) & (window_mm[0] < high_mm[:, :2])).all(axis=1)
        items, bodies = [], []
        for index in np.flatnonzero(shown):
            item, placement = self.placed[index]
            turned = sight.placement @ placement
            whole = high_mm[index, 2] <= sight.cut_mm or _stays_whole(item, turned, sight.cut_mm)
            items.append(item)
            bodies.append(self.bodies[item].placed(turned, math.inf if whole else sight.cut_mm))
        return Shot(self, view_of(sight, bodies, window_mm=window_mm), items)


def _stays_whole(item: Item, placement: Placement, cut_mm: float) -> bool:
    """By convention a shaft, a pin or a bolt is not cut along its length."""
    features = item.features
    turned = [each for each in features.rounds if each.closed and each.axis == features.axis]
    lengthwise = abs(placement.matrix[2, features.axis]) < 1e-6
    through = (abs(placement.apply(r.centre_mm)[2] - cut_mm) < r.radius_mm / 5 for r in turned)
    return features.slender and not features.bores and lengthwise and any(through)
