"""Charts, and the pictures of networks."""
