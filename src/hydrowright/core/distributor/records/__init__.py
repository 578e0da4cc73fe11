"""The dimensions of the distributor's parts, each with the outlines that they give."""
