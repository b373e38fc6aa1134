"""A package, so that its tests can share one browser, which closes before Dask needs the event loop."""
