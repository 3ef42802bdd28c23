"""A set of parts under each scenario. All solving, all caches and the limit on work are here, and no verdict."""
