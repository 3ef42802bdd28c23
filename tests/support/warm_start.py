"""What every command would load for itself. The process that the tests' commands are forked from imports this."""

import gc
from importlib import import_module

from rollerspec import bundled_catalog

for module in (
    "rollerspec.cli",
    "rollerspec.api.server",
    "rollerspec.domain.slides.workflow",
    "psycopg",
    "sqlalchemy.dialects.sqlite",
    "uvloop",
):
    import_module(module)
bundled_catalog()
gc.freeze()
