"""A family of machines: many slides in one call, and one set of parts for them all."""
