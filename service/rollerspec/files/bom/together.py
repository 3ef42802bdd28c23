"""Checks the valid codes of a list against each other. A list may be for several slides, so these only warn."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from rollerspec.domain.browsing.parts import hole_pattern_mm
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.model.catalog import Catalog, grouped
from rollerspec.domain.model.records import Accessory, LmRoller
from rollerspec.domain.sizing.compatibility import FIXTURES_A_BLOCK, fit_notices, notices_on_cages
from rollerspec.domain.text.notices import Notice, has_error, info, warning
from rollerspec.domain.text.wording import listed, say
from rollerspec.files.bom.counting import CountedPart
from rollerspec.files.bom.verdict import Finding


def findings_on_parts(
    codes: Sequence[CodeResult], counted: Callable[[], Sequence[CountedPart]], catalog: Catalog
) -> Iterator[Finding]:
    """`counted` is called only if quantities matter."""
    by_model = grouped(codes, lambda code: code.model or "")
    records = [catalog.entries[model].record for model in sorted(by_model)]
    blocks = [record for record in records if isinstance(record, LmRoller)]
    accessories = [record for record in records if isinstance(record, Accessory)]
    for record in records:
        yield from _mixed_symbols(record.model, by_model[record.model])
    # Accessories alone are spares, for blocks that the list does not show.
    for accessory in accessories if len(accessories) < len(records) else ():
        if has_error(faults := fit_notices(accessory, blocks, catalog)):
            message = say(
                "{model} fits no LM Roller in this list. {message}", model=accessory.model, message=faults[0].message
            )
            yield Finding(warning("accessory_without_roller", message), [accessory.model])
    if blocks and (fixtures := [one for one in accessories if catalog.series[one.series].kind == "fixture"]):
        yield from _too_few_fixtures(fixtures, blocks, counted(), catalog)
    yield from _unpaired_cages(by_model, catalog)


def _mixed_symbols(model: str, codes: list[CodeResult]) -> Iterator[Finding]:
    """Two grades are two uses of a model. Two ranges of one grade are more likely a slip."""
    classes = {code.accuracy for code in codes if code.accuracy}
    if len(classes) > 1:
        found = listed(sorted(one.symbol or say("no symbol") for one in classes))
        message = say(
            "{model} is ordered with {found}. Bearings on one plane need the same classification symbol.",
            model=model,
            found=found,
        )
        is_a_slip = len({one.grade for one in classes}) < len(classes)
        yield Finding(
            (warning("height_symbols_mixed", message) if is_a_slip else info("height_symbols_mixed", message)), [model]
        )


def _too_few_fixtures(
    fixtures: list[Accessory], blocks: list[LmRoller], parts: Sequence[CountedPart], catalog: Catalog
) -> Iterator[Finding]:
    """Each block that has no bolts needs them. Of blocks that can be bolted, at least those of one code do."""

    def fitted_by(fixture: Accessory) -> tuple[str, ...]:
        return tuple(block.model for block in blocks if not has_error(fit_notices(fixture, [block], catalog)))

    by_model = grouped(parts, lambda part: part.code.model or "")
    for models, own in grouped(fixtures, fitted_by).items():
        names = [fixture.model for fixture in own]
        counts = [part.count.pieces for name in names for part in by_model[name]]
        by_code, unbolted = Counter[str | None](), 0
        for part in (part for model in models for part in by_model[model]):
            by_code[part.code.canonical] += part.count.pieces or 0
            unbolted += 0 if hole_pattern_mm(part.code.model or "", catalog) else part.count.pieces or 0
        needed = FIXTURES_A_BLOCK * (unbolted or min(by_code.values(), default=0))
        if None not in counts and (found := sum(filter(None, counts))) < needed:
            message = say(
                "{fixtures}: {found:,} listed, but {needed:,} are needed for {blocks}, at two for each block.",
                fixtures=listed(names),
                found=found,
                blocks=listed(models),
                needed=needed,
            )
            yield Finding(warning("fixtures_too_few", message), names)


def _unpaired_cages(by_model: dict[str, list[CodeResult]], catalog: Catalog) -> Iterator[Finding]:
    """Each V cage needs a flat cage in the list that the check of compatibility accepts beside it."""
    ways = {model: catalog.entries[model].series.way for model in by_model}
    if not {"v", "flat"} <= set(ways.values()):
        return
    flat = [code for model, codes in by_model.items() if ways[model] == "flat" for code in codes]
    kinds = grouped(sorted(flat, key=_length_of), lambda code: (code.model, code.accuracy))

    def objections(*pair: CodeResult) -> list[Notice]:
        return [notice for notice in notices_on_cages(pair, catalog) if notice.severity != "info"]

    def nearest_in_length(cage: CodeResult, codes: list[CodeResult]) -> list[CodeResult]:
        place = bisect_left(codes, _length_of(cage), key=_length_of)
        return codes[max(place - 1, 0) : place + 1]

    for model in sorted(model for model, way in ways.items() if way == "v"):
        for accuracy, cages in grouped(by_model[model], lambda code: code.accuracy).items():
            fitting = [codes for codes in kinds.values() if not has_error(objections(cages[0], codes[0]))]
            fitting.sort(key=lambda codes: codes[0].accuracy != accuracy)
            for cage in cages:
                tried = (
                    objections(cage, other)
                    for codes in fitting or [flat[:1]]
                    for other in nearest_in_length(cage, codes)
                )
                first = next(tried)
                if first and all(tried):
                    message = say(
                        "{cage} pairs with no flat cage in this list. {message}",
                        cage=cage.canonical,
                        message=first[0].message,
                    )
                    yield Finding(warning("cages_do_not_pair", message), [model])
                    break


def _length_of(cage: CodeResult) -> int:
    return cage.length_mm or 0
