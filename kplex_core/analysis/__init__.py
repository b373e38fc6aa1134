"""What can be said about a network and its groups, beyond the size of the largest."""
