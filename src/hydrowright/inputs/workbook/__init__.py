"""The workbook as a design file."""
