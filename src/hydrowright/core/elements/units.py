"""From the units of a design to the consistent ones of dynamics: N, mm, tonnes and s."""

import math

RAD_S_PER_RPM = math.pi / 30
TONNES_PER_KG = 1e-3
TONNE_MM2_PER_KG_M2 = 1e3
TONNES_MM3_PER_KG_M3 = 1e-12
