"""Machine elements that know no machine, each of which can be called on its own."""
