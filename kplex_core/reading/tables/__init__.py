"""Rows and columns, from whatever format, as a network."""
