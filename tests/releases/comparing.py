"""What a later release has taken from an earlier one. Adding is never a break."""

import math
import re

# Words for people, and values that differ from one call to the next. The field must stay.
_FREE = re.compile(
    r".*/(message|detail|request_id|created_at|release|citation|description|text|meaning|phase|load_multiple_phase)"
    r"|.*/next_cursor|.*/checks/\d+/title"
    r"|.*/steps/\d+/(source|formula|symbol)|.*/phases/\d+/name|.*/activated_at/\d+"
)
_FIGURES = re.compile(r"\S*\d[\w.,]*\w|\d|pass|marginal|fail", re.IGNORECASE)
# Lists that may gain items anywhere.
_GROWING = {"notices", "notes", "sources"}
_LOWER_BOUNDS = ("minimum", "exclusiveMinimum", "minLength", "minItems")
_UPPER_BOUNDS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")


def _is_close(old, new):
    """A slide's solver leaves noise, around 0 too, that differs from one processor to the next."""
    return math.isclose(old, new, rel_tol=1e-7, abs_tol=1e-8)


def lost_values(old, new, place=""):
    """The places in an old answer that a new one lacks or has changed."""
    name = place.rpartition("/")[2]
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from lost_values(value, new[key], f"{place}/{key}") if key in new else [f"{place}/{key}"]
    elif name in _GROWING and isinstance(new, list):
        for index, item in enumerate(old):
            if all(any(lost_values(item, other, f"{place}/item")) for other in new):
                yield f"{place}/{item.get('code', index)}"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (was, now) in enumerate(zip(old, new, strict=True)):
            yield from lost_values(was, now, f"{place}/{index}")
    elif type(old) is not type(new) or (
        not _FREE.fullmatch(place) and not (_is_close(old, new) if isinstance(old, float) else old == new)
    ):
        yield place


def lost_lines(old, new, is_report=False):
    """Messages may be reworded, and columns may widen. A report keeps its figures and codes, and may gain columns."""
    essence = _FIGURES.findall if is_report else str.split
    kept = [[], *map(essence, new)]
    is_message = re.compile(r"    |(Info|Warning|Error): ").match
    holds = _holds_in_order if is_report else list.__eq__
    return [line for line in old if not is_message(line) and not any(holds(now, essence(line)) for now in kept)]


def _holds_in_order(items, wanted):
    remaining = iter(items)
    return all(item in remaining for item in wanted)


def broken_promises(old, new):
    """The ways in which a program written against the old spec could fail against the new one."""
    for path, operations in old["paths"].items():
        for method, was in operations.items():
            place, now = f"{method.upper()} {path}", new["paths"].get(path, {}).get(method)
            if now is None or now["operationId"] != was["operationId"]:
                yield f"{place} is gone"
                continue
            for way, before, after in zip(("request", "answer"), _schemas(was), _schemas(now), strict=True):
                yield from _schema_breaks(before, after, (old, new), way == "request", f"{place} {way}")
    yield from _schema_breaks(_PROBLEM, _PROBLEM, (old, new), False, "problem")


_PROBLEM = {"$ref": "#/components/schemas/Problem"}


def _schemas(operation):
    """All that an operation takes, and all that it gives, each as one object."""

    def by_media_type(part):
        return {"properties": {kind: content["schema"] for kind, content in part.get("content", {}).items()}}

    parameters, body = operation.get("parameters", []), operation.get("requestBody", {})
    taken = {p["name"]: p["schema"] for p in parameters} | {"body": by_media_type(body)}
    required = [p["name"] for p in parameters if p.get("required")] + ["body"] * body.get("required", False)
    given = {status: by_media_type(response) for status, response in operation["responses"].items()}
    return {"properties": taken, "required": required}, {"properties": given}


def _resolved(schema, spec):
    if "anyOf" in schema:
        return _resolved(schema["anyOf"][0], spec) | {"type": ["object", "null"]}
    return spec["components"]["schemas"][schema["$ref"].rpartition("/")[2]] if "$ref" in schema else schema


def _types(schema):
    kinds = schema.get("type", [])
    return {kinds} if isinstance(kinds, str) else set(kinds)


def _schema_breaks(old, new, specs, is_request, place):
    old, new = map(_resolved, (old, new), specs)
    # A request may accept more than it did; an answer may not give more kinds, or promise fewer fields.
    narrow, wide = (old, new) if is_request else (new, old)
    if not _types(narrow) <= _types(wide) or old.get("title") != new.get("title"):
        yield f"{place} changed its type"
    if "enum" in new and ("enum" not in old or set(old["enum"]) - set(new["enum"])):
        yield f"{place} lost a value"
    for name in set(wide.get("required", ())) - set(narrow.get("required", ())):
        yield f"{place}/{name} is {'newly' if is_request else 'no longer'} required"
    for bounds, sign in (_LOWER_BOUNDS, 1), (_UPPER_BOUNDS, -1):
        for bound in bounds:
            if is_request and bound in new and (bound not in old or sign * new[bound] > sign * old[bound]):
                yield f"{place} has a tighter {bound}"
    if is_request and new.get("pattern") not in (None, old.get("pattern")):
        yield f"{place} has a tighter pattern"
    if "items" in old and "items" in new:
        yield from _schema_breaks(old["items"], new["items"], specs, is_request, f"{place}/items")
    for name, field in old.get("properties", {}).items():
        if name in new.get("properties", {}):
            yield from _schema_breaks(field, new["properties"][name], specs, is_request, f"{place}/{name}")
        else:
            yield f"{place}/{name} is gone"
