"""Catalog revisions: the bundled data, its file format, the database, and the copies in memory."""
