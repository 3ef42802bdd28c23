"""Lists the notice and problem codes."""

import ast
from functools import cache
from pathlib import Path
from typing import Any, get_args

from rollerspec.catalog.importing import bundled_catalog
from rollerspec.domain.rating.criteria import CRITERIA
from rollerspec.files.limits import RefusalCode

_PACKAGE = Path(__file__).resolve().parents[2]


def described(name: str, schema: dict[str, Any]) -> dict[str, Any]:
    if name in ("Notice", "Problem"):
        # Not `enum`: a generated client would then fail on the first code that a later release adds.
        codes = {code for code, _ in notice_codes()} if name == "Notice" else problem_codes()
        schema["properties"]["code"]["x-extensible-enum"] = sorted(codes)
    return schema


@cache
def _calls_with_a_code() -> set[tuple[str, str]]:
    """From the source, each call's first text and the name that is called."""
    calls: set[tuple[str, str]] = set()
    for path in _PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                texts = [a.value for a in node.args[:2] if isinstance(a, ast.Constant) and isinstance(a.value, str)]
                calls.update((text, node.func.id) for text in texts[:1])
    return calls


def notice_codes() -> set[tuple[str, str]]:
    """Each with its severity."""
    on_parts = {(notice.code, str(notice.severity)) for notice in bundled_catalog().content.part_notices}
    of_criteria = {(criterion.code, str(criterion.severity)) for criterion in CRITERIA}
    return {call for call in _calls_with_a_code() if call[1] in ("info", "warning", "error")} | on_parts | of_criteria


def problem_codes() -> set[str]:
    raised = {code for code, name in _calls_with_a_code() if name in ("ApiError", "Unanswerable", "try_again")}
    return raised | set(get_args(RefusalCode))
