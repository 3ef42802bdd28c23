"""Lets `python -m rollerspec` stand in for the `rollerspec` command."""

from rollerspec.cli import main

if __name__ == "__main__":
    main()
