"""Six-node triangles on flat regions: graded in size, with their mid-side nodes on the arcs.

Points are laid along the outlines and on nested triangular lattices inside them, and joined by
Delaunay triangulation.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import Delaunay, KDTree
from skfem import MeshTri1

from hydrowright.core.numeric import Flags, Floats, round_up
from hydrowright.core.outline import Arc, Edge, Line, Region

Nodes: TypeAlias = NDArray[np.intp]
Stations: TypeAlias = dict[Edge, Floats]  # Where each edge has corner nodes, from 0 to 1.

GROWTH = 0.3  # Of the element size, for each mm away from a finer edge.
LARGEST_TURN = math.radians(15)  # Of one side along an arc.
CLEARANCE = 0.6  # Between inner points and the boundary, in lengths of the nearest side.
MENDING_ROUNDS = 8
LATTICE = np.array([[1, 0], [0.5, math.sqrt(3) / 2]])
NEIGHBOURS = np.array([[0, 0], [1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]])


class MeshError(ArithmeticError):
    """An outline crosses itself, or is far narrower somewhere than its elements are long."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """One or more bodies that share no nodes. All corner nodes come before the mid-side nodes."""

    points_mm: Floats  # One row of x, y a node.
    triangles: Nodes  # A row: three corners anticlockwise, then the middles of 0-1, 1-2 and 0-2.
    boundaries: tuple[Mapping[Edge, Nodes], ...]  # For each body; see `nodes_on`.

    def nodes_on(self, edge: Edge, body: int = 0) -> Nodes:
        """The nodes from an edge's start to its end: corner, middle, corner and so on."""
        return self.boundaries[body][edge]

    def sides_on(self, edge: Edge, body: int = 0) -> Nodes:
        """A row of start, middle and end node for each element along an edge."""
        nodes = self.nodes_on(edge, body)
        return np.column_stack([nodes[:-1:2], nodes[1::2], nodes[2::2]])


def mesh_regions(
    regions: Sequence[Region], *, size_mm: float, edge_sizes_mm: Mapping[Edge, float] | None = None
) -> Mesh:
    """Mesh each region as a body of its own, with elements of `size_mm` at most.

    An edge in `edge_sizes_mm` is divided evenly, so two of one length and size get matching
    nodes. The elements grow away from it, along the other edges too.

    >>> from hydrowright.core.outline import rectangle
    >>> bar = Region(rectangle(0, 0, 40, 10))
    >>> mesh = mesh_regions([bar], size_mm=5)
    >>> mesh.points_mm[mesh.nodes_on(bar.outer.edges[1]), 1]
    array([ 0. ,  2.5,  5. ,  7.5, 10. ])
    """
    bodies = [_triangulated(each, _Sizes(each, size_mm, edge_sizes_mm or {})) for each in regions]
    firsts = np.cumsum([0, *(len(body.points_mm) for body in bodies)])
    placed = list(zip(bodies, firsts[:-1], strict=True))
    corners_mm = np.vstack([body.points_mm for body in bodies])
    corners = np.vstack([body.triangles + first for body, first in placed])

    # scikit-fem numbers the middles by its own list of sides, so the solver can use them as is.
    linear = MeshTri1(corners_mm.T.copy(), corners.T.copy(), sort_t=False)
    points_mm = np.vstack([corners_mm, corners_mm[linear.facets].mean(axis=0)])
    side_keys = _side_keys(*linear.facets)
    boundaries: list[dict[Edge, Nodes]] = [{} for _ in bodies]
    for (body, first), boundary in zip(placed, boundaries, strict=True):
        for edge, chain in body.chains.items():
            ends = chain + first
            middles = len(corners_mm) + np.searchsorted(side_keys, _side_keys(ends[:-1], ends[1:]))
            points_mm[middles] = _points_at(edge, _divided(body.stations[edge], 2)[1::2])
            boundary[edge] = np.insert(ends, np.arange(1, len(ends)), middles)
    triangles = np.hstack([corners, len(corners_mm) + linear.t2f.T]).astype(np.intp)
    return Mesh(points_mm, triangles, tuple(boundaries))


class _Sizes:
    """The element size wanted at each place of a region."""

    def __init__(self, region: Region, largest_mm: float, given_mm: Mapping[Edge, float]) -> None:
        self.largest_mm = largest_mm
        self._even: Stations = {}
        self._sources: list[tuple[float, KDTree]] = []
        for edge in (edge for outline in region for edge in outline.edges):
            curved_mm = LARGEST_TURN * edge.radius if isinstance(edge, Arc) else math.inf
            size_mm = min(given_mm.get(edge, math.inf), curved_mm, largest_mm)
            count = max(int(round_up(edge.length / size_mm)), 1)
            if edge in given_mm:
                self._even[edge] = np.linspace(0, 1, count + 1)
            if size_mm < largest_mm:
                self._sources.append((size_mm, KDTree(edge.points(count))))

    def at(self, points_mm: Floats) -> Floats:
        sizes_mm = np.full(len(points_mm), self.largest_mm, dtype=float)
        for size_mm, tree in self._sources:
            reach_mm = (self.largest_mm - size_mm) / GROWTH
            distances_mm, _ = tree.query(points_mm, distance_upper_bound=reach_mm)
            sizes_mm = np.minimum(sizes_mm, size_mm + GROWTH * distances_mm)
        return sizes_mm

    def stations(self, edge: Edge) -> Floats:
        """Equal steps of the integral of ds / size, sampled more aptly in each round."""
        if edge in self._even:
            return self._even[edge]
        stations = np.linspace(0, 1, 9)
        for _ in range(3):
            samples = _divided(stations, 8)
            sizes_mm = self.at(_points_at(edge, (samples[:-1] + samples[1:]) / 2))
            counted = np.append(0, np.cumsum(np.diff(samples) * edge.length / sizes_mm))
            steps = np.linspace(0, counted[-1], max(int(round_up(counted[-1])), 1) + 1)
            stations = np.interp(steps, counted, samples)
        return stations


@dataclass(frozen=True, eq=False)
class _Body:
    """Three-node triangles on one region."""

    points_mm: Floats
    triangles: Nodes
    stations: Stations
    chains: dict[Edge, Nodes]  # The nodes at the stations.


def _triangulated(region: Region, sizes: _Sizes) -> _Body:
    """Delaunay may skip a side of the boundary where two edges come close; halving mends that."""
    stations = {edge: sizes.stations(edge) for outline in region for edge in outline.edges}
    for _ in range(MENDING_ROUNDS):
        body = _fill(region, stations, sizes)
        starts, ends = body.triangles, np.roll(body.triangles, 1, axis=1)
        on_boundary = np.maximum(starts, ends) <= max(map(np.max, body.chains.values()))
        sides = _side_keys(starts[on_boundary], ends[on_boundary])
        skipped = {
            edge: ~np.isin(_side_keys(chain[:-1], chain[1:]), sides)
            for edge, chain in body.chains.items()
        }
        if not any(flags.any() for flags in skipped.values()):
            return body
        stations = {
            edge: np.union1d(each, _divided(each, 2)[1::2][skipped[edge]])
            for edge, each in stations.items()
        }
    raise MeshError("the triangles do not follow the outline")


def _fill(region: Region, stations: Stations, sizes: _Sizes) -> _Body:
    rings_mm: list[Floats] = []
    chains: dict[Edge, Nodes] = {}
    for outline in region:
        pieces_mm = [_points_at(edge, stations[edge][:-1]) for edge in outline.edges]
        starts = np.cumsum([0, *map(len, pieces_mm)])
        for edge, start, end in zip(outline.edges, starts[:-1], starts[1:], strict=True):
            chains[edge] = sum(map(len, rings_mm)) + np.arange(start, end + 1) % starts[-1]
        rings_mm.append(np.vstack(pieces_mm))
    polygon = shapely.Polygon(rings_mm[0], rings_mm[1:])
    if not polygon.is_valid:
        raise MeshError("the outline crosses itself")

    inner_mm = _lattice_points(rings_mm[0], sizes)
    inner_mm = inner_mm[shapely.contains_xy(polygon, inner_mm)]
    points_mm = np.vstack([*rings_mm, inner_mm[_clear_of_boundary(inner_mm, stations)]])
    triangles = _delaunay(points_mm)
    inside = shapely.contains_xy(polygon, points_mm[triangles].mean(axis=1))
    return _Body(points_mm, triangles[inside], stations, chains)


def _delaunay(points_mm: Floats) -> Nodes:
    """A far frame keeps straight edges off the convex hull, where they would breed slivers."""
    centred_mm = points_mm - points_mm.mean(axis=0)
    frame_mm = 3 * np.abs(centred_mm).max() * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    triangles = Delaunay(np.vstack([centred_mm, frame_mm])).simplices.astype(np.intp)
    framed: Nodes = triangles[triangles.max(axis=1) < len(points_mm)]
    return framed


def _lattice_points(outer_mm: Floats, sizes: _Sizes) -> Floats:
    """A lattice over the whole outline, halved again and again where smaller sizes are wanted."""
    spacing_mm = sizes.largest_mm
    reach = outer_mm @ np.linalg.inv(LATTICE) / spacing_mm
    low, high = np.floor(reach.min(axis=0)) - 1, np.ceil(reach.max(axis=0)) + 2
    cells = np.mgrid[low[0] : high[0], low[1] : high[1]].reshape(2, -1).T
    found_mm = [spacing_mm * cells @ LATTICE]
    wanted_mm = sizes.at(found_mm[0])
    while len(parents := cells[wanted_mm < (0.75 + GROWTH / 2) * spacing_mm]):
        children = (2 * parents[:, None] + NEIGHBOURS).reshape(-1, 2)
        cells = children[np.unique(children @ [1, 1j], return_index=True)[1]]
        spacing_mm /= 2
        points_mm = spacing_mm * cells @ LATTICE
        wanted_mm = sizes.at(points_mm)
        found_mm.append(points_mm[(cells % 2).any(axis=1) & (wanted_mm < 1.5 * spacing_mm)])
    return np.vstack(found_mm)


def _clear_of_boundary(points_mm: Floats, stations: Stations) -> Flags:
    samples_mm = [_points_at(edge, _divided(each, 4)[:-1]) for edge, each in stations.items()]
    lengths_mm = np.concatenate([np.diff(each) * edge.length for edge, each in stations.items()])
    distances_mm, nearest = KDTree(np.vstack(samples_mm)).query(points_mm)
    clear: Flags = distances_mm > CLEARANCE * lengths_mm.repeat(4)[nearest]
    return clear


def _points_at(edge: Edge, stations: Floats) -> Floats:
    if isinstance(edge, Line):
        return np.outer(1 - stations, edge.start) + np.outer(stations, edge.end)
    angles = np.radians(edge.start_deg + stations * edge.sweep_deg)
    directions = np.column_stack([np.cos(angles), np.sin(angles)])
    points_mm: Floats = edge.radius * directions + edge.centre
    return points_mm


def _divided(stations: Floats, parts: int) -> Floats:
    """The stations with each interval between them cut into equal parts."""
    count = len(stations)
    return np.interp(np.arange((count - 1) * parts + 1) / parts, np.arange(count), stations)


def _side_keys(starts: Nodes, ends: Nodes) -> NDArray[np.int64]:
    """One number for each pair of nodes, whichever way round."""
    low, high = np.sort(np.array([starts, ends], dtype=np.int64), axis=0)
    return np.asarray((low << 32) + high)
