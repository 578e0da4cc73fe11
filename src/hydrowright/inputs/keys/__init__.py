"""The keys of a design: what each takes, its value as the user gave it, and its faults."""
