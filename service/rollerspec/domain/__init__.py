"""The engineering: pure functions of a request and a catalog, usable as a library."""
