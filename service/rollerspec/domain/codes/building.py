"""Puts a code together from its fields, by the rules that judge a typed one."""

from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import astuple

from rollerspec.domain.codes.discontinued import as_an_order
from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.lookup import bare_model, typed_symbol
from rollerspec.domain.codes.options import Options
from rollerspec.domain.codes.results import CodeResult, canonical_form
from rollerspec.domain.codes.rules import judge
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import MAX_CAGE_MM, CatalogRevision, CodeText, Input, ShortText
from rollerspec.domain.model.records import FlatRoller


class BuildRequest(Input, frozen=True):
    """The fields of an order code."""

    model: Annotated[CodeText, Meta(description="The THK model number, without options.")]
    accuracy: Annotated[ShortText | None, Meta(description="A symbol such as P1, or normal (default).")] = None
    length_mm: Annotated[
        Annotated[int, Meta(ge=1, le=MAX_CAGE_MM)] | None, Meta(description="A cage's overall length.")
    ] = None
    seal: Annotated[bool | None, Meta(description="Add UU, on models with a seal groove. Default false.")] = None


class CodeOptions(Struct, frozen=True):
    """What the model can be ordered with. The lengths are null unless it is a Flat Roller."""

    accuracy_symbols: Annotated[list[str], Meta(description="Its classification symbols. Normal grade has none.")]
    min_length_mm: Annotated[int | None, Meta(description="Min. overall length.")]
    max_length_mm: Annotated[int | None, Meta(description="Max. overall length.")]
    unit_length_mm: Annotated[float | None, Meta(description="The length of one cage unit.")]
    seal: Annotated[bool, Meta(description="It can be ordered with seals (UU).")]


class BuiltCode(CodeResult, frozen=True):
    """A code result with the options that its model allows."""

    options: Annotated[CodeOptions, Meta(description="What the model can be ordered with.")]
    catalog_revision: CatalogRevision


def build_code(request: BuildRequest, catalog: Catalog) -> BuiltCode:
    entry = bare_model(request.model, catalog, "/model")
    length = request.length_mm
    asked = Options(bool(request.seal), typed_symbol(request.accuracy), length, (length,) if length else None)
    result = judge(canonical_form(entry.model, asked.seal, asked.symbol, length), entry, asked, catalog)
    result = as_an_order(result, catalog)
    unit = entry.record.unit_length_mm if isinstance(entry.record, FlatRoller) else None
    allowed = CodeOptions(
        index_of(catalog).symbols[entry.family],
        1 if unit else None,
        entry.max_length_mm,
        unit,
        entry.series.seal_groove,
    )
    return BuiltCode(*astuple(result), allowed, catalog.revision)  # type: ignore[call-arg]
