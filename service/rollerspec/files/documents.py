"""A released import path for `read_document`."""

from rollerspec.files.bom.reading import read_document

__all__ = ["read_document"]
