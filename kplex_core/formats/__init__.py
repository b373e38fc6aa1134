"""One module per file format. `reading.read_network` chooses among them."""
