"""Draw the README's picture of the example distributor. It needs no display and no GPU.

Run it from the repository's root: python docs/generate_picture.py
"""

from pathlib import Path

import hydrowright
from hydrowright.exports.picture import Scene, View

ROOT = Path(__file__).resolve().parent.parent
DESIGN = ROOT / "assemblies" / "distributor.toml"
PICTURE = ROOT / "docs" / "images" / "distributor.png"

OPENING_DEG = 28
SIZE = (1500, 1100)
VIEW = View(azimuth_deg=-100, elevation_deg=27)


def main() -> None:
    machine = hydrowright.assemble(hydrowright.calculate(hydrowright.load(DESIGN)))
    Scene(machine).picture(OPENING_DEG, SIZE, VIEW).save(PICTURE, optimize=True)
    print(f"Wrote {PICTURE}")


if __name__ == "__main__":
    main()
