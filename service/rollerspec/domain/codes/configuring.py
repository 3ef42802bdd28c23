"""What can still be chosen on the way to an order code, so that a configurator needs no rule of its own."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from rollerspec.domain.codes.discontinued import not_orderable
from rollerspec.domain.codes.lookup import NORMAL_GRADE, bare_model, typed_symbol
from rollerspec.domain.codes.parsing import grade_name
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.results import CodeResult, canonical_form
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import MAX_CAGE_MM, CatalogRevision, CodeText, Family, Input, ShortText
from rollerspec.domain.model.records import LmRoller
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import Voice, current_voice, listed, quoted, say, template

FieldName = Literal["family", "series", "model", "accuracy", "length_mm", "seal"]
_LABELS: dict[FieldName, str] = {
    "family": template("Family"),
    "series": template("Series"),
    "model": template("Model"),
    "accuracy": template("Accuracy grade"),
    "length_mm": template("Overall cage length, mm"),
    "seal": template("Seals"),
}


class OptionsRequest(Input, frozen=True):
    """The choices that have been made so far: any of them, or none."""

    family: Annotated[Family | None, Meta(description="The product family.")] = None
    series: Annotated[ShortText | None, Meta(description="A series such as FT or LRA-Z.")] = None
    model: Annotated[CodeText | None, Meta(description="A model without its options.")] = None
    accuracy: Annotated[ShortText | None, Meta(description="A symbol such as P1, or normal (default).")] = None
    length_mm: Annotated[
        Annotated[int, Meta(ge=1, le=MAX_CAGE_MM)] | None, Meta(description="A cage's overall length.")
    ] = None
    seal: Annotated[bool | None, Meta(description="With seals (UU). Default false.")] = None
    in_order: Annotated[
        bool | None,
        Meta(
            description="Each field offers all that the fields before it allow, so that any choice can be changed. A "
            "choice that an earlier one rules out is dropped, and a length that is too long makes the code invalid."
        ),
    ] = None


class OptionChoice(Struct, frozen=True, gc=False):
    """A value that leads to a valid code, together with the other choices that have been made."""

    value: Annotated[str, Meta(description="What to send.")]
    label: Annotated[str, Meta(description="What to show.")]


class OptionField(Struct, frozen=True, gc=False):
    """A question. It has either choices, or a range of whole numbers."""

    name: Annotated[FieldName, Meta(description="The query parameter that answers it.")]
    label: Annotated[str, Meta(description="What to show.")]
    value: Annotated[str | None, Meta(description="The answer that was sent, or that the model implies.")]
    required: Annotated[bool, Meta(description="There is no valid code without it.")]
    choices: Annotated[list[OptionChoice], Meta(description="Those that are still possible. Empty for a number.")]
    min: Annotated[int | None, Meta(description="The smallest number that is allowed.")] = None
    max: Annotated[int | None, Meta(description="The largest number that is allowed.")] = None
    step: Annotated[int | None, Meta(description="Between one allowed number and the next.")] = None


class OrderOptions(Struct, frozen=True):
    """The questions that lead to an order code, and the code so far."""

    catalog_revision: CatalogRevision
    fields: Annotated[list[OptionField], Meta(description="Those that apply, in the order in which to ask them.")]
    code: Annotated[CodeResult | None, Meta(description="Null until there is a model.")]
    accessories: Annotated[list[str], Meta(description="Fixtures and spring pads that fit the model.")]
    partners: Annotated[list[str], Meta(description="Cages for the other guideway of a V-and-flat bed.")]


class _Offers:
    """By field, every choice in a catalog with the active models that allow it."""

    def __init__(self, catalog: Catalog) -> None:
        self.entries = {entry.model: entry for entry in catalog.entries.values() if entry.is_active}
        self.choices: dict[str, dict[str, tuple[OptionChoice, set[str]]]] = {name: {} for name in _LABELS}
        for entry in self.entries.values():
            for name, value, label in _choices_of(entry, catalog):
                self.choices[name].setdefault(value, (OptionChoice(value, label), set()))[1].add(entry.model)
        self.longest_mm = {model: entry.max_length_mm for model, entry in self.entries.items() if entry.max_length_mm}

    def models_with(self, name: str, value: str) -> set[str]:
        if name == "length_mm":
            return {model for model, longest_mm in self.longest_mm.items() if int(value) <= longest_mm}
        return self.choices[name][value][1] if value in self.choices[name] else set()


@lru_cache(maxsize=16)
def _offers_of(catalog: Catalog, _: Voice) -> _Offers:
    return _Offers(catalog)


def _choices_of(entry: Entry, catalog: Catalog) -> Iterable[tuple[FieldName, str, str]]:
    yield "family", entry.family, catalog.families[entry.family].name
    yield "series", entry.series.series, f"{entry.series.series}: {entry.series.description}"
    yield "model", entry.model, entry.model
    yield "accuracy", NORMAL_GRADE, grade_name(NORMAL_GRADE)
    for symbol, accuracy in catalog.accuracies[entry.family].items():
        if symbol:
            yield "accuracy", symbol, f"{symbol}: {grade_name(accuracy.grade)}"
    yield "seal", "false", say("Without seals")
    if entry.series.seal_groove:
        yield "seal", "true", say("With seals (UU)")


def order_options(request: OptionsRequest, catalog: Catalog) -> OrderOptions:
    offers, chosen = _offers_of(catalog, current_voice()), _chosen(request, catalog)
    allowed = {name: offers.models_with(name, value) for name, value in chosen.items()}
    if request.in_order:
        allowed = _in_order(allowed, offers)
        chosen = {name: chosen[name] for name in allowed}
    _refuse_contradictions(chosen, allowed)
    entry = offers.entries.get(chosen.get("model", ""))
    values = chosen | ({"family": entry.family, "series": entry.series.series} if entry else {})
    fields = []
    for place, (name, label) in enumerate(_LABELS.items()):
        others = [*_LABELS][:place] if request.in_order else _LABELS.keys() - {name}
        models = set(offers.entries).intersection(*(allowed[other] for other in others if other in allowed))
        if name == "length_mm":
            if lengths := [longest_mm for model, longest_mm in offers.longest_mm.items() if model in models]:
                is_required = len(lengths) == len(models)
                fields.append(OptionField(name, say(label), values.get(name), is_required, [], 1, max(lengths), 1))
            continue
        choices = [choice for choice, own in offers.choices[name].values() if not own.isdisjoint(models)]
        # Where normal grade, or no seal, is all that there is, there is nothing to ask.
        if len(choices) > 1 or name not in ("accuracy", "seal"):
            fields.append(OptionField(name, say(label), values.get(name), name == "model", choices))
    if entry is None:
        return OrderOptions(catalog.revision, fields, None, [], [])
    length_mm = request.length_mm if "length_mm" in chosen else None
    code = canonical_form(entry.model, chosen.get("seal") == "true", typed_symbol(chosen.get("accuracy")), length_mm)
    accessories = catalog.accessories_for(entry.record) if isinstance(entry.record, LmRoller) else []
    partners = [*catalog.partners.get(entry.model, ())]
    return OrderOptions(catalog.revision, fields, read_code(code, catalog), accessories, partners)


def _chosen(request: OptionsRequest, catalog: Catalog) -> dict[str, str]:
    """Each choice as the value that is offered for it."""
    chosen: dict[str, Any] = {"family": request.family}
    if request.series is not None:
        chosen["series"] = catalog.find_series(request.series, None, "/query/series").series
    if request.model is not None:
        entry = catalog.entries.get(request.model) or bare_model(request.model, catalog, "/query/model")
        if not entry.is_active:
            successors = [entry.successor] if entry.successor else []
            raise Unanswerable("discontinued", "/query/model", not_orderable(entry).message, successors)
        chosen["model"] = entry.model
    if request.accuracy is not None:
        chosen["accuracy"] = typed_symbol(request.accuracy) or NORMAL_GRADE
    chosen |= {"length_mm": request.length_mm, "seal": None if request.seal is None else str(request.seal).lower()}
    return {name: str(value) for name, value in chosen.items() if value is not None}


def _in_order(allowed: dict[str, set[str]], offers: _Offers) -> dict[str, set[str]]:
    """Without the choices that earlier ones rule out. One that no part has is a mistake, and stays to be refused."""
    kept: dict[str, set[str]] = {}
    for name, models in allowed.items():
        # Any cage keeps a typed length, so that its code can state the limit.
        own = set(offers.longest_mm) if name == "length_mm" else models
        if not own or own.intersection(*kept.values()):
            kept[name] = own
    return kept


def _refuse_contradictions(chosen: dict[str, str], allowed: dict[str, set[str]]) -> None:
    if not allowed or set.intersection(*allowed.values()):
        return
    groups = (names for count in range(len(chosen)) for names in combinations(chosen, count + 1))
    fewest = next(names for names in groups if not set.intersection(*(allowed[name] for name in names)))
    choices = listed([f"{say(label)} {quoted(chosen[name])}" for name, label in _LABELS.items() if name in fewest])
    if len(fewest) == 1:
        message = say("No part that can be ordered has {choice}. Choose one of the values offered.", choice=choices)
        raise Unanswerable("unknown_choice", f"/query/{fewest[0]}", message)
    message = say("No part has these choices together: {choices}. Change one of them.", choices=choices)
    refusal = Unanswerable("conflicting_fields", f"/query/{fewest[-1]}", message)
    refusal.other_pointers = [f"/query/{name}" for name in fewest[:-1]]
    raise refusal
