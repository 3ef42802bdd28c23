"""Reading the catalog."""

from typing import Annotated, Literal, get_args

from msgspec import Meta
from msgspec.structs import astuple, replace

from rollerspec.api.http.decoding import checked, decode_query
from rollerspec.api.http.downloads import content_type_of, described_files, file_headers
from rollerspec.api.http.exchange import Exchange, encode_json
from rollerspec.api.http.problems import ApiError, FieldError, from_unanswerable
from rollerspec.api.http.route import Route
from rollerspec.api.services import Services
from rollerspec.domain.browsing.families import FamilyDetails, FamilyList, describe_family, list_families
from rollerspec.domain.browsing.part_list import PartFilter, PartPage, list_parts
from rollerspec.domain.browsing.parts import Part, describe
from rollerspec.domain.codes.lookup import usable_code
from rollerspec.domain.model.quantities import CodeText, Family, Input
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import quoted, say
from rollerspec.files.item_list import item_list


class PartListQuery(PartFilter, frozen=True):
    format: Annotated[Literal["json", "csv"] | None, Meta(description="csv is a flat item list, without pages.")] = None


class ModelPath(Input, frozen=True):
    model: Annotated[CodeText, Meta(description="A model or an order code, in any accepted spelling.")]


class FamilyPath(Input, frozen=True):
    family: Annotated[Family, Meta(description="The product family.")]


async def _list_models(exchange: Exchange, _: Services) -> None:
    query, catalog = decode_query(exchange.query, PartListQuery, exchange.lenient), exchange.catalog
    wanted = PartFilter(*astuple(query)[:-1])
    if query.format == "csv":
        parts = list_parts(replace(wanted, cursor=None, limit=len(catalog.entries)), catalog).items
        headers = file_headers("parts.csv", None, catalog.revision)
        await exchange.respond_with_etag(item_list(parts), content_type_of("csv"), headers)
    else:
        await exchange.respond_with_etag(encode_json(list_parts(wanted, catalog)))


async def _get_model(exchange: Exchange, _: Services) -> None:
    typed = checked(exchange.scope["path_params"], ModelPath, "/path").model
    try:
        entry = usable_code(typed, exchange.catalog, "/path/model")[1]
    except Unanswerable as refusal:
        raise from_unanswerable(refusal, 404) from None
    await exchange.respond_with_etag(encode_json(describe(entry, exchange.catalog)))


async def _get_family(exchange: Exchange, _: Services) -> None:
    family = exchange.scope["path_params"]["family"]
    if family not in get_args(Family):
        detail = say(
            "There is no family {family}. Use one of {get_args}.",
            family=quoted(family),
            get_args=", ".join(get_args(Family)),
        )
        raise ApiError(404, "unknown_family", detail, [FieldError("/path/family", detail)])
    await exchange.respond_with_etag(encode_json(describe_family(family, exchange.catalog)))


async def _list_families(exchange: Exchange, _: Services) -> None:
    await exchange.respond_with_etag(encode_json(list_families(exchange.catalog)))


ROUTES = [
    Route(
        method="GET",
        path="/v1/catalog/models",
        handler=_list_models,
        operation_id="listModels",
        tag="Catalog",
        summary="List parts",
        description="Filters, sorts and pages the parts. A Flat Roller's figures are those of one unit.",
        query_type=PartListQuery,
        response_content=described_files("csv"),
        response_type=PartPage,
        parameter_examples={"family": "lm_roller", "limit": 1},
        response_example=lambda catalog: list_parts(PartFilter(family="lm_roller", limit=1), catalog),
        error_statuses=(422,),
    ),
    Route(
        method="GET",
        path="/v1/catalog/models/{model}",
        handler=_get_model,
        operation_id="getModel",
        tag="Catalog",
        summary="Look up a part",
        description="Load ratings, every printed dimension, the source, and any known discrepancy in the figures.",
        path_type=ModelPath,
        response_type=Part,
        parameter_examples={"model": "FT5038"},
        response_example=lambda catalog: describe(catalog.entries["FT5038"], catalog),
    ),
    Route(
        method="GET",
        path="/v1/catalog/families",
        handler=_list_families,
        operation_id="listFamilies",
        tag="Catalog",
        summary="List the families",
        description="The name of each product family, and how many models it has.",
        response_type=FamilyList,
        response_example=list_families,
    ),
    Route(
        method="GET",
        path="/v1/catalog/families/{family}",
        handler=_get_family,
        operation_id="getFamily",
        tag="Catalog",
        summary="Describe a family",
        description="Series, accuracy grades, factor tables, reference values of fs, limits, V-and-flat pairs and "
        "design data.",
        path_type=FamilyPath,
        response_type=FamilyDetails,
        parameter_examples={"family": "flat_roller"},
        response_example=lambda catalog: describe_family("flat_roller", catalog),
    ),
]
