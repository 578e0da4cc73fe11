"""The solids of the diaphragm pump. `core.pump.dimensions` explains the shaft's datum and plans."""
