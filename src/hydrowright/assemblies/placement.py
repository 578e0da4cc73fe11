"""Where a part stands, and how it moves."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from hydrowright.core.numeric import Floats
from hydrowright.parts.kernel import cq


@dataclass(frozen=True, eq=False)
class Placement:
    """A rigid movement, never a mirror. `outer @ inner` applies the inner one first."""

    matrix: Floats  # 4 x 4.

    def __matmul__(self, inner: Placement) -> Placement:
        return Placement(self.matrix @ inner.matrix)

    def inverse(self) -> Placement:
        matrix = np.eye(4)
        matrix[:3, :3] = self.matrix[:3, :3].T
        matrix[:3, 3] = -matrix[:3, :3] @ self.matrix[:3, 3]
        return Placement(matrix)

    def apply(self, points_mm: ArrayLike) -> Floats:
        """Move points, given as rows of x, y, z."""
        moved: Floats = np.asarray(points_mm) @ self.matrix[:3, :3].T + self.matrix[:3, 3]
        return moved

    def location(self) -> cq.Location:
        from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf

        x_axis, _, z_axis, origin = self.matrix[:3].T.tolist()
        movement = gp_Trsf()
        movement.SetDisplacement(
            gp_Ax3(), gp_Ax3(gp_Pnt(*origin), gp_Dir(*z_axis), gp_Dir(*x_axis))
        )
        return cq.Location(movement)


def place(
    x_mm: float = 0.0,
    y_mm: float = 0.0,
    z_mm: float = 0.0,
    *,
    about_x_deg: float = 0.0,
    about_y_deg: float = 0.0,
    about_z_deg: float = 0.0,
) -> Placement:
    """Turn about x, then y, then z, and then move."""
    matrix = np.eye(4)
    for plane, angle_deg in (([1, 2], about_x_deg), ([2, 0], about_y_deg), ([0, 1], about_z_deg)):
        if angle_deg:
            cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
            matrix[plane] = np.array([[cos, -sin], [sin, cos]]) @ matrix[plane]
    matrix[:3, 3] = x_mm, y_mm, z_mm
    return Placement(matrix)


IN_PLACE = place()

# From the machine's angles in degrees to the body's x and y in mm and its heading in degrees.
Track: TypeAlias = Callable[[Floats], tuple[ArrayLike, ArrayLike, ArrayLike]]


@dataclass(frozen=True, eq=False)
class Motion:
    """How a rigid body moves in the xy plane. Parts that share one object move together.

    The interference check proves the whole travel from the two bounds, so they must hold at every
    angle. Both are for each degree of the machine's own angle.
    """

    track: Track
    speed_mm: float  # The most that the body's origin travels.
    turn_deg: float  # The most that the body turns.

    def poses(self, angles_deg: Floats) -> Floats:
        """Three rows: x, y and heading."""
        return np.array(np.broadcast_arrays(*self.track(angles_deg), angles_deg)[:3], dtype=float)

    def at(self, angle_deg: float) -> Placement:
        return _placement_at(self, float(angle_deg))

    def point_speed_mm(self, radius_mm: float) -> float:
        """The most that a point travels which lies within that radius of the body's origin."""
        return self.speed_mm + math.radians(self.turn_deg) * radius_mm


@lru_cache(maxsize=256)  # Every instance of a body asks for the same.
def _placement_at(motion: Motion, angle_deg: float) -> Placement:
    x_mm, y_mm, heading_deg = motion.poses(np.array([angle_deg]))[:, 0]
    return place(x_mm, y_mm, about_z_deg=heading_deg)


STILL = Motion(lambda _: (0.0, 0.0, 0.0), speed_mm=0.0, turn_deg=0.0)
TURNING = Motion(lambda angle_deg: (0.0, 0.0, angle_deg), speed_mm=0.0, turn_deg=1.0)
