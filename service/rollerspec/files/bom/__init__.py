"""Checking a bill of materials: finding and judging its codes, and the annotated copy."""
