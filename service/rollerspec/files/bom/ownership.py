"""Whether a code in a line is THK's part, another maker's, or perhaps another item altogether."""

from msgspec.structs import replace

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.reader import unknown_size, unrecognized
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.suggestions import nearest_models
from rollerspec.domain.codes.syntax import HEAD
from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice, info, warning
from rollerspec.domain.text.wording import quoted, say, sentences
from rollerspec.files.bom.found_codes import FoundCode, listings_of, with_notice
from rollerspec.files.bom.makers import OURS, Claim


def by_owner(code: FoundCode, claim: Claim | None, is_called_ours: bool, catalog: Catalog) -> CodeResult:
    """`is_called_ours`: the line names THK or its goods."""
    result = code.result
    if result.status == "unrecognized" and not result.suggestions:
        return _of_no_size(code, catalog) if is_called_ours and claim in (None, OURS) else result
    if claim is not None and claim != OURS:
        if claim.is_known or (not is_called_ours and _may_be_other_goods(code, catalog)):
            return _another_makers(result, claim, catalog)
        if result.status == "valid":
            return with_notice(result, maker_unclear(claim.maker))
    return result


def by_certainty(code: FoundCode, result: CodeResult, is_called_ours: bool) -> CodeResult:
    """Within other text, a faulty code without any mark of ours may be another item, so it only warns."""
    if result.status in ("valid", "unrecognized") or result.notices[0].code == "discontinued":
        return result
    return result if code.is_alone or code.is_marked or is_called_ours else _possible_code(result)


def maker_unclear(maker: str) -> Notice:
    message = say(
        "The line names {maker}, but was checked as THK's part. State the maker in the maker's field.",
        maker=quoted(maker),
    )
    return warning("maker_unclear", message)


def _may_be_other_goods(code: FoundCode, catalog: Catalog) -> bool:
    """Many goods are named like our accessories, or begin with our letters and have a size far from any of ours."""
    head = HEAD.match(fold(code.result.input))
    if head is None or code.is_marked or head["variant"]:
        return False
    index = index_of(catalog)
    if index.family_by_prefix.get(head["prefix"]) == "accessory":
        return True
    return not nearest_models(head["prefix"] + head["size"], index.rated_models, 1, catalog)


def _another_makers(result: CodeResult, claim: Claim, catalog: Catalog) -> CodeResult:
    message = say(
        "The maker is stated as {maker}, so this was not checked as a THK code, though it looks like one. If the part "
        "is THK's, correct the maker.",
        maker=quoted(claim.maker),
    )
    notices = [info("other_maker_named", message), *index_of(catalog).other_makers.notices_on(fold(result.input))]
    return replace(unrecognized(result.input, []), notices=notices)


def _of_no_size(code: FoundCode, catalog: Catalog) -> CodeResult:
    """With THK or its goods named, our letters and a size that does not exist are no other goods."""
    result = code.result
    head = HEAD.fullmatch(fold(result.input).rstrip())
    family = head and index_of(catalog).family_by_prefix.get(head["prefix"])
    is_beside_other_text = (
        code.written is not None and not code.written.is_named and code.written.before + code.written.after
    )
    if not head or not family or is_beside_other_text:
        return result
    notices = [unknown_size(head["prefix"] + head["size"], family, catalog)]
    return replace(result, status="invalid", family=family, notices=notices)


def _possible_code(result: CodeResult) -> CodeResult:
    likely = result.suggestions or ([result.model] if result.model else [])
    faults = " ".join(notice.message for notice in result.notices if notice.severity == "error")
    message = sentences(
        say("{text} may be a THK model number, or only a mention of one, or another item.", text=quoted(result.input)),
        faults,
    )
    notices = [warning("possible_code", message), *listings_of(result)]
    return replace(unrecognized(result.input, likely), notices=notices)
