"""Checking a bill of materials: finding and judging its codes, the annotated copy, and the child process."""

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
