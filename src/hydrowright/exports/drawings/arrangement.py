"""The general arrangement: a section and a plan with item numbers, and the table of items."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from hydrowright.assemblies.machine import Machine
from hydrowright.core.numeric import Floats
from hydrowright.exports.drawings.balloons import add_balloons
from hydrowright.exports.drawings.board import Board
from hydrowright.exports.drawings.details import Detail, detail_scales, window_round
from hydrowright.exports.drawings.dimensioning import dimension
from hydrowright.exports.drawings.form import Table, frame, scale_name, table_panel, title_block
from hydrowright.exports.drawings.items import Item, mass_figure
from hydrowright.exports.drawings.layout import arranged, boxes_of, free_spot, scales
from hydrowright.exports.drawings.lettering import figure
from hydrowright.exports.drawings.marks import Panel, Sheet
from hydrowright.exports.drawings.scene import Scene, Shot
from hydrowright.exports.drawings.sizes import Distance, extreme
from hydrowright.exports.drawings.views import Sight

NAME = "general-arrangement"
COLUMNS_MM = (9.0, 38.0, 9.0, 32.0)
HATCH_ANGLES_DEG = (45, 135, 60, 120)
ROOMY_MM = 1.2  # A dot this far from every line clearly belongs to one part.
APART_MM = 12.0  # Dots further apart than this do not crowd each other.
TINY_MM = 3.0  # An item that is narrower than this on paper asks for a detail.


def arrangement_sheet(
    machine: Machine, items: Sequence[Item], entries: Mapping[str, str], notes: Sequence[str]
) -> Sheet:
    pose, angle_deg = next(iter(machine.poses.items()))
    if machine.angle_name:
        notes = [f"Drawn {pose or 'as built'}: {machine.angle_name} {figure(angle_deg)}°.", *notes]
    if any(product.foreign for product in machine.products):
        notes = ["Obstacles are not shown.", *notes]
    mass_kg = sum(item.quantity * item.mass_kg for item in items)
    entries = {**entries, "Title": "General arrangement", "Mass, kg": mass_figure(mass_kg)}
    table = table_panel(_table(items, notes))
    drawing = _Drawing(Scene(machine, items, angle_deg), items, [table, title_block(entries)])
    scale, panels = next((each, panels) for each in scales() if (panels := drawing.at(each)))
    block = title_block({**entries, "Scale": scale_name(scale)})
    return Sheet(NAME, scale, [frame(), block, table, *panels])


def _table(items: Sequence[Item], notes: Sequence[str]) -> Table:
    rows = [("Item", "Name", "Qty", "Material")]
    for item in items:
        part = item.product.part
        name = item.title if part.made else f"{item.title} (bought)"
        rows.append((str(item.number), name, str(item.quantity), part.material.name))
    return Table(widths_mm=COLUMNS_MM, rows=rows, notes=notes)


class _Drawing:
    def __init__(self, scene: Scene, items: Sequence[Item], form: Sequence[Panel]) -> None:
        self._scene, self._items, self._taken = scene, items, boxes_of(form)
        self._box_mm = scene.box_mm()
        middle_mm = self._box_mm.mean(axis=0)
        sections = [Sight.of(k, 2).through(at) for at in (np.zeros(3), middle_mm) for k in (0, 1)]
        front = max(sections, key=scene.items_cut)
        self._front, self._plan = scene.shot(front), scene.shot(front.from_above())

    def at(self, scale: float) -> list[Panel] | None:
        shots = [self._front, self._plan]
        front, plan = (shot.view.box_mm / scale for shot in shots)
        if not arranged(front, plan, None, self._taken, 0.5):
            return None
        if window := self._window(scale):
            close_up = self._scene.shot(self._plan.view.sight, window)
            for larger in detail_scales(window, scale):
                detail = Detail(self._plan.view, close_up.view, larger)
                if panels := self._panels([*shots, close_up], scale, detail):
                    return panels
        return self._panels(shots, scale, None)

    def _window(self, scale: float) -> shapely.Polygon | None:
        """Round one of each repeated item that is tiny in the plan, the nearest to the right."""
        boxes_mm = np.sort(self._scene.boxes_mm @ self._plan.view.sight.rows[:2].T, axis=1)
        tiny = np.ptp(boxes_mm, axis=1).max(axis=1) < TINY_MM * scale
        tiny &= [item.quantity > 2 for item, _ in self._scene.placed]
        if not tiny.any():
            return None
        middles_mm = boxes_mm.mean(axis=1)
        first_mm = middles_mm[tiny][middles_mm[tiny, 0].argmax()]
        nearest: dict[Item, Floats] = {}
        for index in np.argsort(np.hypot(*(middles_mm - first_mm).T)):
            if tiny[index]:
                nearest.setdefault(self._scene.placed[index][0], boxes_mm[index])
        return window_round(shapely.MultiPoint(np.vstack(list(nearest.values()))), 0.3)

    def _panels(self, shots: list[Shot], scale: float, detail: Detail | None) -> list[Panel] | None:
        scales_used = [scale, scale, *([detail.scale] if detail else [])]
        boards = {s: Board(s.view, each) for s, each in zip(shots, scales_used, strict=True)}
        for shot, board in boards.items():
            for item, face in zip(shot.items, shot.view.cut_faces, strict=True):
                board.hatch(face, HATCH_ANGLES_DEG[item.number % len(HATCH_ANGLES_DEG)])
        boards[self._plan].mark_cut(self._front.view.sight, "A")
        by_view = {shot.view: board for shot, board in boards.items()}
        captions = ["A-A", "", *([detail.mark(by_view)] if detail else [])]
        for shot, anchors_mm in self._anchors_mm(boards).items():
            add_balloons(boards[shot], anchors_mm)
        dimension(boards[self._front], [self._overall(self._front, 1)])
        dimension(boards[self._plan], [self._overall(self._plan, along) for along in (0, 1)])
        front, plan, *more = (b.panel(c) for b, c in zip(boards.values(), captions, strict=True))
        shifts = arranged(front.box_mm, plan.box_mm, None, self._taken, 0 if detail else 0.38)
        if shifts is None:
            return None
        panels = [front.moved(shifts[0]), plan.moved(shifts[1])]
        for panel in more:
            spot = free_spot([panel.box_mm], [*self._taken, *boxes_of(panels)], (0.65, 0.45))
            if spot is None:
                return None
            panels.append(panel.moved(spot))
        return panels

    def _overall(self, shot: Shot, along: int) -> Distance:
        levels_mm = sorted(self._box_mm @ shot.view.sight.rows[along])
        low, high = (extreme(shot.view, along, level_mm) for level_mm in levels_mm)
        return Distance(along, low, high)

    def _anchors_mm(self, boards: Mapping[Shot, Board]) -> dict[Shot, dict[int, Floats]]:
        """For each item the clearest point in any view: on white, off other dots, near the edge."""
        anchors_mm: dict[Shot, dict[int, Floats]] = {shot: {} for shot in boards}
        for item in sorted(self._items, key=lambda item: float(item.features.size_mm.prod())):
            spots_mm = {shot: shot.spots_mm(item) for shot in boards}
            if not any(map(len, spots_mm.values())):
                spots_mm = {self._plan: self._plan.spots_mm(item, seen=False)}
            options = [
                (*_clearest(boards[shot], each_mm / boards[shot].scale, anchors_mm[shot]), shot)
                for shot, each_mm in spots_mm.items()
                if len(each_mm)
            ]
            _, anchor_mm, shot = max(options, key=lambda option: option[0])
            anchors_mm[shot][item.number] = anchor_mm
        return anchors_mm


def _clearest(board: Board, spots_mm: Floats, others: Mapping[int, Floats]) -> tuple[float, Floats]:
    room_mm = board.room_mm(spots_mm, ROOMY_MM)
    gaps_mm = [np.hypot(*(spots_mm - other_mm).T) for other_mm in others.values()]
    apart_mm = np.min([np.full(len(spots_mm), APART_MM), *gaps_mm], axis=0)
    inside_mm = np.abs(spots_mm[:, None] - board.box_mm).min(axis=(1, 2))
    merit = 3 * room_mm / ROOMY_MM + apart_mm / APART_MM - inside_mm / 80
    return float(merit.max()), spots_mm[merit.argmax()]
