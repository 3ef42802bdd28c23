"""Judges one line, be it a file's row or an order's: its codes together with all else that it says."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.statements import Statement, agrees, completed, is_a_bearing
from rollerspec.domain.codes.syntax import MAKER
from rollerspec.domain.codes.vocabulary import matcher
from rollerspec.domain.model.catalog import Catalog, grouped
from rollerspec.domain.text.notices import Notice, has_warning, info, warning
from rollerspec.domain.text.wording import listed, quoted, say
from rollerspec.files.bom.agreement import Placed, differences, mark_mentions, mark_repeats, misfit, misnamed
from rollerspec.files.bom.found_codes import Found, FoundCode, with_notice
from rollerspec.files.bom.makers import OURS, MakerColumns, claim_in_cell
from rollerspec.files.bom.option_cells import OptionCells
from rollerspec.files.bom.ownership import by_certainty, by_owner, maker_unclear
from rollerspec.files.bom.tables import Table, struck_out

_WORST_FIRST = ("invalid", "incomplete", "valid", "unrecognized")
_MOST_NOTICES, _SHORTEST_BEARING = 20, len("LR4095")
# A statement from another cell, with that cell's name.
Beside = tuple[str, Statement]


class CellResult(Struct, frozen=True, gc=False):
    """`codes` are those that stood in other text. `ordered` are the valid ones that repeat no other in the line."""

    result: CodeResult
    codes: list[CodeResult] = []
    ordered: Sequence[FoundCode] = ()


class LineJudge:
    def __init__(self, table: Table, options: OptionCells, catalog: Catalog) -> None:
        self._table, self._options, self._catalog = table, options, catalog
        self.makers = MakerColumns(table)

    def judge(self, row: int, beside: Sequence[Beside]) -> dict[int, CellResult]:
        """By column. A cell that only repeats another is left out, unless it is a valid code in a code column."""
        table, cells = self._table, self._table.found[row]
        if not beside and (result := self._of_a_plain_line(row)):
            return result
        goods = list(dict.fromkeys(kind for found in cells.values() for kind in found.goods))
        placed = [
            Placed(column, table.roles.get(column), code, self._by_maker(row, column, code, goods))
            for column, found in cells.items()
            for code in found.codes
        ]
        placed = [one for one in placed if not _is_another_item(one.result)]
        if beside:
            self._complete(placed, beside)
        if len(placed) > 1:
            mark_repeats(placed)
        own = [one for one in placed if one.repeats is None]
        for one in own:
            if one.result.status != "valid" and not one.code.is_alone:
                one.result = by_certainty(one.code, one.result, self._is_called_ours(row, one.column, one.code, goods))
        self._check_agreement([one for one in own if one.result.status == "valid"], list(cells.values()), goods)
        for one in own:
            if one.result.status in ("valid", "incomplete") and not one.is_a_mention:
                self._check_options(one, placed, beside, row)
        by_column = grouped((one for one in placed if self._is_shown(one, cells[one.column])), lambda one: one.column)
        return {column: _cell_result(cells[column], codes) for column, codes in by_column.items()}

    def _of_a_plain_line(self, row: int) -> dict[int, CellResult] | None:
        """Most lines have a code alone in its cell, and nothing else of note. Then there is nothing to agree with."""
        (column, found), *others = self._table.found[row].items()
        if others or found.notices or self._table.sheet.marks.struck or len(found.codes) > 1:
            return None
        code = found.codes[0]
        if not code.is_alone or code.result.input != found.written or not self._is_undisputed(row, column, code):
            return None
        return {column: CellResult(code.result, [], found.codes if code.result.status == "valid" else ())}

    def _is_undisputed(self, row: int, column: int, code: FoundCode) -> bool:
        """It has THK's form, and no other maker is named for it or anywhere in the sheet."""
        makers = self.makers
        return bool(code.result.family) and makers.claim_on(row, column) in (None, OURS) and not makers.may_name_another

    def _is_shown(self, one: Placed, found: Found) -> bool:
        if one.repeats is None and not one.is_a_mention:
            return True
        is_a_plain_code = one.code.is_alone and one.column in self._table.code_columns
        return one.result.status == "valid" and (is_a_plain_code or has_warning(found.notices))

    def _is_called_ours(self, row: int, column: int, code: FoundCode, goods: list[str]) -> bool:
        """The line names THK, or the kind of goods that the code would be."""
        is_as_short_as_an_accessory = len(code.result.input) < _SHORTEST_BEARING
        if "block" in goods or "cage" in goods or ("accessory" in goods and is_as_short_as_an_accessory):
            return True
        return self.makers.claim_on(row, column) == OURS or MAKER in self.makers.named_in(row)

    def _by_maker(self, row: int, column: int, code: FoundCode, goods: list[str]) -> CodeResult:
        if self._is_undisputed(row, column, code):
            return code.result
        in_field, cells = self.makers.claim_on(row, column), self._table.found[row]
        in_cell = claim_in_cell(cells[column].text, code)
        claims = {claim for claim in (in_cell, in_field) if claim and claim.is_known}
        if OURS in claims and len(claims) > 1 and sum(len(found.codes) for found in cells.values()) == 1:
            return with_notice(code.result, maker_unclear((claims - {OURS}).pop().maker))
        claim = in_cell or in_field
        result = by_owner(code, claim, self._is_called_ours(row, column, code, goods), self._catalog)
        if result.status == "valid" and claim is None and MAKER not in (named := self.makers.named_in(row)):
            # Elsewhere in the line, a name matters only if that maker sells a part of this very name.
            rivals = named & index_of(self._catalog).other_makers.makers_of(result.model or "")
            return with_notice(result, maker_unclear(min(rivals))) if rivals else result
        return result

    def _complete(self, placed: list[Placed], beside: Sequence[Beside]) -> None:
        bearings = [one for one in placed if is_a_bearing(one.result)]
        if len({one.result.model for one in bearings}) != 1:
            return
        # A cage cannot do without a length, so it takes even one that is not certain, and warns of that.
        guessed = {replace(one, is_certain=True) for _, one in beside if one.kind == "length" and not one.is_certain}
        statements = [*(one for _, one in beside), *(guessed if len(bearings) == len(guessed) == 1 else ())]
        for one in bearings:
            one.result, joined = completed(one.result, statements, self._catalog)
            if cells := list(dict.fromkeys(name for name, statement in beside if statement in joined)):
                message = say("Checked together with {cells}.", cells=listed(cells))
                one.result = with_notice(one.result, info("options_joined", message))
            if guessed.intersection(joined):
                lengths = [(name, statement) for name, statement in beside if statement.kind == "length"]
                one.result = with_notice(one.result, _options_in_own_column(lengths))

    def _check_agreement(self, valid: list[Placed], cells: list[Found], goods: list[str]) -> None:
        if len(valid) > 1:
            mark_mentions(valid, goods)
        parts = [one for one in valid if not one.is_a_mention]
        mentions = [model for found in cells for model in found.mentions]
        mentions += [one.result.model or "" for one in valid if one.is_a_mention]
        for one in parts:
            if mentions and (notice := misfit(one.result, mentions, self._catalog)):
                one.result = with_notice(one.result, notice)
        if not parts:
            return
        notice = differences(parts, self._catalog) if parts[1:] else misnamed(parts[0].result, cells, self._catalog)
        if notice is not None:
            for one in parts:
                one.result = with_notice(one.result, notice)

    def _check_options(self, one: Placed, placed: list[Placed], beside: Sequence[Beside], row: int) -> None:
        """An option is never dropped: it is in the code, or it is a warning."""
        code, table = one.result, self._table
        if is_a_bearing(code):
            # An accessory has no options, so those beside it are the bearing's.
            sharing = [o for o in placed if o is one or o.repeats is one or o.result.family == "accessory"]
            in_text = [s for o in sharing for s in o.code.statements if not agrees(code, s, self._catalog)]
            in_cells = [(name, s) for name, s in beside if not agrees(code, s, self._catalog)]
        else:
            wipers = matcher("options.wipers")
            sizes = [s for s in (*one.code.statements, *(s for _, s in beside)) if s.kind == "size"]
            wrong = [s for s in sizes if code.model and not agrees(code, s, self._catalog)]
            in_text = [s for s in one.code.statements if s.kind in ("other", "variant") or s in wrong]
            in_cells = [(n, s) for n, s in beside if (s.kind == "other" and not wipers.match(s.written)) or s in wrong]
        notices = [_option_not_read(in_text)] if in_text else []
        notices += [_options_in_own_column(in_cells)] if in_cells else []
        if one.code.may_be_cut and not any(other.repeats is one for other in placed):
            # A longer text in the same column shows that the field is wider.
            count = len(table.found[row][one.column].written)
            notices += [_text_may_be_cut(count)] if count >= table.longest_texts.get(one.column, 0) else []
        if table.sheet.marks.struck and self._options.has_struck_option(row):
            notices.append(struck_out())
        if notices:
            one.result = replace(code, notices=[*code.notices, *notices])


def _is_another_item(result: CodeResult) -> bool:
    return result.status == "unrecognized" and [notice.code for notice in result.notices] == ["not_recognized"]


def _cell_result(found: Found, placed: list[Placed]) -> CellResult:
    ordered = [
        one.code if one.result is one.code.result else replace(one.code, result=one.result)
        for one in placed
        if one.result.status == "valid" and one.repeats is None
    ]
    if placed[0].code.is_alone:
        result, codes = placed[0].result, []
    else:
        codes = [one.result for one in placed]
        result = worst_of(codes)
        if count := sum(code.status != "unrecognized" for code in codes):
            result.notices.append(_code_in_text(result, count))
    if found.notices or result.input != found.written:
        notices = list(dict.fromkeys([*result.notices, *found.notices]))
        result = replace(result, input=found.written, notices=notices)
    return CellResult(result, codes, ordered)


def worst_of(codes: list[CodeResult]) -> CodeResult:
    """A doubt beside a valid code must show, but does not take its status."""
    worst = min(codes, key=lambda code: _WORST_FIRST.index(code.status))
    others = (notice for code in codes for notice in code.notices if notice.severity == "warning")
    return replace(worst, notices=list(dict.fromkeys([*worst.notices, *others]))[:_MOST_NOTICES])


def _code_in_text(code: CodeResult, count: int) -> Notice:
    if count > 1:
        message = say(
            "Checked as {code}, the worst of {count:,} codes found within other text.",
            code=quoted(code.input),
            count=count,
        )
    else:
        message = say("Checked as {code}, which was found within other text.", code=quoted(code.input))
    return info("code_in_text", message)


def _option_not_read(statements: list[Statement]) -> Notice:
    message = say(
        "The text also has {pieces}, which may be an option or a unit of this part. That was not checked with the "
        "code. If it belongs to the part, write it right after the model number. If not, move it to another column.",
        pieces=listed(list(dict.fromkeys(quoted(statement.written) for statement in statements)), 3),
    )
    return warning("option_not_read", message)


def _options_in_own_column(beside: list[Beside]) -> Notice:
    message = say(
        "The code does not have what the line also states: {cells}. Write that option in the code, or remove it. A "
        "column of options needs a header that names the accuracy grade or the unit of length.",
        cells=listed(list(dict.fromkeys(f"{name} {quoted(statement.written)}" for name, statement in beside)), 3),
    )
    return warning("options_in_own_column", message)


def _text_may_be_cut(count: int) -> Notice:
    message = say(
        "The text is {count} characters long and ends within the code, so the system that wrote it may have cut it "
        "short. Check the code against its source.",
        count=count,
    )
    return warning("text_may_be_cut", message)
