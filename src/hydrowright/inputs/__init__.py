"""From the files that people save to validated designs."""
