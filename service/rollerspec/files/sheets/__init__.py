"""Reading any table, as people save it. Nothing here knows of order codes."""

from rollerspec.files.sheets.cells import Document, Sheet

__all__ = ["Document", "Sheet"]
