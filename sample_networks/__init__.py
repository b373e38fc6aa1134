"""The sample catalogue and the built-in sample files."""
