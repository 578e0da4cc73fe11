"""The text of a design file: its tables, and the line of each key."""
