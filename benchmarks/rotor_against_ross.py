"""Critical speeds and Campbell diagram of a 35-section shaft: hydrowright against ROSS.

    python benchmarks/rotor_against_ross.py [--python ROSS_PYTHON]

ROSS takes about 1 GB, so it is no dependency: `uv` makes it an environment of its own in uv's
cache. This file then runs there too, reads the same design and builds ROSS's model by itself.

Both sides are timed by CPU time on one thread, after imports and a warm-up, from the design's
tables to the answers. Ours includes torsion and unbalance, which ROSS is not asked for. ROSS gets
the same mesh, and only the four lateral freedoms of each node. The exit status is 1 on a miss.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import argparse
import json
import math
import shutil
import subprocess
import sys
import time
import tomllib
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path

import numpy as np

DESIGN = Path(__file__).parents[1] / "tests" / "reference" / "rotor-line-8pole.toml"
ROSS_REQUIREMENTS = ("ross-rotordynamics>=2.3,<2.4", "plotly<6")
LEAST_SPEED_RATIO = 20
LARGEST_DIFFERENCE = 0.005
MODES = 3
WHIRLS = 8  # Asked of ROSS, so that they hold three of either direction.


def timed(solve, repeats):
    """The least CPU time of some runs, with the answers."""
    seconds = []
    for _ in range(repeats):
        start = time.process_time()
        answers = solve()
        seconds.append(time.process_time() - start)
    return {"seconds": min(seconds), "answers": answers}


def with_hydrowright():
    import hydrowright

    design = hydrowright.load(DESIGN)

    def solve():
        lateral = hydrowright.calculate(design).results["lateral"]
        return {
            "critical speeds": lateral["critical_speeds_rpm"],
            "backward crossings": lateral["backward_critical_speeds_rpm"],
            "Campbell, forward": lateral["campbell"]["forward_hz"],
            "Campbell, backward": lateral["campbell"]["backward_hz"],
        }

    return timed(solve, repeats=5)


def with_ross():
    design = tomllib.loads(DESIGN.read_text("utf-8"))
    speeds_rad_s = np.linspace(0, 2 * design["machine"]["runaway_speed_rpm"], 11) * math.pi / 30

    def solve():
        rotor = ross_rotor(design["shaft_line"])
        critical = rotor.run_critical_speed(num_modes=2 * WHIRLS)
        crossings_rpm = by_direction(critical.wd("rpm"), critical.whirl_direction)
        modal = rotor.run_campbell(speeds_rad_s, frequencies=WHIRLS).modal_results
        at_rest_hz = np.sort(modal[0].wd)[::2][:MODES] / math.tau  # Each is both directions.
        rows_hz = [(at_rest_hz.tolist(),) * 2] + [
            by_direction(modal[speed].wd / math.tau, modal[speed].whirl_direction())
            for speed in speeds_rad_s[1:]
        ]
        return {
            "critical speeds": crossings_rpm[0],
            "backward crossings": crossings_rpm[1],
            "Campbell, forward": [forward for forward, _ in rows_hz],
            "Campbell, backward": [backward for _, backward in rows_hz],
        }

    ross_rotor(design["shaft_line"]).run_modal(100.0).whirl_direction()  # Compiles its kernels.
    return timed(solve, repeats=1)


def by_direction(values, directions):
    return [
        np.sort(values[np.asarray(directions) == direction])[:MODES].tolist()
        for direction in ("Forward", "Backward")
    ]


def ross_rotor(line):
    """The undamped line in SI units. The magnetic pull is a bearing of negative stiffness."""
    import ross
    from ross.utils import convert_6dof_to_4dof

    steel = ross.Material(name="steel", rho=7850, E=206e9, G_s=79.4e9)
    nodes_mm, sections = ross_mesh(line)

    def node(at_mm):
        return int(np.abs(nodes_mm - at_mm).argmin())

    shaft = [
        ross.ShaftElement(L=length / 1000, idl=0, odl=each["diameter_mm"] / 1000, material=steel)
        for length, each in zip(np.diff(nodes_mm), sections, strict=True)
    ]
    discs = [
        ross.DiskElement(
            n=node(each["at_mm"]),
            m=each["mass_kg"] + each.get("water_mass_kg", 0),
            Ip=each["polar_inertia_kg_m2"],
            Id=each.get("diametral_inertia_kg_m2", each["polar_inertia_kg_m2"] / 2),
        )
        for each in line["masses"]
    ]

    def spring(n, stiffness_n_mm, n_link=None):
        return ross.BearingElement(n=n, kxx=1000 * stiffness_n_mm, cxx=0, n_link=n_link)

    heaviest = max(line["masses"], key=lambda each: each["mass_kg"])
    springs, housings = [spring(node(heaviest["at_mm"]), -line["magnetic_pull_n_mm"])], []
    for each in line["bearings"]:
        housing = len(nodes_mm) + len(housings) if "support_stiffness_n_mm" in each else None
        springs.append(spring(node(each["at_mm"]), each["stiffness_n_mm"], housing))
        if housing:
            springs.append(spring(housing, each["support_stiffness_n_mm"]))
            housings.append(ross.PointMass(n=housing, m=each["support_mass_kg"]))
    rotor = convert_6dof_to_4dof(ross.Rotor(shaft, discs, springs, housings))
    rotor.run_modal = cache(rotor.run_modal)  # The conversion takes ROSS's own cache away.
    return rotor


def ross_mesh(line):
    """The nodes, and the section of each element. None is longer than 1/30 of the shaft."""
    ends_mm = list(accumulate(section["length_mm"] for section in line["sections"]))
    stations_mm = sorted({0, *ends_mm, *(e["at_mm"] for e in line["masses"] + line["bearings"])})
    nodes_mm = [0.0]
    for start, end in pairwise(stations_mm):
        nodes_mm += list(
            np.linspace(start, end, math.ceil(30 * (end - start) / ends_mm[-1]) + 1)[1:]
        )
    sections = [line["sections"][index] for index in np.searchsorted(ends_mm, nodes_mm[1:])]
    return np.array(nodes_mm), sections


def run_ross(python):
    if python:
        command = [python]
    elif uv := shutil.which("uv"):
        wanted = [word for each in ROSS_REQUIREMENTS for word in ("--with", each)]
        command = [uv, "run", "--no-project", "--isolated", "--python", sys.executable, *wanted]
        command.append("python")
    else:
        sys.exit("Install uv, or name a Python that has ROSS with --python.")
    run = subprocess.run([*command, __file__, "--as-ross"], stdout=subprocess.PIPE, check=True)
    return json.loads(run.stdout.splitlines()[-1])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--python", help="a Python that has ROSS already")
    parser.add_argument("--as-ross", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.as_ross:
        print(json.dumps(with_ross()))
        return 0

    theirs, ours = run_ross(options.python), with_hydrowright()
    ratio, worst = theirs["seconds"] / ours["seconds"], 0.0
    for subject, expected in theirs["answers"].items():
        difference = np.abs(np.divide(ours["answers"][subject], expected) - 1).max()
        print(f"{subject:20}{np.size(expected):3} values, largest difference {difference:.4%}")
        worst = max(worst, difference)
    print(f"ROSS {theirs['seconds']:.2f} s, hydrowright {ours['seconds']:.3f} s of CPU time")
    print(f"{ratio:.0f} times as fast (at least {LEAST_SPEED_RATIO} wanted)")
    return int(ratio < LEAST_SPEED_RATIO or worst > LARGEST_DIFFERENCE)


if __name__ == "__main__":
    sys.exit(main())
