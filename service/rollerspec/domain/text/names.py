"""The names of the items of a list in a request."""

from collections.abc import Sequence

from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import quoted, say


def unique_names(given: Sequence[str | None], field: str) -> list[str]:
    """An item without a name takes its number."""
    names: list[str] = []
    for index, name in enumerate(given):
        name = name or str(index + 1)
        if name in names:
            message = say("Two items are named {name}. Use a different name for each.", name=quoted(name))
            raise Unanswerable("conflicting_fields", f"/{field}/{index}/name", message)
        names.append(name)
    return names
