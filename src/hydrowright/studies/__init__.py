"""Studies that calculate many designs: optimisation, sweeps and the surrogate of the link."""
