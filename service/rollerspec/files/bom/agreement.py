"""All that a line says must agree: which of its codes only repeat another, and which contradict it."""

from collections.abc import Sequence
from itertools import islice, pairwise, takewhile

from msgspec import Struct

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.statements import is_a_bearing, options_of
from rollerspec.domain.codes.syntax import size_of
from rollerspec.domain.codes.text import fold
from rollerspec.domain.codes.tokens import Token
from rollerspec.domain.codes.vocabulary import matcher
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.records import Accessory, LmRoller
from rollerspec.domain.sizing.compatibility import fit_notices
from rollerspec.domain.text.notices import Notice, has_error, warning
from rollerspec.domain.text.wording import listed, quoted, say
from rollerspec.files.bom.found_codes import Found, FoundCode, is_after_for
from rollerspec.files.bom.titles import Role

_MOST_COMPARED = 10
_KINDS_NAMED = {"block": "lm_roller", "cage": "flat_roller"}
_NAMES_OF = {"lm_roller": {"block", "any_block"}, "flat_roller": {"cage", "any_cage"}, "accessory": {"accessory"}}


class Placed(Struct, gc=False):
    """A code in its line. `result` starts as the code's own, and takes in what the line says of it."""

    column: int
    role: Role | None
    code: FoundCode
    result: CodeResult
    # The fuller or plainer code that says all that this one says. For a faulty code, only that it is set matters.
    repeats: "Placed | None" = None
    # It names what another part of the line is for.
    is_a_mention: bool = False


def mark_repeats(placed: list[Placed]) -> None:
    sound: dict[str | None, dict[tuple[str, ...], Placed]] = {}
    faulty: set[str] = set()
    # The fullest first, and of equals the one that is alone in its cell.
    for one in sorted(placed, key=lambda one: (-sum(map(bool, _options(one))), not one.code.is_alone, one.column)):
        if one.result.status == "valid" or is_a_bearing(one.result):
            of_its_model = sound.setdefault(one.result.model, {})
            fuller = (other for other in islice(of_its_model.values(), _MOST_COMPARED) if _says_less(one, other))
            one.repeats = of_its_model.get(_options(one)) or next(fuller, None)
            if one.repeats is None:
                of_its_model[_options(one)] = one
        elif one.code.is_alone:
            faulty.add(_spelling(one))
        elif _spelling(one) in faulty:
            one.repeats = one


def _spelling(one: Placed) -> str:
    return fold(one.result.input).replace(" ", "")


def _options(one: Placed) -> tuple[str, ...]:
    return tuple(options_of(one.result).values())


def _says_less(one: Placed, other: Placed) -> bool:
    """A description may leave out an option. A code may not: without its symbol, it orders the normal grade."""
    if any(own and own != others for own, others in zip(_options(one), _options(other), strict=True)):
        return False
    written, is_in_another_cell = one.code.written, one.column != other.column
    if one.result.status == "incomplete" or (one.role == "description" and is_in_another_cell):
        return True
    if written is None or (one.role == "code" and is_in_another_cell):
        return False
    is_within_text = bool(written.before or written.after)
    return written.is_named or is_after_for(written) or (is_within_text and is_in_another_cell)


def mark_mentions(valid: list[Placed], goods: Sequence[str]) -> None:
    """As the block of "SM40 for LR4095 P3", or of "SM40, fixture LR4095"."""
    first = valid[0]
    is_for_a_block = first.result.family == "accessory" and goods[:1] == ["accessory"]
    for one in valid[1:]:
        written = one.code.written
        if written and not _is_added(one) and one.result.family != first.result.family:
            one.is_a_mention = is_after_for(written) or (is_for_a_block and one.result.family == "lm_roller")


def _is_added(one: Placed) -> bool:
    """It follows a word for "with", or has a quantity of its own."""
    written = one.code.written
    return written is not None and any(
        own.kind in ("with", "quantity") for own in (*written.before, *written.after[:1])
    )


def differences(valid: list[Placed], catalog: Catalog) -> Notice | None:
    """A line names one part. It may name a further one if that is plainly an item of its own."""
    first, *others = valid
    for one in others:
        is_alike = _kind_of(one, catalog) == _kind_of(first, catalog)
        if one.column == first.column:
            is_a_further_item = not is_alike or _is_added(one)
        else:
            is_a_further_item = one.role == "goods" or (not is_alike and _is_added(one))
        if not is_a_further_item:
            codes = list(dict.fromkeys(each.result.canonical for each in valid))
            message = say("The row has {codes}, which differ. Keep the one that is meant.", codes=listed(codes, 4))
            return warning("codes_differ", message)
    return None


def _kind_of(one: Placed, catalog: Catalog) -> tuple[str, str | None]:
    series = catalog.entries[one.result.model or ""].series
    return series.kind, series.way


def misnamed(code: CodeResult, cells: Sequence[Found], catalog: Catalog) -> Notice | None:
    """The line calls its part by the name of our other goods, or gives it another size."""
    for found in (found for found in cells if found.tokens):
        is_another_kind = _names_another_kind(code, found, cells) or names_a_sibling(code, found, catalog)
        if is_another_kind or _names_another_size(code, found, catalog):
            message = say(
                "{code} is described as {name}, which is another part. Correct the code or the description.",
                code=code.canonical,
                name=quoted(found.text),
            )
            return warning("codes_differ", message)
    return None


def _own_tokens(found: Found) -> list[Token]:
    """What follows "for" or "with" is about another part."""
    return list(takewhile(lambda token: token.kind not in ("for", "with"), found.tokens))


def _names_another_kind(code: CodeResult, found: Found, cells: Sequence[Found]) -> bool:
    named = {token.kind for token in _own_tokens(found)}.intersection(found.goods)
    if all(_KINDS_NAMED.get(kind, code.family) == code.family for kind in named):
        return False
    is_also_named_rightly = any(_NAMES_OF[code.family or ""].intersection(other.goods) for other in cells)
    # "LM roller bracket" may well be a fixture.
    return not is_also_named_rightly and (code.family != "accessory" or len(found.tokens) == 1)


def names_a_sibling(code: CodeResult, found: Found, catalog: Catalog) -> bool:
    """Another series or kind of its family: "use LRA" beside LR4095, or "V cage" beside a flat cage's code."""
    series, own = catalog.entries[code.model or ""].series, _own_tokens(found)
    families = index_of(catalog).family_by_prefix
    if any(families.get(one.text) == code.family and not (code.model or "").startswith(one.text) for one in own):
        return True
    kinds = {"accessory": ("fixture", "spring_pad"), "flat_roller": ("v",)}.get(code.family or "", ())
    text = "".join(token.gap + token.text for token in own) if kinds else ""
    return any(matcher(f"kinds.{kind}").search(text) for kind in kinds if kind not in (series.kind, series.way))


def _names_another_size(code: CodeResult, found: Found, catalog: Catalog) -> bool:
    """As "LM roller 3275" or "LM roller size 32" does beside LR4095."""
    index, model = index_of(catalog), code.model or ""
    for name, size in pairwise(found.tokens):
        if _KINDS_NAMED.get(name.kind) != code.family or model.startswith(size.text):
            continue
        if size.kind == "number" and size.text.isdecimal() and not size_of(model).startswith(size.text):
            is_a_width = name.kind == "block" and float(size.text) in catalog.accessories_by_size
            is_a_length = name.kind == "cage" and len(size.text) in (3, 4) and int(size.text) != code.length_mm
            return ((is_a_width or is_a_length) and not found.codes) or size.text in index.rated_models_by_size
    return False


def misfit(code: CodeResult, mentions: Sequence[str], catalog: Catalog) -> Notice | None:
    """A fixture or a spring pad is said to be for a block that it does not fit."""
    accessory = catalog.entries[code.model or ""].record
    blocks = [record for model in mentions if isinstance(record := catalog.entries[model].record, LmRoller)]
    if isinstance(accessory, Accessory) and blocks and has_error(faults := fit_notices(accessory, blocks, catalog)):
        return warning("accessory_without_roller", faults[0].message)
    return None
