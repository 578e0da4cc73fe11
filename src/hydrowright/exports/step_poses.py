"""The text of a STEP assembly, with its occurrences moved.

Poses differ only in three records for each occurrence. Replacing those is far quicker than having
the CAD kernel write the same solids again.
"""

import re
from collections.abc import Sequence

import numpy as np

from hydrowright.assemblies.placement import Placement
from hydrowright.core.errors import BuildError

# The root's shape comes first. It lists its own origin, and then the axes of each occurrence.
ROOT_SHAPE = re.compile(rb"= SHAPE_REPRESENTATION\('',\s*\(#\d+,([^)]*)\)")
TRIPLE = rb"\s*#\d+ = \w+\('',\s*\(([^)]*)\)\s*\);"
AXES = re.compile(rb"#(\d+) = AXIS2_PLACEMENT_3D\([^;]*;" + 3 * TRIPLE)


class PosableText:
    def __init__(self, text: bytes, placements: Sequence[Placement]) -> None:
        """The text was written with these placements: finding them proves it understood."""
        root = ROOT_SHAPE.search(text)
        numbers = set(re.findall(rb"\d+", root[1])) if root else set()
        axes = [each for each in AXES.finditer(text) if each[1] in numbers]
        spans = [each.span(group) for each in axes for group in (2, 3, 4)]
        found = [list(map(float, text[start:end].split(b","))) for start, end in spans]
        wanted = _triples(placements)
        if len(found) != len(wanted) or not np.allclose(found, wanted, rtol=0, atol=1e-6):
            raise BuildError("The CAD kernel has misplaced the parts of a STEP assembly.")
        cuts = [0, *(cut for span in spans for cut in span), len(text)]
        self._between = [text[start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True)]

    def posed(self, placements: Sequence[Placement]) -> bytes:
        triples = [b"%#.13G,%#.13G,%#.13G" % tuple(each) for each in _triples(placements)]
        pieces = zip(self._between, [*triples, b""], strict=True)
        return b"".join(piece for pair in pieces for piece in pair)


def _triples(placements: Sequence[Placement]) -> list[list[float]]:
    """The origin, the z axis and the x axis of each."""
    return [triple for each in placements for triple in each.matrix[:3, [3, 2, 0]].T.tolist()]
