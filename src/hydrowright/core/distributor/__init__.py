"""The distributor: guide vanes, levers, links, regulating ring and servomotors.

All formulas are for a runner that turns anticlockwise; "cw" is the mirror image in the x axis.
Everything that depends on the linkage works on arrays. A quantity of a design has the shape of the
batch of linkages, which is () for one; a quantity along the stroke has one more axis in front.
"""
