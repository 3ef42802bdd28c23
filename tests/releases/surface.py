"""Prints the library's names, the commands' flags and the settings of whichever rollerspec is imported."""

import inspect
import json

import rollerspec
from rollerspec import settings
from rollerspec.cli import main


def parameters_of(promised):
    """Names in order, with a `?` after each that may be left out."""
    if not (inspect.isfunction(inspect.unwrap(promised)) or inspect.isclass(promised)):
        return []
    return [p.name + "?" * (p.default is not p.empty) for p in inspect.signature(promised).parameters.values()]


def library():
    return {f"rollerspec.{name}": parameters_of(getattr(rollerspec, name)) for name in sorted(rollerspec.__all__)}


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
