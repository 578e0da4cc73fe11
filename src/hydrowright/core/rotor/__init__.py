"""The rotor of a hydro-generator: its rim on a ribbed shaft, and the whole shaft line."""
