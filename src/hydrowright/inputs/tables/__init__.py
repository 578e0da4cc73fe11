"""Columns of numbers from CSV, text and xlsx files, however they were saved."""
