"""Prometheus metrics. Every label comes from a fixed set or the settings, so no caller can add a series."""

import os

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

SHARED_FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"
CONTENT_TYPE = b"text/plain; version=0.0.4; charset=utf-8"
_METHODS = frozenset(("GET", "HEAD", "POST", "OPTIONS"))
_BUCKETS = (0.0005, 0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 60)


class Metrics:
    def __init__(self) -> None:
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
        self.database_up = Gauge(
            "rollerspec_database_up",
            "1 if the last poll of the database succeeded.",
            registry=registry,
            multiprocess_mode="mostrecent",
        )
        # Looking up labelled children costs more than updating them.
        self._series: dict[tuple[str, str, int, str], tuple[Counter, Histogram]] = {}

    def record(self, route: str, method: str, status: int, caller: str | None, seconds: float) -> None:
        labels = route, method if method in _METHODS else "other", status, caller or ""
        series = self._series.get(labels)
        if series is None:
            series = self._series[labels] = self._requests.labels(*labels), self._durations.labels(route)
        series[0].inc()
        series[1].observe(seconds)

    def render(self) -> bytes:
        """With several workers, the sum over all of them, read from the folder that they share."""
        if SHARED_FOLDER_VARIABLE not in os.environ:
            return generate_latest(self._registry)
        everyone = CollectorRegistry()
        MultiProcessCollector(everyone)  # type: ignore[no-untyped-call]
        return generate_latest(everyone)
