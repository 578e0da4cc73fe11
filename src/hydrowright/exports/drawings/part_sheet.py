"""The sheet of one part: which views it gets, at what scale, and its table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from hydrowright.core.dimensions import Dimension
from hydrowright.exports.drawings.board import Board
from hydrowright.exports.drawings.centre_lines import centre_lines
from hydrowright.exports.drawings.choice import Choice
from hydrowright.exports.drawings.details import Detail, detail_scales, small_feature
from hydrowright.exports.drawings.dimensioning import dimension
from hydrowright.exports.drawings.features import Features
from hydrowright.exports.drawings.form import Table, frame, scale_name, table_panel, title_block
from hydrowright.exports.drawings.items import Item, mass_figure
from hydrowright.exports.drawings.layout import arranged, boxes_of, free_spot, scales
from hydrowright.exports.drawings.lettering import figure
from hydrowright.exports.drawings.marks import Panel, Sheet
from hydrowright.exports.drawings.views import Sight, View, view_of

COLUMNS_MM = (42.0, 32.0, 14.0)
UNIT_SIGNS = {"deg": "°"}
LIMITS = "Nominal sizes. Fits, tolerances, surfaces and welds are not specified."


def part_sheet(item: Item, entries: Mapping[str, str], notes: Sequence[str]) -> Sheet:
    """`entries` and `notes` are what all sheets of the design say."""
    entries = {
        **entries,
        "Title": item.title,
        "Material": item.product.part.material.name,
        "Mass, kg": mass_figure(item.mass_kg),
        "Item": str(item.number),
        "Quantity": str(item.quantity),
    }
    table = table_panel(_table(item, notes))
    drawing = _Drawing.of(item, [table, title_block(entries)])
    scale, panels = next((each, panels) for each in scales() if (panels := drawing.at(each)))
    block = title_block({**entries, "Scale": scale_name(scale)})
    return Sheet(item.product.name, scale, [frame(), block, table, *panels])


def _sights(features: Features) -> tuple[Sight, Sight | None, Sight | None]:
    """The front view, and those below and beside it that say something more.

    A shaft lies on its side. Any other part stands on its axis, with its longer side across.
    """
    axis = features.axis
    wide = max((k for k in range(3) if k != axis), key=lambda k: features.size_mm[k].round(3))
    front = Sight.of(axis, wide) if features.slender else Sight.of(wide, axis)
    below, beside = front.from_above(), front.from_the_left()
    if features.bores:
        front = front.through(max(features.bores, key=lambda each: each.radius_mm).centre_mm)
    crossing = {each.axis for each in features.rounds} - {axis}
    if features.slender:
        flat_sided = len(features.planes_mm[front.axes[2]]) > 2
        return front, below if wide in crossing or flat_sided else None, beside
    return front, below, beside if wide in crossing else None


@dataclass(frozen=True)
class _Drawing:
    item: Item
    front: View
    below: View | None
    beside: View | None
    form: Sequence[Panel]

    @classmethod
    def of(cls, item: Item, form: Sequence[Panel]) -> "_Drawing":
        front, *others = _sights(item.features)
        below, beside = (_view(item, sight) if sight else None for sight in others)
        return cls(item, _view(item, front), below, beside, form)

    @property
    def views(self) -> list[View]:
        return [view for view in (self.front, self.below, self.beside) if view]

    def at(self, scale: float) -> list[Panel] | None:
        """The dimensioned views in their places, if they fit at this scale."""
        if not self._arranged({view: view.box_mm / scale for view in self.views}, 0.5):
            return None
        if found := small_feature(self.views, scale):
            parent, window = found
            close_up = _view(self.item, parent.sight, window)
            for larger in detail_scales(window, scale):
                if panels := self._panels(scale, Detail(parent, close_up, larger)):
                    return panels
        return self._panels(scale, None)

    def _panels(self, scale: float, detail: Detail | None) -> list[Panel] | None:
        boards = {detail.view: Board(detail.view, detail.scale)} if detail else {}
        boards |= {view: Board(view, scale) for view in self.views}
        features = self.item.features
        choice = Choice(self.item.product.part, features, list(boards))
        for view, board in boards.items():
            board.hatch(view.cut_faces[0])
            board.add(centre_lines(board, features, choice.pitch_circles[view]))
        captions = {}
        if self.front.sight.is_section and not features.turned:
            boards[self.below or self.views[-1]].mark_cut(self.front.sight, "A")
            captions[self.front] = "A-A"
        if detail:
            captions[detail.view] = detail.mark(boards)
        for view, board in boards.items():
            dimension(board, choice.sizes[view])
        panels = {view: board.panel(captions.get(view, "")) for view, board in boards.items()}
        shifts = self._arranged({v: p.box_mm for v, p in panels.items()}, 0 if detail else 0.38)
        if shifts is None:
            return None
        placed = [panels[view].moved(shift) for view, shift in zip(self.views, shifts, strict=True)]
        if detail is None:
            return placed
        taken = boxes_of([*self.form, *placed])
        spot = free_spot([panels[detail.view].box_mm], taken, (0.7, 0.4))
        return None if spot is None else [*placed, panels[detail.view].moved(spot)]

    def _arranged(self, boxes: Mapping[View, np.ndarray], aim: float) -> list[np.ndarray] | None:
        below, beside = (boxes[view] if view else None for view in (self.below, self.beside))
        return arranged(boxes[self.front], below, beside, boxes_of(self.form), aim)


def _view(item: Item, sight: Sight, window: shapely.Polygon | None = None) -> View:
    body = item.body.placed(sight.placement, sight.cut_mm)
    levels_mm = [sight.rows[k].sum() * item.features.levels_mm(sight.axes[k]) for k in (0, 1)]
    dashed = [] if sight.is_section else [body]
    return view_of(sight, [body], dashed=dashed, levels_mm=levels_mm, window=window)


def _table(item: Item, notes: Sequence[str]) -> Table:
    part = item.product.part
    rows = [("Dimension", "Value", "")] + [
        (_label(each), _value(each), "manual" if each.manual else "") for each in part
    ]
    own = [f"Note: {part.note}."] if part.note else []
    return Table(widths_mm=COLUMNS_MM, rows=rows, notes=[*own, LIMITS, *notes])


def _label(dimension: Dimension) -> str:
    return dimension.key.removesuffix(f"_{dimension.unit}").replace("_", " ").capitalize()


def _value(dimension: Dimension) -> str:
    value, unit = dimension.value, UNIT_SIGNS.get(dimension.unit, f" {dimension.unit}")
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    figures = "; ".join(map(figure, value if isinstance(value, tuple) else [value]))
    return f"{figures}{unit}" if figures else "none"
