"""One module for each way to lay out a network in a table. Each `judge` says how well a table fits it."""
