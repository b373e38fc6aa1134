"""Branch-and-cut on SCIP: the model, one module for each family of cuts, and the propagator."""
