"""Prometheus metrics. Every label comes from a fixed set or the settings, so no caller can add a series."""

import os
from collections.abc import Callable
from pathlib import Path

import structlog
from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest, values
from prometheus_client.multiprocess import MultiProcessCollector

SHARED_FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"
CONTENT_TYPE = "text/plain; version=0.0.4"
_METHODS = frozenset(("GET", "HEAD", "POST", "OPTIONS"))
_BUCKETS = (0.0005, 0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 60)


class Metrics:
    """Several workers count in files of a folder that they share."""

    def __init__(self) -> None:
        self._folder = os.environ.get(SHARED_FOLDER_VARIABLE)
        self._begin()

    def _begin(self) -> None:
        if self._folder:
            Path(self._folder).mkdir(mode=0o700, parents=True, exist_ok=True)
            values.ValueClass = values.MultiProcessValue()  # type: ignore[no-untyped-call]  # It opens its files anew.
        registry = self._registry = CollectorRegistry()
        self._requests = Counter(
            "rollerspec_http_requests", "Requests answered.", ("route", "method", "status", "caller"), registry=registry
        )
        self._durations = Histogram(
            "rollerspec_http_request_duration_seconds",
            "Time to answer.",
            ("route",),
            buckets=_BUCKETS,
            registry=registry,
        )
        self._database_up = Gauge(
            "rollerspec_database_up",
            "1 if the last poll of the database succeeded.",
            registry=registry,
            multiprocess_mode="mostrecent",
        )
        # Looking up labelled children costs more than updating them.
        self._series: dict[tuple[str, str, int, str], tuple[Counter, Histogram]] = {}
        self._files = self._own_files()

    def _own_files(self) -> set[Path]:
        return set(Path(self._folder).glob(f"*_{os.getpid()}.db")) if self._folder else set()

    def _keep_files(self) -> None:
        """A cleaner of temporary folders may take them. The counts then begin again, as after a restart."""
        if self._folder and not (self._files and self._files <= self._own_files()):
            self._begin()

    def _write(self, change: Callable[[], None]) -> None:
        """A count that cannot be written is not worth a caller's connection, or the polling of the database."""
        try:
            self._keep_files()
            change()
        except OSError as fault:
            structlog.get_logger().warning("count_lost", cause=str(fault))

    def set_database_up(self, is_up: bool) -> None:
        self._write(lambda: self._database_up.set(is_up))

    def _add_series(self, labels: tuple[str, str, int, str]) -> None:
        self._series[labels] = self._requests.labels(*labels), self._durations.labels(labels[0])
        self._files |= self._own_files()

    def record(self, route: str, method: str, status: int, caller: str | None, seconds: float) -> None:
        labels = route, method if method in _METHODS else "other", status, caller or ""
        if labels not in self._series:
            self._write(lambda: self._add_series(labels))
        if series := self._series.get(labels):
            series[0].inc()
            series[1].observe(seconds)

    def render(self) -> bytes:
        """The sum over all the workers."""
        if not self._folder:
            return generate_latest(self._registry)
        self._keep_files()
        everyone = CollectorRegistry()
        MultiProcessCollector(everyone)  # type: ignore[no-untyped-call]
        return generate_latest(everyone)
