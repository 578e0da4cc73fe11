"""The diaphragm pump with Scotch yokes and energy recovery."""
