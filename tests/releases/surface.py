"""Prints the library's promised paths, the commands' flags and the settings of whichever rollerspec is imported."""

import importlib
import inspect
import json

import msgspec

import rollerspec
from rollerspec import settings
from rollerspec.cli import main

# Promised by their paths, from before the package had a front door.
_BY_PATH = {
    "catalog.importing": "bundled_catalog",
    "domain.browsing": "list_parts",
    "domain.codes.building": "build_code",
    "domain.codes.parsing": "parse_code",
    "domain.codes.validation": "validate_codes",
    "domain.compatibility": "check_compatibility",
    "domain.evaluation": "evaluate",
    "domain.families": "describe_family",
    "domain.layout": "lay_out",
    "domain.notices": "Unanswerable",
    "domain.parts": "describe",
    "domain.ratings": "adjust_ratings",
    "domain.selection": "select_parts",
    "domain.table_loads": "work_out_table_loads",
    "files.bom": "BomCheck BomOptions BomRow NO_CODES Progress ReadAs SheetUse check_document",
    "files.documents": "read_document",
    "files.limits": "FileRefused",
    "files.sheets": "Document Sheet",
}


def resolve(path):
    module, _, name = path.rpartition(".")
    return getattr(importlib.import_module(module), name)


def parameters_of(promised):
    """Names in order, with a `?` after each that may be left out."""
    if not (inspect.isfunction(inspect.unwrap(promised)) or inspect.isclass(promised)):
        return []
    return [p.name + "?" * (p.default is not p.empty) for p in inspect.signature(promised).parameters.values()]


def _structs_in(kind):
    if isinstance(kind, type) and issubclass(kind, msgspec.Struct):
        yield kind
        kinds = [field.type for field in msgspec.structs.fields(kind)]
    else:
        kinds = getattr(kind, "__args__", ())
    for inner in kinds:
        yield from _structs_in(inner)


def library():
    paths = [f"rollerspec.{module}.{name}" for module, names in _BY_PATH.items() for name in names.split()]
    paths += [f"rollerspec.{name}" for name in getattr(rollerspec, "__all__", ())]
    annotated = [resolve(path).__annotations__ for path in paths if inspect.isfunction(resolve(path))]
    types = {struct for kinds in annotated for kind in kinds.values() for struct in _structs_in(kind)}
    paths += [f"{kind.__module__}.{kind.__name__}" for kind in types if kind.__module__.startswith("rollerspec.domain")]
    return {path: parameters_of(resolve(path)) for path in sorted(paths)}


def flags(command=main, name="rollerspec"):
    found = {
        f"{name} {flag}": [*getattr(parameter.type, "choices", ())]
        for parameter in command.params
        for flag in parameter.opts
    }
    for word, inner in getattr(command, "commands", {}).items():
        found |= {f"{name} {word}": [], **flags(inner, f"{name} {word}")}
    return found


def setting_names():
    return sorted(v for v in vars(settings).values() if isinstance(v, str) and v.startswith("ROLLERSPEC_"))


if __name__ == "__main__":
    print(json.dumps({"library": library(), "flags": flags(), "settings": setting_names()}))
