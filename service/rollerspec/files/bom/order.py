"""Checks the valid codes of a file against each other. A file may order for several slides, so these only warn."""

from collections.abc import Iterable

from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.records import Accessory, LmRoller
from rollerspec.domain.sizing.compatibility import diameters_match, fit_notices
from rollerspec.domain.text.notices import Notice, has_error, warning
from rollerspec.domain.text.wording import listed, say, sentences


def order_notices(codes: Iterable[CodeResult], catalog: Catalog) -> list[Notice]:
    symbols: dict[str, set[str]] = {}
    for model, symbol in {(code.model, code.accuracy and code.accuracy.symbol) for code in codes}:
        symbols.setdefault(model or "", set()).add(symbol or say("no symbol"))
    entries = [catalog.entries[model] for model in sorted(symbols)]
    rollers = [entry.record for entry in entries if isinstance(entry.record, LmRoller)]
    notices = []
    for roller in rollers:
        if len(found := sorted(symbols[roller.model])) > 1:
            message = say(
                "{model} is ordered with {found}. Blocks on one plane need the same classification symbol.",
                model=roller.model,
                found=listed(found),
            )
            notices.append(warning("height_symbols_mixed", message))
    for entry in entries:
        if isinstance(entry.record, Accessory) and has_error(faults := fit_notices(entry.record, rollers, catalog)):
            message = say(
                "{model} fits no LM Roller in this file. {message}", model=entry.model, message=faults[0].message
            )
            notices.append(warning("accessory_without_roller", message))
    return notices + _cage_notices(entries, catalog)


def _cage_notices(entries: list[Entry], catalog: Catalog) -> list[Notice]:
    flat = [entry for entry in entries if entry.series.way == "flat"]
    notices = []
    for cage in entries:
        if cage.series.way == "v" and flat and not any(diameters_match(cage, other) for other in flat):
            partners = catalog.partners.get(cage.model)
            message = sentences(
                say(
                    "On a V-and-flat bed, {cage} matches none of this file's flat cages ({others}) by roller diameter.",
                    cage=cage.model,
                    others=listed([other.model for other in flat]),
                ),
                say("The catalog pairs {cage} with {partners}.", cage=cage.model, partners=listed(partners))
                if partners
                else None,
            )
            notices.append(warning("cages_do_not_pair", message))
    return notices
