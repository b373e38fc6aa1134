"""Opening a network, and reopening saved work. Nothing here draws on a page."""
