"""The calculation: numbers in, numbers out. It imports no CAD and opens no user's file."""
