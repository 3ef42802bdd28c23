"""The codes that the source really uses, to hold the list and the manual to."""

import ast
import re
from functools import cache
from typing import get_args

from rollerspec.domain.rating.cautions import DISAGREEMENT
from rollerspec.domain.rating.criteria import CRITERIA
from rollerspec.domain.rating.defaults import MAY_FLATTER
from rollerspec.files.limits import RefusalCode
from tests.support.domain import CATALOG
from tests.support.processes import ROOT


@cache
def _calls_with_a_code():
    """Each call's first text, and the name that is called."""
    calls = set()
    for path in (ROOT / "service").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                texts = [a.value for a in node.args[:2] if isinstance(a, ast.Constant) and isinstance(a.value, str)]
                calls.update((text, node.func.id) for text in texts[:1])
    return calls


def notice_codes():
    """Each with its severity."""
    criteria = [one for one in CRITERIA if not one.is_only_cautious]
    stated = {(one.code, str(one.severity)) for one in (*CATALOG.content.part_notices, *criteria)}
    stated |= {(code, "warning") for code in (DISAGREEMENT, *(default.notice for default in MAY_FLATTER))}
    return {call for call in _calls_with_a_code() if call[1] in ("info", "warning", "error")} | stated


def problem_codes():
    raised = {code for code, name in _calls_with_a_code() if name in ("ApiError", "Unanswerable", "try_again")}
    of_nginx = re.findall(r'"code":"(\w+)"', (ROOT / "deploy" / "nginx.conf").read_text())
    return {*raised, *get_args(RefusalCode), *of_nginx}
