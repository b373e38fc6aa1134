"""The largest group: asking for it, and the answer."""
