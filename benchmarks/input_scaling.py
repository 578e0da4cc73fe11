"""Time and memory of reading and calculating, at the usual size and at ten times that.

    python benchmarks/input_scaling.py [--limit]

Exits with 1 if either grows faster than the job. `--limit` adds 2 million record rows.
"""

import argparse
import sys
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import hydrowright

CASES = Path(__file__).parents[1] / "tests" / "reference"
GROWTH = 10
ALLOWED_RATIO = 1.5 * GROWTH  # Room for caches and for noise.

Job = Callable[[], object]


def vanes(count: int, folder: Path) -> Job:
    """The example's plant, with everything that goes by the pitch scaled to it."""
    scale = 20 / count
    settings = {
        "vanes": {"count": count, "circle_diameter_mm": 4200, "height_mm": 1132 * scale},
        "stem": None,
        "torque.hydraulic_nm": np.linspace(7000, -8000, 10) * scale**3,
        "torque.friction_nm": None,
        "linkage.ring_pin_circle_diameter_mm": 4200 - 1200 * scale,
        "linkage.lever_length_mm": 450 * scale,
        "linkage.link_length_mm": 380 * scale,
    }
    return _calculation("distributor-example", settings)


def torque_rows(count: int, folder: Path) -> Job:
    opening_deg = np.linspace(0, 41, count)
    columns = [opening_deg, 7000 - 9 * opening_deg**2, 7000 - 110 * opening_deg]
    path = _table(folder, "opening_deg,hydraulic_nm,friction_nm", columns)
    return _calculation("distributor-example", {"torque": {"file": path}})


def record_rows(count: int, folder: Path) -> Job:
    time_s = np.arange(count) / 1000
    wave = np.abs(np.sin(time_s * np.pi * 70 / 60))
    columns = [time_s, 10 * wave, 140 * wave, np.full(count, 14.0), 1.5 + 5 * wave]
    path = _table(folder, "time_s,pressure_bar,flow_l_h,voltage_v,current_a", columns)
    return _calculation("pump-rig", {"test_run.0.file": path})


def shaft_sections(count: int, folder: Path) -> Job:
    """The length of the example's line, in equal sections."""
    sections = [{"length_mm": 9212 / count, "diameter_mm": 500}] * count
    return _calculation("rotor-line-8pole", {"shaft_line.sections": sections})


def _table(folder: Path, header: str, columns: list[np.ndarray]) -> Path:
    path = folder / "table.csv"
    np.savetxt(path, np.column_stack(columns), "%.4f", ",", header=header, comments="")
    return path


def _calculation(case: str, settings: dict[str, object]) -> Job:
    return lambda: hydrowright.calculate(hydrowright.load(CASES / f"{case}.toml", settings))


def measure(make: Callable[[int, Path], Job], count: int) -> tuple[float, float]:
    """Seconds of processor time, and the peak of memory allocated by Python and numpy in MB."""
    with TemporaryDirectory() as folder:
        job = make(count, Path(folder))
        start = time.process_time()
        job()
        seconds = time.process_time() - start
        tracemalloc.start()
        job()
        peak_bytes = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    return seconds, peak_bytes / 2**20


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", action="store_true", help="also read 2 million record rows")
    options = parser.parse_args()
    usual = {vanes: 24, torque_rows: 200, record_rows: 125_000, shaft_sections: 35}
    ratios = []
    print(f"{'':16}{'count':>21}{'seconds':>16}{'ratio':>7}{'MB':>16}{'ratio':>7}")
    for make, count in usual.items():
        measure(make, count // 2)  # The first run pays for the imports.
        small, large = measure(make, count), measure(make, GROWTH * count)
        row = f"{make.__name__:16}{count:>10,} {GROWTH * count:>10,}"
        for before, after in zip(small, large, strict=True):
            ratios.append(after / max(before, 0.02))  # Windows' clock ticks every 16 ms.
            row += f"{before:8.2f}{after:8.2f}{ratios[-1]:7.1f}"
        print(row)
    if options.limit:
        print("2,000,000 record rows: {:.1f} s, {:.0f} MB".format(*measure(record_rows, 2_000_000)))
    return int(max(ratios) > ALLOWED_RATIO)


if __name__ == "__main__":
    sys.exit(main())
