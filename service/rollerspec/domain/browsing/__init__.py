"""Lists and descriptions of parts and families."""
