"""One module for each view, or a folder if it has several parts. `catalogue` lists them."""
