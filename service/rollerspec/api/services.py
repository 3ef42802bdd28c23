"""What handlers share within one worker process."""

from rollerspec.api.http.keys import ApiKeys
from rollerspec.api.telemetry.metrics import Metrics
from rollerspec.api.work.pool import WorkPool
from rollerspec.catalog.database import Database
from rollerspec.catalog.keeper import CatalogKeeper
from rollerspec.settings import Settings


class Services:
    def __init__(self, settings: Settings, migrate: bool) -> None:
        self.settings = settings
        self.keys = ApiKeys(settings.callers)
        self.metrics = Metrics()
        self.keeper = CatalogKeeper(Database(settings.database_url), migrate, self.metrics.set_database_up)
        self.pool = WorkPool()
