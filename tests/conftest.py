import gc
import os

import pytest
from hypothesis import HealthCheck, settings

from tests.support.postgres import Postgres
from tests.support.processes import Server

# The matrices are tiny, and the idle threads of NumPy would take the cores from other tests.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

# The collector would otherwise walk through all the libraries and tests many times a second.
gc.set_threshold(100_000)

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=200, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The longest tests are in these folders. If they came last, one core would wait for the other."""
    items.sort(key=lambda item: item.path.parent.name not in ("contract", "unit"))


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as cluster:
        yield cluster


@pytest.fixture(scope="session")
def server(postgres):
    """Shared, so no test may change its catalog."""
    with Server(postgres.new_database()) as running:
        yield running


@pytest.fixture
def http(server):
    return server.http


@pytest.fixture
def sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path}/catalog.db"


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, sqlite_url):
    return sqlite_url if request.param == "sqlite" else request.getfixturevalue("postgres").new_database()
