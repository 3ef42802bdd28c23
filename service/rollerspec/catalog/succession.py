"""How this release's catalog takes effect in a database, once, and keeps what the site has changed."""

import re

from msgspec import Struct
from sqlalchemy import Connection

from rollerspec import __version__
from rollerspec.catalog import store
from rollerspec.catalog.merging import distance, merge
from rollerspec.catalog.tables import revision_id
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.wording import say, sentences

_LABEL = "Bundled with rollerspec "


class Successor(Struct, frozen=True):
    """The catalog that is to replace the active revision. With `faults`, it cannot."""

    catalog: Catalog
    previous: store.Revision
    overruled: list[str]
    faults: list[str]

    def report(self) -> list[str]:
        """What `adopt` has done."""
        if self.faults:
            message = say(
                "This release's catalog is not active: with your changes from revision {previous}, it fails the checks "
                "below. Export the bundled revision, make your changes there, and import it with --activate.",
                previous=self.previous.id,
            )
            return [message, *self.faults]
        if self.previous.origin == "bundled":
            active = say("Revision {revision}, this release's catalog, is now active.", revision=self.catalog.revision)
        else:
            active = say(
                "Revision {revision} is now active: this release's catalog, with your changes from {previous}.",
                revision=self.catalog.revision,
                previous=self.previous.id,
            )
        way_back = say("To go back: {command}", command=f"rollerspec catalog activate {self.previous.id}")
        return [sentences(active, way_back), *self.overruled]


def _release(text: str) -> list[int]:
    return [int(number) for number in re.findall("[0-9]+", text)]


def _is_superseded(revisions: list[store.Revision]) -> bool:
    """A later release has used this database, so ours is the outdated catalog."""
    return any(one.origin == "bundled" and _release(one.label) > _release(__version__) for one in revisions)


def find_successor(connection: Connection, bundled: Catalog) -> Successor | None:
    """None if there is nothing to do. Once `bundled` has taken effect, the operator's choice stands. Writes nothing."""
    revisions = store.list_revisions(connection)
    active = next((one for one in revisions if one.active), None)
    if active is None or _is_superseded(revisions) or store.has_taken_effect(connection, bundled.revision):
        return None
    if active.origin == "bundled":
        return Successor(bundled, active, [], [])
    site = store.load_catalog(connection, active.id).content
    earlier = [store.load_catalog(connection, one.id) for one in revisions if one.origin == "bundled"]
    base = min([*earlier, bundled], key=lambda catalog: distance(catalog.content, site))
    if base.revision == bundled.revision:
        return None
    merged = merge(base.content, site, bundled.content)
    faults = [str(fault) for fault in merged.faults]
    # A faulty content may not even make a catalog.
    catalog = bundled if faults else Catalog(revision_id(merged.content), merged.content)
    return Successor(catalog, active, merged.overruled, faults)


def adopt(connection: Connection, bundled: Catalog) -> list[str]:
    """Adds the bundled catalog, and activates it or its successor. Returns what the operator should know."""
    is_first = not store.list_revisions(connection)
    successor = find_successor(connection, bundled)
    store.add_revision(connection, bundled.content, _LABEL + __version__, "bundled")
    if is_first:
        store.activate(connection, bundled.revision, "release")
    if successor is not None and not successor.faults:
        label = f"{successor.previous.label.partition(', on rollerspec ')[0]}, on rollerspec {__version__}"
        store.add_revision(connection, successor.catalog.content, label, "imported")
        store.activate(connection, successor.catalog.revision, "release")
    return successor.report() if successor else []


def is_outdated(connection: Connection, bundled: Catalog) -> bool:
    """True if the active revision is the catalog of an earlier release."""
    revisions = store.list_revisions(connection)
    is_another = any(one.active and one.origin == "bundled" and one.id != bundled.revision for one in revisions)
    return is_another and not _is_superseded(revisions)
