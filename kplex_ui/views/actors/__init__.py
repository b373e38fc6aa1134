"""The views of the Actors page."""
