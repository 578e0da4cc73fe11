"""The solids of a generator rotor. The axis is z, and the rim stands on z = 0."""
