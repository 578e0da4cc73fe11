"""The plain way to look for collisions, as the reference: pose the solids and try every pair."""

from itertools import combinations

import numpy as np

from hydrowright.assemblies.machine import Machine


def posed_solids(machine: Machine, angle_deg, names=None):
    placements = machine.placements(angle_deg)
    return {
        each.name: each.product.solid.moved(placements[each.name].location())
        for each in machine.instances
        if names is None or each.name in names
    }


def boxes_of(solids):
    boxes = {name: solid.BoundingBox() for name, solid in solids.items()}
    return {
        name: np.array([(b.xmin, b.ymin, b.zmin), (b.xmax, b.ymax, b.zmax)])
        for name, b in boxes.items()
    }


def box_gap_mm(first, second):
    """Negative where the boxes share volume."""
    return np.maximum(first[0] - second[1], second[0] - first[1]).max()


def overlapping_pairs(machine, angles_deg, names=None):
    found = set()
    for angle_deg in angles_deg:
        solids = posed_solids(machine, angle_deg, names)
        boxes = boxes_of(solids)
        for pair in map(frozenset, combinations(solids, 2)):
            first, second = pair
            if pair in found or box_gap_mm(boxes[first], boxes[second]) > -1e-3:
                continue
            if solids[first].intersect(solids[second]).Volume() > 1e-3:
                found.add(pair)
    return found


def distances_mm(machine, angle_deg, name, within_mm):
    """From one instance to each other whose box is that near."""
    solids = posed_solids(machine, angle_deg)
    boxes, one = boxes_of(solids), solids.pop(name)
    return {
        other: one.distance(solid)
        for other, solid in solids.items()
        if box_gap_mm(boxes[name], boxes[other]) <= within_mm
    }
