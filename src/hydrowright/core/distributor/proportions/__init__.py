"""From the sized mechanism to each part's record of dimensions. The proportions are our own."""
