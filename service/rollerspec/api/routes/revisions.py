"""The catalog's revisions, and what changed between two of them."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import astuple, replace

from rollerspec.api.http.binding import naming_revision
from rollerspec.api.http.decoding import checked, decode_query
from rollerspec.api.http.exchange import Exchange, encode_json
from rollerspec.api.http.route import Route
from rollerspec.api.services import Services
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


async def _list_revisions(exchange: Exchange, services: Services) -> None:
    await exchange.respond_with_etag(encode_json(RevisionList(exchange.catalog.revision, services.keeper.revisions)))


async def _get_revision(exchange: Exchange, services: Services) -> None:
    name, keeper = checked(exchange.scope["path_params"], RevisionPath, "/path").id, services.keeper
    with naming_revision(name, "/path/id"):
        identifier = await keeper.identify(name)
        revision = next((one for one in keeper.revisions if one.id == identifier), None)
        if revision is None:
            raise RevisionUnavailable
    await exchange.respond_with_etag(
        encode_json(_details(revision, keeper.activations.get(identifier, []), exchange.catalog))
    )


def _details(revision: Revision, times: list[datetime], catalog: Catalog) -> RevisionDetails:
    return RevisionDetails(*astuple(revision), times, catalog.revision)  # type: ignore[call-arg]


async def _list_changes(exchange: Exchange, services: Services) -> None:
    query = decode_query(exchange.query, ChangesQuery, exchange.lenient)
    with naming_revision(query.since, "/query/since"):
        before = await services.keeper.revision(query.since)
    await exchange.respond_with_etag(encode_json(_changes(query, before, exchange.stored_catalog)))


def _changes(query: ChangesQuery, before: Catalog, after: Catalog) -> ChangePage:
    changes = catalog_changes(before, after)
    page, next_cursor = page_of(changes, before.revision, query.limit, query.cursor, after.revision)
    return ChangePage(after.revision, before.revision, page, len(changes), next_cursor)


def _example_revision(catalog: Catalog) -> Revision:
    return Revision(catalog.revision, "Bundled catalog", datetime(2026, 1, 1, tzinfo=UTC), True, "bundled")


def _example_changes(catalog: Catalog) -> ChangePage:
    first, *others = catalog.content.lm_rollers
    content = replace(catalog.content, lm_rollers=(replace(first, dynamic_rating_kn=16.0), *others))
    return _changes(ChangesQuery("0123"), Catalog("0123456789abcdef", content), catalog)


ROUTES = [
    Route(
        method="GET",
        path="/v1/catalog/revisions",
        handler=_list_revisions,
        operation_id="listRevisions",
        tag="Catalog",
        summary="List catalog revisions",
        description="Any of these ids can be sent as `revision` to repeat an earlier answer.",
        response_type=RevisionList,
        response_example=lambda catalog: RevisionList(catalog.revision, [_example_revision(catalog)]),
    ),
    Route(
        method="GET",
        path="/v1/catalog/revisions/{id}",
        handler=_get_revision,
        operation_id="getRevision",
        tag="Catalog",
        summary="Look up a catalog revision",
        description="Its label and origin, and the times at which it was activated.",
        path_type=RevisionPath,
        response_type=RevisionDetails,
        parameter_examples={"id": "active"},
        response_example=lambda c: _details(_example_revision(c), [datetime(2026, 1, 1, tzinfo=UTC)], c),
    ),
    Route(
        method="GET",
        path="/v1/catalog/changes",
        handler=_list_changes,
        operation_id="listChanges",
        tag="Catalog",
        summary="List what changed since a revision",
        description="Every difference from `since` to the active revision, or to the one that `revision` names.",
        query_type=ChangesQuery,
        response_type=ChangePage,
        parameter_examples={"since": "active"},
        response_example=_example_changes,
        error_statuses=(422,),
    ),
]
