"""Reads what a bearing says of its part, and refuses what contradicts itself."""

from rollerspec.domain.codes.lookup import NORMAL_GRADE, usable_code, usable_symbol
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import Way
from rollerspec.domain.rating.ratings import refuse_lengths
from rollerspec.domain.sizing.scope import models_in_scope
from rollerspec.domain.slides.duty.arrangements import refuse_two_preloads
from rollerspec.domain.slides.duty.cases import longest_stroke_of
from rollerspec.domain.slides.request import SlideBearing, SlideRequest
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say


def stated_models(stated: SlideBearing, catalog: Catalog) -> tuple[CodeResult | None, list[Entry]]:
    """The code and its model, or else all the models that may be chosen."""
    if stated.code is None:
        if stated.family is None:
            raise Unanswerable(
                "missing_field", "/code", say("Specify the bearing's `code`, or a `family` to choose it from.")
            )
        entries = models_in_scope(stated.family, stated.series, stated.way, catalog)
        if len({entry.series.way for entry in entries}) > 1:
            raise Unanswerable("missing_field", "/way", say("Specify `way`: the cage runs on a flat or a V guideway."))
        return None, entries
    code, entry = usable_code(stated.code, catalog, "/code")
    if entry.family == "accessory":
        message = say(
            "{model} is an accessory. Specify the LM Roller's code, with `spring_pad` or `fixture`.", model=entry.model
        )
        raise Unanswerable("not_applicable", "/code", message)
    series = stated.series and stated.series.strip().upper()
    for name, value, own in (
        ("family", stated.family, entry.family),
        ("way", stated.way, entry.series.way),
        ("series", series, entry.series.series),
    ):
        if value not in (None, own):
            message = say(
                "{model} does not match the `{name}` of this bearing. Change one of them.",
                model=entry.model,
                name=name,
            )
            raise Unanswerable("conflicting_fields", f"/{name}", message)
    return code, [entry]


def stated_symbol(stated: SlideBearing, code: CodeResult | None, entry: Entry, catalog: Catalog) -> str | None:
    """Empty for the normal grade, and None for a block whose class is left to be chosen."""
    in_code = (code and code.accuracy and code.accuracy.symbol) or ""
    if stated.accuracy is None:
        return None if code is None and entry.family == "lm_roller" else in_code
    is_normal = stated.accuracy.strip().lower() == NORMAL_GRADE
    asked = usable_symbol(stated.accuracy, entry, catalog)
    if (asked or is_normal) and in_code and asked != in_code:
        message = say("The code already has the classification symbol {symbol}. Remove `accuracy`.", symbol=in_code)
        raise Unanswerable("conflicting_fields", "/accuracy", message)
    return asked or in_code


def refuse_misfits(stated: SlideBearing, way: Way | None, request: SlideRequest) -> None:
    """`way` is None for a block."""
    refuse_two_preloads(stated)
    if stated.adjusted is False and (stated.preload_kn, stated.preload_percent) != (None, None):
        message = say("A bearing with a preload is adjustable. Remove `adjusted` or the preload.")
        raise Unanswerable("conflicting_fields", "/adjusted", message)
    if way is None:
        refuse_lengths(stated, ("length_mm",))
    elif stated.length_mm is None:
        raise Unanswerable(
            "missing_field", "/length_mm", say("A cage needs `length_mm`: the length of the table's guideway.")
        )
    elif stated.spring_pad or stated.fixture is not None:
        name = "spring_pad" if stated.spring_pad else "fixture"
        raise Unanswerable(
            "not_applicable", f"/{name}", say("This applies only to an LM Roller. Remove `{name}`.", name=name)
        )
    elif way == "v" and stated.raceway_width_mm is not None:
        message = say("The catalog states no raceway width for a V guideway. Remove `raceway_width_mm`.")
        raise Unanswerable("not_applicable", "/raceway_width_mm", message)
    elif longest_stroke_of(request) is None:
        raise Unanswerable("missing_field", "/motion", say("A cage's length depends on the stroke. Specify `motion`."))
