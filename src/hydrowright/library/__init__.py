"""The calls that the command line and users' scripts share."""
