"""From a file, a sample or another library's object to a `Network`."""
