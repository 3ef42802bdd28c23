"""What the server's processes do at a stop, and when another of them dies."""

import asyncio
import contextlib
import multiprocessing
import os
import shutil
import signal
import socket
import threading
import time
from collections.abc import Callable
from multiprocessing.connection import wait
from typing import Any

import structlog

from rollerspec.api.telemetry.metrics import SHARED_FOLDER_VARIABLE

STOP_SIGNALS = signal.SIGTERM, signal.SIGINT
# While our own copy of the listener is open, new connections are queued for a server that will never take them.
close_at_stop: list[socket.socket] = []
log = structlog.get_logger()


def on_stop_signal(act: Callable[[], None]) -> None:
    """The lifespan ends only when every request has been answered, which is too late to refuse those that wait."""
    loop = asyncio.get_running_loop()
    earlier: dict[int, Any] = {stop: signal.getsignal(stop) for stop in STOP_SIGNALS}

    def handle(stop: int, frame: object) -> None:
        loop.call_soon_threadsafe(act)
        for listener in close_at_stop:
            listener.close()
        earlier[stop](stop, frame)

    for stop in STOP_SIGNALS:
        signal.signal(stop, handle)


def stop_with_parent() -> None:
    """A worker whose parent is killed finishes its requests and lets go of the port."""
    parent = multiprocessing.parent_process()
    if parent is None or SHARED_FOLDER_VARIABLE not in os.environ:
        return

    def watch() -> None:
        parent.join()
        log.error("parent_died", pid=parent.pid)
        signal.raise_signal(signal.SIGTERM)
        shutil.rmtree(os.environ[SHARED_FOLDER_VARIABLE], ignore_errors=True)

    threading.Thread(target=watch, daemon=True).start()


def watch_workers(listener: socket.socket) -> threading.Event:
    """In the parent, logs each worker that dies. At a stop signal it sets the event, and stops listening."""
    stopping, (signals, wakeup) = threading.Event(), socket.socketpair()
    wakeup.setblocking(False)
    signal.set_wakeup_fd(wakeup.detach())

    def watch() -> None:
        while True:
            workers = multiprocessing.active_children()
            ready = wait([signals, *(worker.sentinel for worker in workers)], timeout=0.5)
            if signals in ready and signals.recv(1)[0] in STOP_SIGNALS:
                break
            for worker in workers:
                if worker.sentinel in ready:
                    worker.join()
                    log.error("worker_died", pid=worker.pid, exit_status=worker.exitcode)
        stopping.set()
        time.sleep(1)  # The workers stop accepting first.
        with contextlib.suppress(OSError):
            listener.shutdown(socket.SHUT_RDWR)

    threading.Thread(target=watch, daemon=True).start()
    return stopping
