"""The stress field of a bending link."""

import numpy as np

from hydrowright.core.bending_link.calculation import BendingLinkResult
from hydrowright.core.bending_link.finite_elements import Solution, solve_link
from hydrowright.core.bending_link.link import SizedLink
from hydrowright.core.chart import Chart, FieldChart
from hydrowright.core.elements.plane_stress import von_mises_mpa
from hydrowright.core.numeric import Floats
from hydrowright.core.outline import COINCIDENT_MM

QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]  # Of a six-node triangle.


def charts(result: BendingLinkResult) -> list[Chart]:
    return [stress_chart(result.link)]


def stress_chart(link: SizedLink) -> FieldChart:
    """The whole link by finite elements, whichever method its checks use."""
    solution, loads = solve_link(link.part.dimensions), link.loads
    pulled_mm, pushed_mm = solution.displacements_mm
    swing_mm = 1e3 * (loads.tension_kn * pulled_mm - loads.compression_kn * pushed_mm) / 2
    amplitudes_mpa = von_mises_mpa(solution.plate.stresses_mpa(swing_mm))
    points_mm = _at_full_length(solution, link.report.length_mm)
    triangles = solution.plate.mesh.triangles[:, QUARTERS].reshape(-1, 3)
    return FieldChart(
        title="Stress amplitude in the bending link",
        label="Von Mises amplitude, MPa",
        points_mm=np.vstack([points_mm, points_mm * [-1, 1]]),
        triangles=np.vstack([triangles, triangles[:, ::-1] + len(points_mm)]),
        values=np.tile(amplitudes_mpa, 2),
        caption=f"Half the swing from {loads.tension_kn:.1f} kN of tension to "
        f"{loads.compression_kn:.1f} kN of compression, by plane-stress finite elements. "
        f"The allowable amplitude is {link.report.allowable_amplitude_mpa:.1f} MPa.",
    )


def _at_full_length(solution: Solution, length_mm: float) -> Floats:
    """The nodes, with the middle of the web drawn out again: its stress does not vary with x."""
    model = solution.link
    x_mm, y_mm = solution.plate.mesh.points_mm.T
    in_web = y_mm > model.eye_diameter_mm / 2 - model.web_width_mm - COINCIDENT_MM
    share = np.where(in_web, np.minimum(x_mm / model.web_width_mm, 1), 1)
    return np.column_stack([x_mm + share * (length_mm - model.length_mm) / 2, y_mm])
