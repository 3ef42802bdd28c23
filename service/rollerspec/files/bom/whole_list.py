"""What is found of a list as a whole: whether its parts go together, and whether they are those that are expected."""

from collections.abc import Callable
from functools import cached_property

from rollerspec.domain.model.catalog import Catalog
from rollerspec.files.bom.cancelled import cancelled_rows
from rollerspec.files.bom.comparison import ComparedPart, compare
from rollerspec.files.bom.counting import CountedPart, counted_parts
from rollerspec.files.bom.expectation import Expectation
from rollerspec.files.bom.judging import Results, ordered_codes
from rollerspec.files.bom.tables import Table
from rollerspec.files.bom.together import findings_on_parts
from rollerspec.files.bom.verdict import Finding


class WholeList:
    def __init__(self, judged: dict[Table, Results], catalog: Catalog) -> None:
        self._judged, self._catalog = judged, catalog

    @cached_property
    def parts(self) -> list[CountedPart]:
        """Most files are checked without their quantities, so these are read only when they are needed."""
        return [part for table, results in self._judged.items() for part in counted_parts(table, results)]

    def cancelled_parts(self) -> list[CountedPart]:
        rows = {(table, row) for table in self._judged for row in cancelled_rows(table)}
        return [part for part in self.parts if (part.table, part.row) in rows] if rows else []

    def findings(
        self, expectation: Expectation | None, name_of: Callable[[CountedPart], str]
    ) -> tuple[list[ComparedPart] | None, list[Finding]]:
        if expectation is None:
            return None, self._together()
        compared, findings = compare(expectation, self.parts, name_of, self._catalog)
        # A design's own checks know which of its parts work together.
        if not expectation.is_a_design or any(one.status in ("unexpected", "uncounted") for one in compared):
            findings += self._together()
        return compared, [*map(Finding, expectation.notices), *findings]

    def _together(self) -> list[Finding]:
        codes = ordered_codes(line for results in self._judged.values() for line in results.values())
        return list(findings_on_parts(codes, lambda: self.parts, self._catalog))
