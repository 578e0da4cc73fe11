"""The search for the lever, link and closed angle of a distributor that take the least oil."""
