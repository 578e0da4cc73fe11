"""The distributor as a machine: its products, how they move, and which of them touch."""

from hydrowright.assemblies.distributor.assembly import assemble

__all__ = ["assemble"]
