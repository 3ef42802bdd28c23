"""Checking a bill of materials: finding and judging its codes, and the annotated copy."""

from rollerspec.files.bom.checking import (
    NO_CODES,
    BomCheck,
    BomOptions,
    BomRow,
    Progress,
    ReadAs,
    SheetUse,
    check_document,
)

__all__ = ["NO_CODES", "BomCheck", "BomOptions", "BomRow", "Progress", "ReadAs", "SheetUse", "check_document"]
