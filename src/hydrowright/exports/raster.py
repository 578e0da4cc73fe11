"""A depth buffer in numpy, for pictures on a computer with no display and no GPU.

Each pixel is one integer: its depth in the high bits, then a material and a shade. Keeping the
least integer therefore keeps the nearest surface together with its looks.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from hydrowright.core.numeric import Floats

Integers: TypeAlias = NDArray[np.int64]

SHADES = 256
LOOK_BITS = 24
DEPTH_STEPS = 64  # For each pixel's width.
FAR = 2**36  # In depth steps; the depth of an empty pixel.


class Raster:
    """Corners are rows of x to the right, y downward and depth, all in pixels."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._pixels: Integers = np.full(width * height, FAR << LOOK_BITS, dtype=np.int64)

    @property
    def depths(self) -> NDArray[np.float32]:
        steps = (self._pixels >> LOOK_BITS).astype(np.float32)
        return steps.reshape(self.height, self.width) / np.float32(DEPTH_STEPS)

    @property
    def looks(self) -> Integers:
        """SHADES times the material, plus the shade; 0 where nothing is drawn."""
        looks: Integers = self._pixels & (2**LOOK_BITS - 1)
        return looks.reshape(self.height, self.width)

    def fill(self, triangles: Floats, material: int) -> None:
        """Draw the pixels whose centres the triangles cover. Corners end in a shade, 0 to 1."""
        order = np.argsort(triangles[..., 1], axis=1)
        top, middle, bottom = np.take_along_axis(triangles, order[..., None], axis=1).swapaxes(0, 1)
        long, short = bottom - top, middle - top
        area = short[:, 0] * long[:, 1] - long[:, 0] * short[:, 1]
        seen = np.abs(area) > 1e-6
        top, middle, bottom, long, short, area = (
            each[seen] for each in (top, middle, bottom, long, short, area)
        )
        across = (short * long[:, 1:2] - long * short[:, 1:2]) / area[:, None]  # Change with x.
        down = long / long[:, 1:2]  # Change with y, along the longest side.
        for start, end in ((top, middle), (middle, bottom)):
            owner, y = _between(start[:, 1], end[:, 1], self.height)
            slope = (end - start)[:, 0] / np.maximum((end - start)[:, 1], 1e-12)
            on_short = start[owner, 0] + (y - start[owner, 1]) * slope[owner]
            on_long = top[owner] + (y - top[owner, 1])[:, None] * down[owner]
            self._fill_rows(y, on_long, on_short, across[owner], material)

    def stroke(self, lines: Floats, material: int, *, width: int, lift: float) -> None:
        """Draw lines, `lift` pixels nearer than they are, so that their own faces hide none."""
        for axis, size in enumerate((self.width, self.height)):
            run = lines[:, 1] - lines[:, 0]
            chosen = np.abs(run[:, axis]) >= np.maximum(np.abs(run[:, 1 - axis]), 1e-9)
            ends, rate = lines[chosen, :, axis], run[chosen] / run[chosen, axis, None]
            owner, along = _between(ends.min(axis=1), ends.max(axis=1), size)
            points = lines[chosen, 0][owner] + (along - ends[owner, 0])[:, None] * rate[owner]
            for offset in np.arange(width) - (width - 1) / 2:
                x, y = np.rint(points[:, :2] + offset * np.eye(2)[1 - axis]).astype(np.int64).T
                inside = (x >= 0) & (x < self.width) & (y >= 0) & (y < self.height)
                self._keep(
                    (y * self.width + x)[inside], points[inside, 2] - lift, material * SHADES
                )

    def _fill_rows(
        self, y: Integers, start: Floats, end_x: Floats, across: Floats, material: int
    ) -> None:
        start_x = start[:, 0]
        row, x = _between(np.minimum(start_x, end_x), np.maximum(start_x, end_x), self.width)
        depth, shade = (
            (start[:, column] - start_x * across[:, column])[row] + x * across[:, column][row]
            for column in (2, 3)
        )
        looks = (shade.clip(0, 1) * (SHADES - 1)).astype(np.int64) + material * SHADES
        self._keep((y * self.width)[row] + x, depth, looks)

    def _keep(self, pixels: Integers, depths: Floats, looks: Integers | int) -> None:
        steps = (depths * DEPTH_STEPS).clip(-FAR, FAR - 1).astype(np.int64)
        np.minimum.at(self._pixels, pixels, (steps << LOOK_BITS) + looks)


def _between(low: Floats, high: Floats, size: int) -> tuple[Integers, Integers]:
    """Every whole number of range(size) from each low up to its high, and which pair it is from.

    >>> _between(np.array([0.5, 2.2]), np.array([2.5, 9.0]), 5)
    (array([0, 0, 1, 1]), array([1, 2, 3, 4]))
    """
    first, stop = (np.ceil(end).clip(0, size).astype(np.int64) for end in (low, high))
    counts = stop - first
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (stop - np.cumsum(counts))[owner]
