"""Cuts a connection that has gone silent, on which the driver alone would wait for ever."""

import contextlib
import socket
import threading
import time
from collections.abc import Iterator
from typing import Any
from weakref import WeakSet

_TICK_SECONDS = 0.1


class Watchdog:
    """It goes on cutting until the work ends, since the pool answers a cut by connecting again."""

    def __init__(self) -> None:
        self._connections: WeakSet[Any] = WeakSet()
        self._connected_at = 0.0
        self._has_given_up = False

    def add(self, connection: Any) -> None:
        self._connections.add(connection)
        self._connected_at = time.monotonic()

    @contextlib.contextmanager
    def within(self, seconds: float) -> Iterator[None]:
        """A new connection gets the whole time again: trying a list of hosts may have used it up."""
        started, done = time.monotonic(), threading.Event()

        def watch() -> None:
            while not done.wait(_TICK_SECONDS):
                if self._has_given_up or time.monotonic() > max(started, self._connected_at) + seconds:
                    self._cut()

        threading.Thread(target=watch, daemon=True).start()
        try:
            yield
        finally:
            done.set()

    def give_up(self) -> None:
        """Ends whatever is waiting now or later, for a process that is stopping."""
        self._has_given_up = True

    def _cut(self) -> None:
        for connection in list(self._connections):
            with contextlib.suppress(Exception):
                # Borrowed, not duplicated: on Windows a socket is no file descriptor.
                borrowed = socket.socket(fileno=connection.fileno())
                try:
                    borrowed.shutdown(socket.SHUT_RDWR)
                finally:
                    borrowed.detach()
