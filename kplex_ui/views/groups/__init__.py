"""The main groups and their communities."""
