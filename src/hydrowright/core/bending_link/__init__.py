"""The bending link: a flat link with an offset web, which folds as the fuse of a vane drive."""
