"""Writers of files. They take results, products and placements, and know no machine."""
