"""The maximum k-plex problem. `solve.max_kplex` is the way in."""
