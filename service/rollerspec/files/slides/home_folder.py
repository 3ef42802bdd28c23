"""ezdxf looks in the home folder for its settings and fonts when it is imported, and fails if it may not."""

import contextlib
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

_SEARCHED = (".config/ezdxf", ".cache/ezdxf", ".fonts", ".local/share/fonts")
_VARIABLES = ("HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME")


def _can_be_searched() -> bool:
    try:
        for folder in _SEARCHED:
            (Path.home() / folder / "file").exists()
    except (OSError, RuntimeError):  # The second is for a user who has no home folder.
        return False
    return True


@contextlib.contextmanager
def readable_home() -> Iterator[None]:
    """Lends the process an empty home folder, if its own cannot be read."""
    if _can_be_searched():
        yield
        return
    before = {name: os.environ[name] for name in _VARIABLES if name in os.environ}
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(dict.fromkeys(_VARIABLES, folder))
        try:
            yield
        finally:
            for name in _VARIABLES:
                del os.environ[name]
            os.environ.update(before)
