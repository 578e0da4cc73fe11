"""One module for each command, with `register(commands)` to add it to the parser."""
