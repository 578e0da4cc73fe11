"""Sets of intervals on one number line, as sorted rows of start and end."""

import numpy as np

from hydrowright.core.numeric import Flags, Floats


def union(spans: Floats, gap: float = 1e-7) -> Floats:
    """The same intervals in order, joined where they are no further apart than `gap`.

    >>> union(np.array([[4.0, 5.0], [0.0, 2.0], [1.0, 3.0]])).tolist()
    [[0.0, 3.0], [4.0, 5.0]]
    """
    if not len(spans):
        return spans
    starts, ends = spans[np.argsort(spans[:, 0])].T
    reach = np.maximum.accumulate(ends)
    breaks = starts[1:] > reach[:-1] + gap
    return np.column_stack([starts[np.r_[True, breaks]], reach[np.r_[breaks, True]]])


def covers(spans: Floats, places: Floats) -> Flags:
    """Whether each place lies in a union."""
    covered: Flags = np.searchsorted(spans.ravel(), places) % 2 == 1
    return covered


def difference(kept: Floats, removed: Floats) -> Floats:
    """What lies in one union and not in another.

    >>> difference(np.array([[0.0, 9.0]]), np.array([[2.0, 3.0]])).tolist()
    [[0.0, 2.0], [3.0, 9.0]]
    """
    cuts = np.unique(np.r_[kept.ravel(), removed.ravel()])
    pieces = np.column_stack([cuts[:-1], cuts[1:]])
    middles = pieces.mean(axis=1)
    return union(pieces[covers(kept, middles) & ~covers(removed, middles)])
