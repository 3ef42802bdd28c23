"""The catalog's revisions, and what changed between two of them."""

from collections.abc import Sequence
from datetime import datetime
from typing import Annotated

from litestar import Controller, get
from litestar.params import FromPath
from msgspec import Meta, Struct
from msgspec.structs import asdict, replace

from rollerspec.api.dependencies import Provided, naming_revision
from rollerspec.api.http.decoding import checked
from rollerspec.api.http.responses import TaggedResponse
from rollerspec.api.request import ApiRequest
from rollerspec.catalog.differences import Change, catalog_changes
from rollerspec.catalog.keeper import RevisionUnavailable
from rollerspec.catalog.store import Revision
from rollerspec.domain.browsing.paging import Cursor, PageSize, page_of
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import CatalogRevision, Input, Label

_NAMED = "its id, the start of its id, or active."


class RevisionPath(Input, frozen=True):
    id: Annotated[Label, Meta(description=f"The revision: {_NAMED}")]


class ChangesQuery(Input, frozen=True):
    since: Annotated[Label, Meta(description=f"The revision to compare with: {_NAMED}")]
    limit: PageSize = None
    cursor: Cursor = None


class RevisionList(Struct, frozen=True):
    """Every revision, oldest first."""

    catalog_revision: CatalogRevision
    items: Annotated[list[Revision], Meta(description="The revisions, oldest first.")]


class RevisionDetails(Revision, frozen=True):
    """A revision with its history."""

    activated_at: Annotated[list[datetime], Meta(description="Each time that it became the active one, oldest first.")]
    catalog_revision: CatalogRevision


class ChangePage(Struct, frozen=True):
    """One page of the changes that lead from `since` to `catalog_revision`."""

    catalog_revision: CatalogRevision
    since: Annotated[str, Meta(description="The id of the revision that was compared with.")]
    items: Annotated[Sequence[Change], Meta(description="The changes on this page.")]
    total: Annotated[int, Meta(description="The number of items on all pages.")]
    next_cursor: Annotated[
        str | None, Meta(description="Send it as cursor to get the next page. Null on the last page.")
    ]


def _changes(query: ChangesQuery, before: Catalog, after: Catalog) -> ChangePage:
    changes = catalog_changes(before, after)
    page, next_cursor = page_of(changes, before.revision, query.limit, query.cursor, after.revision)
    return ChangePage(after.revision, before.revision, page, len(changes), next_cursor)


def _example_changes(catalog: Catalog) -> ChangePage:
    first, *others = catalog.content.lm_rollers
    content = replace(catalog.content, lm_rollers=(replace(first, dynamic_rating_kn=16.0), *others))
    return _changes(ChangesQuery("0123"), Catalog("0123456789abcdef", content), catalog)


class RevisionController(Controller):
    path = "/catalog"
    tags = ("Catalog",)
    response_class = TaggedResponse

    @get("/revisions", summary="List catalog revisions")
    async def list_revisions(self, request: ApiRequest, catalog: Provided[Catalog]) -> RevisionList:
        """Any of these ids can be sent as `revision` to repeat an earlier answer."""
        return RevisionList(catalog.revision, request.services.keeper.revisions)

    @get("/revisions/{id:str}", summary="Look up a catalog revision", example={"id": "active"}, path_type=RevisionPath)
    async def get_revision(self, request: ApiRequest, id: FromPath[str], catalog: Provided[Catalog]) -> RevisionDetails:
        """Its label and origin, and the times at which it was activated."""
        checked({"id": id}, RevisionPath, "/path")
        keeper = request.services.keeper
        with naming_revision(id, "/path/id"):
            identifier = await keeper.identify(id)
            revision = next((one for one in keeper.revisions if one.id == identifier), None)
            if revision is None:
                raise RevisionUnavailable
        times = keeper.activations.get(identifier, [])
        return RevisionDetails(**asdict(revision), activated_at=times, catalog_revision=catalog.revision)

    @get(
        "/changes",
        summary="List what changed since a revision",
        example={"since": "active"},
        example_answer=_example_changes,
        errors=[422],
    )
    async def list_changes(self, request: ApiRequest, options: Provided[ChangesQuery]) -> ChangePage:
        """Every difference from `since` to the active revision, or to the one that `revision` names."""
        with naming_revision(options.since, "/query/since"):
            before = await request.services.keeper.revision(options.since)
        assert request.trace.catalog is not None  # As it is stored: a translation is no change.
        return _changes(options, before, request.trace.catalog)
