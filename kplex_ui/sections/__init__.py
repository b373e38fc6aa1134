"""The parts of which the pages are made."""
