"""Load ratings, life, static safety and order codes for THK Flat Rollers and LM Rollers.

The names in `library` are imported on first use, so that the command does not pay for them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "2.0.0"

if TYPE_CHECKING:
    from rollerspec.library import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        library = import_module("rollerspec.library")
        if name != "__all__" and name not in library.__all__:
            raise AttributeError(f"module 'rollerspec' has no attribute {name!r}")
        return globals().setdefault(name, getattr(library, name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *import_module("rollerspec.library").__all__})
