"""CadQuery builders, a file for each part: dimensions in, one solid out."""
