"""Wording, units, figures and notices."""
