"""Load ratings, life, static safety and order codes for THK Flat Rollers and LM Rollers."""

__version__ = "1.0.0"
