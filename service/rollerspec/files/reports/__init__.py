"""The calculation report of a slide or an evaluation: its content as blocks, and those as a PDF."""
