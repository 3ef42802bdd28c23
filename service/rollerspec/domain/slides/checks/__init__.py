"""Pure functions from a slide's results to findings. `listing.py` names every one that counts."""
