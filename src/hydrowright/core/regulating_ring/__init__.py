"""The regulating ring: a closed curved beam, driven by rods and held by links and a guide."""
