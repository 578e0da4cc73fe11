"""Many variants of one design of any kind, one row of CSV each."""
