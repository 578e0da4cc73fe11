"""Which levels of a part its dimensions already join, so that none is fixed twice."""

from typing import TypeAlias

from hydrowright.exports.drawings.features import same
from hydrowright.exports.drawings.sizes import Distance
from hydrowright.exports.drawings.views import View

Level: TypeAlias = tuple[int, float]  # One of the part's axes, and a place along it.


class Chains:
    def __init__(self) -> None:
        self._given: set[frozenset[Level]] = set()
        self._links: dict[Level, Level] = {}

    def has(self, view: View, distance: Distance) -> bool:
        """Whether it is given already, in any view."""
        return frozenset(_ends(view, distance)) in self._given

    def closes(self, view: View, distance: Distance) -> bool:
        """Whether it follows from those that are given."""
        low, high = _ends(view, distance)
        return self._datum(low) == self._datum(high)

    def add(self, view: View, distance: Distance) -> None:
        """A pitch that is even about the datum also locates its holes from there."""
        low, high = _ends(view, distance)
        self._given.add(frozenset([low, high]))
        self._join(low, high)
        if distance.kinds == ("centre", "centre") and same(low[1], -high[1]):
            self._join(low, (low[0], 0.0))

    def _join(self, first: Level, second: Level) -> None:
        if self._datum(first) != self._datum(second):
            self._links[self._datum(first)] = self._datum(second)

    def _datum(self, level: Level) -> Level:
        """The same for all levels that dimensions join."""
        while level in self._links:
            level = self._links[level]
        return level


def _ends(view: View, distance: Distance) -> list[Level]:
    """In the part's own axes, which are the same in every view."""
    axis = view.sight.axes[distance.along]
    sign = view.sight.rows[distance.along, axis]
    return [(axis, round(sign * stop.at_mm, 4)) for stop in (distance.low, distance.high)]
