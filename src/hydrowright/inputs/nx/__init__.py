"""An export of the user's NX template, and the mapping to its names."""
