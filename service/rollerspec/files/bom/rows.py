"""Judges the codes of one row together: whose they are, which only repeat another, and which disagree."""

from collections.abc import Container

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.reader import unknown_size, unrecognized
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.syntax import HEAD
from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import info, warning
from rollerspec.domain.text.wording import listed, quoted, say, sentences
from rollerspec.files.bom.cell_search import Found
from rollerspec.files.bom.found_codes import OPTION_DOUBTS, FoundCode, listings_of, with_notice
from rollerspec.files.bom.makers import OURS, Claim, names_in

_WORST_FIRST = ("invalid", "incomplete", "valid", "unrecognized")
_UNREAD = ("option_not_read", "options_in_own_column")
_Key = tuple[str | None, str | None, int | None]


class Placed(Struct, gc=False):
    """A code in its row. `result` starts as the code's own, and takes in what the row says of it."""

    column: int
    code: FoundCode
    result: CodeResult
    claim: Claim | None
    is_claimed_in_cell: bool

    def is_in_doubt(self, in_code_column: bool) -> bool:
        """A likely typing error counts only in a code column, and a mere mention does not count at all."""
        said = {notice.code for own in (self.result, self.code.result) for notice in own.notices}
        if "other_maker_named" in said or self.code.is_referred_to:
            return False
        has_stuck_text = "unexpected_text" in said and self.code.result.family != "accessory"
        return has_stuck_text or not said.isdisjoint(_UNREAD) or (in_code_column and "possible_code" in said)


class CellResult(Struct, frozen=True, gc=False):
    """`codes` are those that stood in other text. `ordered` are the valid ones that repeat no other in the row."""

    result: CodeResult
    codes: list[CodeResult] = []
    ordered: tuple[CodeResult, ...] = ()
    # A code in it may not have been read whole, so the list cannot pass.
    is_in_doubt: bool = False


def judge_cells(
    cells: dict[int, Found],
    claims: dict[int, Claim | None],
    code_columns: Container[int],
    catalog: Catalog,
    may_name_a_maker: bool = True,
) -> dict[int, CellResult]:
    """One row, by column. `claims` is what the rest of the row says of each cell's maker."""
    placed = []
    for column, found in cells.items():
        names = names_in(found.text) if may_name_a_maker else None
        for code in found.codes:
            in_cell = names.claim_on(code.start) if names else None
            placed.append(Placed(column, code, code.result, in_cell or claims[column], in_cell is not None))
    results = _judge_row(placed, {column: found.text for column, found in cells.items()}, code_columns, catalog)
    for column, cell in results.items():
        found = cells[column]
        if found.notices or found.written != found.text:
            result = replace(cell.result, input=found.written, notices=[*cell.result.notices, *found.notices])
            results[column] = replace(cell, result=result)
    return results


def _judge_row(
    placed: list[Placed], texts: dict[int, str], code_columns: Container[int], catalog: Catalog
) -> dict[int, CellResult]:
    """By column. A cell that only repeats another is left out, unless it is a valid code in a code column."""
    if len(placed) == 1 and (only := placed[0]).code.is_alone and only.claim is None and only.result.family:
        return {only.column: bare_result(only.result)}
    for one in placed:
        one.result = _by_maker(one, one.column in code_columns, catalog)
    placed = [one for one in placed if [notice.code for notice in one.result.notices] != ["not_recognized"]]
    repeats = _repeats(placed) if len(placed) > 1 else set()
    own = [one for one in placed if id(one) not in repeats]
    for one in own:
        one.result = _by_certainty(one, one.column in code_columns)
    if len(own) > 1:
        _warn_of_differences([one for one in own if one.result.status == "valid"], code_columns)
    by_column: dict[int, list[Placed]] = {}
    for one in placed:
        is_shown = one.code.is_alone and one.column in code_columns and one.result.status == "valid"
        if id(one) not in repeats or is_shown:
            by_column.setdefault(one.column, []).append(one)
    return {
        column: replace(
            _cell_result(texts[column], found, repeats),
            is_in_doubt=any(one.is_in_doubt(column in code_columns) for one in found),
        )
        for column, found in by_column.items()
    }


def bare_result(code: CodeResult) -> CellResult:
    """Of a cell that is one of our codes, where the row says nothing more of it."""
    is_in_doubt = any(notice.code in _UNREAD for notice in code.notices) if code.notices else False
    return CellResult(code, [], (code,) if code.canonical else (), is_in_doubt)


def _by_maker(one: Placed, in_code_column: bool, catalog: Catalog) -> CodeResult:
    result, claim = one.result, one.claim
    is_other_goods = result.status == "unrecognized" and not result.suggestions
    if claim == OURS:
        is_the_part = one.code.is_alone and (in_code_column or one.is_claimed_in_cell)
        return _unknown_size(result, catalog) if is_other_goods and is_the_part else result
    if claim is None or is_other_goods or (not claim.is_firm and _has_our_form(one, catalog)):
        return result
    message = say(
        "The maker is stated as {maker}, so this was not checked as a THK code, though it looks like one. If the part "
        "is THK's, correct the maker.",
        maker=quoted(claim.maker),
    )
    notices = [warning("other_maker_named", message), *index_of(catalog).other_makers.notices_on(fold(result.input))]
    return replace(unrecognized(result.input, []), notices=notices)


def _unknown_size(result: CodeResult, catalog: Catalog) -> CodeResult:
    """With THK named, our letters and a size that does not exist are no other goods."""
    head = HEAD.fullmatch(fold(result.input).rstrip())
    family = head and index_of(catalog).family_by_prefix.get(head["prefix"])
    if not head or not family:
        return result
    return replace(
        result, status="invalid", family=family, notices=[unknown_size(head["prefix"] + head["size"], family, catalog)]
    )


def _has_our_form(one: Placed, catalog: Catalog) -> bool:
    """A wrong code with one of our symbols, an L length or the very digits of one of our sizes."""
    result, head = one.result, HEAD.match(fold(one.result.input))
    if result.status == "invalid" and head and head["size"] in index_of(catalog).rated_models_by_size:
        return all(notice.code != "other_maker" for notice in result.notices)
    return one.code.is_marked and result.status in ("invalid", "incomplete")


def _by_certainty(one: Placed, in_code_column: bool) -> CodeResult:
    """Within other text, a code that may be a mere mention or other goods becomes a doubt."""
    result, code = one.result, one.code
    if code.is_alone or result.status == "unrecognized":
        return result
    is_named_ours = one.claim == OURS and not code.is_referred_to
    if result.status == "valid" or result.notices[0].code == "discontinued":
        is_sure = not code.is_referred_to
    elif result.status == "invalid":
        is_sure = code.is_marked or is_named_ours
    else:
        is_sure = (code.is_marked and not code.is_referred_to) or (
            is_named_ours and (one.is_claimed_in_cell or in_code_column)
        )
    if is_sure:
        return result
    likely = result.suggestions or ([result.canonical or result.model] if result.model else [])
    faults = " ".join(notice.message for notice in result.notices if notice.severity == "error")
    message = sentences(
        say("{text} may be a THK model number, or only a mention of one, or another item.", text=quoted(result.input)),
        faults,
    )
    return replace(
        unrecognized(result.input, likely), notices=[warning("possible_code", message), *listings_of(result)]
    )


def _key(result: CodeResult) -> _Key:
    return result.model, result.accuracy.symbol if result.accuracy else None, result.length_mm


def _repeats(placed: list[Placed]) -> set[int]:
    """The ids of those that say nothing that a fuller or plainer code in the row does not say."""
    repeats, said, wrong = set(), set[_Key](), set[str]()

    def rank(one: Placed) -> tuple[object, ...]:
        return _key(one.result).count(None), not one.code.is_alone, one.code.is_referred_to, one.column

    for one in sorted(placed, key=rank):
        result = one.result
        model, symbol, length = key = _key(result)
        if result.status == "invalid":
            spelling = fold(result.input).replace(" ", "")
            if spelling in wrong and not one.code.is_alone:
                repeats.add(id(one))
            if one.code.is_alone:
                wrong.add(spelling)
        if model is None:
            continue
        is_sound = result.status != "invalid" and (result.accuracy is not None or result.family == "accessory")
        # An incomplete code with a symbol in a cell of its own is an order code, not a mention.
        stands_alone = one.code.is_alone and result.status == "incomplete" and symbol is not None
        has_doubt = any(notice.code in OPTION_DOUBTS for notice in result.notices)
        if is_sound and key in said and not stands_alone and not has_doubt:
            repeats.add(id(one))
        said.update((model, s, n) for s in (symbol, None) for n in (length, None))
    return repeats


def _warn_of_differences(valid: list[Placed], code_columns: Container[int]) -> None:
    """Two codes of one model, or a description that names another model of the family than the code column does."""
    groups: dict[str | None, list[Placed]] = {}
    described = {one.result.family for one in valid if one.column not in code_columns} - {"accessory"}
    in_several_cells = len({one.column for one in valid if one.result.family in described}) > 1
    for one in valid:
        by_family = in_several_cells and one.result.family in described
        groups.setdefault(one.result.family if by_family else one.result.model, []).append(one)
    for group in groups.values():
        if len(codes := list(dict.fromkeys(one.result.canonical for one in group))) > 1:
            notice = warning(
                "codes_differ",
                say("The row has {codes}, which differ. Keep the one that is meant.", codes=listed(codes, 4)),
            )
            for one in group:
                one.result = with_notice(one.result, notice)


def _cell_result(text: str, found: list[Placed], repeats: set[int]) -> CellResult:
    ordered = tuple(one.result for one in found if one.result.status == "valid" and id(one) not in repeats)
    if found[0].code.is_alone:
        return CellResult(found[0].result, [], ordered)
    codes = [one.result for one in found]
    # A doubt beside a valid code must show, but does not take its status.
    judged = [code for code in codes if code.status != "unrecognized"] or codes
    worst = min(judged, key=lambda code: _WORST_FIRST.index(code.status))
    others = dict.fromkeys(n for code in codes if code is not worst for n in code.notices if n.severity == "warning")
    notices = [*worst.notices, *(notice for notice in others if notice not in worst.notices)][:20]
    if worst.status != "unrecognized":
        if len(judged) > 1:
            message = say(
                "Checked as {code}, the worst of {count:,} codes found within other text.",
                code=quoted(worst.input),
                count=len(judged),
            )
        else:
            message = say("Checked as {code}, which was found within other text.", code=quoted(worst.input))
        notices.append(info("code_in_text", message))
    return CellResult(replace(worst, input=text, notices=notices), codes, ordered)
