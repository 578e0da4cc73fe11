import numpy as np
from pytest import approx, fixture, mark, raises

from hydrowright.core.elements.mesh import MeshError, mesh_regions
from hydrowright.core.elements.plane_stress import Plate, X, Y
from hydrowright.core.materials import STEELS
from hydrowright.core.outline import Arc, Region, circle, disc, outline, polar, rectangle

STEEL = STEELS["S235"]
E, NU, DENSITY = 206_000, 0.3, 7.85e-9


def plate_of(*regions, **sizes):
    return Plate(mesh=mesh_regions(regions, **sizes), steel=STEEL, thickness_mm=4)


def sector(inner_mm, outer_mm, angle_deg=90):
    """Its edges: outer arc, far cut, inner arc, near cut."""
    arcs = [Arc((0, 0), outer_mm, 0, angle_deg), Arc((0, 0), inner_mm, angle_deg, 0)]
    return Region(outline(arcs))


def sliding_cuts(plate, region, body=0):
    _, far, _, near = (plate.mesh.nodes_on(edge, body) for edge in region.outer.edges)
    return [plate.motion(far, X), plate.motion(near, Y)]


def clamped(plate, edge):
    return [plate.motion(plate.mesh.nodes_on(edge), way) for way in (X, Y)]


@mark.parametrize(
    "region",
    [
        disc(100, bore_mm=96),
        Region(rectangle(0, 0, 80, 30), (circle(6, (10, 10)), circle(20, (50, 19.5)))),
        Region(outline([(0, 0), (0, 30), (40, 30), (3, 27), (50, 0)])),  # Clockwise, with a spike.
    ],
)
def test_elements_cover_the_region_exactly(region):
    plate = plate_of(region, size_mm=5)
    assert plate.body_load(lambda _: X).sum() == approx(4 * region.area, rel=1e-5)


def test_elements_grow_from_a_fine_edge_and_keep_their_shape():
    region = sector(1, 200)
    mesh = mesh_regions([region], size_mm=20, edge_sizes_mm={region.outer.edges[2]: 0.05})
    corners = mesh.points_mm[mesh.triangles[:, :3]] @ [1, 1j]
    sides = np.roll(corners, -1, axis=1) - corners
    assert np.degrees(np.angle(-np.roll(sides, 1, axis=1) / sides)).min() > 18
    assert len(corners) < 2000


def test_an_outline_that_crosses_itself_is_refused():
    with raises(MeshError):
        mesh_regions([Region(outline([(0, 0), (10, 10), (10, 0), (0, 10)]))], size_mm=1)


def test_kirsch_hole_triples_the_stress():
    hole = Arc((0, 0), 1, 90, 0)
    region = Region(outline([hole, (100, 0), (100, 100), (0, 100)]))
    _, bottom, right, _, left = region.outer.edges
    plate = plate_of(region, size_mm=20, edge_sizes_mm={hole: 0.04})
    mesh = plate.mesh
    held = [plate.motion(mesh.nodes_on(left), X), plate.motion(mesh.nodes_on(bottom), Y)]
    moved_mm = plate.displacements_mm(plate.edge_load(mesh.sides_on(right), lambda _: X), held)
    sides = mesh.sides_on(hole)
    angles = np.angle(mesh.points_mm[sides[:, 1]] @ [1, 1j])
    assert plate.edge_stresses_mpa(sides, moved_mm) == approx(1 - 2 * np.cos(2 * angles), abs=0.01)
    assert plate.stresses_mpa(moved_mm)[sides[0, 0]] == approx([3, 0, 0], abs=0.03)


def test_two_rings_that_slide_on_each_other_act_as_one_lame_cylinder():
    inner, outer = sector(20, 30), sector(30, 40)
    seat, bore, mate = inner.outer.edges[0], inner.outer.edges[2], outer.outer.edges[2]
    plate = plate_of(inner, outer, size_mm=2, edge_sizes_mm={seat: 1.5, mate: 1.5, bore: 0.7})
    mesh = plate.mesh
    nodes, mates = mesh.nodes_on(seat), mesh.nodes_on(mate, body=1)[::-1]
    radial = mesh.points_mm[nodes] / 30
    tie = plate.motion(nodes, radial) - plate.motion(mates, radial)
    held = [tie, *sliding_cuts(plate, inner), *sliding_cuts(plate, outer, body=1)]
    load_n = plate.edge_load(mesh.sides_on(bore), lambda points_mm: 60 * points_mm / 20)
    moved_mm = plate.displacements_mm(load_n, held)
    hoop_mpa = 60 * (40**2 + 20**2) / (40**2 - 20**2)
    assert plate.edge_stresses_mpa(mesh.sides_on(bore), moved_mm, 60) == approx(hoop_mpa, rel=2e-3)
    assert plate.reactions_n(moved_mm, load_n).sum(axis=0) == approx([-60 * 20 * 4] * 2, rel=1e-5)


def test_spinning_disc_has_the_textbook_hoop_stress_at_its_bore():
    region = sector(20, 100)
    bore = region.outer.edges[2]
    plate = plate_of(region, size_mm=8, edge_sizes_mm={bore: 1})
    load_n = plate.body_load(lambda points_mm: DENSITY * 1000**2 * points_mm)
    moved_mm = plate.displacements_mm(load_n, sliding_cuts(plate, region))
    hoop_mpa = DENSITY * 1000**2 / 4 * ((3 + NU) * 100**2 + (1 - NU) * 20**2)
    found_mpa = plate.edge_stresses_mpa(plate.mesh.sides_on(bore), moved_mm)
    assert found_mpa == approx(hoop_mpa, rel=2e-3)


@fixture(scope="module")
def cantilever():
    bar = Region(rectangle(0, 0, 400, 10))
    return plate_of(bar, size_mm=4), bar.outer.edges


def test_cantilever_bends_as_beam_theory_says(cantilever):
    plate, (_, tip, _, root) = cantilever
    load_n = plate.edge_load(plate.mesh.sides_on(tip), lambda _: Y)
    moved_mm = plate.displacements_mm(load_n, clamped(plate, root))
    assert moved_mm[:, 1].max() == approx(40 * 400**3 / (3 * E * 4 * 10**3 / 12), rel=2e-3)


def test_cantilever_rings_as_beam_theory_says_and_an_octave_lower_at_four_times_the_mass(
    cantilever,
):
    plate, (bottom, _, _, root) = cantilever
    roots = np.array([1.87510, 4.69409])
    beam_hz = roots**2 / (2 * np.pi * 400**2) * np.sqrt(E * 10**2 / 12 / DENSITY)
    added = plate.line_mass(plate.mesh.sides_on(bottom), 3 * DENSITY * 40)
    assert plate.frequencies_hz(2, clamped(plate, root)) == approx(beam_hz, rel=5e-3)
    assert plate.frequencies_hz(1, clamped(plate, root), added) == approx(beam_hz[0] / 2, rel=5e-3)


def test_sector_with_a_phase_shift_gives_hoppes_frequency_of_a_thin_ring():
    region, waves = sector(99, 101, 60), 2
    _, far_cut, _, near_cut = region.outer.edges
    plate = plate_of(region, size_mm=1, edge_sizes_mm={far_cut: 1, near_cut: 1})
    far, near = plate.mesh.nodes_on(far_cut)[::-1], plate.mesh.nodes_on(near_cut)
    phase = np.exp(1j * waves * np.pi / 3)
    ties = [
        plate.motion(far, polar(1, 60 + way_deg)) - phase * plate.motion(near, polar(1, way_deg))
        for way_deg in (0, 90)
    ]
    shape = waves * (waves**2 - 1) / np.sqrt(waves**2 + 1)
    ring_hz = shape / (2 * np.pi * 100**2) * np.sqrt(E * 2**2 / 12 / DENSITY)
    assert plate.frequencies_hz(1, ties) == approx(ring_hz, rel=2e-3)
