"""Dimensions as expressions of Siemens NX, and whether they suit a template."""

from hydrowright.core.nx.settings import NxSettings

__all__ = ["NxSettings"]
