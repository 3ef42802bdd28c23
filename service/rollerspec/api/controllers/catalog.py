"""Reading the catalog."""

from typing import Annotated, Any, Literal, cast, get_args

from litestar import Controller, Response, get
from litestar.params import FromPath
from msgspec import Meta
from msgspec.structs import astuple, replace

from rollerspec.api.dependencies import Provided
from rollerspec.api.http.decoding import checked
from rollerspec.api.http.downloads import file_headers
from rollerspec.api.http.problems import ApiError, from_unanswerable
from rollerspec.api.http.responses import TaggedResponse
from rollerspec.domain.browsing.families import FamilyDetails, FamilyList, describe_family, list_families
from rollerspec.domain.browsing.part_list import PartFilter, PartPage, list_parts
from rollerspec.domain.browsing.parts import Part, describe
from rollerspec.domain.codes.lookup import usable_code
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import CodeText, Family, Input
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import quoted, say
from rollerspec.files.item_list import item_list
from rollerspec.files.schema_faults import FieldError


class PartListQuery(PartFilter, frozen=True):
    format: Annotated[Literal["json", "csv"] | None, Meta(description="csv is a flat item list, without pages.")] = None


class ModelPath(Input, frozen=True):
    model: Annotated[CodeText, Meta(description="A model or an order code, in any accepted spelling.")]


class FamilyPath(Input, frozen=True):
    family: Annotated[Family, Meta(description="The product family.")]


class CatalogController(Controller):
    path = "/catalog"
    tags = ("Catalog",)
    response_class = TaggedResponse

    @get("/models", summary="List parts", example={"family": "lm_roller", "limit": 1}, files=["csv"], errors=[422])
    async def list_models(self, options: Provided[PartListQuery], catalog: Provided[Catalog]) -> Response[PartPage]:
        """Filters, sorts and pages the parts. A Flat Roller's figures are those of one unit."""
        wanted = PartFilter(*astuple(options)[:-1])
        if options.format != "csv":
            return TaggedResponse(list_parts(wanted, catalog))
        items: Any = item_list(list_parts(replace(wanted, cursor=None, limit=len(catalog.entries)), catalog).items)
        return TaggedResponse(items, media_type="text/csv", headers=file_headers("parts.csv", None, catalog.revision))

    @get("/models/{model:str}", summary="Look up a part", example={"model": "FT5038"}, path_type=ModelPath)
    async def get_model(self, model: FromPath[str], catalog: Provided[Catalog]) -> Part:
        """Load ratings, every printed dimension, the source, and any known discrepancy in the figures."""
        checked({"model": model}, ModelPath, "/path")
        try:
            return describe(usable_code(model, catalog, "/path/model")[1], catalog)
        except Unanswerable as refusal:
            raise from_unanswerable(refusal, 404) from None

    @get("/families", summary="List the families")
    async def list_families(self, catalog: Provided[Catalog]) -> FamilyList:
        """The name of each product family, and how many models it has."""
        return list_families(catalog)

    @get("/families/{family:str}", summary="Describe a family", example={"family": "flat_roller"}, path_type=FamilyPath)
    async def get_family(self, family: FromPath[str], catalog: Provided[Catalog]) -> FamilyDetails:
        """Series, accuracy grades, factor tables, reference values of fs, limits, V-and-flat pairs and design data."""
        if family not in get_args(Family):
            detail = say(
                "There is no family {family}. Use one of {get_args}.",
                family=quoted(family),
                get_args=", ".join(get_args(Family)),
            )
            raise ApiError(404, "unknown_family", detail, [FieldError("/path/family", detail)])
        return describe_family(cast(Family, family), catalog)
